"""How many slips are given a cause or an exact condition, and what each is told.

    python benchmarks/causes.py [--sample N] [--seed N] [ASSIGNMENT ...]

The slips are those of slips.py. An assignment that has none gets mutants of its solutions. Whether what is
said is true has to be judged by reading it.
"""

import argparse
import random
from collections import Counter

from slips import SLIPS, Slip, graded, listed_slips

from grader.grading import Grader
from grader.mutation import mutants_of
from grader.result import Failure
from grader.rubric.load import load_rubric
from grader.rubric.model import Rubric


def slips_of(rubric: Rubric) -> list[Slip]:
    if (SLIPS / f"{rubric.name}.yaml").exists():
        return list(listed_slips(rubric))
    names = [function.id for function in rubric.functions]
    return [
        Slip(min(each.functions), path.name, each.source, f"{each.change} in {each.code}")
        for path in sorted((rubric.reference_folder / "solutions").glob("*.py"))
        for each in mutants_of(path.read_text("utf-8"), names)
    ]


def sort_of(failure: Failure) -> str:
    if failure.cause:
        return "a known mistake" if failure.mistake else "another cause"
    if "only wh" in failure.condition:
        return "a condition"
    if failure.findings:
        return "the line of a crash"
    return "what is right" if failure.condition else "nothing"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("assignments", nargs="*", default=["filters", "hsl", "sobel", "toolbox", "wordplay"])
    parser.add_argument("--sample", type=int, default=20, help="so many slips of each")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    for name in options.assignments:
        rubric, counts = load_rubric(name), Counter[str]()
        slips = slips_of(rubric)
        with Grader(rubric) as grader:
            for slip in random.Random(options.seed).sample(slips, min(options.sample, len(slips))):
                groups = graded(grader, slip).groups
                if failure := next(
                    (each.failure for each in groups if each.failure and not each.hidden), None
                ):
                    counts[sort_of(failure)] += 1
                    print(
                        f"{slip.function}: {slip.title}\n    [{sort_of(failure)}] "
                        f"{failure.cause} {failure.condition}",
                        flush=True,
                    )
        told = ", ".join(f"{count} {sort}" for sort, count in counts.most_common())
        print(f"{name}: of {counts.total()} slips that fail in public, {told}", flush=True)


if __name__ == "__main__":
    main()
