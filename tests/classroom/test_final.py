"""Overrides whose ground has moved, and overrides for one member of a team."""

import csv

from tests.support import mini_python

WRONG = mini_python("return image")
WORKSHEET = """Identifier,Full name,Email address,Group,Grade,Maximum Grade
Participant 1,Student A,a@example.edu,Team 1,,10.00
Participant 2,Student B,b@example.edu,Team 1,,10.00
"""


def test_an_override_is_flagged_when_the_rubric_changes_beneath_it(classroom):
    classroom.hand_in({"a.py": mini_python()})
    classroom.grade()
    classroom.override("a,invert,3,Kind")
    classroom.rubric.write_text(
        classroom.rubric.read_text().replace("total: 10\n", "").replace("points: 4", "points: 8", 1)
    )
    for _ in range(2):
        classroom.grade()
        assert "invert went from 4 of 4 to 8 of 8" in classroom.grades()["a"]["notes"]
    assert classroom.scores() == {"a": "9"}
    classroom.override("a,invert,6,Kind")
    classroom.grade()
    assert classroom.grades()["a"]["notes"] == ""


def test_an_override_for_a_member_leaves_the_team_alone(classroom, tmp_path):
    (book := tmp_path / "worksheet.csv").write_text(WORKSHEET)
    classroom.hand_in({"Team 1_7_assignsubmission_file/mini.py": WRONG})

    def uploaded():
        classroom.grade(gradebook=book)
        with (classroom.output / "upload.csv").open(encoding="utf-8-sig") as file:
            return [row["Grade"] for row in csv.DictReader(file)]

    assert uploaded() == ["6", "6"]
    classroom.override("b@example.edu,halve,0,Absent", "Team 1,invert,2", "Student A,invert,,Well led")
    assert uploaded() == ["8", "4"]
    assert classroom.scores() == {"7": "8", "7/1": "8", "7/2": "4"}
    assert "Absent" in classroom.report("7/2")
    assert "Absent" not in classroom.report("7") + classroom.report("7/1")
    classroom.override()
    assert uploaded() == ["6", "6"]
    assert not (classroom.output / "students" / "7" / "2").exists()
