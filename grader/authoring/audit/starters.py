"""An untouched starter must build, and earn nothing. It comes with a handout."""

import shutil
import tempfile
from pathlib import Path

from msgspec.structs import replace

from grader.authoring.audit.model import Section
from grader.authoring.bundle import HANDOUT
from grader.grading import Grader
from grader.result import Result
from grader.submission.wanted import starter_files


def audit_starters(grader: Grader) -> Section:
    rubric, faults, notes = grader.rubric, [], []
    graded: list[str] = []
    gates = _of_first_groups(grader)
    for name, language in rubric.languages.items():
        path = rubric.template_folder / language.file
        if not (files := starter_files(rubric, name)):
            notes.append(f"There is no starter for {name}: {path} does not exist.")
            continue
        result = _grade_together(gates, files)
        if any(each.score or each.status == "review" for each in result.criteria if each.groups):
            result = _grade_together(grader, files)
        graded += dict.fromkeys(rubric.file_of(each, name) for each in rubric.functions)
        faults += [
            f"The starter {language.file} earns {each.score:g} of {each.max_score:g} points on {each.id}."
            for each in result.criteria
            if each.score
        ]
        if problem := _why_unbuilt(result):
            faults.append(f"The starter {language.file} cannot be run. {problem}")
        elif result.problem:
            notes.append(f"The starter {language.file} holds nothing to grade. {result.problem}")
    if not (handout := rubric.template_folder / HANDOUT).is_file():
        faults.append(f"There is no handout: {handout} does not exist.")
    return Section("Starters get 0", f"{', '.join(graded) or 'None'}.", tuple(faults), tuple(notes))


def _why_unbuilt(result: Result) -> str:
    """Of several programs, one that does not compile fails alone."""
    failures = (group.failure for each in result.criteria for group in each.groups if group.failure)
    alone = (each.advice for each in failures if each.kind == "missing" and "does not compile" in each.advice)
    return (result.problem or next(alone, "")) if result.language else ""


def _of_first_groups(grader: Grader) -> Grader:
    """A function earns nothing unless its first group passes, so the others rarely need a call."""
    first = {function.id: function.groups[0].name for function in grader.rubric.functions}
    cases = tuple(case for case in grader.gold.cases if case.group == first[case.function])
    return Grader(grader.rubric, gold=replace(grader.gold, cases=cases), sandbox=grader.sandbox)


def _grade_together(grader: Grader, files: list[Path]) -> Result:
    """In a folder of their own, apart from the starters in other languages."""
    if len(files) == 1:
        return grader.grade(files[0])
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary, "starter")
        for file in files:
            copy = folder / file.relative_to(grader.rubric.template_folder)
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
        return grader.grade(folder)
