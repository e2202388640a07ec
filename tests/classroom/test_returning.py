import csv
import zipfile

from tests.support import mini_python

RIGHT, WRONG = mini_python(), mini_python("return image")


def table(classroom, name):
    with (classroom.output / name).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def feedback(classroom):
    with zipfile.ZipFile(classroom.output / "feedback.zip") as archive:
        return {name: archive.read(name).decode() for name in archive.namelist()}


def test_a_members_own_marks_never_reach_the_team(classroom, tmp_path):
    classroom.add_manual_criterion()
    classroom.hand_in({"red_101_9001_mini.py": RIGHT, "cstudent_103_9002_mini.py": WRONG})
    book, roster = tmp_path / "book.csv", tmp_path / "roster.csv"
    book.write_text("Student,ID,Section,Mini (5)\nStudent A,101,,\nStudent B,102,,\nStudent C,103,,\n")
    roster.write_text("id,email,team\n101,a@example.edu,Red\n102,b@example.edu,Red\n")
    classroom.output.mkdir()
    classroom.override("101,intro,0.3,", "b@example.edu,(total),4,Did not take part.")
    run = classroom.command("--gradebook", book, "--roster", roster, "--hold-provisional")
    assert (run.returncode, run.stderr) == (0, "")
    assert {row["ID"]: row["Mini (5)"] for row in table(classroom, "upload.csv")} == {
        "101": "10.3",
        "102": "4",
    }
    assert feedback(classroom) == {"red_101_9001_report.html": classroom.report("101")}
    assert "take part" not in classroom.report("101")
    assert "lists them: 101/102." in run.stdout
    assert "If you meant Student A alone, write 101/101." in run.stdout
    assert [(row["email"], row["score"], row["report"]) for row in table(classroom, "mail.csv")] == [
        ("a@example.edu", "10.3", "students/101/report.html"),
        ("b@example.edu", "4", "students/101/102/report.html"),
    ]

    classroom.override("101,intro,0,Too short.")
    classroom.grade(gradebook=book, roster=roster, unconfined=True)
    assert "Too short." in feedback(classroom)["red_101_9001_report.html"]
    assert feedback(classroom)["cstudent_103_9002_report.html"] == classroom.report("103")
    assert len(table(classroom, "upload.csv")) == 3


def test_a_canvas_group_graded_one_by_one_gets_only_what_all_may_see(classroom):
    classroom.hand_in({"astudent_101_9001_mini.py": RIGHT, "bstudent_102_9001_mini.py": RIGHT})
    classroom.grade(unconfined=True)
    assert len(feedback(classroom)) == 2
    packed = (path := classroom.output / "feedback.zip").read_bytes()
    path.write_bytes(packed[:200] + bytes(100) + packed[300:])
    classroom.grade(unconfined=True)
    assert path.read_bytes() == packed
    classroom.override("102,,,See me.")
    assert "101, 102" in classroom.grade(unconfined=True).notices[-1]
    assert feedback(classroom) == {}


def test_the_best_attempt_is_the_best_after_its_late_penalty(classroom):
    classroom.add_to_rubric("late: {due: 2026-03-02 23:59, percent_per_day: 10}\n")
    attempts = {1: WRONG, 3: RIGHT, 5: RIGHT, 6: WRONG}
    classroom.hand_in(
        {f"HW_a_attempt_2026-03-0{day}-09-30-00_mini.py": text for day, text in attempts.items()}
    )
    for attempt, score, reused in (("best", "9", 0), ("best", "9", 1), ("last", "2", 1)):
        class_result = classroom.grade(attempt=attempt, unconfined=True)
        assert (classroom.scores(), class_result.reused) == ({"a": score}, reused)
        assert ("Attempt 2 of 4" in classroom.grades()["a"]["notes"]) == (attempt == "best")
        assert feedback(classroom) == {"a.html": classroom.report("a")}
