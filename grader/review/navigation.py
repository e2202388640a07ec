"""Where a marker is in the queues, and the lists beside their work."""

from collections.abc import Sequence
from typing import Annotated, Literal

from msgspec import Meta, Struct

from grader.lms.students import folded
from grader.report.text import points
from grader.review.names import label
from grader.review.queues import Item, Queue
from grader.review.sitting import Sitting

_ROWS_SHOWN = 60


class Position(Struct, frozen=True, kw_only=True):
    """What a page asks to see."""

    queue: str = ""
    item: str = ""
    move: Literal["", "next", "previous", "open"] = ""
    """From that item. `open` is to the next that is not done."""
    student: str = ""
    """Within a group."""
    criterion: str = ""
    member: int | None = None
    search: str = ""
    blind: bool = False
    part: Annotated[int, Meta(ge=1)] = 1
    parts: Annotated[int, Meta(ge=1)] = 1


class Tab(Struct, frozen=True):
    id: str
    title: str
    kind: str
    count: int
    open: int


class ListRow(Struct, frozen=True):
    id: str
    label: str
    detail: str
    done: bool


class Navigation:
    def __init__(self, sitting: Sitting, at: Position) -> None:
        self._sitting, self._at = sitting, at
        shares = {queue.id: self._share(queue) for queue in sitting.queues}
        self.tabs = [
            Tab(
                queue.id, queue.title, queue.kind, len(items), sum(not self._is_done(queue, i) for i in items)
            )
            for queue in sitting.queues
            if (items := shares[queue.id]) or queue.kind == "everyone"
        ]
        known = [each for each in self.tabs if each.id == at.queue]
        tab = next(iter(known or [each for each in self.tabs if each.open] or self.tabs[-1:]))
        self.queue = next(each for each in sitting.queues if each.id == tab.id)
        self.items = self._found(shares[tab.id])
        self.index = self._index()

    @property
    def item(self) -> Item | None:
        return self.items[self.index] if self.items else None

    @property
    def following(self) -> Item | None:
        return self.items[self._next_open(self.index + 1)] if self.items else None

    def rows(self) -> list[ListRow]:
        """Those around the current one."""
        start = max(0, min(self.index - _ROWS_SHOWN // 2, len(self.items) - _ROWS_SHOWN))
        return [
            ListRow(each.id, *self._words(each), self._is_done(self.queue, each))
            for each in self.items[start : start + _ROWS_SHOWN]
        ]

    def _share(self, queue: Queue) -> Sequence[Item]:
        """A marker gets the same students in every queue, and can look anyone up."""
        part, parts, items = self._at.part - 1, self._at.parts, queue.items
        if queue.kind == "group":
            return items[part::parts]
        if queue.kind == "flags":
            items = tuple(each for each in items if each.papers[0].id in self._sitting.flagged)
        if parts == 1 or queue.kind == "everyone":
            return items
        return [each for each in items if each.papers[0].number % parts == part]

    def _found(self, items: Sequence[Item]) -> Sequence[Item]:
        if self._at.blind and self.queue.kind != "group":
            items = sorted(items, key=lambda each: each.papers[0].number)
        words = folded(self._at.search).split()
        return [each for each in items if self._matches(each, words)] if words else items

    def _matches(self, item: Item, words: Sequence[str]) -> bool:
        blind = self._at.blind
        names = (f"{label(each, blind=blind)} {'' if blind else each.id}" for each in item.papers)
        text = folded(" ".join((item.title, item.criterion if item.title else "", *names)))
        return all(word in text for word in words)

    def _index(self) -> int:
        index = next((at for at, each in enumerate(self.items) if each.id == self._at.item), None)
        if index is None:
            return self._next_open(0) if self.queue.kind != "everyone" else 0
        if self._at.move == "open":
            return self._next_open(index + 1, otherwise=index)
        step = {"next": 1, "previous": -1, "": 0}[self._at.move]
        return max(0, min(index + step, len(self.items) - 1))

    def _next_open(self, start: int, otherwise: int = 0) -> int:
        order = ((start + step) % len(self.items) for step in range(len(self.items)))
        return next((at for at in order if not self._is_done(self.queue, self.items[at])), otherwise)

    def _is_done(self, queue: Queue, item: Item) -> bool:
        sitting, paper = self._sitting, item.papers[0]
        if queue.kind == "review":
            return item.criterion in sitting.ruled[paper.id]
        if queue.kind == "group":
            return all(item.criterion in sitting.ruled[each.id] for each in item.papers)
        if sitting.flagged.get(paper.id):
            return False
        return queue.kind == "flags" or paper.waiting <= sitting.ruled[paper.id]

    def _words(self, item: Item) -> tuple[str, str]:
        if self.queue.kind == "group":
            return f"{item.criterion}: {item.title[:200]}", f"{len(item.papers)}"
        paper = item.papers[0]
        own = self._sitting.override((paper.id, item.criterion, "", "")) if item.criterion else None
        return label(paper, blind=self._at.blind), "" if not own or own.score is None else points(
            float(own.score)
        )
