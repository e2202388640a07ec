"""Judges each stage on the buffers of one run."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence, Set
from itertools import takewhile
from typing import TypeAlias

import numpy as np
from msgspec import Struct

from grader.result import StageStatus
from grader.values.array_type import Array
from grader.values.arrays.model import ArrayCase, Expected
from grader.values.arrays.stages.layouts import find, limits, readings, within
from grader.values.outcome import Snapshot

Follow: TypeAlias = Callable[[str, Mapping[str, Array]], tuple[Expected, ...]]
"""A stage's forms, given values for the inputs and the stages before it. Empty if those do not fit."""

_GUESSES, _MOST_CHAINS = 2, 10
_TELLING = (3, 8)
_ALIKE = 0.5
_NOT_FOUND = "No buffer holds these values. If you do not store them, check the code that uses them too."


class Verdict(Struct, frozen=True):
    status: StageStatus
    message: str = ""

    @property
    def earns(self) -> bool:
        return self.status in ("right", "follows")


class _Guess(Struct, frozen=True):
    """A buffer that may be a try at a stage."""

    values: Array
    kernel: str
    likeness: float
    is_whole_buffer: bool


class _Chain(Struct, frozen=True):
    """One account of what the program had at each stage."""

    values: dict[str, Array]
    found: frozenset[str] = frozenset()
    departed: frozenset[str] = frozenset()
    """The stages that it takes to be wrong."""


class Matcher:
    def __init__(
        self, case: ArrayCase, snapshots: Sequence[Snapshot], follow: Follow | None, strict: bool
    ) -> None:
        """With `strict`, values that a program could hold by accident prove nothing."""
        self._case, self._snapshots, self._follow, self._strict = case, snapshots, follow, strict
        self._guessed: dict[str, list[_Guess]] = {}

    def verdicts(self) -> dict[str, Verdict]:
        with np.errstate(all="ignore"):  # Most readings of a buffer are nonsense.
            right = self._right()
            chain = self._best_chain(right)
            verdicts: dict[str, Verdict] = {}
            for name, gold in self._case.stages.items():
                sources = {verdicts[each].status for each in gold.uses} - {"right"}
                verdicts[name] = Verdict("right") if name in right else self._verdict(name, sources, chain)
            return verdicts

    def _right(self) -> set[str]:
        """A right stage vouches for those that it is made from, which the program need not have stored."""
        right: set[str] = set()
        for name, gold in reversed(self._case.stages.items()):
            known = self._before(name)
            if name in right or any(self._found(each, each, known) is not None for each in gold.forms):
                right |= {name, *gold.uses}
        return right

    def _earlier_forms(self, name: str) -> list[Expected]:
        earlier = takewhile(lambda each: each != name, self._case.stages)
        return [form for each in earlier for form in self._case.stages[each].forms]

    def _before(self, name: str) -> list[Array]:
        """What a program has before it begins this stage."""
        return [*self._case.arguments.values(), *(each.value for each in self._earlier_forms(name))]

    def _found(self, form: Expected, gold: Expected, known: Iterable[Array] = ()) -> Array | None:
        if self._strict and not _is_telling(form, gold, known):
            return None
        return find([each.data for each in self._snapshots], form)

    def _best_chain(self, right: set[str]) -> _Chain:
        chains = [_Chain(dict(self._case.arguments))]
        for name, gold in self._case.stages.items():
            if name in right or not self._follow:
                # Where the rubric accepts several roundings, later stages go on from the program's own.
                is_open = (
                    self._follow and gold.forms[0].low is not None and len(right) < len(self._case.stages)
                )
                own = self._found(gold.forms[0], gold.forms[0]) if is_open else None
                value = gold.forms[0].value if own is None else own.astype(gold.forms[0].value.dtype)
                chains = [_Chain(each.values | {name: value}, each.found, each.departed) for each in chains]
            else:
                longer: list[_Chain] = []
                for chain in chains:
                    # Once the best accounts have led to a find, the lesser ones cannot catch up.
                    if not any(len(each.found) > len(chain.found) for each in longer if name in each.found):
                        longer += self._continued(chain, name, self._follow)
                chains = sorted(longer, key=lambda each: (-len(each.found), len(each.departed)))[
                    :_MOST_CHAINS
                ]
        return chains[0] if chains else _Chain({})

    def _continued(self, chain: _Chain, name: str, follow: Follow) -> Iterator[_Chain]:
        gold, forms = self._case.stages[name], follow(name, chain.values)
        like = gold.forms[0].value
        for index, (form, reference) in enumerate(zip(forms, gold.forms, strict=False)):
            if (own := self._found(form, reference, chain.values.values())) is not None:
                value = forms[0].value if index else own.astype(like.dtype)
                yield _Chain(chain.values | {name: value}, chain.found | {name}, chain.departed)
                return
        if forms:  # It may be right, and never stored.
            yield _Chain(chain.values | {name: forms[0].value}, chain.found, chain.departed)
        for guess in self._guesses(name):
            yield _Chain(
                chain.values | {name: guess.values.astype(like.dtype)}, chain.found, chain.departed | {name}
            )

    def _guesses(self, name: str) -> list[_Guess]:
        if name not in self._guessed:
            self._guessed[name] = self._tries_at(name)
        return self._guessed[name]

    def _tries_at(self, name: str) -> list[_Guess]:
        """The likeliest first. Neither a constant buffer nor one that holds an earlier stage is a try."""
        like, earlier = self._case.stages[name].forms[0].value, self._earlier_forms(name)
        guesses = [
            _Guess(values, snapshot.kernel, _likeness(values, like), is_whole)
            for snapshot in reversed(self._snapshots)
            if snapshot.kernel and all(find([snapshot.data], each) is None for each in earlier)
            for values, is_whole in readings(snapshot.data, like)
            if values.min() < values.max() and _is_in_scale(values, like)
        ]
        guesses.sort(key=lambda each: -each.likeness)
        whole = [each for each in guesses if each.is_whole_buffer][:_GUESSES]
        return whole + [each for each in guesses if not each.is_whole_buffer][:_GUESSES]

    def _verdict(self, name: str, sources: Set[StageStatus], chain: _Chain) -> Verdict:
        """`sources` has the statuses of the stages that it is made from, where they are not right."""
        if name in self._vouched_for(chain):
            return Verdict("follows" if sources else "right")
        if sources - {"missing"} and not self._follow:
            return Verdict("unchecked")
        # A buffer of just its size is a try at it, however wrong, unless another stage has that size.
        sizes = [each.forms[0].value.size for each in self._case.stages.values()]
        has_own_size = sizes.count(self._case.stages[name].forms[0].value.size) == 1
        guesses = self._guesses(name)
        alike = [each for each in guesses if each.likeness >= _ALIKE]
        alike = alike or [each for each in guesses if each.is_whole_buffer and has_own_size]
        if not alike:
            return Verdict("missing", "" if sources else _NOT_FOUND)
        if sources - {"missing"}:
            return Verdict("wrong")
        return Verdict("wrong", _difference(name, alike[0], self._case.stages[name].forms[0]))

    def _vouched_for(self, chain: _Chain) -> set[str]:
        vouched = set(chain.found)
        for name, gold in reversed(self._case.stages.items()):
            if name in vouched:
                vouched |= set(gold.uses) - chain.departed
        return vouched


def _is_telling(form: Expected, gold: Expected, known: Iterable[Array]) -> bool:
    """Neither new memory nor a known array passes for it, and it is not nearly constant."""
    low, high = limits(form)
    alike = (each for each in known if each.shape == low.shape)
    if any(within(each, low, high).all() for each in (np.zeros(()), *alike)):
        return False
    return form is gold or bool((_variety(form.value) >= np.minimum(_variety(gold.value), _TELLING)).all())


def _variety(values: Array) -> Array:
    """How many distinct values it has, and how many places do not hold the commonest."""
    counts = np.unique(values, return_counts=True)[1]
    return np.array([counts.size, values.size - counts.max(initial=0)])


def _is_in_scale(values: Array, like: Array) -> bool:
    """Bytes that are read as the wrong type give huge numbers, tiny ones, or none."""
    largest, due = float(abs(values.astype(np.float64)).max()), float(abs(like.astype(np.float64)).max())
    return due / 1e6 <= largest <= max(due, 1) * 1e6


def _likeness(values: Array, like: Array) -> float:
    """Their correlation, which a wrong factor does not lower."""
    ours, theirs = (each.reshape(-1) - each.mean(dtype=np.float64) for each in (like, values))
    scale = np.sqrt((ours * ours).sum() * (theirs * theirs).sum())
    return float((ours * theirs).sum() / scale) if scale > 0 else 0.0


def _difference(name: str, guess: _Guess, expected: Expected) -> str:
    wrong = ~within(guess.values, *limits(expected))
    if not wrong.any():
        return ""
    index = np.unravel_index(wrong.argmax(), wrong.shape)
    return (
        f"The buffer that is most like it was written by kernel {guess.kernel}. "
        f"There {name}[{', '.join(map(str, index))}] is {guess.values[index].item():.7g}; "
        f"expected {expected.value[index].item():.7g}. "
        f"Wrong values: {np.count_nonzero(wrong):,} of {wrong.size:,}."
    )
