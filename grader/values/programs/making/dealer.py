"""Makes the inputs of runs: every listed combination, or drawn ones, and simpler ones than a given one."""

import ast
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import lru_cache
from itertools import product
from pathlib import Path
from types import CodeType
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from grader.errors import RubricError
from grader.rubric.course_code import blaming
from grader.rubric.model import Function, Group
from grader.rubric.model.domains import Domain, OneOf, Whole, is_fixed, options_of
from grader.rubric.programs.templates import filled, split_filled
from grader.storage.files import read_file
from grader.values.generate.chance import Chance
from grader.values.generate.constants import Constants
from grader.values.generate.draw import Drawer
from grader.values.generate.drawn import Drawn, source_of
from grader.values.generate.smaller import smaller
from grader.values.programs.model import Given
from grader.values.programs.shell import label_of


class Hand(Struct, frozen=True, eq=False):
    forms: tuple[int, ...]
    """Which of the alternatives it takes, for the arguments, the input and each file."""
    drawn: dict[str, Drawn]
    values: dict[str, Any]
    origin: str = ""


class Dealer:
    def __init__(
        self, function: Function, group: Group, constants: Constants, helpers: Mapping[str, Any]
    ) -> None:
        assert group.runs, "only a rubric with a reference has runs"
        self._path, self._line, self._runs = function.path, group.line, group.runs
        self.constants, self._helpers = constants, dict(helpers)
        self._datasets = {each.name: read_file(each) for each in self._runs.datasets}
        fixed = (
            each for domain in self._runs.inputs.values() for each in options_of(domain) if is_fixed(each)
        )
        texts = (*self._runs.args, *(source_of(Drawn(each)) for each in fixed))
        self._choosable = {name for name in self._datasets if any(name in each for each in texts)}

    def listed(self) -> Iterator[Hand]:
        inputs = self._runs.inputs
        for forms in product(*(range(len(each)) for each in self._runs.alternatives)):
            for options in product(*map(options_of, inputs.values())):
                if hand := self._hand(forms, dict(zip(inputs, map(Drawn, options), strict=True))):
                    yield hand

    def drawn(self, origin: str) -> Hand | None:
        """None if `where` rules it out. An origin that starts with `edge` aims at boundaries."""
        chance, at_edges = Chance(origin), origin.startswith("edge")
        drawer = Drawer(chance, self.constants, {}, at_edges=at_edges)
        drawn = {
            name: drawer.argument(name, domain if at_edges else _generated(domain), ())
            for name, domain in self._runs.inputs.items()
        }
        if at_edges and drawn:
            name = chance.pick(list(drawn))
            drawn[name] = self._sharpened(
                drawn[name], [each for key, each in drawn.items() if key != name], chance
            )
        forms = tuple(chance.between(0, len(each) - 1) for each in self._runs.alternatives)
        return self._hand(forms, drawn, origin)

    def simpler(self, hand: Hand) -> Iterator[Hand]:
        for name, drawn in hand.drawn.items():
            for each in smaller(drawn):
                if other := self._hand(hand.forms, hand.drawn | {name: each}):
                    yield other

    def given(self, hand: Hand) -> tuple[Given, str]:
        """With its label."""
        args, stdin, *files = (each[at] for each, at in zip(self._runs.alternatives, hand.forms, strict=True))

        def evaluate(expression: str) -> Any:
            return self._evaluated(expression, hand.values)

        def content(template: str | Path) -> bytes:
            if isinstance(template, Path):
                return read_file(template)
            return filled(template, evaluate).encode(errors="surrogateescape")

        with blaming(self._path, self._line, "filling in the inputs"):
            words, typed = split_filled(str(args), evaluate), content(stdin)
            made = dict(zip(self._runs.files, map(content, files), strict=True))
        if not all(each.encode(errors="replace").decode() == each and "\0" not in each for each in words):
            raise RubricError(self._path, self._line, "an argument must be text, with no zero byte")
        named = " ".join(words).encode() + typed
        datasets = {
            name: data
            for name, data in self._datasets.items()
            if name not in self._choosable or name.encode() in named
        }
        given = Given(words, typed, datasets | made)
        is_long_file = isinstance(stdin, Path) and len(typed) > 40
        return given, label_of(given, f"the file {Path(stdin).name}" if is_long_file else "")

    def _sharpened(self, drawn: Drawn, others: list[Drawn], chance: Chance) -> Drawn:
        """Now and then a whole number becomes round, or meets another, even one with other bounds."""
        domain = drawn.domain
        if not isinstance(domain, Whole) or not domain.bounds or not chance.happens(0.4):
            return drawn
        low, high = domain.bounds
        met = [each.atom for each in others if type(each.atom) is int]
        power = 10 ** chance.between(0, len(str(max(abs(low), abs(high)))) - 1)
        near = chance.pick([power, drawn.atom // power * power, drawn.atom % power, *met, *met])
        value = near * chance.pick([1, 1, -1] if low < 0 and not met else [1]) + chance.weighted(
            {0: 4, -1: 1, 1: 1}
        )
        return replace(drawn, atom=value) if low <= value <= high else drawn

    def _hand(self, forms: tuple[int, ...], drawn: dict[str, Drawn], origin: str = "") -> Hand | None:
        values = {
            name: self._evaluated(source_of(each), {}) if each.atom is None else each.atom
            for name, each in drawn.items()
        }
        holds = all(self._evaluated(each.code, values, each.line) for each in self._runs.where)
        return Hand(forms, drawn, values, origin) if holds else None

    def _evaluated(self, source: str, values: Mapping[str, Any], line: int = 0) -> Any:
        """The rubric is the course's own code, as its helpers are."""
        with blaming(self._path, line or self._line, f"`{source[:80]}`"):
            return eval(_compiled(source), self._helpers | dict(values))


def literals_of(hand: Hand) -> dict[str, str]:
    """The inputs that can be written as plain Python."""
    literals = {}
    for name, value in hand.values.items():
        with suppress(ValueError, SyntaxError):
            ast.literal_eval(repr(value))
            literals[name] = repr(value)
    return literals


@lru_cache(maxsize=256)
def _compiled(source: str) -> CodeType:
    return compile(source, "<rubric>", "eval", dont_inherit=True)


def _generated(domain: Domain) -> Domain:
    """Values that are listed beside a generator are the rubric's edge cases."""
    options = tuple(each for each in options_of(domain) if not is_fixed(each))
    return OneOf(options) if options else domain
