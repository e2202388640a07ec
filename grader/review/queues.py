"""The lists that staff work through."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Literal, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from grader.classroom.digests import digest
from grader.classroom.mistakes import MistakeMade
from grader.classroom.publishing.disputed import disputes
from grader.classroom.scores.table import graded_row
from grader.report.text import points
from grader.review.graded import GradedClass, Paper

Kind: TypeAlias = Literal["review", "group", "flags", "everyone"]

_EDIT_ADVICE = (
    "With the edit that is shown in the code, every public case passes. Hidden ones were not tried."
)
_DISPUTE_ADVICE = (
    "Give these students a score, or let the automatic one stand. They may fail other cases too: to forgive "
    "only this one, rule it out in the rubric with `where` and run "
    "`grader class` again. This page will follow."
)


class Item(Struct, frozen=True):
    id: str
    papers: tuple[Paper, ...]
    criterion: str = ""
    title: str = ""
    """Of a group."""
    facts: tuple[tuple[str, str], ...] = ()
    """What a group has in common, each with its label."""
    is_for_flags: bool = False


class Queue(Struct, frozen=True):
    id: str
    kind: Kind
    title: str
    items: tuple[Item, ...]
    advice: str = ""


def queues_of(graded: GradedClass) -> list[Queue]:
    """By criterion first, as it is fairer to judge one thing for everyone before the next."""
    papers = list(graded.papers.values())
    waiting = defaultdict(list)
    for paper in papers:
        for criterion in paper.waiting:
            waiting[criterion].append(Item(paper.handle, (paper,), criterion))
    order = {each.id: at for at, each in enumerate(graded.scheme.criteria)}
    in_order = sorted(waiting.items(), key=lambda each: order[each[0]])
    everyone = tuple(Item(each.handle, (each,)) for each in papers)
    queues = [
        Queue("disputed", "group", "Disputed cases", tuple(_disputed(graded)), _DISPUTE_ADVICE),
        *(Queue(f"review-{name}", "review", name, tuple(items)) for name, items in in_order),
        Queue("edit", "group", "One edit from right", _largest_first(_one_edit(papers)), _EDIT_ADVICE),
        Queue("alike", "group", "Wrong in the same way", _largest_first(_alike(papers))),
        Queue("flags", "flags", "Flags", tuple(replace(each, is_for_flags=True) for each in everyone)),
        Queue("everyone", "everyone", "Everyone", everyone),
    ]
    return [each for each in queues if each.items]


def _largest_first(items: Iterator[Item]) -> tuple[Item, ...]:
    return tuple(sorted(items, key=lambda each: (-len(each.papers), each.criterion, each.id)))


def _alike(papers: Sequence[Paper]) -> Iterator[Item]:
    """Two that differ in score differ on some hidden case, and so are not alike."""
    groups: defaultdict[tuple[object, ...], list[tuple[Paper, MistakeMade]]] = defaultdict(list)
    for paper in papers:
        for mistake in (each for each in paper.mistakes if each.is_own):
            groups[mistake.criterion, mistake.key, paper.automatic[mistake.criterion]].append(
                (paper, mistake)
            )
    for key, group in groups.items():
        if len(group) > 1:
            first, mistake = group[0]
            scored = " of ".join(map(points, first.automatic[mistake.criterion]))
            title = f"{mistake.known or 'the same fault'}, for {scored}"
            yield Item(digest(key)[:12], tuple(each for each, _ in group), mistake.criterion, title)


def _one_edit(papers: Sequence[Paper]) -> Iterator[Item]:
    """Those who share an edit; then, for each criterion, all whose edit nobody shares."""
    groups: defaultdict[tuple[str, str], list[Paper]] = defaultdict(list)
    for paper in papers:
        for criterion, edits in paper.edits.items():
            if len(edits) == 1:
                groups[criterion, edits[0].summary].append(paper)
    for (criterion, summary), group in list(groups.items()):
        if len(group) == 1:
            groups[criterion, "an edit of their own"] += groups.pop((criterion, summary))
    for (criterion, summary), group in groups.items():
        yield Item(digest(criterion, summary)[:12], tuple(group), criterion, summary)


def _disputed(graded: GradedClass) -> Iterator[Item]:
    rows = [
        replace(graded_row(each.entry, each.result, graded.scheme, settled=False), mistakes=each.mistakes)
        for each in graded.papers.values()
        if each.result
    ]
    for dispute in disputes(rows, graded.scheme):
        facts = (
            ("Case", dispute.case),
            ("The reference gives", dispute.expected),
            *((f"{count} gave", answer) for answer, count in dispute.answers),
        )
        papers = tuple(graded.papers[row.id] for row in dispute.students)
        own = digest(dispute.criterion, dispute.case, dispute.expected)[:12]
        yield Item(own, papers, dispute.criterion, dispute.case, facts)
