"""The same work under this grader and under other tools, in one run.

    python benchmarks/peers/compare.py [speed] [hsl] [cases] [classes] [fairness]

The grader is installed from this checkout, and the others from PyPI, each in an environment of its own.
check50 runs only with --dev, which keeps it offline. A run that gives the wrong score fails the benchmark.
"""

import argparse
import os
import statistics
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Callable
from pathlib import Path

import yaml
from running import run
from tools import HERE, PEERS, ROOT, environment, stored
from works import Pictures, Places, Plain, Program, Work, grade_class

BLOCKS, ROUNDS = 3, 5
HSL = ROOT / "reference/hsl/hsl.py"


def table(*rows: list[str]) -> None:
    lines = (f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:]))
    print(*lines, "", sep="\n", flush=True)


def speed(places: Places) -> None:
    works = {"numpy": Pictures(places), "Plain Python": Plain(places, 10)}
    works |= {"Plain Python, generated": Plain(places), "C program": Program(places)}
    rows = [[f"{title}, {work.checks} cases", *row] for title, work in works.items() for row in _ratios(work)]
    table(["Work", "Run", "Seconds", "Ratio", "Range"], *rows)


def _ratios(work: Work) -> list[list[str]]:
    """In blocks, each set against its own runs of the rival, because a shared machine's speed drifts."""
    work.median_seconds(1, list(work.tools))  # It warms their caches.
    slow = [name for name in work.tools if name == "Otter"]
    quick, size = [name for name in work.tools if name not in slow], work.class_size
    blocks = [
        work.median_seconds(ROUNDS, quick)
        | {"goldgrader, each in a class": work.in_class(size, alone=True).seconds / size}
        | work.median_seconds(1, slow)
        for _ in range(BLOCKS)
    ]
    rows = []
    for name in blocks[0]:
        ratios = sorted(block[name] / block[work.rival] for block in blocks)
        seconds, digits = statistics.median(block[name] for block in blocks), 3 if ratios[0] < 0.2 else 2
        low, middle, high = (
            f"{each:.{digits}f}" for each in (ratios[0], statistics.median(ratios), ratios[-1])
        )
        rows.append([name, f"{seconds:.3f}", middle, f"{low} to {high}"])
    return rows


def hsl(places: Places) -> None:
    """The grader's own time on a real assignment: the whole, less the student's calls."""

    def alone() -> float:
        made = run([places.ours / "grader", "grade", "hsl", HSL, "-o", "."], places.scratch)
        if (result := stored(places.scratch / "result.json")).get("score") != 100:
            sys.exit(made.printed)
        return made.seconds - result["student_seconds"]

    seconds = statistics.median([alone() for _ in range(ROUNDS + 1)][1:])
    made, results = grade_class(places, "hsl", HSL.name, HSL.read_text(), 50, alone=True)
    each = (made.seconds - sum(result["student_seconds"] for result in results)) / len(results)
    table(["hsl", "Seconds"], ["Alone", f"{seconds:.2f}"], ["Each in a class of 50", f"{each:.2f}"])


def cases(places: Places) -> None:
    """One submission, with its cases and with ten times as many."""
    makers: dict[str, Callable[[int], Work]] = {
        "numpy": lambda factor: Pictures(places, 10 * factor),
        "Plain Python": lambda factor: Plain(places, 10 * factor),
        "C program": lambda factor: Program(places, 40 * factor),
    }
    rows = []
    for title, make in makers.items():
        works = make(1), make(10)
        names = ["goldgrader", works[0].rival]
        columns = (_time_and_memory(each, names) for each in works)
        rows += ([title, *row] for row in zip(names, *columns, strict=True))
    table(["Work", "Tool", *(f"{each.checks} cases" for each in works)], *rows)


def _time_and_memory(work: Work, names: list[str]) -> list[str]:
    work.median_seconds(1, names)
    times = work.median_seconds(3, names).values()
    peaks = (work.grade(name, work.solution, watched=True)[0].megabytes for name in names)
    return [f"{seconds:.2f} s, {peak:.0f} MB" for seconds, peak in zip(times, peaks, strict=True)]


def classes(places: Places) -> None:
    """A class on every core, and one of ten times the size."""
    works = {"numpy": Pictures(places), "Plain Python": Plain(places, 10), "C program": Program(places)}
    rows = []
    for title, work in works.items():
        work.median_seconds(1, ["goldgrader"])
        for size in (work.class_size, 10 * work.class_size):
            made = work.in_class(size, alone=False)
            rows.append([title, f"{size:,}", f"{made.seconds:.1f}", f"{made.megabytes:.0f}"])
    table(["Work", "Students", "Seconds", "MB"], *rows)


def fairness(places: Places) -> None:
    work = Pictures(places)
    names = [name for name in work.tools if name != "floor"]
    rows = []
    for fault, body in yaml.safe_load((HERE / "data/faults.yaml").read_text()).items():
        code = textwrap.indent(body.replace("GOLD_FILE", repr(str(work.gold_file))), "    ")
        outcomes = (work.grade(name, f"{work.solution}\n\ndef invert(image):\n{code}\n") for name in names)
        scores = (
            "hangs" if made.hung else "no result" if score is None else f"{score:g}"
            for made, score in outcomes
        )
        rows.append([fault, *scores])
    table(["Fault in one function of four", *names], *rows)


def main() -> None:
    parts = {each.__name__: each for each in (speed, hsl, cases, classes, fairness)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("parts", nargs="*", metavar="PART")
    if unknown := set(wanted := parser.parse_args().parts or parts).difference(parts):
        parser.error(f"no such part: {', '.join(unknown)}")
    ours, peers = environment("ours", ROOT, reinstall=True), environment("peers", *PEERS)
    versions = subprocess.run([peers / "pip", "freeze"], capture_output=True, text=True, check=True).stdout
    print(*(line for line in versions.split() if line.partition("==")[0].replace("_", "-") in PEERS), "\n")
    with tempfile.TemporaryDirectory() as name:
        os.environ["GRADER_CACHE"] = str(Path(name, "cache"))
        for part in wanted:
            parts[part](Places(Path(name), ours, peers))


if __name__ == "__main__":
    main()
