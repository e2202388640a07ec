"""Runs a script in the worker, and notes what each line gives. It is told nothing of what is expected."""

import ast
import builtins
import io
import random
import sys
from collections.abc import Callable, Collection, Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import lru_cache
from types import CodeType
from typing import Any, TextIO

from msgspec.structs import replace

from grader.values.plain.encode import Unsendable, encode
from grader.values.scripts.seen import MAX_PRINTED, Seen
from grader.values.wire import Error

_WATCH = "__watch__"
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
            _WATCH: self._watch,
        }
        self._names |= names
        self._most = most
        self._shown, self._printed = io.StringIO(), io.StringIO()
        self._arguments: list[Any] = []
        self._inputs: dict[str, bytes] = {}

    def run(self, lines: Sequence[str]) -> Iterator[Seen]:
        """It ends at a line that fails to make what later ones may need."""
        _seed_chance()
        sys.setrecursionlimit(max(sys.getrecursionlimit(), _DEPTH))
        with self._listening(sys.stdout):
            for line in lines:
                code, is_expression, is_needed = _compiled(line)
                seen = self._step(code, is_expression)
                yield replace(seen, shown=_taken(self._shown), printed=_taken(self._printed))
                if seen.error and is_needed:
                    return

    def _step(self, code: CodeType, is_expression: bool) -> Seen:
        self._arguments, self._inputs = [], {}
        try:
            value = eval(code, self._names)
            if not is_expression:
                return Seen()
            encoded = encode(value, self._data_modules, most=self._most)
            return Seen(encoded, arguments=tuple(map(self._as_it_is, self._arguments)), inputs=self._inputs)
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

    @contextmanager
    def _listening(self, output: TextIO) -> Iterator[None]:
        """The stream itself is tapped, as code may have kept hold of it. Standard error is not output."""
        write, errors = output.write, sys.stderr

        def tapped(text: str) -> int:
            if self._printed.tell() <= MAX_PRINTED:
                self._printed.write(text)
            return write(text)

        vars(output)["write"] = tapped
        if errors is output:
            sys.stderr = _Passed(write)
        try:
            yield
        finally:
            vars(output).pop("write", None)
            sys.stdout, sys.stderr = output, errors


class _Passed(io.TextIOBase):
    def __init__(self, write: Callable[[str], int]) -> None:
        vars(self)["write"] = write


@lru_cache(maxsize=4096)
def _compiled(line: str) -> tuple[CodeType, bool, bool]:
    """Its code, whether that gives a value, and whether later lines may need it."""
    tree = ast.parse(line)
    match tree.body:
        case [ast.Expr(value)]:
            if isinstance(value, ast.Call):
                value.func, value.args = (
                    ast.copy_location(ast.Name(_WATCH, ast.Load()), value),
                    [value.func, *value.args],
                )
            return compile(ast.Expression(value), "<example>", "eval"), True, False
        case [ast.Delete() | ast.Assign(targets=[ast.Subscript() | ast.Attribute()])]:
            return compile(tree, "<example>", "exec"), False, False
    return compile(tree, "<example>", "exec"), False, True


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
