"""Wordplay: text, dictionaries, recursion, a generator and a class."""

from collections.abc import Iterator


def tally_words(text: str) -> dict[str, int]:
    """Count each word, in lower case.

    >>> tally_words("The cat saw the dog")
    {'the': 2, 'cat': 1, 'saw': 1, 'dog': 1}
    """
    counts: dict[str, int] = {}
    for word in text.lower().split():
        counts[word] = counts.get(word, 0) + 1
    return counts


def longest_words(words: list[str], k: int) -> list[str]:
    """The k longest words, longest first. Words of one length go in Python's order for text."""
    return sorted(words, key=lambda word: (-len(word), word))[:k]


def is_mirrored(word: str) -> bool:
    """Whether it reads the same from both ends."""
    if len(word) < 2:
        return True
    return word[0] == word[-1] and is_mirrored(word[1:-1])


def letter_runs(text: str) -> Iterator[tuple[str, int]]:
    """Yield each run of equal characters, as the character and how many there are."""
    start = 0
    for end in range(1, len(text) + 1):
        if end == len(text) or text[end] != text[start]:
            yield text[start], end - start
            start = end


class RecentWords:
    """Remembers the last few different words that it was given."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._words: list[str] = []

    def add(self, word: str) -> None:
        """Make this the newest word. If there are then too many, forget the oldest."""
        if word in self._words:
            self._words.remove(word)
        self._words.append(word)
        if len(self._words) > self._capacity:
            del self._words[0]

    def oldest(self) -> str:
        """Raises IndexError if there is no word."""
        if not self._words:
            raise IndexError("there are no words")
        return self._words[0]

    def __contains__(self, word: str) -> bool:
        return word in self._words

    def __len__(self) -> int:
        return len(self._words)
