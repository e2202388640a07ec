"""Whole runs, with real workers."""

import time
from decimal import Decimal

import psutil
import pytest

from grader.errors import UsageError
from tests.classroom.inboxes import write_zip, zipped
from tests.support import mini_c, mini_python

RIGHT = mini_python()
WRONG = mini_python("return image")
WRONG_WHEN_HIDDEN = mini_python(
    "if image.shape == (13, 11):\n    print('saw', image.shape)\n    return image"
)


def slow_class(size):
    return {
        f"s{n}.py": mini_python("return image" * (n % 2), "import time; time.sleep(0.1)") for n in range(size)
    }


def test_a_download_becomes_grades_reports_and_an_upload(classroom, tmp_path):
    classroom.inbox = write_zip(
        tmp_path / "submissions",
        {
            "astudent_101_1_mini.py": RIGHT,
            "astudent_LATE_102_2_work.zip": zipped({"hw/MINI.C": mini_c()}),
            "cstudent_103_3_mini-1.py": WRONG_WHEN_HIDDEN,
            "dstudent_104_4_work.zip": b"PK\x03\x04",
            "notes.txt": "",
        },
    )
    classroom.add_to_rubric("late: {due: 2026-03-01 23:59, percent_per_day: 10}\n")
    book = tmp_path / "book.csv"
    rows = "".join(f"=Student {n},{n},A,7\n" for n in range(101, 106))
    book.write_text(f"Student,ID,Section,Mini (5)\nPoints Possible,,,10\n{rows}")
    run = classroom.command("--jobs", "2", "--gradebook", book)
    assert (run.returncode, run.stderr) == (0, "")
    assert "Not matched to any student: notes.txt" in run.stdout
    assert classroom.scores() == {"101": "10", "102": "9", "103": "9", "104": "0", "105": ""}
    grades = classroom.grades()
    assert [grades[own]["status"] for own in ("104", "105")] == ["could not run", "no submission"]
    assert grades["101"]["name"] == "'=Student 101"
    assert "damaged" in classroom.report("104")
    assert "Late penalty" in classroom.report("102")
    upload = (classroom.output / "upload.csv").read_text(encoding="utf-8-sig").splitlines()
    assert [line.split(",")[1::2] for line in upload[2:]] == [
        ["101", "10"],
        ["102", "9"],
        ["103", "9"],
        ["104", "0"],
    ]

    assert classroom.result("103")["view"] == "student"
    assert "Another size." in classroom.report("103")
    for file, data in classroom.written():
        assert not any(secret in data for secret in (b"11x13", b"saw (13", b"for-tests-only")), file


def test_no_submission_can_read_another_or_the_results(classroom):
    classroom.hand_in({"a/mini.py": RIGHT})
    classroom.grade()
    targets = [classroom.inbox / "a" / "mini.py", classroom.output / "sources" / "a.txt"]
    assert all(each.is_file() for each in targets)
    classroom.hand_in(
        {f"b{n}.py": mini_python(f"open({str(each)!r}).read()") for n, each in enumerate(targets)}
    )
    classroom.grade()
    assert classroom.scores() == {"a": "10", "b0": "6", "b1": "6"}
    assert "PermissionError" in classroom.report("b0")


def test_only_what_changed_is_graded_again(classroom, course):
    classroom.hand_in({"a.py": RIGHT, "b.py": WRONG})
    assert classroom.grade().reused == 0
    report = classroom.output / "students" / "a" / "report.html"
    written = report.stat().st_mtime_ns
    classroom.add_to_rubric("# A comment.\nlate: {due: 2026-03-01 23:59, percent_per_day: 10}\n")
    classroom.hand_in({"b.py": RIGHT})
    assert classroom.grade().reused == 1
    assert (classroom.scores(), report.stat().st_mtime_ns) == ({"a": "10", "b": "10"}, written)

    report.unlink()
    (classroom.inbox / "b.py").unlink()
    assert "not in this download" in classroom.grade().notices[-1]
    assert report.exists()
    (course / "reference" / "mini" / "mini.py").write_text(WRONG)
    assert classroom.grade().reused == 0
    assert classroom.scores() == {"a": "6"}


def test_overrides_survive_a_regrade_and_are_flagged(classroom):
    classroom.add_manual_criterion()
    classroom.hand_in({"a.py": WRONG, "b.py": RIGHT})
    classroom.grade()
    assert classroom.grades()["a"]["status"] == "provisional"
    classroom.override("a,invert,0.1,Nearly <b>", "a,intro,0.2,", "b,total,1,A function of this name")
    classroom.hand_in({"b.py": RIGHT + "# Changed before the override was first read.\n"})
    classroom.grade()
    assert (classroom.result("a")["score"], classroom.grades()["a"]["status"]) == (Decimal("6.3"), "graded")
    assert "Nearly &lt;b&gt;" in classroom.report("a")
    assert [bool(row["notes"]) for row in classroom.grades().values()] == [False, True]

    classroom.hand_in({"a.py": WRONG + "# Changed.\n"})
    classroom.grade()
    version = classroom.grade().rows[0].version
    assert classroom.scores() == {"a": "6.3", "b": "9"}
    assert "has changed since your override" in classroom.grades()["a"]["notes"]
    assert "For an earlier version" in classroom.report("a")

    classroom.override(f"a,invert,0.1,Nearly <b>,{version}")
    assert classroom.grade().reused == 2
    assert (classroom.scores(), classroom.grades()["a"]["notes"]) == ({"a": "6.1", "b": "10"}, "")


def test_a_fault_is_no_zero_and_is_not_kept_in_any_locale(classroom):
    classroom.hand_in({"学生.py": RIGHT, "b.c": mini_c()})
    run = classroom.command(PATH="", LC_ALL="C", PYTHONUTF8="0", PYTHONCOERCECLOCALE="0")
    assert (run.returncode, classroom.scores()) == (2, {"学生": "10", "b": ""})
    assert classroom.grades()["b"]["status"] == "grader fault"
    assert "gcc" in run.stdout
    assert not (classroom.output / "students" / "b").exists()
    assert classroom.grade().reused == 1
    assert classroom.scores() == {"学生": "10", "b": "10"}


def test_a_report_that_cannot_be_drawn_costs_one_student_only(classroom, monkeypatch):
    def render(result):
        return str(1 / (result.score - 6))

    monkeypatch.setattr("grader.report.store.render_report", render)
    classroom.hand_in({"a.py": WRONG, "b.py": RIGHT})
    assert classroom.grade().has_internal_fault
    assert classroom.scores() == {"a": "", "b": "10"}


def test_a_killed_run_leaves_nothing_running_and_resumes(classroom):
    classroom.hand_in(slow_class(8))
    process = classroom.start("--jobs", "2")
    descendants = psutil.Process(process.pid).children(recursive=True)
    process.kill()
    process.wait()
    done = len(classroom.finished())
    assert 0 < done < 8
    deadline = time.monotonic() + 60
    while any(map(is_alive, descendants)):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    assert classroom.grade().reused >= done
    assert list(classroom.scores().values()) == ["10", "6"] * 4


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_worker_that_dies_is_replaced(classroom):
    classroom.hand_in(slow_class(4))
    process = classroom.start("--jobs", "1")
    (worker,) = [
        each for each in psutil.Process(process.pid).children() if "spawn_main" in str(each.cmdline())
    ]
    worker.kill()
    assert process.wait() == 0
    assert list(classroom.scores().values()) == ["10", "6"] * 2


def test_a_missing_layer_needs_consent(classroom):
    classroom.hand_in({"a.py": RIGHT})
    refused = classroom.command(GRADER_WITHOUT="seccomp")
    assert (refused.returncode, classroom.output.exists()) == (2, False)
    assert "lacks seccomp" in refused.stderr
    assert classroom.command("--unconfined", GRADER_WITHOUT="seccomp").returncode == 0
    assert "seccomp" not in classroom.result("a")["confinement"]
    assert classroom.grade().reused == 0


def test_a_run_never_writes_over_its_inputs(classroom):
    classroom.hand_in({"a.py": RIGHT})
    with pytest.raises(UsageError, match="written into this inbox"):
        classroom.grade(output=classroom.inbox)
    with pytest.raises(UsageError, match="would be replaced"):
        classroom.grade(gradebook=classroom.output / "grades.csv")
    classroom.output = classroom.inbox / "results"
    classroom.grade()
    assert [row.id for row in classroom.grade().rows] == ["a"]


def test_the_instructor_hears_of_a_second_solution_and_of_lateness_until_it_is_settled(classroom):
    classroom.hand_in({"a_LATE_101_1_work.zip": zipped({"mini.py": RIGHT, "mini (1).py": WRONG})})
    classroom.add_to_rubric("late: {due: 2026-03-01 23:59, percent_per_day: 10}\n")
    choice = "mini.py was graded, and not mini (1).py."
    assert f"| 101 (a): {choice} Canvas marks this late" in classroom.command().stdout
    classroom.override("101,late,0")
    assert classroom.grade().rows[0].notes == (choice,)


def test_one_students_repository_is_no_class(classroom):
    classroom.hand_in({"mini.py": RIGHT, "check.py": "", ".grader/release.json": "{}"})
    run = classroom.command()
    assert run.returncode == 2
    assert "is one student's repository" in run.stderr
