"""An untouched starter must earn nothing."""

from grader.authoring.audit.model import Section
from grader.grading import Grader


def audit_starters(grader: Grader) -> Section:
    rubric, graded, faults, notes = grader.rubric, [], [], []
    for name, language in rubric.languages.items():
        path = rubric.template_folder / language.file
        if not path.is_file():
            notes.append(f"There is no starter for {name}: {path} does not exist.")
            continue
        result = grader.grade(path)
        graded.append(language.file)
        faults += [
            f"The starter {language.file} earns {each.score:g} of {each.max_score:g} points on {each.id}."
            for each in result.criteria
            if each.score
        ]
        if result.problem:
            notes.append(f"The starter {language.file} cannot be run. {result.problem}")
    return Section("Starters get 0", f"{', '.join(graded) or 'None'}.", tuple(faults), tuple(notes))
