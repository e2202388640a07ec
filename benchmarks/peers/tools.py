"""How each tool is set up, run on a submission's folder, and read for its score out of 100."""

import json
import re
import shutil
import subprocess
import sys
import zipfile
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import NamedTuple

import jinja2
from running import on_one_core

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
CHECKS = HERE / "checks"
PEERS = ("numpy", "pytest", "check50", "otter-grader", "ipykernel")


class Tool(NamedTuple):
    command: list[str | Path]
    score: Callable[[Path, str], float | None]
    """From the submission's folder and what the tool printed; None if it gave no result."""


def environment(name: str, *packages: str | Path, reinstall: bool = False) -> Path:
    """The `bin` of a virtual environment that is kept between runs."""
    folder = HERE / ".venv" / name
    if not (folder / "ready").exists() or reinstall:
        subprocess.run([sys.executable, "-m", "venv", folder], check=True)
        subprocess.run([folder / "bin/pip", "install", "--quiet", *packages], check=True)
        (folder / "ready").touch()
    return folder / "bin"


def goldgrader(ours: Path, rubric: Path, file: str) -> Tool:
    command = [ours / "grader", "grade", rubric, file, "-o", "."]
    return Tool(command, lambda folder, _: stored(folder / "result.json").get("score"))


def pytest_on(peers: Path, file: str, checks: int) -> Tool:
    command = [peers / "pytest", "-q", "-p", "no:cacheprovider", "-c", "/dev/null", CHECKS / file]
    return Tool(command, partial(_share_passed, checks))


def bare_loop(answers: Path) -> Tool:
    def score(folder: Path, _: str) -> float:
        """Outside its time."""
        right = [(folder / each.name).read_bytes() == each.read_bytes() for each in answers.glob("*.out")]
        return 100 * sum(right) / len(right)

    return Tool(on_one_core(["sh", CHECKS / "bare_loop.sh"]), score)


def _share_passed(checks: int, _: Path, printed: str) -> float | None:
    counts = {word: int(number) for number, word in re.findall(r"(\d+) (passed|failed)", printed)}
    return 100 * counts.get("passed", 0) / checks if counts else None


def picture_peers(work: Path, functions: list[str], count: int, peers: Path) -> dict[str, Tool]:
    checks = len(functions) * count

    def check50_score(folder: Path, _: str) -> float | None:
        results = stored(folder / "check50.json").get("results")
        return 100 * sum(bool(each["passed"]) for each in results) / checks if results else None

    def otter_score(folder: Path, _: str) -> float | None:
        results = stored(folder / "results.json")
        return (
            100 * sum(each.get("score", 0) for each in results.get("tests", ())) / checks if results else None
        )

    check50 = [
        peers / "check50",
        "--dev",
        _check50_folder(work),
        "-o",
        "json",
        "--output-file",
        "check50.json",
    ]
    return {
        "floor": Tool([peers / "python", CHECKS / "floor.py"], partial(_share_passed, checks)),
        "pytest": pytest_on(peers, "for_pytest.py", checks),
        "check50": Tool(check50, check50_score),
        "Otter": Tool(
            [peers / "otter", "run", "-a", _otter_zip(work, functions, count), "four.py"], otter_score
        ),
    }


def stored(path: Path) -> dict:
    return json.loads(path.read_text(encoding="utf-8") or "{}") if path.exists() else {}


def _check50_folder(work: Path) -> Path:
    (folder := work / "check50").mkdir()
    (folder / ".cs50.yml").write_text("check50: true\n")
    shutil.copy(CHECKS / "for_check50.py", folder / "__init__.py")
    return folder


def _otter_zip(work: Path, functions: list[str], count: int) -> Path:
    template = jinja2.Template((CHECKS / "for_otter.py.jinja").read_text())
    with zipfile.ZipFile(path := work / "otter.zip", "w") as archive:
        archive.writestr("otter_config.json", "{}")
        for name in functions:
            archive.writestr(f"tests/{name}.py", template.render(name=name, count=count))
    return path
