"""How often the line at fault is found, how often falsely, and the CPU time that the search adds.

    python benchmarks/find_line.py [--count N] [--seed N] [--each] [ASSIGNMENT/SOLUTION ...]
    python benchmarks/find_line.py [--each] --rubric RUBRIC SUBMISSION ...

The first form makes one-token slips in other correct solutions than the reference, so the true line is known.
The second takes any faulty submissions. An edit whose line is not known to be true is checked against the
hidden cases, which the search never sees. Only submissions that fail a public case are counted.
"""

import argparse
import random
import re
import shutil
import statistics
import tempfile
from collections import Counter
from contextlib import suppress
from pathlib import Path
from unittest.mock import patch

import psutil
from msgspec.structs import replace

from grader.edits.mutation import c_mutants_of, mutants_of
from grader.grading import Grader
from grader.repair import find
from grader.rubric.load import load_rubric
from grader.sandbox.sandbox import Sandbox

SOLUTIONS = (
    *("wordplay/library.py", "hsl/loops.py", "sobel/loops.py", "hsl/mp6.c", "filters/functions.c"),
    "toolbox/program/Source/picture.cpp",
)


def cpu_seconds():
    """Of this process and of all that it has started, ended or not."""
    me, seconds = psutil.Process(), 0.0
    for process in (me, *me.children(recursive=True)):
        with suppress(psutil.Error):
            seconds += sum(process.cpu_times()[:4])
    return seconds


def passes(grader, submission, name):
    plain = Grader(replace(grader.rubric, find_line=False), gold=grader.gold, sandbox=grader.sandbox)
    return any(e.id == name and e.status == "passed" for e in plain.grade_submission(submission).criteria)


class Tally:
    def __init__(self, prints_each):
        self.counts, self.seconds, self._prints_each = Counter(), [], prints_each

    def add(self, grader, path, title, true_line=None):
        repaired = {}
        search, tell = find.with_suspects, find.with_repair

        def timed(*arguments):
            started = cpu_seconds()
            results = search(*arguments)
            self.seconds.append(cpu_seconds() - started)
            return results

        def noted(result, edits, code, **settings):
            repaired[result.id] = code.with_texts(code.texts_after(edits))
            return tell(result, edits, code, **settings)

        searches = len(self.seconds)
        with patch.object(find, "with_suspects", timed), patch.object(find, "with_repair", noted):
            result = grader.grade(path)
        if result.search_error:
            raise SystemExit(f"{title}: {result.search_error}")
        if len(self.seconds) == searches:
            return
        verdict, changes = "not located", ()
        if criterion := next((each for each in result.criteria if each.suspect), None):
            changes = criterion.repair.changes
            if true_line in (each.line for each in changes):
                verdict = "the slip's line"
            else:
                verdict = "another line" if true_line else "located"
                if not passes(grader, repaired[criterion.id], criterion.id):
                    verdict += ", but the edit fails a hidden case"
        self.counts[verdict] += 1
        if self._prints_each:
            edits = "; ".join(f"{each.line}: {each.summary}" for each in changes)
            print(f"  {self.seconds[-1]:.2f} s  {title}: {verdict}  {edits}", flush=True)

    def summary(self):
        if not self.seconds:
            return "none fails a public case"
        shares = "; ".join(f"{count} {verdict}" for verdict, count in self.counts.most_common())
        cost = f"mean {statistics.mean(self.seconds):.2f} s, most {max(self.seconds):.2f} s"
        return f"of {len(self.seconds)}: {shares}. Added CPU time: {cost}"


def measure_slips(solution, count, seed, tally, sandbox):
    """Only one function that the slip reaches is graded, but for a C++ program, where that is not known."""
    name, _, file = solution.partition("/")
    rubric = replace(load_rubric(name), style_criteria=())
    gold, ids = Grader(rubric, sandbox=sandbox).gold, [each.id for each in rubric.functions]
    source = (rubric.reference_folder / "solutions" / file).read_text("utf-8")
    if file.endswith(".cpp"):
        mutants = c_mutants_of(source, set(re.findall(r"::(\w+)\(", source)), plain_c=False)
    else:
        mutants = (mutants_of if file.endswith(".py") else c_mutants_of)(source, ids)
    draw = random.Random(seed)
    for mutant in draw.sample(mutants, len(mutants)):
        if len(tally.seconds) == count:
            return
        chosen = [draw.choice(own)] if (own := [each for each in ids if each in mutant.functions]) else ids
        functions = tuple(replace(rubric.function(each), needs=(), time_against="") for each in chosen)
        grader = Grader(replace(rubric, functions=functions), gold=gold, sandbox=sandbox)
        with tempfile.TemporaryDirectory() as scratch:
            folder = Path(shutil.copytree(rubric.reference_folder / "solutions", Path(scratch, "solutions")))
            (folder / file).write_text(mutant.source, "utf-8")
            title = f"{mutant.line}: {mutant.change} in {mutant.code}"
            tally.add(grader, folder / Path(file).parts[0], title, mutant.line)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", default=SOLUTIONS)
    parser.add_argument("--rubric", help="the paths are submissions to this assignment")
    parser.add_argument("--count", type=int, default=10, help="slips in each solution")
    parser.add_argument("--seed", type=int, default=1, help="of the draw of slips")
    parser.add_argument("--each", action="store_true", help="print what was found in each")
    options = parser.parse_args()
    with Sandbox() as sandbox:
        if options.rubric:
            grader, tally = Grader(load_rubric(options.rubric), sandbox=sandbox), Tally(options.each)
            for path in options.paths:
                tally.add(grader, Path(path), path)
            print(tally.summary())
        for solution in () if options.rubric else options.paths:
            measure_slips(solution, options.count, options.seed, tally := Tally(options.each), sandbox)
            print(f"{solution}: {tally.summary()}", flush=True)


if __name__ == "__main__":
    main()
