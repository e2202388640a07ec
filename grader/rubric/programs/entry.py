"""The groups of an entry of `programs`: the runs that it lists, then generated ones."""

import ast
import builtins
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from decimal import Decimal
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.arrays.entry import checked_groups
from grader.rubric.course_code import read_course_text
from grader.rubric.expression import BUILT_INS
from grader.rubric.generators import USAGE, domain_of
from grader.rubric.model import Group, Rubric
from grader.rubric.model.domains import Domain, OneOf, constant, is_fixed, options_of
from grader.rubric.model.programs import Program, Runs
from grader.rubric.model.scripts import Example
from grader.rubric.names import free_names
from grader.rubric.programs.files import datasets_matching, driver_of, reference_of, stem_of
from grader.rubric.programs.templates import expressions_in, split_filled
from grader.rubric.schema import ProgramEntry, ProgramGroup, RubricFile
from grader.rubric.scripts.entry import EDGES, EXAMPLES, HIDDEN, ORDINARY
from grader.rubric.setting import Text

MOST_LISTED = 500
_PYTHON = re.compile(rf"\b(?:{'|'.join(USAGE)})\(|^\w+\(.*\)$", re.DOTALL)


class ProgramReader:
    def __init__(self, rubric: Rubric, file: RubricFile, name: Text) -> None:
        """`rubric` has no criteria yet."""
        self._rubric, self._file, self._name, self._entry = rubric, file, name, file.programs[name]
        helpers = rubric.reference_folder / "helpers.py"
        text = read_course_text(helpers) if helpers.is_file() else ""
        self._known = {*vars(builtins), *re.findall(r"^(?:def |import )?(\w+)", text, re.MULTILINE)}

    def fields(self) -> dict[str, Any]:
        """Those of its `Function` that are a program's own."""
        rubric, name, entry = self._rubric, self._name, self._entry
        is_alone = len(self._file.programs) == 1
        stem = stem_of(rubric, name, entry, is_alone=is_alone)
        reference = reference_of(rubric, name, stem)
        if reference:
            groups = self._groups()
        elif entry.groups:  # A released rubric: its cases are in the gold.
            groups = tuple(_changed(_group(key, key.line, None), each) for key, each in entry.groups.items())
        else:
            place = rubric.reference_folder / (stem or rubric.name)
            raise self._error(name.line, f"{name} needs a reference solution: {place}.py, .c or .cpp")
        if tolerance := entry.compare.tolerance:
            for unknown in sorted(tolerance.names - {"expected", *BUILT_INS}):
                problem = f"unknown name '{unknown}'. A program's `tolerance` sees only `expected`."
                raise self._error(tolerance.line, problem)
        runs = [group.runs for group in groups if group.runs]
        data = {
            file: None for each in runs for file in (*each.stdin, *each.datasets) if isinstance(file, Path)
        }
        has_one_file = not any(
            stem_of(rubric, *each, is_alone=is_alone) for each in self._file.programs.items()
        )
        driver = driver_of(rubric, name, entry, reference, is_alone=has_one_file)
        return {
            "program": Program(stem, reference, driver, entry.compare, tuple(data)),
            "groups": checked_groups(rubric.path, name, groups),
        }

    def _groups(self) -> tuple[Group, ...]:
        entry = self._entry
        usual = self._with(Runs(), entry)
        has_own_runs = any(map(_gives_runs, entry.groups.values())) and not _gives_runs(entry)
        groups = {} if has_own_runs else {each.name: each for each in self._standard(usual)}
        for skipped in entry.skip:
            if groups.pop(skipped, None) is None:
                raise self._error(skipped.line, f"unknown group '{skipped}'. {did_you_mean(skipped, groups)}")
        for key, changes in entry.groups.items():
            group = groups.get(key) or _group(key, key.line, replace(usual, aim="edges"))
            assert group.runs
            groups[key] = _changed(replace(group, runs=self._with(group.runs, changes)), changes)
        if not groups:
            raise self._error(self._name.line, f"{self._name} has no cases: every group is skipped")
        settled = tuple(replace(each, runs=self._settled(each)) for each in groups.values())
        used = {name for each in settled if each.runs for name in each.runs.inputs}
        for names in (key for each in (entry, *entry.groups.values()) for key in each.inputs):
            for unused in (each for each in map(str.strip, names.split(",")) if each not in used):
                advice = f'Put it in `args`, `stdin` or `files`, as in `stdin: "{{{unused}}}\\n"`.'
                raise self._error(names.line, f"the program never gets the input '{unused}'. {advice}")
        return settled

    def _standard(self, usual: Runs) -> Iterator[Group]:
        line = self._name.line
        if not _is_generated(self._used(usual, line)):
            yield _group(EXAMPLES, line, usual)
            return
        existing = tuple(each for each in usual.stdin if isinstance(each, Path))
        if existing and self._entry.stdin:
            yield _group(EXAMPLES, line, replace(usual, stdin=existing, aim="edges"))
            usual = replace(usual, stdin=self._entry.stdin)
        yield replace(_group(ORDINARY, line, replace(usual, aim="ordinary")), share=Decimal(2))
        yield _group(EDGES, line, replace(usual, aim="edges"))
        if self._file.private_seed:
            yield replace(_group(HIDDEN, line, replace(usual, aim="edges")), hidden=True)

    def _with(self, runs: Runs, given: ProgramEntry | ProgramGroup) -> Runs:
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

    def _settled(self, group: Group) -> Runs:
        assert group.runs
        runs = self._used(group.runs, group.line)
        for template in runs.args:
            try:
                split_filled(template, lambda _: "")
            except ValueError as error:
                problem = f"`args: {template[:80]}` cannot be split as a shell would: {error}"
                raise self._error(getattr(template, "line", group.line), problem) from error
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

    def _error(self, line: int, problem: str) -> RubricError:
        return RubricError(self._rubric.path, line, problem)


def _gives_runs(entry: ProgramEntry | ProgramGroup) -> bool:
    return bool(entry.args or entry.stdin or entry.stdin_files or entry.files)


def _is_generated(runs: Runs) -> bool:
    return not all(is_fixed(each) for domain in runs.inputs.values() for each in options_of(domain))


def _group(name: str, line: int, runs: Runs | None) -> Group:
    return Group(str(name), (), (), Decimal(1), False, "", line, runs=runs)


def _changed(group: Group, changes: ProgramGroup) -> Group:
    given = {key: getattr(changes, key) for key in ("share", "hidden", "hint")}
    return replace(group, **{key: value for key, value in given.items() if value is not None})
