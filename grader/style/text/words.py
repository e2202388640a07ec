"""Words, in any script."""

import re
from collections.abc import Iterable

_HAN_AND_KANA = "\u3040-\u30ff\u3400-\u9fff"
_UNSPACED_ALPHABETS = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff"
UNSPACED = _HAN_AND_KANA + _UNSPACED_ALPHABETS
_MARKS = "\u0300-\u036f\u0900-\u0dff"
_WORD = re.compile(rf"[{_HAN_AND_KANA}]|[{_UNSPACED_ALPHABETS}]{{1,4}}|(?:[^\W{UNSPACED}]|[{_MARKS}])+")
_IS_HAN_OR_KANA = re.compile(f"[{_HAN_AND_KANA}]")
_NOISE = re.compile(r"\d.*|_+|(.)\1{2,}|bla+h?|.*(asdf|sdfg|qwer|zxcv|hjkl).*|[b-df-hj-np-tv-xz]{6,}")


def words_of(text: str) -> list[str]:
    """In lower case and without a plural's ending. In Chinese and Japanese, each character is one."""
    return [word.removesuffix("s") if len(word) > 3 else word for word in _WORD.findall(text.casefold())]


def weight(words: Iterable[str]) -> float:
    """How much the words say, in English words. Numbers say nothing, and repeating soon stops counting."""
    real = [word for word in words if not _NOISE.fullmatch(word)]
    return min(sum(map(_weight, real)), 2 * sum(map(_weight, set(real))))


def _weight(word: str) -> float:
    if _IS_HAN_OR_KANA.match(word):
        return 0.6
    return 1 if len(word) > 1 else 0.5
