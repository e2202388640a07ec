"""The table of scores: all that stays in memory for each student, and its form as grades.csv."""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec import Struct

from grader.classroom.mistakes import MistakeMade
from grader.classroom.scores.adjust import LATE_TITLE
from grader.classroom.scores.entry import Entry
from grader.classroom.scores.late import Lateness
from grader.classroom.scores.scheme import Scheme
from grader.lms.sheets import csv_text
from grader.lms.students import member_id
from grader.report.text import points, shortened
from grader.result import CriterionResult, Finding, Result, Status

Standing: TypeAlias = Literal["graded", "provisional", "could not run", "no submission", "grader fault"]

_FINDINGS_IN_VIEW = 4


class Review(Struct, frozen=True):
    """A criterion that waits for a person, with what they need to judge it."""

    criterion: str
    message: str
    findings: tuple[Finding, ...]
    max_score: float


class Row(Struct, frozen=True, kw_only=True):
    id: str
    name: str
    standing: Standing
    version: str
    score: float | None = None
    """None, and never 0, for a student whom the grader could not grade."""
    language: str = ""
    lateness: Lateness = Lateness()
    penalty: float = 0
    scores: tuple[float | None, ...] = ()
    statuses: tuple[Status | None, ...] = ()
    """Both in the order of the rubric's criteria, with None where the student's language has none."""
    reviews: tuple[Review, ...] = ()
    opening: str = ""
    """The first lines of the main file, for a review that has no evidence of its own."""
    has_source: bool = False
    mistakes: tuple[MistakeMade, ...] = ()
    notes: tuple[str, ...] = ()
    """What the instructor should look at."""
    ruled: frozenset[str] = frozenset()
    """The criteria that staff have scored, or whose automatic score they have upheld."""
    members: "tuple[Row, ...]" = ()
    """Those of a team who have overrides of their own."""

    def of_member(self, member: str) -> "Row":
        """The row that counts for one of the gradebook's members."""
        return next((each for each in self.members if each.id == member_id(self.id, member)), self)


class ClassResult(Struct, frozen=True):
    """Everything that one run found."""

    platform: str
    rows: tuple[Row, ...]
    unmatched: tuple[str, ...] = ()
    notices: tuple[str, ...] = ()
    reused: int = 0
    """How many did not need grading again."""
    has_internal_fault: bool = False
    has_upload: bool = False

    def noted(self) -> list[tuple[str, list[Row]]]:
        """Each note with all who have it, so that one that many share hides no other. Rarest first."""
        groups: dict[str, list[Row]] = {}
        for row in self.rows:
            if row.notes and row.standing != "grader fault":
                groups.setdefault(" ".join(row.notes), []).append(row)
        return sorted(groups.items(), key=lambda each: len(each[1]))


def graded_row(entry: Entry, result: Result, rubric: Scheme, *, settled: bool) -> Row:
    """`settled`: the instructor has set the total, so nothing is left to review."""
    by_id = {each.id: each for each in result.criteria}
    criteria = [by_id.get(each.id) for each in rubric.criteria]
    reviews = tuple(_review(each) for each in result.criteria if each.status == "review" and not settled)
    return Row(
        id=entry.student.id,
        name=entry.student.name,
        standing="could not run" if result.problem else "provisional" if reviews else "graded",
        version=entry.version,
        score=result.score,
        language=result.language,
        lateness=entry.lateness,
        penalty=sum(-each.points for each in result.adjustments if each.title == LATE_TITLE),
        scores=tuple(each.score if each else None for each in criteria),
        statuses=tuple(each.status if each else None for each in criteria),
        reviews=reviews,
        opening=entry.opening if any(not each.findings for each in reviews) else "",
        has_source=entry.has_source,
    )


def _review(criterion: CriterionResult) -> Review:
    findings = criterion.findings[:_FINDINGS_IN_VIEW]
    return Review(criterion.id, shortened(criterion.message, 600), findings, criterion.max_score)


def grades_csv(rows: Sequence[Row], rubric: Scheme) -> str:
    criteria = [each.id for each in rubric.criteria]
    header = [
        "id",
        "name",
        "score",
        "max_score",
        "status",
        "language",
        "submitted",
        "days_late",
        "late_penalty",
    ]
    lines = [[*header, *criteria, "notes"]]
    for row in (each for team in rows for each in (team, *team.members)):
        score = "" if row.score is None else points(row.score)
        late = [
            row.lateness.submitted,
            str(row.lateness.days or ""),
            points(row.penalty) if row.penalty else "",
        ]
        scores = ["" if each is None else points(each) for each in row.scores] or [""] * len(criteria)
        most = points(float(rubric.max_score))
        lines.append(
            [row.id, row.name, score, most, row.standing, row.language, *late, *scores, " ".join(row.notes)]
        )
    return csv_text(lines)
