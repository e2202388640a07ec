"""The points must add up, and each group must be worth something."""

from grader.authoring.audit.model import Section
from grader.judge.scoring import group_points
from grader.rubric.model import Rubric
from grader.rubric.schema import RubricFile
from grader.rubric.yaml_reader import read_yaml


def audit_points(rubric: Rubric) -> Section:
    """A rubric that misses its `total` does not load at all, which leaves the ones that state none."""
    faults = [] if rubric.max_score else ["No criterion is worth any points, other than as extra credit."]
    notes = [
        f"The group '{group.name}' of {function.id} is worth no points."
        for function in rubric.functions
        for group, points in zip(function.groups, group_points(function), strict=True)
        if function.points and group.share and not points
    ]
    file = read_yaml(rubric.path, RubricFile)
    if file.groups and not any(each.parameters for each in rubric.functions):
        notes.append(
            "The `groups` at the top change nothing: they are for functions with `parameters`. "
            "Move them into the entries that they are meant for."
        )
    if file.total is None:
        notes.append(f"The rubric states no total. Add `total: {rubric.max_score}` to have the sum checked.")
    return Section("Points add up", _sum_in_words(rubric), tuple(faults), tuple(notes))


def _sum_in_words(rubric: Rubric) -> str:
    regular = [each for each in rubric.criteria if not each.extra_credit]
    parts = [
        f"{section} {sum(each.points for each in regular if each.section == section)}"
        for section in dict.fromkeys(each.section for each in regular)
    ]
    extra = sum(each.points for each in rubric.criteria if each.extra_credit)
    return (
        f"{' + '.join(parts) or '0'} = {rubric.max_score}{f', and {extra} of extra credit' if extra else ''}."
    )
