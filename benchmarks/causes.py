"""How many slips are given a line, a cause or an exact condition, and what each is told.

    python benchmarks/causes.py [--sample N] [--seed N] [ASSIGNMENT ...]

The slips are those of slips.py. An assignment that has none gets mutants of its solutions. Whether what is
said is true has to be judged by reading it. A line is marked if the slip is on another.
"""

import argparse
import random
from collections import Counter
from difflib import SequenceMatcher

from slips import SLIPS, Slip, graded, listed_slips

from grader.edits.mutation import mutants_of
from grader.grading import Grader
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


def changed_lines(rubric: Rubric, slip: Slip) -> set[int]:
    """With those beside a line that was removed."""
    right = (rubric.reference_folder / "solutions" / slip.file).read_text("utf-8").split("\n")
    steps = SequenceMatcher(None, right, slip.source.split("\n"), autojunk=False).get_opcodes()
    changed = ((start, end) for step, _, _, start, end in steps if step != "equal")
    return {line for start, end in changed for line in (range(start + 1, end + 1) or (start, start + 1))}


def sort_of(failure: Failure, lines: set[int], true_lines: set[int]) -> str:
    if lines:
        return "the slip's line" if lines & true_lines else "another line"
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
                criterion = graded(grader, slip)
                failures = (each.failure for each in criterion.groups if each.failure and not each.hidden)
                if failure := next(failures, None):
                    changes = criterion.repair.changes if criterion.repair else ()
                    sort = sort_of(failure, {each.line for each in changes}, changed_lines(rubric, slip))
                    counts[sort] += 1
                    edits = "; ".join(f"{each.line}: {each.summary}" for each in changes)
                    print(f"{slip.function}: {slip.title}\n    [{sort}] {edits}")
                    print(f"    {failure.cause} {failure.condition}", flush=True)
        told = ", ".join(f"{count} {sort}" for sort, count in counts.most_common())
        print(f"{name}: of {counts.total()} slips that fail in public, {told}", flush=True)


if __name__ == "__main__":
    main()
