"""A script, with what each of its lines must give."""

import ast
import re
from collections.abc import Iterable
from functools import cached_property
from typing import ClassVar

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.scripts.outline import last_name
from grader.values.model import Case, Outputs
from grader.values.scripts.seen import MAX_PRINTED, Seen
from grader.values.wire import Error

_MAX_PASTED = 4000


class Step(Struct, frozen=True, omit_defaults=True):
    """One line. What is None, or empty, is not compared."""

    code: str
    value: bytes = b""
    raises: str = ""
    message: str | None = None
    shown: str = ""
    printed: str | None = None
    arguments: dict[str, bytes] = {}
    """As they must be afterwards, in the order of the call."""
    inputs: dict[str, bytes] | None = None
    """For a course's `check`, which judges only the lines that have them, or for a `tolerance`."""

    @property
    def prints_too_much(self) -> bool:
        """A student's text is cut at the limit, and may be longer by its blanks and line ends."""
        return max(len(self.shown), len(self.printed or "")) > MAX_PRINTED // 4

    @property
    def answer(self) -> Seen:
        error = Error(self.raises, self.message or "", "", ()) if self.raises else None
        raised, arguments = (self.raises,) * bool(self.raises), tuple(self.arguments.values())
        return Seen(self.value, "", error, raised, self.shown, self.printed or "", arguments)


class ScriptCase(Case, frozen=True, eq=False, kw_only=True, omit_defaults=True):
    kind: ClassVar[str] = "scripts"

    steps: tuple[Step, ...]
    functions: tuple[str, ...] = ()
    variables: tuple[str, ...] = ()
    """Both name what it takes from the module."""
    data_modules: tuple[str, ...] = ()
    """The provided ones, whose objects are compared by their attributes."""
    is_unordered: bool = False
    origin: str = ""
    """The seed that it was drawn from. An example has none."""
    is_question: bool = False
    """It is put to the reference, so nothing is expected yet."""
    parameters: tuple[str, ...] | None = ()
    """The names of its function's, in order. None if that is a class."""

    @cached_property
    def script(self) -> str:
        return "\n".join(step.code for step in self.steps)

    @cached_property
    def size(self) -> int:
        return len(self.script)

    @property
    def can_be_pasted(self) -> bool:
        return self.size <= _MAX_PASTED

    @property
    def answer(self) -> Outputs:
        return as_outputs(each.answer for each in self.steps)

    @cached_property
    def exact_answer(self) -> Outputs | None:
        """What a worker reports of the reference's own results. None if it has no one form."""
        if self.is_question or any(each.raises for each in self.steps):
            return None
        return self.answer

    @property
    def answer_size(self) -> int:
        """A number counts as about one."""
        return sum(each.answer.nbytes for each in self.steps) // 6

    @property
    def makes_objects(self) -> bool:
        return self.parameters is None

    def for_control(self) -> "ScriptCase":
        return replace(self, steps=(Step(f"{self.function}()"),), functions=(self.function,), variables=())


def as_outputs(seen: Iterable[Seen]) -> Outputs:
    return {str(at): each for at, each in enumerate(seen)}


def seen_in(outputs: Outputs) -> tuple[Seen, ...]:
    return tuple(outputs.values())


def callee_of(code: str) -> str:
    """The name of the function or method that the line calls last."""
    if simple := re.fullmatch(r"(?:\w+\.)?(\w+)\([^()]*\)", code):
        return simple[1]
    match ast.parse(code).body:
        case [ast.Expr(ast.Call(func=function))]:
            return last_name(function)
    return ""
