import zipfile
from datetime import UTC, datetime

import pytest

from grader.classroom.work import read_work
from grader.errors import UsageError
from grader.lms.download import open_download
from grader.rubric.schema import Language
from grader.submission.wanted import Wanted
from tests.classroom.inboxes import write_folder, write_zip, zipped

WANTED = Wanted({"python": Language("shade.py")}, ["shade"], {})


def code(mark):
    return f"def shade(x):\n    return {mark}\n"


class Opened:
    def __init__(self, inbox):
        with open_download(inbox, WANTED) as download:
            self.platform, self.unmatched = download.platform, download.unmatched
            self.names = {each.id: each.name for each in download.students}
            self.works = {each.id: read_work(each, WANTED) for each in download.students}
        self.texts = {own: work.submission and work.submission.main.text for own, work in self.works.items()}


@pytest.fixture(params=[write_zip, write_folder])
def opened(request, tmp_path):
    return lambda files: Opened(request.param(tmp_path / "inbox", files))


def test_canvas(opened):
    download = opened(
        {
            "studenta_101_9001_shade.py": "import util\n" + code(1),
            "studenta_101_9002_util-1.py": "",
            "studenta_LATE_102_9003_hw_1_2_final.zip": zipped({"hw/shade.py": code(2)}),
            "team_1_LATE_103_9004_shade-2.py": code(3),
            "étudiantd_104_9005_shade.py": code(0),
            "étudiantd_104_9010_shade-1.py": code(4),
            "studente_105_text.html": "<html>See my email",
            "LATE_anon_aB3xZ_9006_shade.py": code(6),
            "stray.txt": "",
        }
    )
    assert (download.platform, download.unmatched) == ("Canvas", ("stray.txt",))
    assert download.texts == {
        **{"101": "import util\n" + code(1), "102": code(2), "103": code(3), "104": code(4)},
        **{"105": None, "aB3xZ": code(6)},
    }
    assert download.works["101"].submission.others[0].path == "util.py"
    assert {own for own, work in download.works.items() if work.attempt.marked_late} == {
        "102",
        "103",
        "aB3xZ",
    }


def test_a_number_in_a_canvas_groups_name_is_not_its_id(opened):
    files = {"team_1_103_9004_shade.py": code(1), "studentb_104_9005_2026_shade.py": code(2)}
    assert opened(files).names == {"103": "team_1", "104": "studentb"}


def test_moodle(opened):
    download = opened(
        {
            "Student A_4711_assignsubmission_file/shade.py": code(1),
            "Student A_4711_assignsubmission_onlinetext/onlinetext.html": "<html>",
            "Student A_4712_assignsubmission_file_/work.zip": zipped({"shade.py": code(2)}),
            "Participant_4713_assignsubmission_file_my_shade.py": code(3),
            "Student D_d_4714_assignsubmission_file/work.zip": b"PK\x03\x04 cut",
        }
    )
    assert download.texts == {"4711": code(1), "4712": code(2), "4713": code(3), "4714": None}
    assert download.names["4711"] == download.names["4712"] == "Student A"
    assert "damaged" in download.works["4714"].problem


def test_blackboard(opened):
    first, last = (f"HW_1_s_a_attempt_2026-03-0{day}-09-30-00" for day in (1, 2))
    receipt = f"Name: Student A (s_a)\nFiles:\n\tOriginal filename: shade.py\n\tFilename: {last}_sh5f.py\n"
    download = opened(
        {
            f"{first}_shade.py": code(0),
            f"{last}_sh5f.py": code(1),
            f"{last}.txt": receipt,
            "HW_1_b_attempt_2026-03-01-10-00-00.txt": "Name: Student B (b)\n",
            "HW_1_c_c_attempt_2026-03-01-10-00-00_shade.py": code(3),
        }
    )
    assert download.texts == {"s_a": code(1), "b": None, "c_c": code(3)}
    work = download.works["s_a"]
    assert (work.submission.name, work.submission.others) == ("shade.py", ())
    assert (download.names["s_a"], work.attempt.time) == ("Student A", datetime(2026, 3, 2, 9, 30))


def test_blackboard_in_another_language_is_known_by_its_receipts(opened):
    stem = "Opgave 1_sa_poging_2026-03-01-09-30-00"
    receipt = f"Naam: Student A (sa)\nBestanden:\n\tOorspronkelijk: shade.py\n\tBestandsnaam: {stem}_x.py\n"
    download = opened({f"{stem}.txt": receipt, f"{stem}_x.py": code(1)})
    assert (download.platform, download.names) == ("Blackboard", {"sa": "Student A"})
    assert download.works["sa"].submission.name == "shade.py"


def test_a_time_in_a_name_does_not_make_it_blackboards(opened):
    assert opened({"hw_a_final_2026-03-01-09-30-00_shade.py": code(1)}).platform == "folder"


def test_any_member_may_hand_in_for_a_brightspace_group(opened):
    download = opened(
        {
            "7-500 - Group 1 - Student B - Mar 9, 2026 930 AM - shade.py": code(0),
            "7-500 - Group 1 - Student A - Mar 10, 2026 930 AM - shade.py": code(1),
        }
    )
    assert (download.texts, download.names) == ({"7": code(1)}, {"7": "Group 1"})
    assert download.works["7"].attempt.time == datetime(2026, 3, 10, 9, 30)


def test_brightspace(opened):
    download = opened(
        {
            "11-500 - Student A - Mar 1, 2026 930 AM/shade.py": code(0),
            "11-500 - Student A - Mar 1, 2026 1205 PM/shade.py": code(1),
            "12-500 - Student A - Mar 1, 2026 1205 AM - my - shade.py": code(2),
            "12-500 - Student A - Mar 10, 2026 100 PM - report.pdf": "%PDF",
            "index.html": "",
        }
    )
    assert (download.texts, download.unmatched) == ({"11": code(1), "12": code(2)}, ())
    assert download.works["12"].attempt.time == datetime(2026, 3, 1, 0, 5)
    assert "Attempt 1 of 2 was graded" in download.works["12"].note


GRADESCOPE = """---
submission_1:
  :submitters:
  - :name: Student A
    :sid: 007
    :email: a@example.edu
  - :name: !binary |-
      U3R1ZGVudCDDiQ==
    :email: b@example.edu
  :created_at: &1 2026-03-01 09:30:00.000000000 -08:00
  :results:
    tests: [{name: x, output: {":submitters": []}}]
  :history:
  - :created_at: 2020-01-01 00:00:00.000000000 Z
...
submission_2:
  :submitters:
  - :name: Student C
    :sid:
    :email: c@example.edu
  :created_at: *1
"""


def test_gradescope(opened):
    files = {
        "submission_metadata.yml": GRADESCOPE,
        "submission_1/shade.py": code(1),
        "submission_3/a.py": code(3),
    }
    download = opened({f"assignment_9_export/{name}": text for name, text in files.items()})
    assert download.texts == {
        "007": code(1),
        "b@example.edu": code(1),
        "c@example.edu": None,
        "submission_3": code(3),
    }
    assert download.names["b@example.edu"] == "Student É"
    times = {download.works[own].attempt.time for own in ("007", "c@example.edu")}
    assert times == {datetime(2026, 3, 1, 17, 30, tzinfo=UTC)}


def test_a_plain_inbox(opened):
    files = {"a/src/shade.py": code(1), "a/.git/HEAD": "", "b.py": code(2), "b.pdf": "%PDF", "c.pdf": "%PDF"}
    download = opened(
        files | {"d.zip": zipped({"shade.py": code(4)}), "d/shade.py": code(5), "README.md": ""}
    )
    assert download.texts == {"a": code(1), "b": code(2), "c": None, "d.zip": code(4), "d": code(5)}
    assert download.unmatched == ("README.md", "b.pdf")


@pytest.mark.parametrize("names", [("hw_1_2_a.py", "hw_1_2_b.py"), ("a_2026_03_hw.py", "b_2026_04_hw.py")])
def test_numbers_in_names_do_not_make_one_canvas_student(opened, names):
    assert len(opened(dict.fromkeys(names, code(1))).texts) == 2


def test_enclosing_folders_and_zips(tmp_path):
    assert list(Opened(write_zip(tmp_path / "1", {"all/a.py": code(1), "all/b.py": code(2)})).texts) == [
        "a",
        "b",
    ]
    assert list(Opened(write_zip(tmp_path / "2", {"a/shade.py": code(1), "a/b.py": ""})).texts) == ["a"]
    inbox = write_folder(tmp_path / "3", {"submissions.zip": zipped({"a_1_2_shade.py": code(1)})})
    assert Opened(inbox).platform == "Canvas"


def test_ids_are_safe_and_differ_in_more_than_case(tmp_path):
    link = zipfile.ZipInfo("e/shade.py")
    link.external_attr = 0o120777 << 16
    files = {"a/shade.py": code(1), "A/shade.py": code(2), "../../c/shade.py": code(3), link: "../a/shade.py"}
    download = Opened(write_zip(tmp_path / "inbox", files))
    assert len({own.casefold() for own in download.texts}) == 4
    assert (download.texts["c"], download.texts["e"]) == (code(3), None)


def test_a_damaged_download_is_not_the_students_fault(tmp_path):
    inbox = write_zip(tmp_path / "inbox", {"a_1_2_shade.py": code(1)})
    data = bytearray(inbox.read_bytes())
    data[50] ^= 0xFF
    inbox.write_bytes(data)
    with pytest.raises(UsageError, match="Download the zip again"):
        Opened(inbox)


@pytest.mark.parametrize(
    ("content", "message"),
    [(None, "no such"), (b"PK\x03\x04", "not a whole zip"), (zipped({}), "no submissions")],
)
def test_a_useless_inbox_is_refused(tmp_path, content, message):
    if content:
        (tmp_path / "inbox").write_bytes(content)
    with pytest.raises(UsageError, match=message):
        Opened(tmp_path / "inbox")
