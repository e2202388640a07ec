"""Matches a function's outputs with those of the known mistakes. In doubt, it names none."""

import hashlib
from collections.abc import Iterable, Sequence

from msgspec import Struct

from grader.judge.bench import Bench
from grader.judge.diagnosis.agreement import agrees
from grader.judge.diagnosis.evidence import Evidence
from grader.judge.diagnosis.in_part import Overlap, shown_in_part, wrong_cells
from grader.values.model import Case, Mistake
from grader.words import listed

_ANOTHER_FAULT = "This does not explain every wrong result."


class Made(Struct, frozen=True):
    """A known mistake that the work makes."""

    mistake: Mistake
    cases: tuple[Case, ...]
    """The failing ones that it has a part in."""
    outputs: tuple[str, ...] = ()
    """Set if it is made in only some of the outputs that it could be."""


class Match(Struct, frozen=True):
    made: tuple[Made, ...] = ()
    is_whole: bool = True
    """No failure is seen to have another cause."""

    def on(self, case: Case) -> "Match":
        return Match(tuple(each for each in self.made if case in each.cases))

    def cause(self, shown: Case) -> str:
        """The hints. One that has no part in the case that is shown says where it has."""
        hints = [_hint(each, shown) for each in sorted(self.made, key=lambda each: shown not in each.cases)]
        if len(hints) > 1:
            hints = [
                f"There are {len(hints)} mistakes.",
                *(f"{at}. {each}" for at, each in enumerate(hints, 1)),
            ]
        return ("\n" if len(hints) > 1 else " ").join(hints + [_ANOTHER_FAULT] * (not self.is_whole))


def _hint(made: Made, shown: Case) -> str:
    places = [listed([f"`{name}`" for name in made.outputs])] if made.outputs else []
    places += [] if shown in made.cases else [f"the group '{made.cases[0].group}'"]
    return f"In {', in '.join(places)}: {made.mistake.hint}" if places else made.mistake.hint


def fitting_mistakes(evidence: Evidence, mistakes: Iterable[Mistake]) -> list[Mistake]:
    """Those that agree on every public case that was called: exactly if any does, else within rounding."""
    own = [each for each in mistakes if each.function == evidence.function.id and evidence.wrong]

    def fitting(*, roughly: bool) -> list[Mistake]:
        return [each for each in own if agrees(evidence, each.mark_on, roughly=roughly)]

    return fitting(roughly=False) or fitting(roughly=True)


def known_mistakes(evidence: Evidence, bench: Bench) -> Match:
    """One that explains everything, or else two that do, or else those that explain a part."""
    if fitting := fitting_mistakes(evidence, bench.gold.mistakes):
        is_sure = len({each.hint for each in fitting}) == 1 and not fitting[0].vague
        return _whole(evidence, fitting[:1] if is_sure else ())
    own = [each for each in bench.gold.mistakes if each.function == evidence.function.id and not each.vague]
    if not own or not evidence.wrong or evidence.is_blank:
        return Match()
    overlaps, wrong = [Overlap(evidence, each) for each in own], wrong_cells(evidence)
    shown = shown_in_part(overlaps, wrong)
    rest = wrong.difference(*(each.explained for each in shown))
    if rest and (pair := _pair(evidence, overlaps, shown, bench)):
        return _whole(evidence, pair)
    is_whole = not shown or not rest.difference(*(each.doubtful for each in shown))
    return Match(tuple(_in_part(evidence, each) for each in shown), is_whole)


def _pair(
    evidence: Evidence, overlaps: Sequence[Overlap], shown: Sequence[Overlap], bench: Bench
) -> Sequence[Mistake]:
    from grader.judge.diagnosis.pairs import fitting_pair, possible_pairs, stored_pair

    pairs = possible_pairs(evidence, overlaps, shown)
    if bench.gold.pairs:
        return stored_pair(evidence, pairs, bench.gold.pairs)
    return fitting_pair(evidence, pairs, reference) if pairs and (reference := bench.reference()) else ()


def _whole(evidence: Evidence, mistakes: Sequence[Mistake]) -> Match:
    def cases(mistake: Mistake) -> tuple[Case, ...]:
        return tuple(case for case in evidence.wrong if case.key in mistake.marks) or tuple(evidence.wrong)

    return Match(tuple(Made(each, cases(each)) for each in mistakes))


def _in_part(evidence: Evidence, overlap: Overlap) -> Made:
    explained = {case for case, _ in overlap.explained}
    cases = tuple(case for case in evidence.wrong if case in explained)
    return Made(overlap.mistake, cases, tuple(sorted(overlap.outputs)) if overlap.right else ())


def fingerprint(evidence: Evidence, match: Match) -> str:
    """A known mistake has one fingerprint, even where it crashes in one language and not in another."""
    marks = sorted((case.key, wrong.mark.digest, wrong.mark.fault) for case, wrong in evidence.wrong.items())
    names = " ".join(sorted(each.mistake.id for each in match.made)) if match.is_whole else ""
    return hashlib.sha256(repr((evidence.function.id, names or marks)).encode()).hexdigest()[:16]
