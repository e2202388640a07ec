"""A student's and an instructor's whole path, with real Windows Python under Wine."""

import csv
import json
import re
import shutil

import pytest

from tests.platforms.windows_machine import VERSIONS, windows
from tests.support import ROOT, mini_c, mini_python, run_grader

EACH = [pytest.param(version, marks=pytest.mark.xdist_group(f"windows-{version}")) for version in VERSIONS]
HOARD = "kept = b'1' * (1400 << 20); import time; time.sleep(600)"
THREADS = "[threading.Thread(target=time.sleep, args=[600]).start() for _ in range(70)]; time.sleep(600)"
FILE = "kept = tempfile.TemporaryFile(buffering=0); kept.write(bytes(70 << 20)); time.sleep(600)"
# Three at a time, one in each function of the small course: starting Python is what takes long.
FAULTS = {
    "time": [
        ("while True: pass", "did not finish"),
        ("time.sleep(600)", "while it waited"),
        ("faulthandler._read_null()", "access violation"),
    ],
    "room": [(HOARD, "out of memory"), (THREADS, "64 threads"), (FILE, "limit of 64 MB")],
    "others": [
        # Windows refuses the child. Wine does not, and there its memory counts.
        (f"subprocess.run([sys.executable, '-c', {HOARD!r}])", "out of memory|OSError"),
        ("os._exit(7)", "status 7"),
        ("print('é王', __file__); raise ValueError(__file__)", "ValueError: mini.py"),
    ],
}
IMPORTS = "import ctypes, faulthandler, os, subprocess, sys, tempfile, threading, time"
LARGE_PROCESSES = "import psutil as p; print(sum(p.Process(i).memory_info().rss > 1 << 28 for i in p.pids()))"


class Student:
    """Has a released repository, and has run its check once, on the starter."""

    def __init__(self, machine):
        self.machine, self.repository = machine, machine.home / "my work"
        self.course = shutil.copytree(ROOT / "tests" / "data" / "course", machine.home / "course")
        self.rubric = self.course / "rubrics" / "mini.yaml"
        assert run_grader("release", "hsl", "-o", self.repository).returncode == 0
        self.scripts = self.repository / ".venv" / "Scripts"
        self.first_check = self.check()

    def check(self, *options, **more):
        return self.machine.run(self.machine.python, "check.py", *options, cwd=self.repository, **more)

    def write(self, text):
        """As Notepad may save it."""
        (self.repository / "hsl.py").write_text(text, encoding="utf-8-sig", newline="\r\n")

    def grader(self, *arguments, **more):
        return self.machine.run(self.scripts / "grader.exe", *arguments, **more)

    def grade(self, text, **more):
        (self.machine.home / "mini.py").write_text(text, encoding="utf-8")
        shutil.rmtree(self.machine.home / "results", ignore_errors=True)
        code, printed = self.grader("grade", self.rubric, "mini.py", **more)
        assert code in (0, 1), printed
        return stored(self.machine.home)


def stored(folder):
    return json.loads((folder / "results" / "result.json").read_bytes())


def failures(result):
    groups = (each["groups"] for each in result["criteria"])
    return [next(group["failure"] for group in each if group.get("failure")) for each in groups]


def with_faults(name):
    bodies = zip(("invert", "halve", "total"), FAULTS[name], strict=True)
    return IMPORTS + "".join(f"\ndef {function}(*given):\n    {body}" for function, (body, _) in bodies)


def right_hsl():
    return (ROOT / "reference" / "hsl" / "hsl.py").read_text(encoding="utf-8")


@pytest.fixture(scope="module", params=EACH)
def student(request, tmp_path_factory):
    with windows(tmp_path_factory.mktemp("windows"), request.param) as machine:
        yield Student(machine)


def test_the_first_check_installs_the_grader_and_grades_the_starter(student):
    code, printed = student.first_check
    assert (code, "hsl: 0 / 100 so far" in printed, "results\\report.html" in printed) == (1, True, True), (
        printed
    )


def test_right_work_gets_what_it_gets_on_linux(student):
    student.write(right_hsl())
    code, printed = student.check()
    assert (code, "Installing" in printed) == (0, False), printed
    result = stored(student.repository)
    assert result["confinement"] == ["job object"]
    assert (student.repository / "results" / "report.html").read_bytes().startswith(b"<!")
    assert run_grader("check", student.repository).returncode == 0
    scores = [
        [(each["score"], each.get("message")) for each in one["criteria"]]
        for one in (result, stored(student.repository))
    ]
    assert scores[0] == scores[1], scores[0]
    assert not list(student.machine.temporary.glob("grader-*"))


def test_the_guides_other_commands_work(student):
    student.write(
        right_hsl() + "\n\ndef convert_RGB_to_HSL(red, green, blue):\n    raise ValueError('é王')\n"
    )
    only = ("--only", "convert_RGB_to_HSL")
    code, printed = student.check(*only)
    assert (code, "ValueError: é王" in printed) == (1, True), printed
    assert "(Pdb) 42" in student.check(*only, "--debug", typed="p 6 * 7\nq\n")[1]
    code, printed = student.machine.run(
        student.scripts / "pytest.exe", "-k", "convert", cwd=student.repository
    )
    assert (code, "1 failed, 1 passed" in printed) == (1, True), printed


def test_large_pictures_much_printing_pools_and_event_loops_cost_nothing(student):
    body = """
        print('é王' * 400_000)
        with multiprocessing.Pool(2) as pool:
            assert pool.map(abs, [-1]) == [1]
        asyncio.run(asyncio.sleep(0))
    """
    rubric = student.rubric
    before = rubric.read_text()
    rubric.write_text(before.replace("noise 11x13", "noise 1500x1500"))
    try:
        result = student.grade(mini_python(body, "import asyncio, multiprocessing"))
    finally:
        rubric.write_text(before)
    assert result["score"] == result["max_score"]


@pytest.mark.parametrize("name", FAULTS)
def test_limits_hold_and_each_fault_is_named(student, name):
    result = student.grade(with_faults(name))
    found = failures(result)
    for failure, (body, words) in zip(found, FAULTS[name], strict=True):
        assert re.search(words, failure["message"]), found
        if name == "time":
            assert [each["code"].strip() for each in failure.get("findings", ())] == [body], found
    assert "grader-" not in json.dumps(result)
    assert not list(student.machine.temporary.glob("grader-*"))
    if name == "others":
        assert found[2]["printed"].rstrip("\n") == "é王 mini.py"
        assert student.machine.run(student.scripts / "python.exe", "-c", LARGE_PROCESSES) == (0, "0\n")


def test_a_class_is_graded(student):
    work = {"Student A": mini_python(), "Student Ö": mini_python("while True: pass"), "Student C": "x ="}
    for name, text in work.items():
        (folder := student.machine.home / "class" / name).mkdir(parents=True)
        (folder / "mini.py").write_text(text, encoding="utf-8")
    arguments = ("class", student.rubric, "class", "-o", "graded")
    code, printed = student.grader(*arguments)
    assert (code, "--unconfined" in printed) == (2, True), printed
    for _ in range(2):  # The second run replaces the files of the first.
        code, printed = student.grader(*arguments, "--unconfined")
        assert code == 0, printed
        with (student.machine.home / "graded" / "grades.csv").open(encoding="utf-8-sig") as file:
            assert sorted(float(row["score"]) for row in csv.DictReader(file)) == [0, 6, 10]


def test_compiled_work_is_sent_to_wsl_and_gets_no_grade(student):
    (student.machine.home / "mini.c").write_text(mini_c())
    code, printed = student.grader("grade", student.rubric, "mini.c", "-o", "compiled")
    assert (code, "WSL" in printed, (student.machine.home / "compiled" / "result.json").exists()) == (
        2,
        True,
        False,
    )
