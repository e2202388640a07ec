"""The same work under this grader, plain pytest, check50 and Otter, in one run.

    python benchmarks/peers/compare.py [speed] [scale] [fairness]

The grader is installed from this checkout, and the others from PyPI, each in an environment of its own.
check50 runs only with --dev, which keeps it offline. A run that gives the wrong score fails the benchmark.
"""

import os
import shutil
import signal
import statistics
import subprocess
import sys
import tempfile
import textwrap
import threading
import time
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import numpy as np
import psutil
import yaml
from tools import CHECKS, HERE, PEERS, ROOT, Tool, environment, stored, tools

from grader import load_rubric
from grader.cases.gold_cache import cached_gold

SOLUTION = (HERE / "course/reference/four/four.py").read_text()
HSL = (ROOT / "reference/hsl/hsl.py").read_text()
BLOCKS, ROUNDS = 5, 3
PATIENCE = 60


class Run(NamedTuple):
    seconds: float
    megabytes: float
    """The peak of all its processes together, in a run that is watched."""
    printed: str
    hung: bool


class Bench:
    """One size of the work, set up for every tool."""

    def __init__(self, work: Path, ours: Path, peers: Path, side: int = 64, count: int = 10) -> None:
        self.work, self.ours = Path(tempfile.mkdtemp(dir=work)), ours
        self.rubric = shutil.copytree(HERE / "course", self.work / "course") / "rubrics/four.yaml"
        settings = yaml.safe_load(self.rubric.read_text())
        settings["groups"]["ordinary"]["pictures"] = [f"noise {side}x{side}"] * count
        self.rubric.write_text(yaml.safe_dump(settings, sort_keys=False))
        functions = list(settings["functions"])
        cases = cached_gold(load_rubric(self.rubric), 1).cases
        gold = {
            name: [each.answers[0]["output"].value for each in cases if each.function == name]
            for name in functions
        }
        self.gold_file = self.work / "gold.npz"
        np.savez(self.gold_file, inputs=[case.arguments["image"] for case in cases[:count]], **gold)
        self.tools = tools(self.work, self.rubric, functions, count, ours, peers)

    def run(
        self, command: list[str | Path], folder: Path, *, for_peer: bool = False, watched: bool = False
    ) -> Run:
        variables = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
        if for_peer:
            variables |= {
                "GOLD_FILE": str(self.gold_file),
                "PYTHONPATH": os.pathsep.join(map(str, (folder, CHECKS))),
                "PATH": os.pathsep.join((str(Path(command[0]).parent), os.environ["PATH"])),
                "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
                "OPENBLAS_NUM_THREADS": "1",  # As the grader sets for itself.
            }
        with tempfile.TemporaryFile("w+", errors="replace") as output:
            started = time.perf_counter()
            streams = {"stdin": subprocess.DEVNULL, "stdout": output, "stderr": output}
            process = subprocess.Popen(command, cwd=folder, env=variables, start_new_session=True, **streams)
            alarm = threading.Timer(
                PATIENCE if for_peer else 10 * PATIENCE, os.killpg, (process.pid, signal.SIGKILL)
            )
            alarm.start()
            peak = peak_megabytes(process) if watched else 0.0
            process.wait()
            seconds = time.perf_counter() - started
            alarm.cancel()
            output.seek(0)
            return Run(seconds, peak, output.read(), seconds >= PATIENCE)

    def grade(self, name: str, text: str, *, watched: bool = False) -> tuple[Run, float | None]:
        tool: Tool = self.tools[name]
        folder = Path(tempfile.mkdtemp(dir=self.work))
        (folder / "four.py").write_text(text)
        run = self.run(tool.command, folder, for_peer=name != "goldgrader", watched=watched)
        return run, tool.score(folder, run.printed)

    def median_seconds(self, rounds: int) -> dict[str, float]:
        """The tools take turns, after one round that warms their caches."""
        seconds: dict[str, list[float]] = {name: [] for name in self.tools}
        for _ in range(rounds + 1):
            for name in self.tools:
                run, score = self.grade(name, SOLUTION)
                if score != 100:
                    sys.exit(f"{name} gave a right solution {score}:\n{run.printed}")
                seconds[name].append(run.seconds)
        return {name: statistics.median(each[1:]) for name, each in seconds.items()}

    def time_and_memory(self) -> list[str]:
        return [
            f"{seconds:.2f} s, {self.grade(name, SOLUTION, watched=True)[0].megabytes:.0f} MB"
            for name, seconds in self.median_seconds(3).items()
        ]

    def own_seconds_for_hsl(self) -> float:
        run = self.run(
            [self.ours / "grader", "grade", "hsl", ROOT / "reference/hsl/hsl.py", "-o", "."], self.work
        )
        result = stored(self.work / "result.json")
        if result.get("score") != 100:
            sys.exit(run.printed)
        return run.seconds - result["student_seconds"]

    def own_seconds_in_class(self, rubric: str | Path, file: str, text: str, size: int = 300) -> float:
        """The whole command on one core, over the class's size. For hsl, less the students' calls."""
        folder = Path(tempfile.mkdtemp(dir=self.work))
        for student in range(size):
            (folder / f"inbox/{student}").mkdir(parents=True)
            (folder / f"inbox/{student}" / file).write_text(f"{text}\nSTUDENT = {student}\n")
        one_core = ["taskset", "-c", str(min(os.sched_getaffinity(0)))]
        run = self.run(
            [*one_core, self.ours / "grader", "class", rubric, "inbox", "-o", "out", "--jobs", "1"], folder
        )
        results = list(map(stored, folder.glob("out/students/*/result.json")))
        if [each["score"] for each in results] != [100] * size:
            sys.exit(run.printed)
        return (run.seconds - (file == "hsl.py") * sum(each["student_seconds"] for each in results)) / size


def peak_megabytes(process: subprocess.Popen) -> float:
    """Shared pages count once. Looking takes time, so a watched run is never a timed one."""
    peak = 0
    while process.poll() is None:
        with suppress(psutil.Error):
            leader = psutil.Process(process.pid)
            peak = max(
                peak, sum(each.memory_full_info().pss for each in (leader, *leader.children(recursive=True)))
            )
    return peak / 1e6


def table(*rows: list[str]) -> None:
    print(*(f"| {' | '.join(row)} |" for row in (rows[0], ["---"] * len(rows[0]), *rows[1:])), "", sep="\n")


def speed(bench: Bench) -> None:
    """In blocks, each set against its own pytest runs, because a shared machine's speed drifts."""
    bench.own_seconds_for_hsl()
    blocks = [_speed_block(bench) for _ in range(BLOCKS)]
    rows = []
    for name in blocks[0]:
        ratios = sorted(block[name] / block["pytest"] for block in blocks)
        seconds = statistics.median(block[name] for block in blocks)
        spread = f"{ratios[0]:.2f} to {ratios[-1]:.2f}"
        rows.append([name, f"{seconds:.3f}", f"{statistics.median(ratios):.2f}", spread])
    table(["Run", "Seconds", "Against pytest", "Range"], *rows)


def _speed_block(bench: Bench) -> dict[str, float]:
    in_class = bench.own_seconds_in_class(bench.rubric, "four.py", SOLUTION)
    return bench.median_seconds(ROUNDS) | {
        "goldgrader, each in a class": in_class,
        "goldgrader's own time on hsl": statistics.median(bench.own_seconds_for_hsl() for _ in range(ROUNDS)),
        "the same, each in a class": bench.own_seconds_in_class("hsl", "hsl.py", HSL, size=100),
    }


def scale(benches: dict[str, Bench]) -> None:
    columns = [bench.time_and_memory() for bench in benches.values()]
    table(["Tool", *benches], *map(list, zip(next(iter(benches.values())).tools, *columns, strict=True)))


def fairness(bench: Bench) -> None:
    names = [name for name in bench.tools if name != "floor"]
    rows = []
    for fault, body in yaml.safe_load((HERE / "data/faults.yaml").read_text()).items():
        code = textwrap.indent(body.replace("GOLD_FILE", repr(str(bench.gold_file))), "    ")
        outcomes = (bench.grade(name, f"{SOLUTION}\n\ndef invert(image):\n{code}\n") for name in names)
        rows.append(
            [
                fault,
                *(
                    "hangs" if run.hung else "no result" if score is None else f"{score:g}"
                    for run, score in outcomes
                ),
            ]
        )
    table(["Fault in one function of four", *names], *rows)


def main() -> None:
    parts = sys.argv[1:] or ["speed", "scale", "fairness"]
    ours, peers = environment("ours", ROOT, reinstall=True), environment("peers", *PEERS)
    versions = subprocess.run([peers / "pip", "freeze"], capture_output=True, text=True, check=True).stdout
    print(*(line for line in versions.split() if line.partition("==")[0].replace("_", "-") in PEERS), "\n")
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        os.environ["GRADER_CACHE"] = str(work / "cache")
        bench = Bench(work, ours, peers)
        if "speed" in parts:
            speed(bench)
        if "scale" in parts:
            pixels, cases = Bench(work, ours, peers, side=203), Bench(work, ours, peers, count=100)
            scale({"As above": bench, "10 times the pixels": pixels, "10 times the cases": cases})
        if "fairness" in parts:
            fairness(bench)


if __name__ == "__main__":
    main()
