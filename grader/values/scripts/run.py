"""Runs a script in the worker, and notes what each line gives. It is told nothing of what is expected."""

import builtins
import io
import random
import sys
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from types import CodeType
from typing import Any, TextIO

from msgspec.structs import replace

from grader.values.plain.encode import Unsendable, encode
from grader.values.scripts.lines import WATCH, Compiled, compiled
from grader.values.scripts.seen import MAX_PRINTED, Seen
from grader.values.wire import Error

# Right code may recurse, at two calls a step, for a generated number that the reference takes in a loop.
_DEPTH = 5200


class Script:
    def __init__(
        self,
        names: dict[str, Any],
        data_modules: Collection[str],
        describe: Callable[[BaseException], Error],
        *,
        notes_inputs: bool,
        most: int,
    ) -> None:
        """`names` are all that it gets of the module: a student's `list = []` must not break `list(...)`."""
        self._data_modules, self._describe, self._notes_inputs = data_modules, describe, notes_inputs
        self._names = {
            "__builtins__": builtins,
            "__name__": "example",
            "print": self._print,
            WATCH: self._watch,
        }
        self._names |= names
        self._most = most
        self._shown, self._printed = io.StringIO(), io.StringIO()
        self._arguments: list[Any] = []
        self._inputs: dict[str, bytes] = {}

    def run(self, lines: Sequence[tuple[Compiled | str, bool]]) -> list[Seen]:
        """Each says whether its arguments matter. It ends at one that fails to make what later ones need."""
        _seed_chance()
        if sys.getrecursionlimit() < _DEPTH:
            sys.setrecursionlimit(_DEPTH)
        seen, output, errors = [], sys.stdout, sys.stderr
        self._listen_to(output)
        try:
            for line, notes_arguments in lines:
                code, is_expression, is_needed = compiled(line) if isinstance(line, str) else line
                own = self._step(code, is_expression, notes_arguments)
                if self._shown.tell() or self._printed.tell():
                    own = replace(own, shown=_taken(self._shown), printed=_taken(self._printed))
                seen.append(own)
                if own.error and is_needed:
                    break
        finally:
            vars(output).pop("write", None)
            sys.stdout, sys.stderr = output, errors
        return seen

    def _step(self, code: CodeType, is_expression: bool, notes_arguments: bool) -> Seen:
        self._arguments, self._inputs = [], {}
        try:
            value = eval(code, self._names)
            if not is_expression:
                return Seen()
            encoded = encode(value, self._data_modules, most=self._most)
            arguments = tuple(map(self._as_it_is, self._arguments)) if notes_arguments else ()
            return Seen(encoded, arguments=arguments, inputs=self._inputs)
        except Unsendable as problem:
            return Seen(problem=str(problem))
        except MemoryError:
            raise
        except BaseException as error:
            names = tuple(kind.__name__[:100] for kind in type(error).__mro__[:20])
            return Seen(error=self._describe(error), raised=names)

    def _watch(self, function: Callable[..., Any], /, *given: Any, **named: Any) -> Any:
        self._arguments = [*given, *named.values()]
        if self._notes_inputs:
            self._inputs = {
                name: self._as_it_is(each) for name, each in _by_name(function, given, named).items()
            }
        return function(*given, **named)

    def _as_it_is(self, value: Any) -> bytes:
        try:
            return encode(value, self._data_modules, consume=False, most=self._most)
        except Unsendable:
            return b""

    def _print(self, *values: object, **settings: Any) -> None:
        settings.setdefault("file", self._shown)
        print(*values, **settings)

    def _listen_to(self, output: TextIO) -> None:
        """The stream itself is tapped, as code may have kept hold of it. Standard error is not output."""
        write = output.write

        def tapped(text: str) -> int:
            if self._printed.tell() <= MAX_PRINTED:
                self._printed.write(text)
            return write(text)

        vars(output)["write"] = tapped
        if sys.stderr is output:
            sys.stderr = _Passed(write)


class _Passed(io.TextIOBase):
    def __init__(self, write: Callable[[str], int]) -> None:
        vars(self)["write"] = write


def _by_name(function: Callable[..., Any], given: tuple[Any, ...], named: dict[str, Any]) -> dict[str, Any]:
    """In the order of the call, then those that it leaves to their defaults."""
    import inspect

    names, defaults = [], {}
    with suppress(TypeError, ValueError):
        parameters = inspect.signature(function).parameters.values()
        names = [each.name for each in parameters if each.kind <= each.POSITIONAL_OR_KEYWORD]
        defaults = {each.name: each.default for each in parameters if each.default is not each.empty}
    found = {
        names[at] if at < len(names) else f"argument {at + 1}": each for at, each in enumerate(given)
    } | named
    return found | {name: each for name, each in defaults.items() if name not in found}


def _taken(stream: io.StringIO) -> str:
    if not stream.tell():
        return ""
    text = stream.getvalue()[: MAX_PRINTED + 1]
    stream.seek(0)
    stream.truncate()
    return text.encode(errors="backslashreplace").decode()


def _seed_chance() -> None:
    """So that a case gives the same result wherever it comes in the order."""
    random.seed(0)
    if numpy_random := sys.modules.get("numpy.random"):
        numpy_random.seed(0)
