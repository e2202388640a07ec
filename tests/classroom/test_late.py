from decimal import Decimal
from pathlib import Path

import pytest

from grader.classroom.scores.late import LatePolicy
from grader.errors import RubricError
from grader.lms.students import Attempt, Student
from grader.lms.times import parse_time
from grader.rubric.schema import Late


def lateness(time="", *, marked=False, **rules):
    attempt = Attempt((), parse_time(time), marked)
    student = Student("7", "Student A", ("a@example.edu",), (attempt,))
    late = Late(**{"due": "2026-03-07 23:59", "percent_per_day": Decimal(10)} | rules)
    return LatePolicy(late, Path("r.yaml"), (student,)).lateness(student, attempt)


@pytest.mark.parametrize(
    ("time", "rules", "percent"),
    [
        ("2026-03-07 23:59:59", {}, 0),
        ("Mar 8, 2026 1200 AM", {}, 10),
        ("Sunday, 8 March 2026, 11:59\u202fPM", {}, 10),
        ("2026-03-09-00-00-00", {}, 20),
        ("2026-03-08 00:14", {"grace_minutes": 15}, 0),
        ("2026-03-08 00:15", {"grace_minutes": 15}, 10),
        ("2026-04-01 00:00", {"max_percent": Decimal(50)}, 50),
        ("2026-03-10 12:00", {"extensions": {"A@example.edu": "2026-03-09 23:59"}}, 10),
        ("2026-03-10 12:00", {"extensions": {"someone else": "2026-03-20 23:59"}}, 30),
        ("2026-03-07 22:30:00.000000000 -08:00", {"timezone": "America/Chicago"}, 10),
        ("2026-03-08 05:30:00 Z", {"due": "2026-03-07 23:59 -06:00"}, 0),
        # The clocks go forward on the 8th, so this is two days on but less than 24 hours late.
        ("2026-03-09 00:30 -05:00", {"timezone": "America/Chicago"}, 20),
    ],
)
def test_each_day_begun_costs(time, rules, percent):
    assert lateness(time, **rules).percent == percent


def from_moodle(time, *dues, **rules):
    attempt = Attempt((), parse_time(time), dues=tuple(map(parse_time, dues)))
    members = tuple(Student(name, f"Student {name}") for name in "AB" if len(dues) > 1)
    student = Student("7", attempts=(attempt,), members=members)
    late = Late(due="2026-03-07 23:59", percent_per_day=Decimal(10), **rules)
    found = LatePolicy(late, Path("r.yaml"), (student,)).lateness(student, attempt)
    return found.days, found.note[:21]


def test_the_later_of_the_platforms_deadline_and_the_rubrics_counts():
    assert from_moodle("2026-03-09 23:59:30", "2026-03-09 23:59") == (0, "")
    assert from_moodle("2026-03-10 09:00", "2026-03-09 23:59", timezone="Europe/Berlin") == (1, "")
    assert from_moodle("2026-03-10 09:00", "2026-03-09 23:59", extensions={"7": "2026-03-11 12:00"})[0] == 0
    assert from_moodle("2026-03-07 09:00", "2026-03-06 23:59") == (0, "Late by the gradebook")


def test_one_members_extension_is_the_teams_and_is_pointed_out():
    flagged = (0, "The team's members ha")
    assert from_moodle("2026-03-09 09:00", "", "2026-03-09 23:59") == flagged
    assert from_moodle("2026-03-09 09:00", "", "", extensions={"Student B": "2026-03-09 23:59"}) == flagged
    assert from_moodle("2026-03-07 09:00", "", "2026-03-09 23:59") == (0, "")


def test_canvas_gives_a_mark_but_no_time():
    assert (lateness().days, lateness(marked=True).days) == (0, 1)
    excused = lateness(marked=True, extensions={"7": "2026-03-09 23:59"})
    assert excused.days == 0
    assert "Look the time up" in excused.note


@pytest.mark.parametrize(
    ("time", "rules", "message"),
    [
        ("", {"due": "03/07/2026 23:59"}, "not a date with a time"),
        ("", {"due": "2026-03-07"}, "not a date with a time"),
        ("", {"timezone": "Central"}, "no time zone 'Central'"),
        ("", {"percent_per_day": Decimal(-1)}, "from 0 to 100"),
        ("2026-03-01 09:30 -08:00", {}, "Add the course's"),
    ],
)
def test_doubtful_rules_are_refused(time, rules, message):
    with pytest.raises(RubricError, match=message):
        lateness(time, **rules)
