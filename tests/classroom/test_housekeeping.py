"""What a run leaves behind, and what it makes of what an earlier one left."""

import json
import signal

import pytest

from grader.errors import UsageError
from grader.report.folder_lock import sole_use_of
from tests.support import mini_python

RIGHT = mini_python()
STEERING = "\x1b\x7f\x9b\u202e\u2066"


def files_of(classroom, student):
    return sorted(str(path.relative_to(classroom.output)) for path in classroom.output.rglob(f"{student}*"))


def test_nothing_stays_of_work_that_is_gone(classroom):
    classroom.hand_in({"kept.py": RIGHT, "emptied.py": RIGHT, "removed.py": RIGHT})
    classroom.grade()
    classroom.override("removed,invert,1")
    classroom.hand_in({"emptied.py": ""})
    (classroom.inbox / "removed.py").unlink()
    (classroom.output / "sources" / ".kept.txt.0.partial").touch()
    for _ in range(2):  # The override is still passed over once the student's files are gone.
        assert "removed" in classroom.grade().notices[-1]
    assert classroom.scores() == {"emptied": "0", "kept": "10"}
    assert files_of(classroom, "removed") == []
    assert [path.name for path in (classroom.output / "sources").iterdir()] == ["kept.txt"]


def test_a_partial_download_loses_nothing_of_staffs(classroom, tmp_path):
    (roster := tmp_path / "roster.csv").write_text("folder,id,name\nab,1,Student A\nab,2,Student B\nc,3,C\n")
    classroom.hand_in({"ab.py": RIGHT, "c.py": RIGHT})
    classroom.output.mkdir()
    classroom.override("Student A,invert,1", "ab/2,(total),3", "c,invert,2")
    classroom.grade(roster=roster, unconfined=True)
    (own := classroom.output / "students/ab/notes.txt").write_text("Mine")
    before = classroom.grades(), (classroom.output / "overrides.csv").read_bytes()

    (classroom.inbox / "ab.py").unlink()
    for _ in range(2):  # Nothing but the earlier runs knows Student A now.
        assert "ab. Your overrides for them are kept" in classroom.grade(unconfined=True).notices[-1]
    assert list(classroom.scores()) == ["c"]
    assert list(own.parent.iterdir()) == [own]

    classroom.hand_in({"ab.py": RIGHT})
    classroom.grade(roster=roster, unconfined=True)
    assert (classroom.grades(), (classroom.output / "overrides.csv").read_bytes()) == before


def test_a_changed_digit_in_the_state_is_noticed_and_no_file_steers_a_terminal(classroom):
    classroom.hand_in({"a.py": mini_python(top=f"print('{STEERING} é')")})
    classroom.grade()
    for path, data in classroom.written():
        assert not set(STEERING) & set(data.decode()), path
    assert classroom.result("a")["printed"].strip() == f"{STEERING} é"

    record = classroom.output / "state" / "students" / "a.json"
    assert json.loads(record.read_bytes())["result"]["score"] == 10
    record.write_bytes(record.read_bytes().replace(b'"score":4.0', b'"score":3.0'))
    assert classroom.grade().reused == 0
    assert classroom.scores() == {"a": "10"}


def test_versions_from_before_checksums_are_read(classroom):
    classroom.hand_in({"a.py": RIGHT})
    (classroom.output / "state").mkdir(parents=True)
    (classroom.output / "state" / "versions.json").write_text('{"format":1,"assignment":"other"}')
    with pytest.raises(UsageError, match="holds the grades for other"):
        classroom.grade()


def test_a_second_run_on_one_folder_is_refused(classroom):
    classroom.hand_in({"a.py": RIGHT})
    with sole_use_of(classroom.output, wait=False), pytest.raises(UsageError, match="another run"):
        classroom.grade()
    assert not classroom.output.exists()


@pytest.mark.parametrize("without", ["", "fork"])
def test_sigterm_leaves_no_temporary_folder(classroom, tmp_path, monkeypatch, without):
    (temporary := tmp_path / "tmp").mkdir()
    monkeypatch.setenv("TMPDIR", str(temporary))
    monkeypatch.setenv("GRADER_WITHOUT", without)
    classroom.hand_in({"a.py": RIGHT, "b.py": mini_python(top="while True: pass")})
    process = classroom.start("--jobs", "1")
    process.terminate()
    assert process.wait() == 128 + signal.SIGTERM
    assert list(temporary.iterdir()) == []


def test_a_download_of_the_late_work_alone_costs_no_regrade(classroom, tmp_path):
    classroom.hand_in({f"s{number}.py": "" for number in range(11)})
    classroom.grade()
    before, whole = dict(classroom.written()), classroom.inbox
    classroom.inbox = tmp_path / "late"
    classroom.hand_in({"late.py": RIGHT})
    assert "That is most of the class" in classroom.grade().notices[-1]
    classroom.inbox = whole
    assert classroom.grade().reused == 11
    assert set(before) <= set(dict(classroom.written()))
