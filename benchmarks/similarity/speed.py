"""CPU time of the search for similar submissions in a made-up hsl class, without the grading.

    python benchmarks/similarity/speed.py 3000

Every file differs. Half are Python and half C, and one in fifty is a renamed copy of another.
"""

import argparse
import csv
import re
import resource
import sys
import tempfile
import time
from pathlib import Path
from random import Random

import psutil

from grader.classroom.digests import digest
from grader.classroom.scores.table import Row
from grader.classroom.similar import CSV_FILE, report_similar
from grader.classroom.store import Store
from grader.lms.students import Student
from grader.rubric.load import load_rubric
from grader.submission.model import SourceFile, Submission

SOLUTIONS = Path(__file__).resolve().parents[2] / "reference/hsl/solutions"
FILES = (("python", "loops.py"), ("c", "mp6.c"))
COPY_EVERY = 50


def submission(student: int) -> Submission:
    """A solution in which numbers and operators are changed at random."""
    is_copy = student % COPY_EVERY in (2, 3) and student // COPY_EVERY % 2 == student % 2
    (language, name), random = FILES[student % 2], Random(student - 2 * is_copy)
    text = (SOLUTIONS / name).read_text(encoding="utf-8")
    text = re.sub(r"\b\d+\b", lambda _: str(random.randrange(1, 30)), text)
    text = re.sub(r"(?<= )[-+*](?= )", lambda _: random.choice("-+*/%"), text)
    return Submission(language, name, SourceFile(name, re.sub(r"\bC\b", f"chroma_{student}", text)))


def cpu_seconds() -> float:
    return time.process_time() + sum(sum(each.cpu_times()[:2]) for each in psutil.Process().children())


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("size", type=int)
    size, rubric = parser.parse_args().size, load_rubric("hsl")
    with tempfile.TemporaryDirectory() as scratch:
        store, rows = Store(Path(scratch), rubric.name), []
        for student in range(size):
            store.write_source(str(student), own := submission(student), ())
            rows.append(
                Row(id=str(student), name="", standing="graded", version=digest(own), has_source=True)
            )
        for run, present in (("First run", rows), ("Again", rows), ("With one student fewer", rows[:-1])):
            before = cpu_seconds()
            notices = report_similar(
                rubric, "setup", store, [Student(each.id) for each in present], present, []
            )
            print(f"{run}: {cpu_seconds() - before:.1f} CPU seconds. {' '.join(notices)}", flush=True)
        with Path(scratch, CSV_FILE).open(encoding="utf-8-sig") as file:
            pairs = list(csv.DictReader(file))
    print(f"{len(pairs)} pairs listed. Peak: {resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10} MB.")
    if any(abs(int(each["student_a"]) - int(each["student_b"])) != 2 for each in pairs[: size // COPY_EVERY]):
        sys.exit("The copies are not first")


if __name__ == "__main__":
    main()
