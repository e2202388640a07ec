"""From a rubric's name or path to its checked model."""

import os
import re
from decimal import Decimal
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import Any

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.arrays.commands import check_command
from grader.rubric.arrays.labs import check_labs, stages_of
from grader.rubric.arrays.parameters import split_names
from grader.rubric.c.header import with_c_forms
from grader.rubric.course import course_of, find_rubric
from grader.rubric.model import Function, Rubric, StyleCriterion
from grader.rubric.provided import provided_files
from grader.rubric.rules import check_rules
from grader.rubric.schema import Comparison, FunctionEntry, Language, ProgramEntry, RubricFile, StyleEntry
from grader.rubric.setting import Text
from grader.rubric.work import Work
from grader.rubric.yaml_reader import read_yaml


def load_rubric(name_or_path: str | os.PathLike[str]) -> Rubric:
    """Read a YAML file, or the rubric of that name: the current course's comes before a bundled one.

    Raises UsageError if there is none, and RubricError, with the file and line, if it is wrong.
    """
    path = find_rubric(name_or_path).absolute()
    file = read_yaml(path, RubricFile)
    name = file.name or path.stem
    languages: dict[str, Language] = {str(key): language for key, language in file.languages.items()}
    if file.programs and not languages:
        from grader.rubric.programs.files import reference_language

        languages = reference_language(course_of(path).root / "reference" / name, file)
    for key in languages.keys() & {"cpp", "cuda"}:
        if languages[key].compiler == "gcc":  # The default, which cannot link C++.
            languages[key] = replace(languages[key], compiler="g++")
    rubric = Rubric(
        name=name,
        title=file.title or name,
        path=path,
        course=course_of(path),
        seed=file.seed,
        private_seed=file.private_seed,
        languages=languages or {"python": Language(f"{name}.py")},
        functions=(),
        style_criteria=tuple(_style_criterion(path, key, entry) for key, entry in file.criteria.items()),
        checks=path.parent / file.checks if file.checks else None,
        late=file.late,
        find_line=file.find_line,
        show_edit=file.show_edit,
    )
    starters = {each.file for each in rubric.languages.values()}
    rubric = replace(rubric, provided=provided_files(path, file.provided, rubric.template_folder, starters))
    work = Work(rubric, file)
    functions = (_function(path, key, entry, file, work) for key, entry in file.functions.items())
    rubric = replace(rubric, functions=tuple(functions))
    if file.programs:
        rubric = _with_programs(rubric, file)
    _check_criteria(path, file)
    _check_whole(rubric, file)
    _check_languages(rubric)
    check_labs(rubric)
    for function in rubric.functions:
        _check_displays(rubric, function)
    return with_c_forms(rubric)


def _common_fields(
    path: Path, name: Text, entry: FunctionEntry | ProgramEntry | StyleEntry
) -> dict[str, Any]:
    if entry.points < 0:
        raise RubricError(path, name.line, f"the points of {name} are negative")
    return {
        "id": str(name),
        "section": entry.section,
        "title": entry.title,
        "points": entry.points,
        "extra_credit": entry.extra_credit,
        "needs": tuple(map(str, entry.needs)),
        "line": name.line,
    }


def _function(path: Path, name: Text, entry: FunctionEntry, file: RubricFile, work: Work) -> Function:
    if not (entry.parameters is None and name.isidentifier()) and len(split_names(path, name)) > 1:
        raise RubricError(path, name.line, "each function needs an entry of its own")
    return Function(
        **_judged_fields(path, name, entry, file),
        **work.fields_of(name, entry),
        comparison=entry.compare,
        stages=stages_of(name, file),
        command=entry.command,
        plot=entry.plot,
        time_against=str(entry.time_against or ""),
    )


def _judged_fields(
    path: Path, name: Text, entry: FunctionEntry | ProgramEntry, file: RubricFile
) -> dict[str, Any]:
    """Those that a function and a program have in common."""
    if entry.compare.check is not None and not file.checks:
        problem = f"the check '{entry.compare.check}' needs a file. Name one at the top: `checks: checks.py`."
        raise RubricError(path, entry.compare.check.line, problem)
    return _common_fields(path, name, entry) | {
        "limits": entry.limits or file.limits,
        "all_or_nothing": entry.all_or_nothing,
        "checks": path.parent / file.checks if file.checks and entry.compare.check is not None else None,
        **{key: _deduction(path, key, name, entry, file) for key in ("stray_deduction", "leak_deduction")},
    }


def _with_programs(rubric: Rubric, file: RubricFile) -> Rubric:
    from grader.rubric.programs.entry import ProgramReader
    from grader.rubric.programs.files import drivers_in

    path, rubric = rubric.path, replace(rubric, drivers=drivers_in(rubric, file))
    if "cuda" in rubric.languages:
        raise RubricError(path, None, "`programs` are in Python, C or C++. A CUDA program needs a `lab`.")
    for name in file.programs:
        if name in file.functions or not re.fullmatch(r"\w[\w -]*", name):
            raise RubricError(
                path, name.line, f"'{name}' must be a plain name, and not that of a function too"
            )
    programs = (
        Function(
            **_judged_fields(path, name, entry, file),
            **ProgramReader(rubric, file, name).fields(),
            parameters=(),
            comparison=Comparison(tolerance=entry.compare.tolerance, check=entry.compare.check),
            partly_right=entry.partly_right,
            path=path,
        )
        for name, entry in file.programs.items()
    )
    rubric = replace(rubric, functions=(*rubric.functions, *programs))
    own = {rubric.file_of(each, language) for each in rubric.functions for language in rubric.languages}
    return replace(rubric, provided={name: each for name, each in rubric.provided.items() if name not in own})


def _deduction(path: Path, key: str, name: Text, entry: object, file: RubricFile) -> Decimal | None:
    shared: Decimal | None = getattr(file, key)
    own: Decimal | None = getattr(entry, key)
    for share, line in ((shared, None), (own, name.line)):
        if share is not None and not 0 <= share <= 1:
            raise RubricError(path, line, f"`{key}` is {share}, but must be a share from 0 to 1")
    return shared if own is None else own


def _style_criterion(path: Path, name: Text, entry: StyleEntry) -> StyleCriterion:
    if entry.manual == (entry.rules is not None):
        raise RubricError(path, name.line, f"{name} needs either `rules` or `manual: true`")
    return StyleCriterion(**_common_fields(path, name, entry), rules=entry.rules)


def _check_criteria(path: Path, file: RubricFile) -> None:
    for name, entry in file.criteria.items():
        if entry.rules:
            check_rules(entry.rules, [*file.functions, *file.programs], path, name.line)
            if entry.rules.custom and not file.checks:
                raise RubricError(path, name.line, "a `custom` rule needs a Python file, named by `checks`")
        if name in file.functions or name in file.programs:
            raise RubricError(path, name.line, f"'{name}' is already the id of a function")
    needs = {name: entry.needs for name, entry in (file.functions | file.programs | file.criteria).items()}
    for needed in (each for listed in needs.values() for each in listed):
        if needed not in needs:
            raise RubricError(
                path, needed.line, f"unknown criterion '{needed}'. {did_you_mean(needed, needs)}"
            )
    try:
        TopologicalSorter(needs).prepare()
    except CycleError as error:
        circle: list[Text] = error.args[1]
        raise RubricError(path, circle[0].line, f"`needs` runs in a circle: {' -> '.join(circle)}") from error


def _check_displays(rubric: Rubric, function: Function) -> None:
    path, line, rival = rubric.path, function.line, function.time_against
    if function.plot == "values" and not any(len(each.shape) == 1 for each in function.outputs):
        problem = f"`plot: values` needs a one-dimensional output, and {function.id} has none"
        raise RubricError(path, line, f"{problem}. For a picture, use `plot: histogram`.")
    if function.plot == "histogram" and not any(each.shape for each in function.outputs):
        raise RubricError(path, line, f"`plot: histogram` needs an array, and {function.id} gives none")
    others = {each.id: each for each in rubric.functions if each is not function}
    if rival and rival not in others:
        problem = f"`time_against` must name another function, not '{rival}'."
        raise RubricError(path, line, f"{problem} {did_you_mean(rival, others)}")
    if rival and len(others[rival].inputs) != len(function.inputs):
        raise RubricError(path, line, f"to be timed against {rival}, {function.id} must take the same inputs")


def _check_whole(rubric: Rubric, file: RubricFile) -> None:
    path = rubric.path
    if not rubric.functions:
        raise RubricError(path, None, "there is nothing under `functions` or `programs`")
    if file.total is not None and file.total != rubric.max_score:
        raise RubricError(path, None, f"the points add up to {rubric.max_score}, but `total` is {file.total}")
    hidden = [group for function in rubric.functions for group in function.groups if group.hidden]
    if hidden and not rubric.private_seed:
        problem = f"a hidden group needs a secret. Add the line `private_seed: {os.urandom(16).hex()}`."
        raise RubricError(path, hidden[0].line, problem)
    if file.checks and not (path.parent / file.checks).is_file():
        raise RubricError(path, file.checks.line, f"there is no file '{file.checks}' beside the rubric")


def _check_languages(rubric: Rubric) -> None:
    path = rubric.path
    for group in (group for function in rubric.functions for group in function.groups):
        for unknown in sorted(set(group.only) - rubric.languages.keys()):
            problem = f"'{unknown}' under `only` is not one of the rubric's languages."
            raise RubricError(path, group.line, f"{problem} {did_you_mean(unknown, rubric.languages)}")
    for function in rubric.without_programs().functions if "cpp" in rubric.languages else ():
        check_command(path, function)
    for language in rubric.languages.values():
        for name in (language.file, language.header):
            if Path(name).name != name or name.startswith("-"):
                raise RubricError(path, None, f"'{name}' under `languages` must be a plain file name")
