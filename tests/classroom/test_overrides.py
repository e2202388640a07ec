from decimal import Decimal

import pytest

from grader.classroom.scores.adjust import adjust
from grader.classroom.scores.late import Lateness
from grader.classroom.scores.overrides import GENERAL, LATE, TOTAL, Override, read_overrides
from grader.classroom.scores.scheme import scheme_of
from grader.classroom.scores.student_finder import StudentFinder
from grader.errors import UsageError
from grader.lms.students import Student
from tests.report.samples import function, group, result_of, style, wrong_values

HEADER = "student,criterion,score,comment\n"
FINDER = StudentFinder(
    [Student("007", "Student A", ("a@example.edu",)), Student("8", "Student B"), Student("9", "Student B")]
)


@pytest.fixture
def read(tmp_path, rubric):
    def read(text):
        (tmp_path / "overrides.csv").write_text(text, encoding="utf-8")
        return read_overrides(tmp_path / "overrides.csv", scheme_of(rubric), FINDER)

    return read


@pytest.mark.parametrize("who", ["007", "7", "A@example.edu", "student a"])
def test_a_line_as_a_spreadsheet_saves_it(read, who):
    text = f"Comment;Student;Criterion;Score;Marker\nGood, mostly;{who};Invert;2,5;TA\n;8;halve;;\n"
    assert read(text) == [Override("007", "invert", Decimal("2.5"), "Good, mostly")]


def test_a_line_pasted_into_one_cell(read):
    expected = [Override("8", "halve", Decimal(1), "Fine, but", "v0123abcd")]
    assert read('student;criterion;score\n8,halve,1,"Fine, but",v0123abcd\n') == expected
    assert read(HEADER + '"8,halve,1,""Fine, but"",v0123abcd",,,\n') == expected


def test_lines_sorted_above_the_header_count_and_titles_do_not(read):
    remarks = "".join(f"8,,,Remark {number}\n" for number in range(30))
    text = f"Marks,Spring,2026\n007,invert,2,\n{remarks}{HEADER}9,halve,1,\n"
    assert [each.student for each in read(text)] == ["007", *["8"] * 30, "9"]
    with pytest.raises(UsageError, match=":1: there is no student 'Z'"):
        read(f"Z,invert,2,\n{HEADER}")


def test_a_comment_on_a_line_is_shown_with_that_line(read):
    overrides = read("student,criterion,score,comment,at line\n8,,,Late,a.py:10\n8,,,Early,a.py:9\n")
    result = adjust(RESULT, overrides, Lateness(), "v1", {"a.py, line 9": "x = 1"})
    assert [(each.title, each.code, each.comment) for each in result.adjustments] == [
        ("a.py, line 9", "x = 1", "Early"),
        ("a.py, line 10", "", "Late"),
    ]


def test_zero_late_and_general_comments(read):
    lines = "# A remark\n8,invert,0,\n8,late,0,Ill\n8,,,One\n8,,,Two\n"
    assert [(each.criterion, each.score) for each in read(HEADER + lines)] == [
        *[("invert", 0), (LATE, 0)],
        *[(GENERAL, None)] * 2,
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (HEADER + "Student Z,invert,1,", ":2: there is no student 'Student Z'"),
        (HEADER + "Student B,invert,1,", "may be any of 8, 9"),
        (HEADER + "8,invret,1,", "Did you mean 'invert'"),
        (HEADER + "8,invert,5,", "from 0 to 4, not 5"),
        (HEADER + "8,invert,5,\n9,Invert,8,\n7,invert,4,\n7,total,9,", "2 lines give it more than 4"),
        (HEADER + "8,invert,-1,", "from 0 to 4"),
        (HEADER + "8,invert,3/4,", "'3/4' under 'score' is not a number"),
        (HEADER + "8,invert,2,5", "may be the decimals"),
        (HEADER + "8,,3,", "needs a criterion"),
        (HEADER + "8,invert,1,\n8,invert,2,", ":3: line 2 is for the same"),
        ("student,criterion,score,format 2\n8,invert,1", "is in format 2, but this grader reads format 1"),
        ("student,criterion,scroe\n8,invert,1", "Did you mean 'score'"),
    ],
)
def test_a_slip_is_refused_with_its_line(read, text, message):
    with pytest.raises(UsageError, match=message):
        read(text)


RESULT = result_of(function("f", group("a"), group("b", wrong_values())), style("intro", "review"))
LATE_BY_TWO = Lateness("", 2, Decimal(20))


@pytest.mark.parametrize(
    ("overrides", "lateness", "score"),
    [
        ({"intro": "0.1", "f": "0.2"}, Lateness(), 0.3),
        ({"intro": "5"}, LATE_BY_TWO, 7),
        ({"f": "1"}, LATE_BY_TWO, 0),
        ({LATE: "0"}, LATE_BY_TWO, 5),
        ({LATE: "1.5"}, Lateness(), 3.5),
        ({TOTAL: "12", "f": "0"}, LATE_BY_TWO, 12),
    ],
)
def test_criteria_then_lateness_then_the_total(overrides, lateness, score):
    result = adjust(
        RESULT, [Override("a", key, Decimal(each)) for key, each in overrides.items()], lateness, "v1"
    )
    assert result.score == score
    assert RESULT.score + sum(each.points for each in result.adjustments) == pytest.approx(score)


def test_a_comment_alone_leaves_the_review_open():
    result = adjust(RESULT, [Override("a", "intro", None, "Hm")], Lateness(), "v1")
    assert (result.criteria, result.adjustments[0].comment) == (RESULT.criteria, "Hm")
