"""From many candidates, the few that make a group: every branch, every boundary, and every mutant killed."""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence, Set
from itertools import chain, islice

from msgspec.structs import replace

from grader.edits.mutation import mutants_of, reached
from grader.values.generate.boundaries import boundaries_of
from grader.values.generate.chance import Chance
from grader.values.generate.drawn import within
from grader.values.plain.model import parts_of
from grader.values.scripts.compare import NONE, decoded, mismatches
from grader.values.scripts.making.candidates import Candidate, Candidates
from grader.values.scripts.making.instrument import PROBES
from grader.values.scripts.model import ScriptCase, seen_in

ORDINARY_CASES, LEAST_EDGE_CASES, MOST_FOR_BOUNDARIES = 6, 30, 40
_ORDINARY_POOL, _EDGE_POOL, _ATTEMPTS = 30, 240, 4000
_MOST_MUTANTS = 80
# A right solution may take a step for each unit of a count, as plain recursion does.
_MODEST_NUMBER, _MODEST_COST = 1_000_000, 3000
_MUTANT_SECONDS = 0.5


def ordinary_cases(candidates: Candidates, seed: str, taken: Set[str]) -> list[Candidate]:
    """A few plain ones, which a slip at an edge passes. Their answers differ, so that no stub does."""

    def pool(*, at_edges: bool, size: int) -> list[Candidate]:
        drawn = candidates.drawn(seed, _ATTEMPTS // 2, at_edges=at_edges)
        found = list(
            islice((each for each in drawn if not any(step.raises for step in each.case.steps)), size)
        )
        return _preferred(found, taken)

    chosen = _varied(pool(at_edges=False, size=_ORDINARY_POOL), ORDINARY_CASES)
    if len({answer_of(each.case) for each in chosen}) < 2 or all(map(_is_idle, chosen)):
        others = sorted(
            pool(at_edges=True, size=_EDGE_POOL), key=lambda each: (_is_idle(each), -each.case.size)
        )
        known = {answer_of(each.case) for each in chosen}
        telling = [each for each in others if answer_of(each.case) not in known]
        chosen = [*chosen[: ORDINARY_CASES - 2], *_varied(telling, 2 if chosen else ORDINARY_CASES)]
    return chosen


def edge_cases(candidates: Candidates, seed: str, taken: Set[str]) -> list[Candidate]:
    size = (
        _EDGE_POOL
        if candidates.function.interface and candidates.function.interface.kind == "function"
        else _EDGE_POOL // 2
    )
    everything = [
        *islice(candidates.drawn(seed, _ATTEMPTS, at_edges=True), size),
        *islice(candidates.drawn(seed, _ATTEMPTS // 8, at_edges=False), size // 8),
    ]
    everything = list({each.case.script: each for each in everything}.values())
    preferred = _preferred(everything, taken)
    ranked = sorted(everything, key=lambda each: (each not in preferred, each.case.size))
    chosen = _covering(preferred, _boundaries, [])[:MOST_FOR_BOUNDARIES]
    chosen += _covering(ranked, lambda each: set(each.probes), chosen)
    chosen += [each for each in preferred if each not in chosen][: max(LEAST_EDGE_CASES - len(chosen), 8)]
    chosen += _killers(candidates, seed, chosen, ranked)
    return sorted(chosen, key=lambda each: (each.case.size, each.case.script))


def answer_of(case: ScriptCase) -> object:
    return tuple((each.value, each.raises, each.printed, *each.arguments.values()) for each in case.steps)


def _preferred(pool: Sequence[Candidate], taken: Set[str]) -> list[Candidate]:
    """Those that are modest, and then new, as far as there are any."""
    modest = [each for each in pool if is_modest(each)]
    fair = modest if len(modest) >= ORDINARY_CASES else list(pool)
    return [each for each in fair if each.case.script not in taken] or fair


def is_modest(candidate: Candidate) -> bool:
    given = (
        each.atom for action in candidate.actions for _, drawn in action.arguments for each in within(drawn)
    )
    limit = max([_MODEST_NUMBER, *(100 * abs(each) for each in given if type(each) is int)])
    results = (each for step in candidate.case.steps if step.value for each in parts_of(decoded(step.value)))
    length = sum(len(step.value) + len(step.printed or "") for step in candidate.case.steps)
    is_short = length <= 2000 + 20 * candidate.case.size
    return (
        is_short
        and candidate.cost <= _MODEST_COST
        and all(type(each) is not int or abs(each) <= limit for each in results)
    )


def _is_idle(candidate: Candidate) -> bool:
    """Code that does nothing, or gives back its input, would pass it."""
    for step in candidate.case.steps:
        values = [each for each in (step.value, *step.arguments.values()) if each and each != NONE]
        if step.printed or any(repr(decoded(each)) not in step.code for each in values):
            return False
    return True


def _varied(pool: Sequence[Candidate], count: int) -> list[Candidate]:
    """Each answer once, before any comes again."""
    turns: dict[object, int] = {}
    ranks: list[tuple[float, int]] = []
    for candidate in pool:
        answer = answer_of(candidate.case)
        turns[answer] = turns.get(answer, -1) + 1
        ranks.append((turns[answer] + _is_idle(candidate) / 2, len(ranks)))
    return [pool[at] for _, at in sorted(ranks)[:count]]


def _boundaries(candidate: Candidate) -> set[str]:
    found = set()
    steps = candidate.case.steps[-len(candidate.actions) :]
    for action, step in zip(candidate.actions, steps, strict=True):
        value = decoded(step.value) if step.value else None
        result = (
            step.raises
            or f"{type(value).__name__} {value if type(value) is bool else step.value[1:5] == bytes(4)}"
        )
        given = {argument.name: drawn for argument, drawn in action.arguments}
        own = {f"gives {result}", f"takes {len(given)}", *boundaries_of(given)}
        found |= {f"{action.member.name} {each}" for each in own}
        if len(candidate.actions) == 1:  # A boundary may matter for one answer only.
            found |= {f"{each} and {value}" for each in own if type(value) is bool}
    return found


def _covering(
    pool: Sequence[Candidate], marks_of: Callable[[Candidate], set[str]], chosen: Iterable[Candidate]
) -> list[Candidate]:
    """For each mark that none of `chosen` has, the first that has it."""
    covered = set().union(*map(marks_of, chosen))
    added = []
    for candidate in pool:
        if new := marks_of(candidate) - covered:
            covered |= new
            added.append(candidate)
    return added


def _killers(
    candidates: Candidates, seed: str, chosen: list[Candidate], ranked: list[Candidate]
) -> list[Candidate]:
    """For each mutant that `chosen` lets live, the first of `ranked` that kills it."""
    function, oracle = candidates.function, candidates.oracle
    hurried = replace(function, limits=replace(function.limits, seconds=_MUTANT_SECONDS))

    def kills(candidate: Candidate) -> bool:
        lines = [step.code for step in candidate.case.steps]
        outcome = oracle.probe(hurried, lines, 10 * candidate.cost + 200)
        seen = seen_in(outcome.outputs)[1:]
        return bool(outcome.fault) or any(mismatches(candidate.case, seen, function))

    added: list[Candidate] = []
    for source in _mutated_definitions(oracle.probed_source, function.id, seed) if ranked else ():
        if (
            len(
                seen_in(oracle.probe(hurried, [f"{PROBES}.redefine({source!r}); 0"], candidates.fuel).outputs)
            )
            < 3
        ):
            continue  # It fails as it is defined, which any case shows.
        if not any(map(kills, chain(chosen, added))):
            added += islice(
                (each for each in ranked if each not in chosen and each not in added and kills(each)), 1
            )
    oracle.probed.restart()
    return added


def _mutated_definitions(source: str, name: str, seed: str) -> Iterator[str]:
    """All that the function needs, with one change. Defining it again is quicker than a new worker."""
    statements = sorted(reached(ast.parse(source), name), key=lambda each: each.lineno)
    starts = [
        min(each.lineno for each in (node, *getattr(node, "decorator_list", ()))) for node in statements
    ]
    for mutant in Chance(seed).shuffled(mutants_of(source, [name]))[:_MOST_MUTANTS]:
        lines = mutant.source.split("\n")
        parts = (lines[start - 1 : node.end_lineno] for start, node in zip(starts, statements, strict=True))
        yield "\n".join(
            chain(["from __future__ import annotations"], *(each for each in parts if PROBES not in each[0]))
        )
