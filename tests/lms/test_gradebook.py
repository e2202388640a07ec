import csv
import io
from datetime import datetime
from decimal import Decimal

import pytest

from grader.errors import UsageError
from grader.lms.gradebook_file import read_gradebook
from grader.lms.upload import fill

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Quiz (554),HW 2: Mini (555),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,5.00,20.00,(read only)
"Student, A",101,007,sa,One,4.00,,80
"Étudiant, B",102,008,sb,One,3.00,12.50,60
"Student, C",103,009,sc,One,2.00,EX,40
"Student, D",104,010,sd,Two,1.00,17.00,20
"""
MOODLE = """\
Identifier,Full name,Email address,Status,Grade,Maximum Grade,Grade can be changed,\
Last modified (submission),Last modified (grade),Feedback comments
Participant 4711,Student A,a@example.edu,Submitted,,20.00,Yes,"Monday, 2 March 2026, 9:30 AM",-,
Participant 4712,Student A,b@example.edu,No submission,7.50,20.00,Yes,-,-,"Well done, ""B\"\""
Participant 4713,Student C,c@example.edu,Submitted,3.00,20.00,No,-,-,
"""


def rows_of(text):
    return list(csv.reader(io.StringIO(text.removeprefix("\ufeff"))))


def resaved(text, delimiter, encoding, title=""):
    buffer = io.StringIO(title)
    buffer.seek(len(title))
    rows = [
        [cell.replace(".00", ",00") if delimiter == ";" else cell for cell in row] for row in rows_of(text)
    ]
    csv.writer(buffer, delimiter=delimiter).writerows([*row, ""] for row in [*rows, []])
    return buffer.getvalue().encode(encoding)


@pytest.fixture
def read(tmp_path, rubric):
    def read(content, column=""):
        (tmp_path / "book.csv").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_gradebook(tmp_path / "book.csv", rubric, column)

    return read


@pytest.mark.parametrize(
    "saved",
    [
        (",", "utf-8"),
        (",", "utf-8-sig"),
        (";", "cp1252", "sep=;\n"),
        ("\t", "utf-16"),
        (",", "utf-8", "Marks\n\n"),
    ],
)
def test_canvas_gets_only_the_new_grades(read, saved):
    text, notices = fill(read(resaved(CANVAS, *saved)), {"101": 0, "102": 9.125, "103": 5}, Decimal(10))
    assert rows_of(text) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "HW 2: Mini (555)"],
        ["Points Possible", "", "", "", "", "20"],
        ["Student, A", "101", "007", "sa", "One", "0"],
        ["Étudiant, B", "102", "008", "sb", "One", "18.25"],
    ]
    assert "Student, C is excused" in notices[0]
    assert "Étudiant, B (12.50 to 18.25)" in notices[1]


def test_moodle_keeps_every_other_cell(read):
    book = read(MOODLE)
    expected = rows_of(MOODLE)
    expected[1][4] = "20"
    assert rows_of(fill(book, {"4711": 11, "4713": 5}, Decimal(10))[0]) == expected
    assert book.members[0].time == datetime(2026, 3, 2, 9, 30)


def test_feedback_goes_back_exactly_as_it_came(read):
    rows = rows_of(MOODLE)
    rows[0].insert(8, "Online text")
    for row, text in zip(rows[1:], ("=1+1", "Notes:\n- one", ""), strict=True):
        row.insert(8, text)
    rows[1][7] = rows[1][7].replace(" AM", "\u202fAM")
    rows[1][-1], rows[2][-1] = '- slow\r\n- say "why" ,\n=\xa0good ', " '-1; @you"
    buffer = io.StringIO()
    csv.writer(buffer, quoting=csv.QUOTE_ALL).writerows(rows)
    text = fill(read(buffer.getvalue()), {"4711": 5}, Decimal(10))[0]
    rows[1][4], rows[1][8] = "10", "'=1+1"  # Moodle does not read a student's text back.
    assert list(csv.reader(io.StringIO(text[1:], newline=""))) == rows


def test_canvas_with_names_in_two_columns(read):
    book = read("LastName,FirstName,ID,Section,Mini (5)\n    Points Possible,,,,20\nStudent,A,101,One,\n")
    assert book.members[0].name == "Student, A"
    assert rows_of(fill(book, {"101": 5}, Decimal(10))[0]) == [
        ["LastName", "FirstName", "ID", "Section", "Mini (5)"],
        ["Points Possible", "", "", "", "20"],
        ["Student", "A", "101", "One", "10"],
    ]


@pytest.mark.parametrize(
    "text",
    [
        "Identifier,Status,Grade,Maximum grade\nParticipant 7,Submitted for grading,,10\n",
        "ID,Status,Gruppe,Bewertung,Bestwertung\nTeilnehmer/in7,Abgegeben,Rot,,10\n",
        "Tunniste,Tila,Arvosana,Enintään,Muutettavissa,Palautettu,Arvioitu\nOsallistuja "
        "7,Palautettu,,10,Kyllä,-,-\n",
    ],
)
def test_an_anonymous_worksheet_has_no_names(read, text):
    assert [(each.id, each.name) for each in read(text).members] == [("7", "")]


@pytest.mark.parametrize(
    "text",
    [
        "Username,Last Name,First Name,Last Access,Quiz,Mini,Total\nuser1,Student,A,2026-03-01 09:30,5,,10\n",
        "Name,SID,Email,Total Score,Max Points,Status,Submission ID,Submission Time\n"
        "Student 1,7,a@example.edu,,10,Graded,91,2026-03-01 09:30:00 -0800\n",
        "Name,SID,Email,Score,Max Points,Status,Time\nStudent "
        "1,7,a@example.edu,,10,Graded,2026-03-01 09:30\n",
        "Username,Last Name,First Name,Mini Points Grade,Year,End-of-Line Indicator\ns1,Student,A,,2,#\n",
    ],
    ids=range(4),
)
def test_another_platforms_gradebook_is_refused(read, text):
    with pytest.raises(UsageError, match="neither a Canvas gradebook nor a Moodle worksheet"):
        read(text)


def test_moodle_in_another_language(read):
    text = "ID;Vollständiger Name;Status;Bewertung;Bestwertung;Zuletzt geändert\n"
    text += "Teilnehmer/in7;A;Ja;10,00;10,00;-\n"
    assert rows_of(fill(read(text), {"7": 2.5}, Decimal(10))[0])[1] == [
        "Teilnehmer/in7",
        "A",
        "Ja",
        "2,5",
        "10,00",
        "-",
    ]


@pytest.mark.parametrize("column", ["quiz", "554", "Quiz (554)"])
def test_a_column_can_be_named(read, column):
    assert read(CANVAS, column).maximum == 5


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (CANVAS.replace("Mini", "Other"), "--column .* 'Quiz .554.', 'HW 2: Other .555.'"),
        (CANVAS.replace("102", "1.02E+02"), "book.csv:5: '1.02E.02' is not a Canvas ID"),
        ("Student,ID,Section,Quiz (554)\nA,1,One,4\n", "say with --column"),
        (CANVAS.replace("102", "101"), "line 4 has the id 101 too"),
        (CANVAS.replace("20.00", '"1,000"'), "thousands or a fraction"),
        (MOODLE.replace("Participant 4712", "Total"), "book.csv:3: 'Total' is not an identifier"),
        ("name,score\nA,1\n", "has no header row"),
    ],
    ids=range(7),
)
def test_doubt_is_refused(read, text, message):
    with pytest.raises(UsageError, match=message):
        read(text)


def test_a_canvas_total_is_no_assignment_and_its_stand_in_is_no_grade(read):
    header = "Student,ID,Section,Lab 2 (5),Mini Current Score (2026)\n"
    book = read(f"{header}    Points Possible,,,10.00,(nur Lesen)\nStudent A,101,One,N/A,50\n")
    text, notices = fill(book, {"101": 7}, Decimal(10))
    assert ([each[-1] for each in rows_of(text)], notices) == (["Lab 2 (5)", "10", "7"], [])


@pytest.mark.parametrize("possible", ["", "Points Possible,,,0.00\n"])
def test_scores_that_cannot_be_scaled_are_pointed_out(read, possible):
    book = read(f"Student,ID,Section,Mini (5)\n{possible}Student A,101,One,\n")
    assert fill(book, {"101": 7}, Decimal(10))[1] == [
        "The gradebook has no Points Possible, so its scores are out of 10."
    ]
