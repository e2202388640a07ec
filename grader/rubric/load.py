"""From a rubric's name or path to its checked model."""

import os
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

from msgspec.structs import replace

from grader.errors import RubricError, did_you_mean
from grader.rubric.course import course_of, find_rubric
from grader.rubric.model import Rubric, StyleCriterion
from grader.rubric.provided import provided_files
from grader.rubric.rules import check_rules
from grader.rubric.schema import Language, RubricFile, StyleEntry
from grader.rubric.setting import Text
from grader.rubric.work import criterion_fields, read_work
from grader.rubric.yaml_reader import read_yaml


def load_rubric(name_or_path: str | os.PathLike[str]) -> Rubric:
    """Read a YAML file, or the rubric of that name: the current course's comes before a bundled one.

    Raises UsageError if there is none, and RubricError, with the file and line, if it is wrong.
    """
    path = find_rubric(name_or_path).absolute()
    file = read_yaml(path, RubricFile)
    rubric = _without_criteria(path, file)
    rubric = replace(
        rubric,
        style_criteria=tuple(_style_criterion(rubric, key, entry) for key, entry in file.criteria.items()),
        functions=tuple(read_work(rubric, file)),
    )
    own = {rubric.file_of(each, language) for each in rubric.functions for language in rubric.languages}
    rubric = replace(
        rubric, provided={name: each for name, each in rubric.provided.items() if name not in own}
    )
    _check_criteria(path, file)
    _check_whole(rubric, file)
    if any(each.parameters for each in rubric.functions):
        from grader.rubric.arrays.whole import checked_as_a_whole

        return checked_as_a_whole(rubric)
    return rubric


def _without_criteria(path: Path, file: RubricFile) -> Rubric:
    name, course = file.name or path.stem, course_of(path)
    languages: dict[str, Language] = {str(key): language for key, language in file.languages.items()}
    if file.programs and not languages:
        from grader.rubric.programs.files import reference_language

        languages = reference_language(course.root / "reference" / name, file)
    for key in languages.keys() & {"cpp", "cuda"}:
        if languages[key].compiler == "gcc":  # The default, which cannot link C++.
            languages[key] = replace(languages[key], compiler="g++")
    rubric = Rubric(
        name=name,
        title=file.title or name,
        path=path,
        course=course,
        seed=file.seed,
        private_seed=file.private_seed,
        languages=languages or {"python": Language(f"{name}.py")},
        functions=(),
        style_criteria=(),
        checks=path.parent / file.checks if file.checks else None,
        late=file.late,
        find_line=file.find_line,
        show_edit=file.show_edit,
    )
    starters = {each.file for each in rubric.languages.values()}
    rubric = replace(rubric, provided=provided_files(path, file.provided, rubric.template_folder, starters))
    if file.programs:
        from grader.rubric.programs.files import drivers_in

        return replace(rubric, drivers=drivers_in(rubric, file))
    return rubric


def _style_criterion(rubric: Rubric, name: Text, entry: StyleEntry) -> StyleCriterion:
    if entry.manual == (entry.rules is not None):
        raise RubricError(rubric.path, name.line, f"{name} needs either `rules` or `manual: true`")
    return StyleCriterion(**criterion_fields(rubric, name, entry), rules=entry.rules)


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
    for key, language in rubric.languages.items():
        for name in (
            each for each in (language.file, language.header) if Path(each).name != each or each[:1] == "-"
        ):
            raise RubricError(path, None, f"'{name}' under `languages` must be a plain file name")
        if language.lab and key != "cuda":
            raise RubricError(path, language.lab.function.line, "only the language cuda takes a `lab`")
