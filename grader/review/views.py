"""What the page shows of the current item, as data."""

from collections import Counter
from collections.abc import Iterator, Sequence
from decimal import Decimal

from msgspec import Struct

from grader.classroom.scores.adjust import LATE_TITLE, adjust
from grader.classroom.scores.overrides import GENERAL, LATE, TOTAL, Override
from grader.report.text import name_of, place_of, points, shortened, visible
from grader.result import Finding
from grader.review.decisions import member_of, most_for, remark_id
from grader.review.graded import Paper
from grader.review.names import Mask, label
from grader.review.navigation import Position
from grader.review.queues import Item
from grader.review.sitting import Sitting

_NUMBERED, _MOST_REUSABLE = 9, 200


class Field(Struct, frozen=True):
    """Something that can be given a score."""

    id: str
    title: str
    status: str
    automatic: str
    most: str
    score: str
    comment: str
    marker: str


class Note(Struct, frozen=True):
    """Staff's comment, or with no id the grader's, at a place in the code."""

    place: str
    text: str
    id: str = ""


class GroupMember(Struct, frozen=True, array_like=True):
    handle: str
    label: str
    score: str
    differs: bool
    """They have a mark of their own, which the group's should not replace unasked."""


class StudentView(Struct, frozen=True, kw_only=True):
    handle: str
    label: str
    id: str
    total: str
    criterion: str
    message: str
    fields: list[Field]
    facts: list[tuple[str, str]]
    flags: list[str]
    fault: str
    notes: list[Note]
    team: list[str]
    documents: list[str]
    has_report: bool
    stamp: str
    """Changes whenever the report does."""
    group: list[GroupMember]
    given: tuple[str, str]
    """The score and comment to begin from."""
    reusable: list[tuple[str, str]]
    reusable_remarks: list[tuple[str, str]]


def student_view(sitting: Sitting, item: Item, at: Position) -> StudentView:
    waiting = [each for each in item.papers if item.criterion not in sitting.ruled[each.id]]
    paper = next((each for each in item.papers if each.handle == at.student), (waiting or item.papers)[0])
    mask, overrides, entry = Mask(paper, blind=at.blind), sitting.overrides_of(paper), paper.entry
    whose = paper.id if at.member is None else member_of(paper, at.member)
    counting = counting_for(paper, whose, overrides)
    fields = list(_fields(sitting, paper, whose, counting))
    flags = sitting.flags(paper)
    flagged = (*(each.criterion for each in flags), TOTAL) if item.is_for_flags else ()
    unpassed = (each.id for each in fields if each.status != "passed")
    wishes = (item.criterion, at.criterion, *flagged, *unpassed)
    field = next((each for wish in wishes for each in fields if each.id == wish), fields[0])
    criterion = paper.criterion(field.id)
    given, group = _group(sitting, item, at) if item.title else ((field.score, field.comment), [])
    edits = paper.edits.get(field.id, ())
    findings = (
        *(
            Finding(
                f"Passes with: {each.after.strip() or each.summary}", each.file, each.line, cell=each.cell
            )
            for each in edits
        ),
        *(criterion.findings[:30] if criterion else ()),
    )
    team = entry.student.members
    return StudentView(
        handle=paper.handle,
        label=label(paper, blind=at.blind),
        id="" if at.blind or not entry.student.name else paper.id,
        total=_total(sitting, paper, counting),
        criterion=field.id,
        message=shortened(mask(criterion.message if criterion else ""), 1200),
        fields=fields,
        facts=[(title, shortened(text, 400)) for title, text in item.facts if text],
        flags=[mask(each.text) for each in flags],
        fault=mask(entry.fault),
        notes=[
            *(
                Note(mask(place_of(each)), shortened(mask(each.message), 400))
                for each in findings
                if each.line
            ),
            *(
                Note(mask(each.place), each.comment, remark_id(each))
                for each in counting
                if each.criterion == GENERAL
            ),
        ],
        team=[f"Member {n}" if at.blind else each.name or each.id for n, each in enumerate(team, 1)],
        documents=[visible(mask(each)) for each in sitting.graded.store.handed_in(paper.id).documents],
        has_report=paper.result is not None,
        stamp=f"{entry.key[:8]}{hash(tuple(counting)):x}",
        group=group,
        given=given,
        reusable=_reusable(sitting, field.id),
        reusable_remarks=_reusable(sitting, GENERAL),
    )


def counting_for(paper: Paper, whose: str, overrides: Sequence[Override]) -> list[Override]:
    """The team's, and then the member's if `whose` is one."""
    return [each for own in dict.fromkeys((paper.id, whose)) for each in overrides if each.student == own]


def _fields(sitting: Sitting, paper: Paper, whose: str, overrides: Sequence[Override]) -> Iterator[Field]:
    def field(name: str, title: str, status: str, automatic: float | None) -> Field:
        own = sitting.override((whose, name, "", ""))
        shown = "" if automatic is None else points(automatic)
        most = points(most_for(sitting, paper, name) or 0)
        return Field(name, title, status, shown, most, *_said(own), own.marker if own else "")

    total = None
    if result := paper.result:
        yield from (field(each.id, name_of(each), each.status, each.score) for each in result.criteria)
        penalty = result.max_score * float(paper.entry.lateness.percent) / 100
        yield field(LATE, f"{LATE_TITLE}, to take off", "passed", penalty)
        rest = [each for each in overrides if each.criterion != TOTAL]
        total = adjust(result, rest, paper.entry.lateness, "").score
    yield field(TOTAL, "Total", "passed", total)


def _said(override: Override | None) -> tuple[str, str]:
    return (_text(override.score), override.comment) if override else ("", "")


def _text(score: Decimal | None) -> str:
    return "" if score is None else points(float(score))


def _total(sitting: Sitting, paper: Paper, overrides: Sequence[Override]) -> str:
    most = points(float(sitting.graded.scheme.max_score))
    if paper.result:
        return f"{points(adjust(paper.result, overrides, paper.entry.lateness, '').score)} / {most}"
    given = [each.score for each in overrides if each.criterion == TOTAL and each.score is not None]
    return f"{_text(given[-1])} / {most}" if given else "not graded" if paper.entry.fault else "no submission"


def _group(sitting: Sitting, item: Item, at: Position) -> tuple[tuple[str, str], list[GroupMember]]:
    """The mark that most of it has, and its members. If some are settled, the next is for the rest."""
    nothing = ("", "")
    marks = [_said(sitting.override((each.id, item.criterion, "", ""))) for each in item.papers]
    common, count = Counter(marks).most_common(1)[0]
    settled = {each.id for each in item.papers if item.criterion in sitting.ruled[each.id]}
    is_partly_done = 0 < len(settled) < len(marks)
    common = common if 2 * count > len(marks) and not is_partly_done else nothing
    return common, [
        GroupMember(
            paper.handle,
            label(paper, blind=at.blind),
            mark[0] or points(paper.automatic[item.criterion][0]),
            mark not in (common, nothing) or (is_partly_done and paper.id in settled),
        )
        for paper, mark in zip(item.papers, marks, strict=True)
    ]


def _reusable(sitting: Sitting, criterion: str) -> list[tuple[str, str]]:
    """Comments in use, each with its latest score. The commonest come first, but keep their order."""
    used = [each for each in sitting.overrides() if each.criterion == criterion and each.comment]
    scores = {each.comment: each.score for each in used}
    ranked = [text for text, _ in Counter(each.comment for each in used).most_common(_MOST_REUSABLE)]
    numbered = set(ranked[:_NUMBERED])
    texts = [*(each for each in scores if each in numbered), *ranked[_NUMBERED:]]
    return [(_text(scores[each]), each) for each in texts]
