"""An entry of `programs`: the runs that it lists, then generated ones."""

import ast
import builtins
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from grader.errors import did_you_mean
from grader.rubric.course_code import read_course_text
from grader.rubric.entry import EXAMPLES, EntryReader
from grader.rubric.generators import USAGE, domain_of
from grader.rubric.model import Group, Rubric
from grader.rubric.model.domains import Domain, OneOf, constant, is_fixed, options_of
from grader.rubric.model.programs import Program, Runs
from grader.rubric.model.scripts import Example
from grader.rubric.names import free_names
from grader.rubric.programs.files import datasets_matching, driver_of, reference_of, stem_of
from grader.rubric.programs.templates import expressions_in, split_filled
from grader.rubric.schema import Cases, GroupEntry, RubricFile, WorkEntry
from grader.rubric.setting import Text

MOST_LISTED = 500
_PYTHON = re.compile(rf"\b(?:{'|'.join(USAGE)})\(|^\w+\(.*\)$", re.DOTALL)


class ProgramReader(EntryReader):
    def __init__(self, rubric: Rubric, file: RubricFile, name: Text, entry: WorkEntry) -> None:
        super().__init__(rubric, file, name, entry)
        if "cuda" in rubric.languages:
            raise self._error(name.line, "`programs` are in Python, C or C++. A CUDA program needs a `lab`.")
        if name in file.functions or not re.fullmatch(r"\w[\w -]*", name):
            raise self._error(name.line, f"'{name}' must be a plain name, and not that of a function too")
        if any(each.order == "any_nested" for each in self._comparisons):
            raise self._error(name.line, "`order: any_nested` is for a function's lists. Write `order: any`.")
        self._check_tolerances(())
        self._stem = stem_of(rubric, name, entry, is_alone=len(file.programs) == 1)
        self._reference = reference_of(rubric, name, self._stem)
        if not self._reference and not entry.groups:
            place = rubric.reference_folder / (self._stem or rubric.name)
            raise self._error(name.line, f"{name} needs a reference solution: {place}.py, .c or .cpp")
        helpers = rubric.reference_folder / "helpers.py"
        text = read_course_text(helpers) if helpers.is_file() else ""
        self._known = {*vars(builtins), *re.findall(r"^(?:def |import )?(\w+)", text, re.MULTILINE)}

    def fields(self, groups: tuple[Group, ...]) -> dict[str, Any]:
        rubric, programs = self._rubric, self._file.programs
        runs = [group.runs for group in groups if group.runs]
        data = (file for each in runs for file in (*each.stdin, *each.datasets) if isinstance(file, Path))
        has_one_file = not any(
            stem_of(rubric, *each, is_alone=len(programs) == 1) for each in programs.items()
        )
        driver = driver_of(rubric, self._name, self._entry, self._reference, is_alone=has_one_file)
        return {"program": Program(self._stem, self._reference, driver, tuple(dict.fromkeys(data)))}

    def _is_released(self) -> bool:
        return self._reference is None

    @cached_property
    def _usual(self) -> Runs:
        return self._with(Runs(), self._entry.cases)

    def _usual_groups(self) -> Iterator[Group]:
        line, cases, usual = self._name.line, self._entry.cases, self._usual
        if any(map(_gives_runs, self._entry.groups.values())) and not _gives_runs(cases):
            return
        if not _is_generated(self._used(usual, line)):
            yield Group(EXAMPLES, line, runs=usual)
            return
        existing = tuple(each for each in usual.stdin if isinstance(each, Path))
        if existing and cases.stdin:
            yield Group(EXAMPLES, line, runs=replace(usual, stdin=existing, aim="edges"))
            usual = replace(usual, stdin=cases.stdin)
        yield from self._generated_groups(
            {"runs": replace(usual, aim="ordinary")}, {"runs": replace(usual, aim="edges")}
        )

    def _with_cases(self, group: Group, own: GroupEntry) -> Group:
        runs = self._with(group.runs or replace(self._usual, aim="edges"), own)
        return replace(group, runs=self._settled(runs, group.line))

    def _completed(self, groups: tuple[Group, ...]) -> tuple[Group, ...]:
        if not groups:
            raise self._error(self._name.line, f"{self._name} has no cases: every group is skipped")
        used = {name for each in groups if each.runs for name in each.runs.inputs}
        for names in (key for each in self._all_cases for key in each.inputs):
            for unused in (each for each in map(str.strip, names.split(",")) if each not in used):
                advice = f'Put it in `args`, `stdin` or `files`, as in `stdin: "{{{unused}}}\\n"`.'
                raise self._error(names.line, f"the program never gets the input '{unused}'. {advice}")
        return groups

    def _with(self, runs: Runs, given: Cases) -> Runs:
        inputs = dict(runs.inputs)
        for names, choices in given.inputs.items():
            for name in map(str.strip, names.split(",")):
                if not name.isidentifier():
                    raise self._error(
                        names.line, f"'{name}' is not a name. Inside {{ }}, quote what has commas."
                    )
                inputs[name] = self._domain(names, choices)
        for name in (each for each in given.files if not re.fullmatch(r"\w[\w. -]*(/\w[\w. -]*)*", each)):
            raise self._error(name.line, f"'{name}' under `files` must be a plain file name")
        stdin = (*given.stdin, *datasets_matching(self._rubric, given.stdin_files))
        return replace(
            runs,
            args=given.args or runs.args,
            stdin=stdin or runs.stdin,
            files=runs.files | {str(name): texts or ("",) for name, texts in given.files.items()},
            datasets=datasets_matching(self._rubric, given.datasets) or runs.datasets,
            inputs=inputs,
            where=(*runs.where, *(Example(each.strip(), each.line) for each in given.where)),
        )

    def _settled(self, runs: Runs, line: int) -> Runs:
        runs = self._used(runs, line)
        for template in runs.args:
            try:
                split_filled(template, lambda _: "")
            except ValueError as error:
                problem = f"`args: {template[:80]}` cannot be split as a shell would: {error}"
                raise self._error(getattr(template, "line", line), problem) from error
        if _is_generated(runs):
            return replace(runs, aim="edges") if runs.aim == "listed" else runs
        choices = (*runs.alternatives, *map(options_of, runs.inputs.values()))
        count = math.prod(map(len, choices))
        return replace(runs, aim="listed" if count <= max(MOST_LISTED, *map(len, choices)) else "edges")

    def _used(self, runs: Runs, line: int) -> Runs:
        """With only the inputs that reach the program, and the conditions on those."""
        used: set[str] = set()
        for template in (each for texts in runs.alternatives for each in texts if isinstance(each, str)):
            for expression in expressions_in(template):
                advice = f"Declare it under `inputs`. For the braces themselves, write {{{{{expression}}}}}."
                used |= self._names(expression, getattr(template, "line", line), runs.inputs, advice)
        advice = "A condition is Python about `inputs`. Inside [ ] or { }, quote one that has commas."
        where = (
            each for each in runs.where if self._names(each.code, each.line, runs.inputs, advice) <= used
        )
        inputs = {name: domain for name, domain in runs.inputs.items() if name in used}
        return replace(runs, inputs=inputs, where=tuple(where))

    def _names(self, expression: str, line: int, inputs: Iterable[str], advice: str) -> set[str]:
        try:
            names = free_names(ast.unparse(ast.parse(expression, mode="eval")))
        except (SyntaxError, ValueError, RecursionError) as error:
            raise self._error(line, f"'{expression[:80]}' is not an expression. {advice}") from error
        for name in names:
            # Alone, a built-in such as `input` or `max` is an input that was not declared.
            if name not in inputs and (
                name not in self._known or (name == expression and name in vars(builtins))
            ):
                raise self._error(line, f"unknown input '{name}'. {did_you_mean(name, inputs)} {advice}")
        return set(names).intersection(inputs)

    def _domain(self, names: Text, choices: tuple[Text, ...]) -> Domain:
        if not choices:
            raise self._error(names.line, f"'{names}' has no value")
        try:
            options = tuple(option for each in choices for option in options_of(self._choice(each)))
        except ValueError as error:
            raise self._error(choices[0].line, str(error)) from error
        return options[0] if len(options) == 1 else OneOf(options)

    def _choice(self, text: str) -> Domain:
        """A value reaches the program as it is written, so `007` and `1.50` are text."""
        if _PYTHON.search(text):
            return domain_of([text], is_text=False, as_arrays=False, is_known=self._known.__contains__)
        with suppress(SyntaxError, ValueError, RecursionError, MemoryError, TypeError):
            value = ast.literal_eval(text)
            if isinstance(value, list | str | bytes) or (type(value) in (int, float) and repr(value) == text):
                return constant(repr(value))
        return constant(repr(str(text)))


def _gives_runs(entry: Cases) -> bool:
    return bool(entry.args or entry.stdin or entry.stdin_files or entry.files)


def _is_generated(runs: Runs) -> bool:
    return not all(is_fixed(each) for domain in runs.inputs.values() for each in options_of(domain))
