from datetime import datetime

import pytest

from grader.errors import UsageError
from grader.lms.download import open_download
from grader.lms.enrolment import enrol
from grader.lms.gradebook_file import read_gradebook
from grader.lms.roster_file import read_roster
from grader.submission.wanted import wanted_by
from tests.classroom.inboxes import write_zip

CANVAS = """\
Student,ID,SIS User ID,SIS Login ID,Section,Mini (555)
"Student, A",101,007,sa,One,
"Student, B",102,008,sb,One,
"Student, C",103,009,sc,One,
"Student, D",104,010,sd,Two,
"""
ENGLISH = (
    "Identifier,Full name,Email address,Status,Allow submissions from,Due date,Cut-off date,Group,Marker,"
    "Grade,Maximum grade,Grade can be changed,Last modified (submission),Last modified (grade)"
)
GERMAN = (
    "ID,Vollständiger Name,E-Mail-Adresse,Status,Abgabebeginn,Fälligkeitsdatum,Letzte "
    "Abgabemöglichkeit,Gruppe,"
    "Bewerter/in,Bewertung,Bestwertung,Bewertung kann geändert "
    "werden,Zuletzt geändert (Abgabe),Zuletzt geändert"
)
UNKNOWN = ",".join(f"Title {letter}" for letter in "ABCDEFGHIJKLMN")
in_any_language = pytest.mark.parametrize("header", [ENGLISH, GERMAN, UNKNOWN], ids=["en", "de", "other"])


def worksheet(header, *groups, status="Done", due=""):
    """Participants 11, 12 and so on. A group of None leaves its column out."""
    rows = [header.split(",")]
    for number, (letter, group) in enumerate(zip("ABCDEF", groups, strict=False), 11):
        start = [f"Person {number}", f"Student {letter}", f"{letter}@example.edu", status, "", due, "", group]
        rows.append([*start, "", "", "10", "Yes", "Montag, 2. März 2026, 09:30", "-"])
    return "".join(
        ",".join(f'"{cell}"' for index, cell in enumerate(row) if index != 7 or groups[0] is not None) + "\n"
        for row in rows
    )


def moodle(*folders):
    return [f"{each}_assignsubmission_file/mini.py" for each in folders]


def folders(*names):
    return [f"{each}/src/mini.py" for each in names] + ["README.md"]


@pytest.fixture
def enrolled(tmp_path, rubric):
    def enrolled(files, book="", roster=""):
        (tmp_path / "book.csv").write_text(book, encoding="utf-8")
        (tmp_path / "roster.csv").write_text(roster, encoding="utf-8")
        files = files if isinstance(files, dict) else dict.fromkeys(files, "")
        with open_download(write_zip(tmp_path / "inbox", files), wanted_by(rubric)) as download:
            return enrol(
                download,
                read_gradebook(tmp_path / "book.csv", rubric) if book else None,
                read_roster(tmp_path / "roster.csv") if roster else None,
            )

    return enrolled


def owners(enrolment):
    """Whose work each person's grade comes from."""
    handed_in = {each.id for each in enrolment.students if each.attempts}
    return {each.id: each.student for each in enrolment.recipients if each.student in handed_in}


def notes(enrolment):
    return {each.id: " ".join(each.notes) for each in enrolment.students if each.notes}


def gradescope(*people):
    records = (
        f"submission_{n}:\n  :submitters:\n  - {{':name': {name}, ':sid': '{sid}', ':email': '{email}'}}\n"
        for n, (name, sid, email) in enumerate(people)
    )
    return {"submission_metadata.yml": "".join(records)}


@in_any_language
def test_a_teams_number_is_never_taken_for_a_participants(enrolled, header):
    book = worksheet(header, "Team 2", "Team 1", "Team 1", "R&D_'3'", "Standard-Gruppe", "Team 9")
    enrolment = enrolled(moodle("Team 1_11", "Team 2_12", "Ramp;D 3_13", "Default group", "Team 7_16"), book)
    assert owners(enrolment) == {
        "11": "12",
        "12": "11",
        "13": "11",
        "14": "13",
        "15": "Default group",
        "16": "16",
    }
    assert enrolment.student_of["16"] == "16-gradebook"
    assert list(notes(enrolment)) == ["16"]


@in_any_language
@pytest.mark.parametrize(
    "names",
    [("Student A_11", "sb Student B_12"), ("Person_11", "Person_12"), ("Deltagare_11", "Deltagare_12")],
)
def test_a_participants_number_counts_with_their_name_or_with_none(enrolled, header, names):
    assert owners(enrolled(moodle(*names), worksheet(header, None, None, None))) == {"11": "11", "12": "12"}


def test_older_moodles_give_each_member_a_folder(enrolled):
    book = worksheet(ENGLISH, "Red", "Red")
    assert owners(enrolled(moodle("Red-Student A_11", "Red-Student B_12"), book)) == {"11": "11", "12": "12"}


@in_any_language
def test_moodles_times_and_deadlines_come_from_its_worksheet(enrolled, header):
    def attempt(**cells):
        return (
            enrolled(moodle("Student A_11"), worksheet(header, None, None, **cells)).students[0].attempts[0]
        )

    due, extension = "Dienstag, 3. März 2026, 12:00", "Done - Until: Wednesday, 4 March 2026, 11:59 PM -  - "
    assert (attempt().time, attempt().dues) == (datetime(2026, 3, 2, 9, 30), (None,))
    assert attempt(due=due).dues == (datetime(2026, 3, 3, 12),)
    assert attempt(due=due, status=extension).dues == (datetime(2026, 3, 4, 23, 59),)
    assert attempt(status="Done - Until: 4 Thermidor 2026, 23:59").time is None


def test_students_are_matched_by_the_surest_key(enrolled):
    enrolment = enrolled(folders("7", "SB@example.edu", "C Student", "104"), CANVAS)
    assert owners(enrolment) == {"101": "7", "102": "SB@example.edu", "103": "C Student", "104": "104"}
    assert set(notes(enrolment)) == {"SB@example.edu", "C Student"}


def test_another_platforms_numbers_mean_nothing(enrolled):
    enrolment = enrolled(moodle("Student D_7", "Someone Else_8"), CANVAS)
    assert owners(enrolment) == {"104": "7", "8": "8"}
    with pytest.raises(UsageError, match="lists none"):
        enrolled(gradescope(("Someone Else", "104", "")), CANVAS)


@pytest.mark.parametrize(
    ("files", "book", "roster", "message"),
    [
        (
            folders("Student A"),
            CANVAS.replace(", B", ", A"),
            "",
            r"may be Student, A \(101\) or Student, A \(102\)",
        ),
        (folders("sa", "007"), CANVAS, "", "'007' and 'sa' are both for Student, A"),
        (folders("102"), CANVAS.replace("007", "102"), "", "'102' may be"),
        (gradescope(("Student A", "008", "")), CANVAS, "", "the id of Student, B .* the name of Student, A"),
        (gradescope(("X", "008", "sa")), CANVAS, "", "may be Student, B .* or Student, A"),
        (["studentb_101_9001_mini.py"], CANVAS, "", "the id of Student, A .* the name of Student, B"),
        (moodle("Team 1_11"), worksheet(UNKNOWN, None, None), "", "no group is called so"),
        (moodle("Student B_11"), worksheet(ENGLISH, None, None), "", "but not the name"),
        (moodle("Red_1", "Red_2"), worksheet(ENGLISH, "Red", "Red"), "", "are both for Student A"),
        (moodle("AB_1"), worksheet(ENGLISH, "A/B", "AB"), "", "any of the groups"),
        (folders("x", "y"), "", "folder,team\nx,Red\ny,Red\n", "both for team 'Red'"),
        (folders("red"), "", "folder,team\nred,\ny,Red\n", "may be team 'Red' or red"),
        (folders("x"), CANVAS, "folder,id,login\nx,007,sb\n", "line 2, 007, may be"),
        (folders("x"), CANVAS, "folder,id\nx,007\ny,sa\n", "line 3, sa, and line 2 are both"),
        (folders("x"), "", "folder,id,team\nx,1,Red\nx,1,Blue\n", "roster.csv:3: line 2 is for '1' too"),
        (folders("x"), "", "folder,name\nx,Student A\ny,Student A\n", "an id of their own"),
        (folders("x"), "", "folder,id,email\nx,1,a@b\ny,2,A@b\n", "has the address A@b too"),
        (folders("x"), "", "folder,id,teem\nx,1,Red\n", "Did you mean 'team'"),
        (folders("x"), "", "folder,id\nx,1.2E+09\n", "has rounded the id"),
        (folders("x"), "", "folder,id\ny,1\n", "roster.csv: lists none"),
    ],
    ids=range(20),
)
def test_doubt_stops_the_run(enrolled, files, book, roster, message):
    with pytest.raises(UsageError, match=message):
        enrolled(files, book, roster)


def test_a_roster_settles_a_doubt(enrolled):
    assert owners(
        enrolled(folders("Student A"), CANVAS.replace(", B", ", A"), "folder,id\nStudent A,102\n")
    ) == {"102": "Student A"}
    assert owners(enrolled(moodle("Other_11"), worksheet(ENGLISH, None, None), "folder,id\n11,11\n")) == {
        "11": "11"
    }


@pytest.mark.parametrize(
    "roster",
    [
        "folder,id,team\n@Bob,7,\ncat,sb,Red Team\n,103,red team\n",
        '"identifier","github_username","github_id","name","group_name"\n'
        '"A Student","bob","5","",""\n"sb","cat","6","","Red Team"\n"009","","","","Red Team"\n',
        "username,first_name,last_name,email,section,github_id,role,team\nboss,T,T,,,1,teacher,\n"
        "bob,A,Student,,,2,student,\ncat,,,sb@example.edu,,3,student,Red Team\nsc,,,,,4,student,Red Team\n",
    ],
    ids=["ours", "github", "classroom50"],
)
@pytest.mark.parametrize("team", ["hw-1-red-team", "hw-1-cat"])
def test_a_roster_maps_handles_and_teams(enrolled, roster, team):
    enrolment = enrolled(folders("hw-1-bob", team, "hw-1-jim-bob"), CANVAS, roster)
    assert owners(enrolment) == {"101": "hw-1-bob", "102": team, "103": team, "hw-1-jim-bob": "hw-1-jim-bob"}
    assert "Not found" in notes(enrolment)["hw-1-jim-bob"]
    assert [[member.id for member in each.members] for each in enrolment.students if each.members] == [
        ["102", "103"]
    ]


def test_a_handle_that_is_a_classmates_login_is_pointed_out(enrolled):
    assert "has the folder 'cat'" in notes(enrolled(folders("sb"), CANVAS, "folder,id\ncat,008\n"))["sb"]


def test_a_roster_needs_no_gradebook(enrolled):
    enrolment = enrolled(
        folders("pair"), roster="folder,email\npair,a@example.edu\npair,b@example.edu\nx,c@example.edu\n"
    )
    assert [(each.student, each.email) for each in enrolment.recipients] == [
        ("pair", "a@example.edu"),
        ("pair", "b@example.edu"),
        ("c@example.edu", "c@example.edu"),
    ]


def test_members_may_each_hand_in_their_teams_files_but_not_different_ones(enrolled):
    roster = "id,team\n101,Red\n102,Red\n103,Red\n"
    files = {"astudent_LATE_101_9001_mini.py": "same", "bstudent_102_9002_mini.py": "same"}
    assert owners(enrolled(files, CANVAS, roster)) == {"101": "101", "102": "102", "103": "102"}
    with pytest.raises(UsageError, match="both for team 'Red'"):
        enrolled(files | {"bstudent_102_9003_more.py": "other"}, CANVAS, roster)


def test_brightspaces_export_of_grades_is_a_roster(enrolled):
    roster = "OrgDefinedId,Username,Last Name,First Name,Email,End-of-Line Indicator\n"
    enrolment = enrolled(folders("sa"), roster=f"{roster}#007,#sa,Student,A,a@example.edu,#\n")
    assert (owners(enrolment), enrolment.notices) == ({"007": "sa"}, ())


def test_a_canvas_group_needs_its_roster(enrolled):
    files = ["team1_101_9001_mini.py", "dstudent_104_9002_mini.py"]
    alone = enrolled(files, CANVAS)
    assert "'team1'" in alone.notices[0]
    assert set(notes(alone)) == {"102", "103"}
    roster = "name,canvas_user_id,user_id,login_id,sections,group_name,canvas_group_id,group_id\n"
    roster += '"Student, A",101,007,sa,One,Team 1,5,\n"Student, B",102,008,sb,One,Team 1,5,\n'
    roster += '"Student, D",104,010,sd,One,,,\n'
    for book in (CANVAS, ""):
        enrolment = enrolled(files, book, roster)
        assert (owners(enrolment), enrolment.notices) == ({"101": "101", "102": "101", "104": "104"}, ())


@pytest.mark.parametrize(
    ("file", "name"),
    [
        ("studenta_LATE_101_9001_1_mini.py", "studenta_101_9001_report.html"),
        ("team_1_LATE_101_9001_mini.py", "team1_101_9001_report.html"),
        ("12_101_9001_mini.py", "to12_101_9001_report.html"),
        ("LATE_anon_aB3xZ_9001_mini.py", "anon_aB3xZ_9001_report.html"),
        ("studenta_101_text.html", None),
        ("s_12_A_4711_assignsubmission_file/mini.py", "s 12 A_4711_assignsubmission_file/report.html"),
        ("A_4711_assignsubmission_onlinetext_/a.html", "A_4711_assignsubmission_file_/report.html"),
        ("Default group_assignsubmission_file/mini.py", None),
        ("octocat/mini.py", "octocat.html"),
    ],
)
def test_no_other_number_in_a_reports_name_can_be_taken_for_its_owners(enrolled, file, name):
    assert [each.name for each in enrolled([file]).parcels] == ([name] if name else [])


def test_work_from_elsewhere_is_named_for_moodle_only_if_it_has_no_groups(enrolled):
    def names(book):
        return [each.name for each in enrolled(folders("a@example.edu"), book).parcels]

    assert names(worksheet(ENGLISH, None)) == ["Student A_11_assignsubmission_file_/report.html"]
    assert names(worksheet(ENGLISH, "Red")) == names(worksheet(UNKNOWN, "Red")) == ["a@example.edu.html"]
