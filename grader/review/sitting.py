"""A class under review: its overrides as they stand now, whoever changed them."""

import threading
from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from msgspec.structs import replace

from grader.classroom.final import Flag, flags_of, ruled_on
from grader.classroom.scores.overrides import EMPTY_FILE, Override, Slot, check_against
from grader.classroom.store import STATE
from grader.errors import UsageError
from grader.lms.sheets import read_bytes
from grader.lms.students import team_of
from grader.report.folder_lock import sole_use_of
from grader.review.graded import GradedClass, Paper
from grader.review.history import Change, History, agree
from grader.review.overrides_file import Conflict, OverridesFile
from grader.review.queues import queues_of
from grader.storage.files import write_atomically


class Sitting:
    """Use it within `reading` or `writing`, which first take in what has changed on disk."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.RLock()
        self.revision = 0
        """Rises with each change, so that a page can say what it had seen."""
        self.problem = ""
        """Why the files on disk cannot be used as they are. Nothing is saved while it lasts."""
        self.on_change: Callable[[], None] = lambda: None
        self.history = History(folder / STATE / "review" / "history.jsonl")
        self.history.catch_up()
        self.lost: list[Override] = []
        """Lines that were saved here, and that an edit by hand has taken out."""
        self._refused = b""
        self._load()

    @contextmanager
    def reading(self) -> Iterator[None]:
        with self._lock:
            self._refresh()
            yield

    @contextmanager
    def writing(self) -> Iterator[None]:
        """Keeps out any other review of this folder too."""
        with self._lock, sole_use_of(self._folder / STATE / "review", wait=True):
            self._refresh()
            if self.problem:
                raise UsageError(f"Not saved. {self.problem}")
            yield

    def override(self, slot: Slot) -> Override | None:
        return self._file.overrides.get(slot)

    def overrides(self) -> Iterable[Override]:
        return self._file.overrides.values()

    def overrides_of(self, paper: Paper) -> list[Override]:
        """Dated, and with those of a team's members."""
        own = self._by_paper.get(paper.id, {}).values()
        return [self.graded.store.dated(each, paper.entry.version) for each in own]

    def flags(self, paper: Paper) -> list[Flag]:
        return flags_of(paper.entry, paper.result, self.overrides_of(paper))

    def require_unchanged(self, slots: Iterable[Slot], seen: int) -> None:
        """`seen` is the revision that the page showed."""
        if seen < self.loaded_at:
            raise Conflict("The class has been graded again since you opened this. Look again, then save.")
        for slot in slots:
            if self._changed_at.get(slot, 0) > seen:
                who = now.marker if (now := self.override(slot)) else ""
                raise Conflict(
                    f"Not saved: this was changed {f'by {who}' if who else 'elsewhere'} since you opened it. "
                    "Look at it as it is now, and save again to replace it."
                )

    def save(self, remove: Collection[Slot], put: Sequence[Override], change: Change) -> None:
        """`change` says who did it, and where."""
        self._check(put)
        slots = dict.fromkeys((*remove, *(each.slot for each in put)))
        before = tuple(filter(None, map(self.override, slots)))
        after = tuple(self._file.change(remove, put))
        self.history.add(replace(change, before=before, after=after))
        self.lost = [each for each in self.lost if each.slot not in slots]
        self._changed([*slots, *(each.slot for each in after)])

    def revert(self, marker: str, *, redo: bool) -> Change:
        """A line that has been changed again since is left as it is."""
        if not (last := self.history.last(marker, undone=redo)):
            raise UsageError(f"There is nothing to {'redo' if redo else 'undo'}.")
        before, after = ({each.slot: each for each in side} for side in (last.before, last.after))
        slots = [slot for slot in before | after if agree(self.override(slot), after.get(slot))]
        change = Change(
            role="redo" if redo else "undo",
            summary=last.summary,
            marker=marker,
            reverts=last.id,
            queue=last.queue,
            item=last.item,
        )
        gone = [slot for slot in slots if slot not in before]
        self.save(gone, [before[slot] for slot in slots if slot in before], change)
        left = len(before | after) - len(slots)
        remark = f" Left alone, as changed again since: {left}." if left else ""
        if left and not slots:
            return replace(change, summary=f"Left alone, as it has been changed again since: {last.summary}")
        return replace(change, summary=f"{'Redone' if redo else 'Undone'}: {last.summary}{remark}")

    def forget_lost(self) -> None:
        self.history.add(Change(role="forget", summary="", before=tuple(self.lost)))
        self.lost = []
        self.revision += 1

    def take_unpublished(self) -> list[tuple[Paper, list[Override]]]:
        papers = [self.graded.papers[each] for each in self.unpublished]
        self.unpublished.clear()
        return [(each, list(self._by_paper.get(each.id, {}).values())) for each in papers]

    def _load(self) -> None:
        graded = GradedClass(self._folder)
        path = self._folder / graded.ledger.overrides
        if not graded.ledger.overrides.is_absolute() and not path.exists():
            write_atomically(path, EMPTY_FILE)
        file = OverridesFile(path, read_bytes(path), graded.scheme, graded.finder)
        self._check(file.overrides.values(), graded)
        self.graded, self._file, self.queues = graded, file, queues_of(graded)
        self._by_paper: defaultdict[str, dict[Slot, Override]] = defaultdict(dict)
        self._changed_at: dict[Slot, int] = {}
        self.ruled: dict[str, frozenset[str]] = {}
        """For each paper, the criteria that staff have dealt with."""
        self.flagged: dict[str, bool] = {}
        """Each paper that has had a flag in this sitting, and whether it still does."""
        self.unpublished: set[str] = set()
        self.lost = self.history.lost(file.overrides)
        self._changed(list(file.overrides), graded.papers)
        self.loaded_at = self.revision

    def _refresh(self) -> None:
        try:
            if self.graded.is_outdated:
                self._load()
            data = read_bytes(self._file.path)
            if self.problem and data and data == self._refused:
                return
            is_edited = data != self._file.data
            if is_edited:
                self._take_in(data)
            if self.history.catch_up() or is_edited:
                self.lost = self.history.lost(self._file.overrides)
                self.revision += 1
            self.problem = ""
        except UsageError as error:
            self.problem = str(error)

    def _take_in(self, data: bytes) -> None:
        self._refused = data
        file = OverridesFile(self._file.path, data, self.graded.scheme, self.graded.finder)
        old, new = self._file.overrides, file.overrides
        slots = [slot for slot in old | new if old.get(slot) != new.get(slot)]
        self._check(new[slot] for slot in slots if slot in new)
        self._file, self._refused = file, b""
        self._changed(slots)

    def _check(self, overrides: Iterable[Override], graded: GradedClass | None = None) -> None:
        papers = (graded or self.graded).papers
        for override in overrides:
            if (paper := papers.get(team_of(override.student))) and paper.result:
                check_against(paper.result, [override])

    def _changed(self, slots: Iterable[Slot], also: Iterable[str] = ()) -> None:
        self.revision += 1
        touched = set(also)
        for slot in slots:
            self._changed_at[slot] = self.revision
            touched.add(own := team_of(slot[0]))
            if override := self.override(slot):
                self._by_paper[own][slot] = override
            else:
                self._by_paper[own].pop(slot, None)
        for paper in filter(None, map(self.graded.papers.get, touched)):
            overrides = self.overrides_of(paper)
            shared = [each for each in overrides if each.student == paper.id]
            self.ruled[paper.id] = ruled_on(paper.entry, shared, self.graded.scheme)
            if (
                has_flags := bool(flags_of(paper.entry, paper.result, overrides))
            ) or paper.id in self.flagged:
                self.flagged[paper.id] = has_flags
            self.unpublished.add(paper.id)
        self.on_change()
