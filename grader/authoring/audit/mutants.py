"""Mutants of the reference that no case catches: each is a hole in the cases, unless it changes nothing."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, suppress
from queue import SimpleQueue

from msgspec import Struct
from msgspec.structs import replace

from grader.authoring.audit.model import Section, Track
from grader.authoring.audit.variants import DoesNotCompile, is_caught, running
from grader.cases.mistake_file import EquivalentEntry, mistakes_path, read_mistake_file
from grader.edits.mutation import Mutant, c_mutants_of, mutants_of
from grader.judge.calls import try_call
from grader.rubric.course_code import read_course_text
from grader.rubric.model import Function, Rubric
from grader.sandbox.sandbox import Sandbox, core_count
from grader.submission import scan
from grader.values.model import LARGE, Call, Gold
from grader.words import counted

# A mutant that loops is stopped long before a student would be.
_LEAST_SECONDS, _TIMES_THE_REFERENCE = 0.25, 10
# Comparing runs in this one process, which more threads than this would only queue for.
_MOST_THREADS = 4


class _Trial(Struct, frozen=True):
    mutant: Mutant
    file: str
    functions: tuple[Function, ...]
    """Those that can catch it. They are all built from one reference, with one driver."""


def audit_mutants(rubric: Rubric, sandbox: Sandbox, gold: Gold, track: Track) -> Section:
    builds: defaultdict[object, list[Function]] = defaultdict(list)
    for each in rubric.functions:
        builds[each.program and each.program.build].append(each)
    tried = {
        each.id: each for own in builds.values() for each in _with_short_limits(rubric, own, sandbox, gold)
    }
    trials = [trial for own in builds.values() for trial in _trials(rubric, own, tried)]

    def survives(trial: _Trial, place: Sandbox) -> bool | None:
        """None if it does not compile, and so is no slip that a student could hand in."""
        with (
            suppress(DoesNotCompile),
            running(rubric, trial.functions[0], place, trial.mutant.source, gold.seed) as runner,
        ):
            return not is_caught(runner, trial.functions, gold.cases)
        return None

    # Under several drivers, a mutant is caught if any of them catches it.
    verdicts: dict[tuple[str, Mutant], bool] = {}
    for trial, verdict in zip(trials, _on_every_core(survives, trials, sandbox, track), strict=True):
        if verdict is not None:
            key = trial.file, replace(trial.mutant, functions=())
            verdicts[key] = verdict and verdicts.get(key, True)
    mutants, survivors = [each for _, each in verdicts], [key for key, lives in verdicts.items() if lives]
    entries = read_mistake_file(rubric).equivalent
    equivalent = {(entry.line.strip(), change) for entry in entries for change in entry.change}
    holes = [(file, each) for file, each in survivors if (each.code, each.change) not in equivalent]
    caught = len(mutants) - len(survivors)
    summary = (
        f"{counted(len(mutants), 'mutant')} under seed {gold.seed}: {caught:,} caught, "
        f"{len(survivors) - len(holes):,} recorded as equivalent, {counted(len(holes), 'hole')}."
    )
    untested = [
        f"{each.id} has no mutants, because the reference itself fails it."
        for each in rubric.functions
        if each.id not in tried
    ]
    stale = _stale_notes(rubric, entries, mutants, [each for _, each in survivors])
    return Section("Mutants are caught", summary, notes=(*untested, *_hole_notes(holes), *stale))


def _trials(rubric: Rubric, own: Sequence[Function], tried: Mapping[str, Function]) -> Iterator[_Trial]:
    """`own` have one reference. All of a program's code is reached by each of its entries."""
    path, functions = rubric.reference_of(own[0]), [tried[each.id] for each in own if each.id in tried]
    source, names = read_course_text(path), [each.id for each in functions]
    if path.suffix == ".py":
        is_whole = bool(own[0].program)
        mutants = mutants_of(source, None if is_whole else names)
    else:
        defined = scan.functions_of(source, python=False)
        is_whole = bool(own[0].program) or not defined.issuperset(names)
        mutants = c_mutants_of(source, sorted(defined) if is_whole else names, plain_c=path.suffix == ".c")
    for mutant in (each for each in mutants if functions and not _ends_main(source, each)):
        yield _Trial(
            mutant, path.name, tuple(each for each in functions if is_whole or each.id in mutant.functions)
        )


def _ends_main(source: str, mutant: Mutant) -> bool:
    """A status that is always 0 is not compared, so no case could catch a change to it."""
    before = scan.code_of("\n".join(source.split("\n")[: mutant.line - 1]), python=False)
    start = re.search(r"\bmain\s*\([^;{}]*\)\s*\{", before)
    return (
        mutant.code == "return 0;"
        and start is not None
        and not scan.functions_of(before[start.end() :], python=False)
    )


def _on_every_core(
    judge: Callable[[_Trial, Sandbox], bool | None], trials: Sequence[_Trial], sandbox: Sandbox, track: Track
) -> list[bool | None]:
    """A sandbox serves one thread at a time, so each thread borrows one."""
    idle: SimpleQueue[Sandbox] = SimpleQueue()

    def ask(trial: _Trial) -> bool | None:
        borrowed = idle.get()
        try:
            return judge(trial, borrowed)
        finally:
            idle.put(borrowed)

    with ExitStack() as stack:
        idle.put(sandbox)
        for _ in range(min(core_count(), _MOST_THREADS, len(trials)) - 1):
            idle.put(stack.enter_context(Sandbox()))
        pool = ThreadPoolExecutor(idle.qsize())
        stack.callback(pool.shutdown, cancel_futures=True)
        return [verdict for _, verdict in zip(track(trials, "Mutants"), pool.map(ask, trials), strict=True)]


def _with_short_limits(
    rubric: Rubric, own: Sequence[Function], sandbox: Sandbox, gold: Gold
) -> list[Function]:
    """Those that the reference passes. In any other, every mutant would seem to be caught."""
    functions, source = [], read_course_text(rubric.reference_of(own[0]))
    with running(rubric, own[0], sandbox, source, gold.seed) as runner:
        for function in own:
            cases = (case for case in gold.cases if case.function == function.id)
            trials = [try_call(runner, function, Call(case)) for case in cases]
            if all(trial.passed and not trial.outcome.leak for trial in trials):
                slowest = max((t.outcome.seconds for t in trials if t.call.case.size <= LARGE), default=0.0)
                seconds = min(function.limits.seconds, _LEAST_SECONDS + _TIMES_THE_REFERENCE * slowest)
                functions.append(replace(function, limits=replace(function.limits, seconds=seconds)))
    return functions


def _hole_notes(holes: Sequence[tuple[str, Mutant]]) -> Iterator[str]:
    """One for each line."""
    changes: defaultdict[tuple[str, int, str], list[str]] = defaultdict(list)
    for file, hole in holes:
        changes[file, hole.line, hole.code].append(f"`{hole.change}`")
    for (file, line, code), listed in changes.items():
        yield f"{file}:{line}: no case catches {', '.join(listed)}.\n{code}"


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
