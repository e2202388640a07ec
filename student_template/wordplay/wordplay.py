from collections.abc import Iterator


def tally_words(text: str) -> dict[str, int]:
    raise NotImplementedError


def longest_words(words: list[str], k: int) -> list[str]:
    raise NotImplementedError


def is_mirrored(word: str) -> bool:
    raise NotImplementedError


def letter_runs(text: str) -> Iterator[tuple[str, int]]:
    raise NotImplementedError


class RecentWords:
    def __init__(self, capacity: int) -> None:
        raise NotImplementedError

    def add(self, word: str) -> None:
        raise NotImplementedError

    def oldest(self) -> str:
        raise NotImplementedError

    def __contains__(self, word: str) -> bool:
        raise NotImplementedError

    def __len__(self) -> int:
        raise NotImplementedError
