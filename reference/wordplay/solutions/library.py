"""The same answers, from the standard library."""

from collections import Counter, OrderedDict
from itertools import groupby


def tally_words(line):
    return Counter(word.lower() for word in line.split())


def longest_words(words, count):
    words.sort()
    words.sort(key=len, reverse=True)
    return words[:count]


def is_mirrored(word):
    def between(left, right):
        return left >= right or (word[left] == word[right] and between(left + 1, right - 1))

    return between(0, len(word) - 1)


def letter_runs(text):
    return ((letter, len(list(run))) for letter, run in groupby(text))


class RecentWords(OrderedDict):
    def __init__(self, size):
        super().__init__()
        self.size = size

    def add(self, word):
        self[word] = None
        self.move_to_end(word)
        while len(self) > self.size:
            self.popitem(last=False)

    def oldest(self):
        return [*self][0]  # noqa: RUF015
