"""The overrides file has other authors: a second tab, a second review, an editor, a spreadsheet."""

import pytest

from grader.classroom.store import PUBLISHING
from grader.errors import UsageError
from grader.report.folder_lock import sole_use_of


def test_what_was_written_by_hand_stays_as_it_was(folder, start):
    text = (
        "Marks for the lab\r\ncharlie;design;1;;\r\nStudent;Criterion;Score;Comment;Mine\r\n# "
        "Ask about this\r\n"
        'Student Alfa;Design;2,5;Café;=1+1\r\n\r\n# And this\r\nbravo;design;3;"Two\r\nlines";\r\n'
    )
    folder.overrides.write_bytes(text.encode("cp1252"))
    review = start()
    review.mark("alfa", "3.5", "Better")
    lines = folder.overrides.read_bytes().decode("utf-8-sig").split("\r\n")
    old = text.split("\r\n")
    assert lines[2] == f"{old[2]};version;automatic score"
    assert lines[4].startswith("alfa;design;3,5;Better;=1+1;v")
    assert [*lines[:2], lines[3], *lines[5:]] == [*old[:2], old[3], *old[5:]]
    review.mark("alfa", "")
    assert "alfa;design;;;=1+1" in folder.overrides.read_text(encoding="utf-8-sig")
    review.decide("undo")
    assert [folder.grades("design")[each] for each in ("alfa", "bravo", "charlie")] == ["3.5", "3", "1"]


def test_an_edit_by_hand_is_taken_in_and_a_broken_file_is_not_written_over(review, folder):
    review.mark("alfa", "1")
    good = folder.overrides.read_bytes() + b"bravo,design,2\r\n"
    folder.overrides.write_bytes(broken := good + b"nobody,design,2\r\n")
    assert "there is no student 'nobody'" in review.mark("charlie", "3").json["error"]
    assert folder.overrides.read_bytes() == broken
    folder.overrides.write_bytes(good)
    review.mark("charlie", "3")
    assert [folder.grades("design")[each] for each in ("alfa", "bravo", "charlie")] == ["1", "2", "3"]


def test_lines_that_an_editors_older_copy_wiped_out_can_be_put_back(review, folder, start):
    review.mark("alfa", "1")
    older = folder.overrides.read_bytes()
    review.mark("alfa", "2")
    review.mark("bravo", "3")
    folder.overrides.write_bytes(older + b"charlie,design,4\r\n")
    assert review.view()["state"]["lost"] == start().view()["state"]["lost"] == 2
    review.decide("recover", put_back=True)
    assert sorted(each[::2] for each in folder.marks()) == [("alfa", "2"), ("bravo", "3"), ("charlie", "4")]
    assert review.view()["state"]["lost"] == 0


def test_a_second_review_is_stopped_only_where_it_would_replace_what_it_has_not_seen(review, folder, start):
    other = start()
    seen = other.view()["state"]["revision"]
    review.mark("alfa", "1", marker="Marker A")
    refused = other.mark("alfa", "2", seen=seen)
    assert (refused.status_code, "by Marker A" in refused.json["error"]) == (409, True)
    assert other.mark("bravo", "3", seen=seen).status_code == 200
    other.mark("alfa", "4")
    assert "Left alone" in review.decide("undo", marker="Marker A").json["message"]
    assert [each[::2] for each in folder.marks()] == [("alfa", "4"), ("bravo", "3")]


def test_marks_are_saved_while_a_run_has_the_folder_and_the_files_follow_later(review, folder):
    review.catch_up()
    mark = {
        "kind": "mark",
        "seen": 99,
        "students": [review.handles["alfa"]],
        "criterion": "design",
        "score": "4",
    }
    with sole_use_of(folder.path / PUBLISHING, wait=True):
        assert review.client.post("/decide", json=mark).status_code == 200
        assert (len(folder.marks()), folder.grades()["alfa"]) == (1, "6")
    review.catch_up()
    assert folder.grades()["alfa"] == "10"


@pytest.mark.parametrize(
    ("file", "message"),
    [("class.json", "no class that is ready"), ("students/alfa.json", "has not finished")],
)
def test_an_unfinished_run_is_not_reviewed(folder, start, file, message):
    (folder.path / "state" / file).unlink()
    with pytest.raises(UsageError, match=message):
        start()
