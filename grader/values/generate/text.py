"""Text like a teacher's: ordinary words, or the examples with their words and numbers changed."""

import re
import string
from collections.abc import Callable, Sequence

from grader.rubric.model.domains import Words
from grader.values.generate.chance import Chance

_WORDS = """
    a I an to of is the and cat dog sun red sky fox box tree book blue fish moon rain jump deed noon level
    apple hello river queen zebra green house lemon water banana letter yellow garden rhythm orange
""".split()  # noqa: SIM905
_TOKEN = re.compile(r"\d+|[^\W\d_]+|.", re.DOTALL)
# What a parameter's name says of its text.
_ONE_LETTER = re.compile(r"(^|_)(ch|char|character|letter)$")
_ONE_WORD = re.compile(r"(^|_)(word|name|key|item|label|prefix|suffix|token|candidate)\d?$")
_ORDINARY_STYLES = {"phrase": 5, "word": 4, "sentence": 2, "mentioned": 2, "spelt": 2}
_EDGE_STYLES = {"phrase": 4, "word": 3, "sentence": 4, "mentioned": 3, "spelt": 5, "few letters": 5}
_EDGE_STYLES |= {"mirrored": 2, "spaced": 1, "mixed": 2, "capitals": 2}


class Texts:
    """The texts of one case share a style and a few words, so that they meet and repeat."""

    def __init__(self, chance: Chance, mentioned: Sequence[str], *, at_edges: bool) -> None:
        self._chance, self._mentioned, self._at_edges = chance, mentioned, at_edges
        self._style = chance.weighted(_EDGE_STYLES if at_edges else _ORDINARY_STYLES)
        self._words = [chance.pick(_WORDS) for _ in range(chance.between(2, 5) if at_edges else 12)]
        self._letters = chance.pick(["ab", "abc", "aAb", "aeo", "xyz"])
        signs = "".join(each for each in mentioned if len(each) == 1)
        self._alphabet = chance.pick([signs, signs, *mentioned]) if mentioned else ""
        self._met: list[str] = []

    def text(self, domain: Words, samples: Sequence[str], name: str, *, is_inner: bool) -> str:
        chance = self._chance
        if domain.bounds:
            text = self._bounded(domain.alphabet, *domain.bounds)
        elif self._met and chance.happens(0.3 if self._at_edges else 0.1) and not _ONE_LETTER.search(name):
            text = (
                chance.pick(self._met) if is_inner or samples else self._akin_to(chance.pick(self._met), name)
            )
        elif samples:
            text = self._like(samples)
        elif _ONE_LETTER.search(name):
            text = chance.pick("".join(self._met).replace(" ", "") + chance.pick(string.ascii_lowercase))
        elif self._at_edges and chance.happens(0.04 if is_inner else 0.12):
            text = chance.pick(["", chance.pick(self._alphabet or self._letters)])
        else:
            text = self._styled(is_short=is_inner or bool(_ONE_WORD.search(name)))
        self._met.append(text)
        return text

    def _bounded(self, alphabet: str, least: int, most: int) -> str:
        chance = self._chance
        count = chance.between(least, most)
        if self._at_edges and chance.happens(0.3):
            count = chance.pick([least, min(least + 1, most), most])
        if not alphabet:
            return " ".join(chance.pick(self._words) for _ in range(count))
        few = chance.shuffled(alphabet)[:3] if self._at_edges and chance.happens(0.5) else alphabet
        return "".join(chance.pick(few) for _ in range(count))

    def _styled(self, *, is_short: bool) -> str:
        chance, style = self._chance, self._style
        word = chance.pick(self._words)
        makers: dict[str, Callable[[], str]] = {
            "mentioned": lambda: chance.pick(self._mentioned or self._words),
            "spelt": lambda: self._spelt(self._alphabet) if self._alphabet.strip() else word,
            "few letters": lambda: self._spelt(self._letters),
            "mirrored": lambda: chance.pick([word, word.title()]) + word[::-1][chance.between(0, 1) :],
            "capitals": lambda: chance.pick([word, word.title(), word.upper()]),
        }
        if style in makers or is_short or style == "word":
            return makers.get(style, lambda: word)()
        words = [chance.pick(self._words) for _ in range(chance.between(2, 5))]
        if style == "sentence":
            words[0] = words[0].title()
            words[-1] += chance.pick([".", "!", "?", ""])
            words[len(words) // 2 - 1] += chance.pick([",", "", ""])
        elif style == "mixed":
            words = [chance.pick([each, each.upper(), str(chance.between(0, 99))]) for each in words]
        elif style == "spaced":
            words.insert(chance.between(0, len(words)), "")
        return " ".join(words)

    def _spelt(self, alphabet: str) -> str:
        return "".join(self._chance.pick(alphabet) for _ in range(self._chance.between(2, 8)))

    def _akin_to(self, text: str, name: str) -> str:
        """The same, one of its words, a stretch of it, or its letters in another order."""
        chance = self._chance
        word = chance.pick(text.split() or [text])
        if _ONE_WORD.search(name):
            text = word
        start = chance.between(0, len(text))
        stretch = text[start : chance.between(start, len(text))] or text[-1:]
        dropped = text[:start] + text[start + 1 :] or text
        return chance.pick([text, word, stretch, dropped, "".join(chance.shuffled(word)), text[::-1]])

    def _like(self, samples: Sequence[str]) -> str:
        """Text with a fixed form, such as a date, keeps it: what else a function accepts is rarely meant."""
        chance = self._chance
        split = [_TOKEN.findall(each) for each in samples]
        forms = {
            tuple("0" if part.isdigit() else "a" if part.isalpha() else part for part in each)
            for each in split
        }
        is_free = len(forms) > 1 or set(*forms) <= {"a", " ", ".", ",", "!", "?", "'"}
        tokens = list(chance.pick(split))
        share = chance.pick([0.3, 0.6, 1.0])
        tokens = [
            self._changed(each, at, split) if chance.happens(share) else each
            for at, each in enumerate(tokens)
        ]
        text = "".join(tokens)
        return self._resized(text, samples) if is_free and chance.happens(0.6) else text

    def _changed(self, token: str, place: int, samples: list[list[str]]) -> str:
        chance = self._chance
        everywhere = [each for tokens in samples for each in tokens if each.isalpha() == token.isalpha()]
        if token.isdecimal():
            return self._number(token, [each[place] for each in samples if place < len(each)])
        if not token.isalpha():
            return token
        letters = "".join(everywhere)
        is_spelt = len(set(letters)) <= 7 and len(letters) > 1.5 * len(set(letters))
        is_code = is_spelt and not any(" " in each for each in samples)
        if is_code or (len(token) > 1 and letters.isupper()):  # Such as DNA or a numeral, and no word.
            return "".join(
                chance.pick(letters)
                for _ in range(max(len(token) + chance.weighted({-9: 1, -2: 1, -1: 2, 0: 3, 1: 2, 2: 1}), 1))
            )
        if len(token) == 1 and token not in ("a", "I"):
            return chance.pick([token, *(each for each in (*everywhere, *self._mentioned) if len(each) == 1)])
        word = chance.pick(
            chance.pick([everywhere, everywhere, self._words, self._words, self._mentioned or everywhere])
        )
        word = word if word.isalpha() else token
        if self._at_edges and chance.happens(0.15):
            return chance.pick([word.title(), word.upper()])
        return word.title() if token.istitle() else word

    def _number(self, token: str, others: list[str]) -> str:
        chance = self._chance
        known = [int(each) for each in (token, *others) if each.isdecimal() and len(each) < 100] or [1]
        if len(token) > 4 or token[0] == "0":
            return "".join(chance.pick([each, chance.pick(string.digits)]) for each in token)
        near = max(chance.pick(known) + chance.between(-3, 3), int(not self._at_edges))
        spread = chance.between(max(min(known) - 30, 1), max(max(known), 12) + 2)
        rounded = max(known) // 100 * 100 - chance.pick([0, 100]) if min(known) >= 200 else chance.pick(known)
        return str(chance.pick([near, spread, spread, rounded if self._at_edges else near]))

    def _resized(self, text: str, samples: Sequence[str]) -> str:
        """With some of its lines, words or letters left out or said again."""
        chance = self._chance
        separator = next((each for each in ("\n", " ", ",") if each in text), "")
        parts = text.split(separator) if separator else list(text)
        if not separator and text.isalpha():  # A word stays a word.
            return "" if self._at_edges and chance.happens(0.1) else text
        if self._at_edges and chance.happens(0.2):
            return chance.pick(["", parts[0], parts[0]])
        at = chance.between(0, len(parts) - 1)
        if self._at_edges and separator == " " and _is_prose(text) and chance.happens(0.1):
            parts.insert(at, "")
        elif chance.happens(0.5) and len(parts) > 2:
            del parts[at]
        else:
            other = chance.pick(samples)
            parts.insert(at, chance.pick([*parts, *(other.split(separator) if separator else other)]))
        return separator.join(parts)


def _is_prose(text: str) -> bool:
    return bool(re.fullmatch(r"(?:[^\W\d_]|[ .,!?'])+", text))
