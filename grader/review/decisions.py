"""What the page can ask for, and the lines of the overrides file that each request comes to."""

from collections.abc import Iterator
from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import digest
from grader.classroom.final import stands
from grader.classroom.scores.overrides import GENERAL, LATE, SEEN, TOTAL, Override, Slot
from grader.errors import UsageError
from grader.lms.sheets import parse_number
from grader.points import exact
from grader.report.text import one_line, place_of, points
from grader.review.graded import Paper
from grader.review.history import Change
from grader.review.overrides_file import Conflict
from grader.review.sitting import Sitting

_LONGEST_COMMENT = 20_000


class Outcome(Struct, frozen=True):
    message: str
    queue: str = ""
    item: str = ""
    """Where the page should go."""


class _Decision(Struct, frozen=True, kw_only=True, tag_field="kind", tag=str.lower):
    seen: int
    """The revision that the page showed."""
    marker: str = ""
    queue: str = ""
    item: str = ""

    def _line(self, paper: Paper, criterion: str, score: Decimal | None, comment: str) -> Override:
        if len(comment) > _LONGEST_COMMENT:
            raise UsageError(f"A comment may have at most {_LONGEST_COMMENT:,} characters.")
        return Override(
            paper.id,
            criterion,
            score,
            comment.strip(),
            paper.entry.version,
            automatic=None if score is None else paper.automatic.get(criterion),
            marker=self._marker,
        )

    @property
    def _marker(self) -> str:
        return one_line(self.marker)[:80]

    def _save(self, sitting: Sitting, remove: list[Slot], put: list[Override], summary: str) -> Outcome:
        sitting.require_unchanged([*remove, *(each.slot for each in put)], self.seen)
        sitting.save(
            remove, put, Change(summary=summary, marker=self._marker, queue=self.queue, item=self.item)
        )
        return Outcome(f"Saved: {summary}")


class Mark(_Decision, frozen=True, kw_only=True):
    """A score, a comment or both, for one criterion. With neither, the override is removed."""

    students: tuple[str, ...]
    criterion: str
    score: str = ""
    comment: str = ""
    member: int | None = None
    """For one of a team alone."""
    upholds: bool = False
    """A comment with no score also settles that the automatic score stands."""

    def apply(self, sitting: Sitting) -> Outcome:
        papers = _papers(sitting, self.students)
        score = parse_number(self.score.strip()) if self.score.strip() else None
        if self.score.strip() and score is None:
            raise UsageError(f"'{self.score}' is not a number.")
        lines = [self._for(sitting, paper, score) for paper in papers]
        name, whom = self.criterion.strip("()"), _whom(papers)
        if score is None and not self.comment.strip():
            return self._save(sitting, [each.slot for each in lines], [], f"no override of {name}{whom}.")
        if score is None:
            lines += [self._line(each, SEEN, None, stands(self.criterion)) for each in papers if self.upholds]
            return self._save(sitting, [], lines, f"a comment on {name}{whom}.")
        lowered = sum(each.automatic is not None and score < exact(each.automatic[0]) for each in lines)
        warning = f" That lowers the automatic score of {lowered}." if lowered and whom else ""
        return self._save(sitting, [], lines, f"{points(float(score))} for {name}{whom}.{warning}")

    def _for(self, sitting: Sitting, paper: Paper, score: Decimal | None) -> Override:
        most = most_for(sitting, paper, self.criterion)
        if most is None:
            raise UsageError(f"This submission has no result for {self.criterion.strip('()')}.")
        if score is not None and not 0 <= score <= exact(most):
            raise UsageError(f"The score must be from 0 to {points(most)}.")
        line = self._line(paper, self.criterion, score, self.comment)
        return line if self.member is None else replace(line, student=member_of(paper, self.member))


class Uphold(_Decision, frozen=True, kw_only=True):
    """The automatic score stands, for those who have not been given another."""

    students: tuple[str, ...]
    criterion: str

    def apply(self, sitting: Sitting) -> Outcome:
        papers = [
            each for each in _papers(sitting, self.students) if self.criterion not in sitting.ruled[each.id]
        ]
        if not papers:
            return Outcome("That is settled already.")
        lines = [self._for(sitting, each) for each in papers]
        return self._save(
            sitting, [], lines, f"the automatic score of {self.criterion} stands{_whom(papers)}."
        )

    def _for(self, sitting: Sitting, paper: Paper) -> Override:
        if not (criterion := paper.criterion(self.criterion)):
            raise UsageError("Choose a criterion first.")
        if criterion.status != "review":
            return self._line(paper, SEEN, None, stands(self.criterion))
        if not criterion.score and criterion.max_score:
            raise UsageError("The grader has given no score here. Type one.")
        earlier = sitting.override((paper.id, self.criterion, "", ""))
        return self._line(paper, self.criterion, exact(criterion.score), earlier.comment if earlier else "")


class Remark(_Decision, frozen=True, kw_only=True):
    """A comment on a line, or on the whole submission."""

    student: str
    comment: str
    at: tuple[int, int] | None = None
    """The index of the file, and that of the line."""
    replaces: str = ""

    def apply(self, sitting: Sitting) -> Outcome:
        paper = sitting.graded.paper(self.student)
        line, remove = self._line(paper, GENERAL, None, self.comment), []
        if self.replaces:
            old = next(
                (each for each in sitting.overrides_of(paper) if remark_id(each) == self.replaces), None
            )
            if not old:
                raise Conflict("Not saved: that comment was changed elsewhere. Save again to add yours.")
            line, remove = replace(line, student=old.student, place=old.place), [old.slot]
        elif self.at:
            listings = list(sitting.graded.store.handed_in(paper.id).listings())
            try:
                line = replace(line, place=place_of(listings[self.at[0]][1][self.at[1]]))
            except IndexError as error:
                raise UsageError("The submission has no such line.") from error
        if not line.comment:
            return self._save(sitting, remove, [], "a comment is removed.")
        return self._save(sitting, remove, [line], "a comment on a line." if line.place else "a comment.")


class Settle(_Decision, frozen=True, kw_only=True):
    """A student's flags are dealt with, and the overrides that they doubted hold."""

    student: str

    def apply(self, sitting: Sitting) -> Outcome:
        paper = sitting.graded.paper(self.student)
        if not (lines := list(self._lines(sitting, paper))):
            return Outcome("There is no flag to settle.")
        return self._save(sitting, [], lines, "the flags are settled.")

    def _lines(self, sitting: Sitting, paper: Paper) -> Iterator[Override]:
        for flag in sitting.flags(paper):
            if not flag.doubted:
                yield self._line(paper, SEEN, None, flag.text)
            for each in flag.doubted:
                renewed = self._line(paper, each.criterion, each.score, each.comment)
                yield replace(renewed, student=each.student, place=each.place)


class Undo(_Decision, frozen=True, kw_only=True):
    redo: bool = False

    def apply(self, sitting: Sitting) -> Outcome:
        change = sitting.revert(self._marker, redo=self.redo)
        return Outcome(change.summary, change.queue, change.item)


class Recover(_Decision, frozen=True, kw_only=True):
    """For the lines that an edit by hand took out."""

    put_back: bool

    def apply(self, sitting: Sitting) -> Outcome:
        if self.put_back:
            return self._save(sitting, [], sitting.lost, "the lost lines are back.")
        sitting.forget_lost()
        return Outcome("They stay out.")


Decision = Mark | Uphold | Remark | Settle | Undo | Recover


def remark_id(override: Override) -> str:
    return digest(override.slot)[:12]


def member_of(paper: Paper, index: int) -> str:
    members = paper.entry.student.named_members
    if not 0 <= index < len(members):
        raise UsageError("The team has no such member.")
    return members[index].id


def most_for(sitting: Sitting, paper: Paper, criterion: str) -> float | None:
    """None if this paper can have no such override."""
    scheme = sitting.graded.scheme
    if criterion == TOTAL:
        return float(sum(each.points for each in scheme.criteria))
    if criterion == LATE:
        return float(scheme.max_score) if paper.result else None
    return paper.automatic[criterion][1] if criterion in paper.automatic else None


def _papers(sitting: Sitting, handles: tuple[str, ...]) -> list[Paper]:
    if not handles:
        raise UsageError("Nobody in this group is ticked.")
    return [sitting.graded.paper(each) for each in dict.fromkeys(handles)]


def _whom(papers: list[Paper]) -> str:
    return f", for {len(papers)} students" if len(papers) > 1 else ""
