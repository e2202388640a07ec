"""Folds the shared groups, a function's own groups and its inputs into the groups that it is graded on."""

import re
from decimal import Decimal
from pathlib import Path

from msgspec.structs import asdict, replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.arrays.parameters import split_names
from grader.rubric.expression import Expression
from grader.rubric.model import Binding, Group, Parameter, PictureSpec
from grader.rubric.schema import FunctionEntry, GroupEntry, Inputs
from grader.rubric.setting import Text

MAX_PIXELS = 25_000_000
PLANES = ("red", "green", "blue", "alpha")
PICTURE_NAMES = frozenset(("picture", "grey", "height", "width", *PLANES))
_PICTURE = re.compile(
    r"(?P<source>.+?)(?:\s+(?P<width>\d{1,9})x(?P<height>\d{1,9}))?(?P<options>(\s+\w+=\d{1,9})*)"
)
_MISSPELT_SIZE = re.compile(r"\s\d+\s*[xX*\u00d7]\s*\d+$")


def read_groups(
    path: Path,
    name: Text,
    entry: FunctionEntry,
    parameters: tuple[Parameter, ...],
    shared: dict[Text, GroupEntry],
) -> tuple[Group, ...]:
    inputs = [each for each in parameters if each.is_input]
    for skipped in entry.skip:
        if skipped not in shared:
            raise RubricError(
                path, skipped.line, f"unknown group '{skipped}'. {did_you_mean(skipped, shared)}"
            )
    _check_all_used(path, entry, [each.name for each in inputs])
    own = _bindings(path, entry.inputs)
    defaults = [binding for each in inputs if (binding := _default_binding(each, name.line))]
    usual = _override(defaults, own)

    inherited = shared if _takes_picture(usual) else {}
    entries = {group: base for group, base in inherited.items() if group not in entry.skip}
    for group, changes in entry.groups.items():
        entries[group] = _changed(entries.get(group, GroupEntry()), changes)
    if not entries:
        entries[_text("ordinary", name.line)] = GroupEntry()

    groups = tuple(_group(path, name, group, settings, usual, inputs) for group, settings in entries.items())
    return checked_groups(path, name, groups)


def checked_groups(path: Path, name: Text, groups: tuple[Group, ...]) -> tuple[Group, ...]:
    for group in (each for each in groups if each.share < 0):
        raise RubricError(path, group.line, f"the share of '{group.name}' is negative")
    if groups[0].hidden:
        raise RubricError(
            path, groups[0].line, f"the first group of {name} gates the others, so it cannot be hidden"
        )
    if groups[0].only:
        problem = f"the first group of {name} gates the others, so it must apply to every language"
        raise RubricError(path, groups[0].line, problem)
    if not any(group.share for group in groups if not group.only):
        raise RubricError(path, name.line, f"every group of {name} has a share of 0")
    return groups


def _text(value: str, line: int) -> Text:
    text = Text(value)
    text.line = line
    return text


def _changed(base: GroupEntry, changes: GroupEntry) -> GroupEntry:
    given = {key: value for key, value in asdict(changes).items() if value is not None}
    return replace(base, **given | {"inputs": base.inputs | changes.inputs})


def _group(
    path: Path, function: Text, name: Text, entry: GroupEntry, usual: list[Binding], inputs: list[Parameter]
) -> Group:
    bindings = _override(usual, _bindings(path, entry.inputs))
    for parameter in inputs:
        if not any(parameter.name in binding.names for binding in bindings):
            problem = f"nothing gives '{parameter.name}' of {function} a value in the group '{name}'"
            as_size = ", or declare it `size int`" * any(_measures(parameter, each) for each in inputs)
            raise RubricError(path, function.line, f"{problem}. Add it under `inputs`{as_size}.")
    bindings = _in_order_of_need(path, bindings, [parameter.name for parameter in inputs])
    pictures = (
        tuple(_picture(path, text) for text in entry.pictures or ()) if _takes_picture(bindings) else ()
    )
    if _takes_picture(bindings) and not pictures:
        raise RubricError(
            path, name.line, f"{function} takes a picture, but the group '{name}' has no `pictures`"
        )
    share = Decimal(1) if entry.share is None else entry.share
    if entry.compare and (entry.compare.check or entry.compare.review):
        raise RubricError(path, name.line, "`check` and `review` belong in the function's `compare`")
    hidden, hint, only = bool(entry.hidden), entry.hint or "", tuple(map(str, entry.only or ()))
    return Group(str(name), pictures, tuple(bindings), share, hidden, hint, name.line, only, entry.compare)


def _bindings(path: Path, inputs: Inputs) -> list[Binding]:
    for names, choices in inputs.items():
        if not choices:
            raise RubricError(path, names.line, f"'{names}' has no value")
    return [
        Binding(split_names(path, names), tuple(_expression(path, each) for each in choices))
        for names, choices in inputs.items()
    ]


def _expression(path: Path, formula: Text) -> Expression:
    try:
        return Expression(str(formula), formula.line)
    except ValueError as error:
        raise RubricError(path, formula.line, str(error)) from error


def _default_binding(parameter: Parameter, line: int) -> Binding | None:
    """A byte array that looks like a picture, or like one of its planes, gets that."""
    if parameter.type != "uint8" or len(parameter.shape) not in (2, 3):
        return None
    plane = parameter.name if parameter.name in PLANES else "grey"
    return Binding((parameter.name,), (Expression(plane if len(parameter.shape) == 2 else "picture", line),))


def _override(earlier: list[Binding], later: list[Binding]) -> list[Binding]:
    rebound = {name for binding in later for name in binding.names}
    return [binding for binding in earlier if rebound.isdisjoint(binding.names)] + later


def _uses(binding: Binding) -> set[str]:
    return {name for choice in binding.choices for name in choice.names}


def _takes_picture(bindings: list[Binding]) -> bool:
    for binding in bindings:
        bound_elsewhere = {name for other in bindings if other is not binding for name in other.names}
        if (_uses(binding) - bound_elsewhere) & PICTURE_NAMES:
            return True
    return False


def _in_order_of_need(path: Path, bindings: list[Binding], wanted: list[str]) -> list[Binding]:
    """Only the bindings that the inputs need, each after those that it uses."""
    ordered: list[Binding] = []

    def visit(binding: Binding, waiting: tuple[Binding, ...]) -> None:
        if binding in waiting:
            raise RubricError(path, binding.choices[0].line, f"'{binding.names[0]}' is defined in a circle")
        if binding not in ordered:
            for other in bindings:
                if other is not binding and _uses(binding).intersection(other.names):
                    visit(other, (*waiting, binding))
            ordered.append(binding)

    for binding in bindings:
        if set(wanted).intersection(binding.names):
            visit(binding, ())
    return ordered


def _check_all_used(path: Path, entry: FunctionEntry, inputs: list[str]) -> None:
    written = [entry.inputs, *(group.inputs for group in entry.groups.values())]
    bindings = [binding for each in written for binding in _bindings(path, each)]
    used = set(inputs).union(*map(_uses, bindings))
    for binding in bindings:
        if used.isdisjoint(binding.names):
            name = binding.names[0]
            raise RubricError(
                path, binding.choices[0].line, f"unknown input '{name}'. {did_you_mean(name, inputs)}"
            )


def _measures(parameter: Parameter, array: Parameter) -> bool:
    return any(length and parameter.name in length.names for length in array.shape)


def _picture(path: Path, text: Text) -> PictureSpec:
    match = _PICTURE.fullmatch(text.strip())
    if not match or _MISSPELT_SIZE.search(match["source"]):
        raise RubricError(path, text.line, f"'{text}' is not a picture, such as `noise 40x30` or `cat.png`")
    size = (int(match["width"]), int(match["height"])) if match["width"] else None
    if size and not 1 <= size[0] * size[1] <= MAX_PIXELS:
        raise RubricError(path, text.line, f"'{text}' is outside the limit of 1 to {MAX_PIXELS:,} pixels")
    options = tuple((key, int(value)) for key, value in re.findall(r"(\w+)=(\d+)", match["options"]))
    return PictureSpec(match["source"], size, options, text.strip(), text.line)
