"""The assignments that are timed. Each gives every other tool the grader's own cases and answers."""

import ast
import json
import os
import random
import re
import shutil
import statistics
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import numpy as np
import yaml
from running import Run, on_one_core, run
from tools import CHECKS, HERE, Tool, bare_loop, goldgrader, picture_peers, pytest_on, stored

from grader import load_rubric
from grader.cases.gold_cache import cached_gold
from grader.values.plain.decode import decode

PATIENCE = 60


class Places(NamedTuple):
    scratch: Path
    ours: Path
    peers: Path
    """Both are the `bin` of an environment."""


class Work:
    """One assignment at one size."""

    name: str
    file: str
    rival = "pytest"
    """The tool against which ratios are taken."""
    class_size = 300

    def __init__(self, places: Places) -> None:
        self.places, self.folder = places, Path(tempfile.mkdtemp(dir=places.scratch))
        course = shutil.copytree(HERE / "course", self.folder / "course")
        self.rubric = course / f"rubrics/{self.name}.yaml"
        self.reference = course / "reference" / self.name / self.file
        self.settings = yaml.safe_load(self.rubric.read_text())
        self.solution = self.reference.read_text()
        self.gold_file = self.folder / "gold"
        self.tools: dict[str, Tool] = {"goldgrader": goldgrader(places.ours, self.rubric, self.file)}

    def make_cases(self) -> tuple:
        self.rubric.write_text(yaml.safe_dump(self.settings, sort_keys=False))
        cases = cached_gold(load_rubric(self.rubric), 1).cases
        self.checks = len(cases)
        return cases

    def grade(self, name: str, text: str, *, watched: bool = False) -> tuple[Run, float | None]:
        tool, folder = self.tools[name], Path(tempfile.mkdtemp(dir=self.folder))
        (folder / self.file).write_text(text)
        variables = {
            "GOLD_FILE": str(self.gold_file),
            "PYTHONPATH": os.pathsep.join(map(str, (folder, CHECKS))),
            "PATH": os.pathsep.join((str(self.places.peers), os.environ["PATH"])),
            "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1",
            "OPENBLAS_NUM_THREADS": "1",  # As the grader sets for itself.
        }
        variables = {} if name == "goldgrader" else variables
        made = run(tool.command, folder, variables, patience=PATIENCE, looks_every=0 if watched else None)
        return made, tool.score(folder, made.printed)

    def median_seconds(self, rounds: int, names: list[str]) -> dict[str, float]:
        """The tools take turns."""
        seconds: dict[str, list[float]] = {name: [] for name in names}
        for _ in range(rounds):
            for name in names:
                made, score = self.grade(name, self.solution)
                if score != 100:
                    sys.exit(f"{name} gave a right solution {score}:\n{made.printed}")
                seconds[name].append(made.seconds)
        return {name: statistics.median(each) for name, each in seconds.items()}

    def in_class(self, size: int, *, alone: bool) -> Run:
        return grade_class(self.places, self.rubric, self.file, self.solution, size, alone=alone)[0]


def grade_class(
    places: Places, rubric: str | Path, file: str, text: str, size: int, *, alone: bool
) -> tuple[Run, list[dict]]:
    """The whole command, on different right files: `alone` on one core, or else on all, with its memory."""
    with tempfile.TemporaryDirectory(dir=places.scratch) as name:
        folder = Path(name)
        for student in range(size):
            (folder / f"inbox/{student}").mkdir(parents=True)
            own = f"int student = {student};" if file.endswith(".c") else f"STUDENT = {student}"
            (folder / f"inbox/{student}" / file).write_text(f"{text}\n{own}\n")
        command = [places.ours / "grader", "class", rubric, "inbox", "-o", "out"]
        made = run(on_one_core(command), folder) if alone else run(command, folder, looks_every=0.5)
        results = list(map(stored, folder.glob("out/students/*/result.json")))
    if [each["score"] for each in results] != [100] * size:
        sys.exit(made.printed)
    return made, results


class Pictures(Work):
    """Four numpy functions."""

    name, file = "four", "four.py"

    def __init__(self, places: Places, count: int = 10) -> None:
        super().__init__(places)
        self.settings["groups"]["ordinary"]["pictures"] = ["noise 64x64"] * count
        cases, functions = self.make_cases(), list(self.settings["functions"])
        gold = {
            name: [each.answers[0]["output"].value for each in cases if each.function == name]
            for name in functions
        }
        with self.gold_file.open("wb") as file:
            np.savez(file, inputs=[case.arguments["image"] for case in cases[:count]], **gold)
        self.tools |= picture_peers(self.folder, functions, count, places.peers)


class Plain(Work):
    """Four functions on lists and text: with generated cases, or with so many examples each and no hints."""

    name, file = "plain", "plain.py"

    def __init__(self, places: Places, count: int | None = None) -> None:
        super().__init__(places)
        if count:
            self.reference.write_text(re.sub(r"(def \w+\(\w+):.*", r"\1):", self.solution))
            for name, entry in self.settings["functions"].items():
                entry["examples"] = [f"{name}({_argument(name, number)!r})" for number in range(count)]
        steps = ((case.function, case.steps[-1]) for case in self.make_cases())
        rows = [
            (name, ast.literal_eval(step.code.removeprefix(name)), decode(step.value)) for name, step in steps
        ]
        self.gold_file.write_text(json.dumps(rows))
        self.tools["pytest"] = pytest_on(places.peers, "plain_for_pytest.py", self.checks)


def _argument(function: str, number: int) -> object:
    numbers = [number, *random.Random(number).choices(range(12), k=number % 6)]
    words = [f"word{each}" for each in numbers]
    return {"count_words": " ".join(words), "without_repeats": words}.get(function, numbers)


class Program(Work):
    """A C program that reads and prints: with generated inputs, or with so many listed ones."""

    name, file, rival, class_size = "grades", "grades.c", "bare loop", 30

    def __init__(self, places: Places, count: int | None = None) -> None:
        super().__init__(places)
        if count:
            texts = [f"3\n{number % 101}\n{number // 101}\n75\n" for number in range(count)]
            self.settings["programs"]["grades"] = {"points": 100, "stdin": texts}
        self.gold_file.mkdir()
        for number, case in enumerate(self.make_cases()):
            (self.gold_file / f"{number}.in").write_bytes(case.given.stdin)
            (self.gold_file / f"{number}.out").write_bytes(case.right.output)
        self.tools["bare loop"] = bare_loop(self.gold_file)
