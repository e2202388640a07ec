"""Whether a text is about this work, by the words that it shares with the handout and the code."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from grader.style.code import Code
from grader.style.layout import layouts
from grader.style.text.words import words_of

_STEM = 5
_OPENING_WORDS = 60
_LONGEST_TITLE = 100
_FEWEST_SHARED = 3
_SMALLEST_SHARE = 0.25
# A true account may share no word with a handout that is shorter.
_SHORTEST_HANDOUT = 100
_PART_OF_A_NAME = re.compile(r"[A-Z]?[a-z]{2,}|[A-Z]{3,}(?![a-z])")
_ENGLISH = frozenset(words_of("the of and to is it that this with for each are by from was my"))
# What any assignment's text may hold.
_GENERAL = """
    about above add after again all also always and another answer any are argument assignment back because
    been before being below between both build but call can case change check class code come comment
    compile compute const contain could course credit data def define did different does done double down
    during each earn either else end error even every example extra false file final find first five float
    follow for found four from function get give given goes good grade had hand handout has have help here
    hold homework how implement import include index input instead int into introduction its just keep lab
    last later learn least leave less like line list long look loop made main make many may mean method
    might more most much must name need never new next none not note now number off once one only order
    other our out output over own paragraph part pass point print problem program project put python range
    read really result return right run same say second section see self set should show simple since size
    small solution solve some start static step still student submit such sure take task test than that the
    their them then there these they thing this those three through time too total true try two type under
    unsigned until use used using value variable very void want was way week well were what when where
    whether which while who whole why will with without work would write wrote year yet you your
"""


def _stems(words: Iterable[str]) -> set[str]:
    return {word[:_STEM] for word in words if len(word) > 2 and not word[0].isdigit()}


_GENERAL_STEMS = _stems(words_of(_GENERAL))


class Topic:
    def __init__(self, code: Code) -> None:
        handouts = [file.text for file in code.provided if file.path.endswith((".md", ".txt", ".rst"))]
        words = [words_of(text) for text in handouts]
        self._is_known = sum(map(len, words)) >= _SHORTEST_HANDOUT
        titles = words_of(" ".join(text.strip().partition("\n")[0][:_LONGEST_TITLE] for text in handouts))
        self._central = (_name_stems(code.scope(())) | _stems(titles)) - _GENERAL_STEMS
        often = Counter(word for each in words for word in (*each[:_OPENING_WORDS], *each))
        names = [
            name
            for definition, variables, _ in layouts(code)
            for name in (*definition.names, *definition.mentions, *(each.name for each in variables))
        ]
        related = _name_stems(names) | _stems(word for word, count in often.items() if count > 1)
        self._related = related - _GENERAL_STEMS

    def closeness(self, words: Sequence[str]) -> float:
        """1 or more for a text that is about the work, and 0 for one that shares no word with it.

        It takes a few shared words, of which the title's and the functions' count double; and in a long
        text, where some are shared by chance, a good part of them all.
        """
        stems = [stem for word in words for stem in _stems([word]) - _GENERAL_STEMS]
        shared = [stem for stem in stems if stem in self._central or stem in self._related]
        variety = (len(set(shared)) + len(self._central.intersection(shared))) / _FEWEST_SHARED
        density = len(shared) / max(len(stems), 1) / _SMALLEST_SHARE
        return min(variety, density) if is_english(words) else variety

    def can_judge(self, words: Sequence[str]) -> bool:
        """Text in another language may be about the work, and share no word with it."""
        return self._is_known and is_english(words)


def is_english(words: Sequence[str]) -> bool:
    return sum(word in _ENGLISH for word in words) >= len(words) / 10


def _name_stems(names: Iterable[str]) -> set[str]:
    return _stems(words_of(" ".join(_PART_OF_A_NAME.findall(" ".join(names)))))
