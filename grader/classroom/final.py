"""A student's final result and row, from what the grader found and what staff have said since."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.scores.adjust import adjust, is_stale
from grader.classroom.scores.entry import Entry
from grader.classroom.scores.overrides import LATE, SEEN, TOTAL, Override, automatic_scores, check_against
from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.table import Row, graded_row
from grader.classroom.store import Record, Store
from grader.lms.students import team_of
from grader.report.priority import search_note
from grader.report.text import one_line, place_of, points, shortened
from grader.result import NO_FUNCTION, Result
from grader.submission.choosing.choose import choice_among

_UNASKED_WORK = (
    "It has none of the functions asked for, and may be another assignment. A total settles every criterion."
)


class Flag(Struct, frozen=True):
    """Something about one student that staff should look at."""

    text: str
    doubted: tuple[Override, ...] = ()
    """The overrides to write anew if they still hold. With none, a `seen` line settles it."""
    criterion: str = TOTAL
    """What a score that answers it is for."""


def by_entry(overrides: Iterable[Override]) -> defaultdict[str, list[Override]]:
    """A team has those of its members too."""
    own = defaultdict(list)
    for override in overrides:
        own[team_of(override.student)].append(override)
    return own


def stands(criterion: str) -> str:
    """The comment of the `seen` line that upholds a criterion's automatic score."""
    return f"The automatic score of {criterion} stands."


def gist(text: str) -> str:
    """What is left of a flag after any spreadsheet."""
    return re.sub(r"\W+", "", text).casefold()


def flags_of(entry: Entry, automatic: Result | None, overrides: Sequence[Override]) -> list[Flag]:
    """Those that are still open. The overrides are dated."""
    has_lateness = any(each.criterion in (LATE, TOTAL) and each.score is not None for each in overrides)
    texts = [*entry.student.notes, entry.note]
    if automatic:
        texts += [
            shortened(one_line(each), 400) for each in (choice_among(automatic.notes), automatic.problem)
        ]
        texts.append(one_line(search_note(automatic)))
        if any(NO_FUNCTION in each.message for each in automatic.notes):
            texts.append(_UNASKED_WORK)
    marks = [each for each in overrides if each.criterion != SEEN]
    if not automatic and any(each.criterion != TOTAL for each in marks):
        texts.append("There is no result to override, so only a `total` counts.")
    seen = _seen(entry, overrides)
    flags = [Flag(text) for text in texts]
    if automatic and not has_lateness:
        flags.append(Flag(entry.lateness.note, criterion=LATE))
    flags = [each for each in flags if each.text and gist(each.text) not in seen]
    if stale := tuple(each for each in marks if entry.version and is_stale(each, entry.version)):
        titles = ", ".join(dict.fromkeys(map(_title, stale)))
        flags.append(
            Flag(f"The submission has changed since your override of: {titles}.", stale, stale[0].criterion)
        )
    if automatic:
        flags += _regraded(automatic, (each for each in marks if each not in stale))
    return flags


def _regraded(automatic: Result, overrides: Iterable[Override]) -> Iterator[Flag]:
    """An override that made up for a fault in the rubric may hold a student back once that is corrected."""
    scores = automatic_scores(automatic)
    for each in overrides:
        if each.score is None or not each.automatic or each.criterion not in scores:
            continue
        before, now = (" of ".join(map(points, pair)) for pair in (each.automatic, scores[each.criterion]))
        given = points(float(each.score))
        if now not in (before, f"{given} of {points(each.automatic[1])}"):
            text = f"The automatic score of {_title(each)} went from {before} to {now}"
            yield Flag(f"{text} since your override, which gives {given}.", (each,), each.criterion)


def _title(override: Override) -> str:
    return override.criterion.strip("()") or "a comment"


def _seen(entry: Entry, overrides: Sequence[Override]) -> set[str]:
    return {
        gist(each.comment)
        for each in overrides
        if each.criterion == SEEN and not is_stale(each, entry.version)
    }


def ruled_on(entry: Entry, overrides: Sequence[Override], scheme: Scheme) -> frozenset[str]:
    """The criteria that staff have scored, or whose automatic score they have upheld."""
    scored = {each.criterion for each in overrides if each.score is not None}
    seen = _seen(entry, overrides)
    upheld = {each.id for each in scheme.criteria if seen and gist(stands(each.id)) in seen}
    return frozenset(each.id for each in scheme.criteria if scored & {each.id, TOTAL} or each.id in upheld)


class Finisher:
    def __init__(self, scheme: Scheme, store: Store) -> None:
        self._scheme, self._store = scheme, store

    def publish(self, entry: Entry, record: Record | None, overrides: Sequence[Override]) -> Row:
        """Brings the student's report up to date, and that of each member with overrides of their own."""
        overrides = [self._store.dated(each, entry.version) for each in overrides]
        shared = [each for each in overrides if each.student == entry.student.id]
        members = []
        for member in entry.student.named_members:
            if own := [each for each in overrides if each.student == member.id]:
                as_member = replace(entry, student=member, note="")
                members.append(self._publish(as_member, record, [*shared, *own], own))
        self._store.withdraw_members(entry.student.id, but={each.id for each in members if record})
        return replace(self._publish(entry, record, shared, overrides), members=tuple(members))

    def result(self, entry: Entry, automatic: Result, overrides: Sequence[Override]) -> Result:
        """The overrides are dated. Of two for one criterion, the later counts."""
        check_against(automatic, overrides)
        code = {}
        if any(each.place for each in overrides):
            listings = self._store.handed_in(team_of(entry.student.id)).listings()
            code = {place_of(line): line.code for _, lines in listings for line in lines}
        return adjust(automatic, overrides, entry.lateness, entry.version, code)

    def _publish(
        self, entry: Entry, record: Record | None, counting: Sequence[Override], flagged: Sequence[Override]
    ) -> Row:
        notes = tuple(each.text for each in flags_of(entry, record.result if record else None, flagged))
        totals = [
            float(each.score) for each in counting if each.criterion == TOTAL and each.score is not None
        ]
        if not record:
            fault = f"Not graded, through no fault of the student's: {entry.fault}"
            return Row(
                id=entry.student.id,
                name=entry.student.name,
                standing="grader fault" if entry.fault else "no submission",
                version=entry.version,
                score=totals[-1] if totals else None,
                notes=(fault, *notes) if entry.fault else notes,
            )
        result = self.result(entry, record.result, counting)
        self._store.publish(entry.student.id, result)
        row = graded_row(entry, result, self._scheme, settled=bool(totals))
        ruled = ruled_on(entry, counting, self._scheme)
        return replace(row, mistakes=record.mistakes, notes=notes, ruled=ruled)
