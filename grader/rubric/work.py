"""What an entry of `functions` asks for: declared arrays, or whatever the reference has under its name."""

from collections.abc import Iterable
from functools import cached_property
from typing import TYPE_CHECKING, Any

from msgspec import Struct

from grader.errors import RubricError, did_you_mean
from grader.rubric.arrays.entry import checked_groups, read_groups
from grader.rubric.arrays.parameters import read_parameters
from grader.rubric.expression import BUILT_INS
from grader.rubric.model import Rubric
from grader.rubric.schema import Answer, FunctionEntry, RubricFile
from grader.rubric.setting import Text

if TYPE_CHECKING:
    from grader.rubric.scripts.outline import Outline

_PARTLY_RIGHT = 0.4
_TYPED_KEYS = ("examples", "where", "raises", "methods", "order", "arguments", "printed", "message")
_DECLARED_KEYS = (
    *("command", "returns", "plot", "time_against", "also", "levels", "random", "blurred", "changes"),
    *(key for key in Answer.__struct_fields__ if key != "tolerance"),
)


class Work:
    def __init__(self, rubric: Rubric, file: RubricFile) -> None:
        """`rubric` has no criteria yet."""
        self._rubric, self._path, self._file = rubric, rubric.path, file

    def fields_of(self, name: Text, entry: FunctionEntry) -> dict[str, Any]:
        """Those of its `Function` that depend on the way in which it is given."""
        return self._typed(name, entry) if entry.parameters is None else self._declared(name, entry)

    def _declared(self, name: Text, entry: FunctionEntry) -> dict[str, Any]:
        groups = (*entry.groups.values(), *self._file.groups.values())
        if key := _first_given(_TYPED_KEYS, (entry, entry.compare, *groups)):
            problem = (
                f"`{key}` is for an entry with no `parameters`, and {name} "
                f"has them. Leave out one of the two."
            )
            raise RubricError(self._path, name.line, problem)
        parameters = read_parameters(self._path, name, entry)
        return {
            "parameters": parameters,
            "groups": read_groups(self._path, name, entry, parameters, self._file.groups),
            "partly_right": entry.partly_right or 0.0,
        }

    def _typed(self, name: Text, entry: FunctionEntry) -> dict[str, Any]:
        from grader.rubric.scripts.entry import TypedEntry, listed_groups

        if key := _first_given(_DECLARED_KEYS, (entry, entry.compare)):
            advice = "Declare them, or use `order`, `tolerance` or `check` under `compare`."
            raise RubricError(
                self._path, name.line, f"`{key}` needs `parameters`, and {name} has none. {advice}"
            )
        if others := sorted(self._rubric.languages.keys() - {"python"}):
            raise RubricError(
                self._path, name.line, f"{name} needs `parameters`, as it may be written in {others[0]}"
            )
        share = _PARTLY_RIGHT if entry.partly_right is None else entry.partly_right
        fields = {
            "parameters": (),
            "partly_right": share,
            "raises": tuple(map(str, entry.raises)),
            "path": self._path,
        }
        if not self._rubric.reference_file.is_file():
            if not entry.groups:
                problem = f"its reference solution {self._rubric.reference_file} does not exist"
                raise RubricError(self._path, None, problem)
            return fields | {"groups": checked_groups(self._path, name, listed_groups(entry))}
        typed = TypedEntry(self._path, name, entry, self._outline)
        if tolerance := entry.compare.tolerance:
            known = [
                "expected",
                *BUILT_INS,
                *(each.name for use in typed.interface.members for each in use.arguments),
            ]
            for unknown in sorted(tolerance.names.difference(known)):
                raise RubricError(
                    self._path, tolerance.line, f"unknown name '{unknown}'. {did_you_mean(unknown, known)}"
                )
        groups = typed.groups(self._file.functions, has_secret=bool(self._file.private_seed))
        return fields | {"groups": checked_groups(self._path, name, groups), "interface": typed.interface}

    @cached_property
    def _outline(self) -> "Outline":
        from grader.rubric.scripts.outline import Outline

        return Outline(self._rubric.reference_file, self._rubric.provided)


def _first_given(keys: Iterable[str], entries: tuple[Struct, ...]) -> str | None:
    unset = (None, (), "same")
    return next(
        (
            key
            for key in keys
            for entry in entries
            if (value := getattr(entry, key, None)) not in unset and (value or key != "message")
        ),
        None,
    )
