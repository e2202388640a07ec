"""How many functions that are right but for one slip score more than 0 and less than full marks.

    python benchmarks/slips.py [--mutants N] [--each] [ASSIGNMENT ...]

The slips are edits to the other correct solutions, not to the reference from which known mistakes are made.
"""

import argparse
import random
import shutil
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

import yaml
from msgspec.structs import replace

from grader.edits.mutation import mutants_of
from grader.grading import Grader
from grader.result import CriterionResult
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric

SLIPS = Path(__file__).parent / "data" / "slips"


class Slip(NamedTuple):
    function: str
    file: str
    """Within the assignment's `solutions` folder."""
    source: str
    title: str


def listed_slips(rubric: Rubric) -> Iterator[Slip]:
    for file, functions in yaml.safe_load((SLIPS / f"{rubric.name}.yaml").read_text("utf-8")).items():
        source = (rubric.reference_folder / "solutions" / file).read_text("utf-8")
        for function, edits in functions.items():
            for old, new in edits:
                if old not in source:
                    raise SystemExit(f"{old!r} is not in {file} of {rubric.name}")
                yield Slip(function, file, source.replace(old, new, 1), f"{old!r:.50} to {new!r:.70}")


def mutant_slips(rubric: Rubric, count: int) -> Iterator[Slip]:
    """Changes of one operator or constant, drawn at random. Some change nothing, and some only crash."""
    source = (rubric.reference_folder / "solutions" / "loops.py").read_text("utf-8")
    draw = random.Random(1)
    for each in draw.sample(mutants_of(source, [function.id for function in rubric.functions]), count):
        yield Slip(
            draw.choice(sorted(each.functions)), "loops.py", each.source, f"{each.change} in {each.code}"
        )


def graded(grader: Grader, slip: Slip) -> CriterionResult:
    """Only the function with the slip is graded."""
    function = replace(grader.rubric.function(slip.function), needs=(), time_against="")
    rubric = replace(grader.rubric, functions=(function,), style_criteria=())
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(rubric.reference_folder / "solutions", Path(scratch, "solutions")))
        (folder / slip.file).write_text(slip.source, "utf-8")
        result = Grader(rubric, gold=grader.gold, sandbox=grader.sandbox).grade(
            folder / Path(slip.file).parts[0]
        )
    if problem := result.problem or result.search_error:
        raise SystemExit(f"{slip.title}: {problem}")
    return result.criteria[0]


def share_earned(grader: Grader, slip: Slip) -> float:
    criterion = graded(grader, slip)
    return criterion.score / criterion.max_score


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("assignments", nargs="*", default=sorted(path.stem for path in SLIPS.iterdir()))
    parser.add_argument("--mutants", type=int, help="so many mutants of each, in place of the listed slips")
    parser.add_argument("--each", action="store_true", help="print the share that each slip earns")
    options = parser.parse_args()
    for name in options.assignments:
        rubric, counts = load_rubric(name), Counter[str]()
        with Grader(replace(rubric, find_line=False)) as grader:
            for slip in mutant_slips(rubric, options.mutants) if options.mutants else listed_slips(rubric):
                share = share_earned(grader, slip)
                counts["nothing" if share == 0 else "part" if share < 1 else "everything"] += 1
                if options.each:
                    print(f"{share:.2f} {slip.function} ({slip.file}): {slip.title}", flush=True)
        earned = ", ".join(f"{counts[each]} {each}" for each in ("nothing", "part", "everything"))
        print(f"{name}: of {counts.total()} slips, {earned}", flush=True)


if __name__ == "__main__":
    main()
