"""Which words of a comment are the student's own, and not the course's rewrapped or lightly edited."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import groupby, pairwise
from typing import NamedTuple

from grader.style.code import Code
from grader.style.text.prose import sentences
from grader.style.text.words import weight, words_of

_LONGEST_EDIT = 3
_MOST_PLACES = 12
# How many words in order make a copy. Students rightly borrow the handout's phrases, so it takes more there.
_FROM_STARTER = 5
_FROM_HANDOUT = 12


class Run(NamedTuple):
    """Words of a comment that follow a passage of the course's text, but for small edits."""

    start: int
    end: int
    source_end: int
    matched: int


class Source:
    """A text of the course's, indexed by its pairs of words."""

    def __init__(self, text: str, enough: int) -> None:
        self._enough = enough
        self._lines = {tuple(words_of(line)) for line in text.split("\n")}
        self._places: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, pair in enumerate(pairwise(words_of(text))):
            self._places[pair].append(position)

    def has_line(self, words: Sequence[str]) -> bool:
        return tuple(words) in self._lines

    def copied(self, words: Sequence[str]) -> set[int]:
        """The positions of the words that come from this text."""
        is_starter = self._enough == _FROM_STARTER
        if is_starter and self.has_line(words):
            return set(range(len(words)))
        enough = min(self._enough, max(3, 0.7 * len(words))) if is_starter else self._enough
        spans = {(run.start, run.end) for run in self._runs(words) if run.matched >= enough}
        return {position for start, end in spans for position in range(start, end)}

    def _runs(self, words: Sequence[str]) -> Iterator[Run]:
        live: list[Run] = []
        for position, pair in enumerate(pairwise(words)):
            end = position + 2
            for place in self._places.get(pair, ())[:_MOST_PLACES]:
                near = [run for run in live if _continues(run, end, place + 2)]
                if near:
                    live.remove(run := max(near, key=lambda run: run.matched))
                    live.append(Run(run.start, end, place + 2, run.matched + min(2, end - run.end)))
                else:
                    live.append(Run(position, end, place + 2, 2))
            yield from (run for run in live if position - run.end > _LONGEST_EDIT)
            live = [run for run in live if position - run.end <= _LONGEST_EDIT]
        yield from live


def _continues(run: Run, end: int, source_end: int) -> bool:
    return 0 < end - run.end <= _LONGEST_EDIT + 2 and 0 < source_end - run.source_end <= _LONGEST_EDIT + 2


class OwnText:
    """Weighs the student's own part of any text."""

    def __init__(self, code: Code) -> None:
        starter = "\n".join(line for comment in code.untouched.outline.comments for line in comment.lines)
        self._sources = [_source(starter, _FROM_STARTER)]
        self._sources += [_source(file.text, _FROM_HANDOUT) for file in code.provided]

    def is_the_courses(self, line: str) -> bool:
        words = words_of(line)
        return any(each.has_line(words) or len(each.copied(words)) > len(words) / 2 for each in self._sources)

    def words(self, lines: Sequence[str], without: re.Pattern[str] | None = None) -> list[str]:
        """Sentences that match `without` are left out."""
        parts = list(sentences(lines, without))
        words = [word for part in parts for word in part]
        copied = {position for source in self._sources for position in source.copied(words)}
        start = 0
        for part in parts if len(parts) > 1 else ():
            copied.update(start + position for position in self._sources[0].copied(part))
            start += len(part)
        if not copied:
            return words
        runs = groupby(enumerate(words), key=lambda each: each[0] in copied)
        gaps = ([word for _, word in run] for is_copy, run in runs if not is_copy)
        return [word for gap in gaps if weight(gap) > _LONGEST_EDIT for word in gap]


@lru_cache(maxsize=32)
def _source(text: str, enough: int) -> Source:
    return Source(text, enough)
