"""Mutants of the reference that no case catches: each is a hole in the cases, unless it changes nothing."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from queue import SimpleQueue

from msgspec.structs import replace

from grader.authoring.audit.model import Section, Track, counted
from grader.authoring.audit.variants import is_caught, running
from grader.cases.mistake_file import EquivalentEntry, mistakes_path, read_mistake_file
from grader.judge.calls import try_call
from grader.mutation import Mutant, mutants_of
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.sandbox.sandbox import Sandbox, core_count
from grader.values.model import LARGE, Call, Gold

# A mutant that loops is stopped long before a student would be.
_LEAST_SECONDS, _TIMES_THE_REFERENCE = 0.25, 10
# Comparing runs in this one process, which more threads than this would only queue for.
_MOST_THREADS = 4


def audit_mutants(rubric: Rubric, sandbox: Sandbox, gold: Gold, track: Track) -> Section:
    source = read_course_text(rubric.reference_file)
    functions = _with_short_limits(rubric, sandbox, gold, source)
    mutants = mutants_of(source, functions)

    def survives(mutant: Mutant, place: Sandbox) -> bool:
        with running(rubric, place, mutant.source, gold.seed) as runner:
            return not is_caught(runner, [functions[name] for name in mutant.functions], gold.cases)

    survivors = _filter_on_every_core(survives, mutants, sandbox, track)
    entries = read_mistake_file(rubric).equivalent
    equivalent = {(entry.line.strip(), change) for entry in entries for change in entry.change}
    holes = [each for each in survivors if (each.code, each.change) not in equivalent]
    caught = len(mutants) - len(survivors)
    summary = (
        f"{counted(len(mutants), 'mutant')} under seed {gold.seed}: {caught:,} caught, "
        f"{len(survivors) - len(holes):,} recorded as equivalent, {counted(len(holes), 'hole')}."
    )
    untested = [
        f"{each.id} has no mutants, because the reference itself fails it."
        for each in rubric.functions
        if each.id not in functions
    ]
    notes = (*untested, *_hole_notes(rubric, holes), *_stale_notes(rubric, entries, mutants, survivors))
    return Section("Mutants are caught", summary, notes=notes)


def _filter_on_every_core(
    keep: Callable[[Mutant, Sandbox], bool], mutants: Sequence[Mutant], sandbox: Sandbox, track: Track
) -> list[Mutant]:
    """A sandbox serves one thread at a time, so each thread borrows one."""
    idle: SimpleQueue[Sandbox] = SimpleQueue()

    def ask(mutant: Mutant) -> bool:
        borrowed = idle.get()
        try:
            return keep(mutant, borrowed)
        finally:
            idle.put(borrowed)

    with ExitStack() as stack:
        idle.put(sandbox)
        for _ in range(min(core_count(), _MOST_THREADS, len(mutants)) - 1):
            idle.put(stack.enter_context(Sandbox()))
        pool = ThreadPoolExecutor(idle.qsize())
        stack.callback(pool.shutdown, cancel_futures=True)
        verdicts = pool.map(ask, mutants)
        return [mutant for mutant, kept in zip(track(mutants, "Mutants"), verdicts, strict=True) if kept]


def _with_short_limits(rubric: Rubric, sandbox: Sandbox, gold: Gold, source: str) -> dict[str, Function]:
    """The functions that the reference passes. In any other, every mutant would seem to be caught."""
    functions = {}
    with running(rubric, sandbox, source, gold.seed) as runner:
        for function in rubric.functions:
            cases = (case for case in gold.cases if case.function == function.id)
            trials = [try_call(runner, function, Call(case)) for case in cases]
            if all(trial.passed for trial in trials):
                slowest = max((t.outcome.seconds for t in trials if t.call.case.size <= LARGE), default=0.0)
                seconds = min(function.limits.seconds, _LEAST_SECONDS + _TIMES_THE_REFERENCE * slowest)
                functions[function.id] = replace(function, limits=replace(function.limits, seconds=seconds))
    return functions


def _hole_notes(rubric: Rubric, holes: Sequence[Mutant]) -> Iterator[str]:
    """One for each line."""
    for line, code in dict.fromkeys((hole.line, hole.code) for hole in holes):
        changes = ", ".join(f"`{hole.change}`" for hole in holes if hole.line == line)
        yield f"{rubric.reference_file.name}:{line}: no case catches {changes}.\n{code}"


def _stale_notes(
    rubric: Rubric, entries: Sequence[EquivalentEntry], mutants: Sequence[Mutant], survivors: Sequence[Mutant]
) -> Iterator[str]:
    made, alive = ({(each.code, each.change) for each in group} for group in (mutants, survivors))
    for entry in entries:
        for change in entry.change:
            if (key := (entry.line.strip(), change)) not in alive:
                cause = "a case catches it" if key in made else "the reference has no such mutant"
                place = f"{mistakes_path(rubric).name}:{entry.line.line}"
                yield f"{place}: the entry for `{change}` is stale: {cause}.\n{key[0]}"
