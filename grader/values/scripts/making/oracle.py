"""Puts scripts to the reference, in a worker like a student's, and turns what they give into gold."""

import ast
import re
from collections.abc import Sequence
from functools import cached_property

from msgspec.structs import replace

from grader.edits.mutation import reached
from grader.errors import RubricError
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Group, Rubric
from grader.rubric.names import free_names
from grader.rubric.scripts.outline import Def, Outline, gives_value, last_name
from grader.values.kind import Confined, Launch
from grader.values.outcome import Outcome
from grader.values.plain.encode import encode
from grader.values.plain.model import opaque_part
from grader.values.scripts.compare import NONE, decoded
from grader.values.scripts.explaining.describe import short
from grader.values.scripts.making.instrument import PROBES, instrumented, probes_source
from grader.values.scripts.model import ScriptCase, Step, callee_of
from grader.values.scripts.seen import Seen

_PRINTING = re.compile(r"\b(p?print|stdout)\b")


class Oracle:
    def __init__(self, rubric: Rubric, launch: Launch, source: str) -> None:
        self.rubric, self._launch, self._source = rubric, launch, source
        self.outline = Outline(rubric.reference_file, rubric.provided)
        self._habits: dict[str, tuple[bool, bool]] = {}

    @cached_property
    def plain(self) -> Confined:
        return self._launch(self._source, {})

    @cached_property
    def probed(self) -> Confined:
        """It has the course's helpers too."""
        beside = {f"{PROBES}.py": probes_source()}
        if self.outline.helpers:
            beside[self.outline.helpers_file.name] = read_course_text(self.outline.helpers_file)
        return self._launch(self.probed_source, beside)

    @cached_property
    def probed_source(self) -> str:
        return instrumented(self._source)

    def question(self, function: Function, group: Group, lines: Sequence[str]) -> ScriptCase:
        """With the imports that the lines need, which a student's file may lack."""
        names = free_names("\n".join(lines))
        defined = {name: self.outline.defined[name] for name in names if name in self.outline.defined}
        functions = tuple(name for name, each in defined.items() if isinstance(each, Def | ast.ClassDef))
        return ScriptCase(
            function=function.id,
            group=group.name,
            label=short("; ".join(lines)),
            hidden=group.hidden,
            steps=tuple(map(Step, (*self.imports(names), *lines))),
            functions=functions,
            variables=tuple(name for name in defined if name not in functions),
            data_modules=tuple(self.outline.modules),
            is_unordered=function.comparison_in(group.name).order != "same",
            is_question=True,
            parameters=self._parameters(function),
        )

    def _parameters(self, function: Function) -> tuple[str, ...] | None:
        node = self.outline.defined.get(function.id)
        if isinstance(node, Def):
            return tuple(each.arg for each in (*node.args.posonlyargs, *node.args.args))
        return None if isinstance(node, ast.ClassDef) else ()

    def imports(self, names: Sequence[str]) -> list[str]:
        return list(dict.fromkeys(filter(None, map(self.outline.import_of, names))))

    def probe(self, function: Function, lines: Sequence[str], fuel: int) -> Outcome:
        """What the lines give, after one that starts the count and before one that reads it."""
        start = f"import {PROBES}; globals().update({PROBES}.refuel({fuel}))"
        start += "; from helpers import *" * bool(self.outline.helpers)
        steps = tuple(map(Step, (start, *lines, f"{PROBES}.reached()")))
        case = ScriptCase(
            function=function.id,
            group="",
            label="",
            hidden=False,
            steps=steps,
            data_modules=tuple(self.outline.modules),
            is_question=True,
        )
        return self.probed.call(function, case)

    def answered(self, function: Function, question: ScriptCase, seen: Sequence[Seen]) -> ScriptCase:
        steps = (
            self._step(function, question.group, step.code, own)
            for step, own in zip(question.steps, seen, strict=False)
        )
        return replace(question, steps=tuple(steps), is_question=False)

    def error(self, line: int | None, problem: str, *, in_reference: bool = False) -> RubricError:
        return RubricError(self.rubric.reference_file if in_reference else self.rubric.path, line, problem)

    def _step(self, function: Function, group: str, code: str, seen: Seen) -> Step:
        comparison = function.comparison_in(group)
        if seen.error:
            return Step(code, raises=seen.error.type, message=seen.error.text if comparison.message else None)
        callee = callee_of(code)
        is_procedure, prints = self._habits_of(callee)
        gives_none = seen.value == NONE and bool(callee)
        # The reference may return None for "not found". What a student prints then is no part of the answer.
        wants_printed = gives_none and (bool(seen.printed) or (is_procedure and prints))
        wants_arguments = gives_none and (
            is_procedure or tuple(seen.inputs.values())[: len(seen.arguments)] != seen.arguments
        )
        is_own = callee == function.id or callee not in self.outline.defined
        if is_own and seen.value:
            wants_printed = wants_printed if comparison.printed is None else comparison.printed
            wants_arguments = wants_arguments if comparison.arguments is None else comparison.arguments
        arguments = dict(zip(seen.inputs, map(_if_changeable, seen.arguments), strict=False))
        return Step(
            code,
            seen.value,
            shown=seen.shown,
            printed=seen.printed if wants_printed else None,
            arguments=arguments if wants_arguments and any(arguments.values()) else {},
            inputs=self._inputs(function, callee, seen)
            if function.comparison.check or comparison.tolerance
            else None,
        )

    def _inputs(self, function: Function, callee: str, seen: Seen) -> dict[str, bytes] | None:
        kind = function.interface.kind if function.interface else ""
        if not seen.value or (kind == "function" and callee != function.id and function.comparison.check):
            return None
        return seen.inputs | ({"method": encode(callee)} if kind == "class" else {})

    def _habits_of(self, name: str) -> tuple[bool, bool]:
        """Whether the functions and methods of that name never return a value, and whether they may print."""
        if name not in self._habits:
            tree = self.outline.tree
            own = [each for each in ast.walk(tree) if isinstance(each, Def) and each.name == name]
            called = {
                last_name(each) for node in own for each in ast.walk(node) if isinstance(each, ast.Call)
            }
            code = [*own, *(each for used in called for each in reached(tree, used) if isinstance(each, Def))]
            uses = {
                last_name(each)
                for node in code
                for each in ast.walk(node)
                if isinstance(each, ast.Name | ast.Attribute)
            }
            self._habits[name] = (
                bool(own) and not any(map(gives_value, own)),
                any(map(_PRINTING.fullmatch, uses)),
            )
        return self._habits[name]


def _if_changeable(argument: bytes) -> bytes:
    """Empty for a number or a text, and for an object whose attributes are its author's choice."""
    value = decoded(argument) if argument else None
    return b"" if isinstance(value, int | float | str | bytes | None) or opaque_part(value) else argument
