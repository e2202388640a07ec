"""Each thing that the page can ask for, from the request to the files."""

import pytest
from msgspec.structs import replace

from grader.classroom.ledger import read_ledger, write_ledger
from grader.classroom.scores.late import Lateness
from grader.lms.students import Student
from tests.review.samples import REFERENCE


def test_a_mark_reaches_every_file_and_can_be_undone_after_a_restart(review, folder, start):
    assert review.mark("alfa", "2,5", "=Tidy;\n- but long").status_code == 200
    assert folder.grades()["alfa"] == "8.5"
    assert folder.grades("status")["alfa"] == "graded"
    assert folder.table("upload.csv")[1]["lab (1)"] == "8.5"
    assert "=Tidy;\n- but long" in folder.report("alfa")
    review.mark("alfa", "4")

    again = start()
    for redo, score in [(False, "8.5"), (False, "6"), (True, "8.5"), (True, "10"), (False, "8.5")]:
        again.decide("undo", redo=redo)
        assert folder.grades()["alfa"] == score
    assert "nothing to undo" in again.decide("undo", marker="Someone else").json["error"]


def test_a_run_of_the_class_agrees_with_the_review_and_is_noticed(review, folder, graded):
    review.mark("alfa", "3", "5")
    review.decide("remark", student=review.handles["bravo"], comment="Add, or multiply?", at=[0, 5])
    assert "lab.py, line 6" in folder.report("bravo")
    assert (
        "return n + 2" in folder.report("bravo").partition("Add, or multiply?")[0].partition("adjustments")[2]
    )
    files = (
        "grades.csv",
        "upload.csv",
        "overrides.csv",
        "students/alfa/report.html",
        "students/bravo/report.html",
    )
    before, seen = [(folder.path / each).read_bytes() for each in files], review.view()["state"]["revision"]
    assert graded[1](folder.path).reused == 4
    assert [(folder.path / each).read_bytes() for each in files] == before
    assert "graded again" in review.mark("alfa", "1", seen=seen).json["error"]


def test_a_notebook_is_shown_as_written_and_any_line_takes_a_comment(review, folder):
    handle = review.handles["charlie"]
    (file,) = review.client.get(f"/code/{handle}").json
    shown = [(number, "".join(text for _, text in stretches)) for _, number, stretches in file["lines"]]
    assert shown[:3] == [
        ("1:1", "# My *lab*"),
        ("2:1", "%cd /home/charlie"),
        ("3:1", REFERENCE.split("\n")[0]),
    ]
    assert shown[-3:] == [("4:2", "    return n + 2"), ("5:1", "x = 1"), ("5:2", "print(double(x)")]
    assert "charlie" not in review.client.get(f"/code/{handle}?blind=true").text

    for line, place, code in (
        (5, "cell 4, line 2", "return n + 2"),
        (7, "cell 5, line 2", "print(double(x)"),
    ):
        review.decide("remark", student=handle, comment="Look here", at=[0, line])
        assert folder.table("overrides.csv")[-1]["at line"] == f"work.ipynb, {place}"
        notes = review.view(queue="everyone", item=handle)["student"]["notes"]
        assert notes[-1]["place"] == file["lines"][line][0]
        assert code in folder.report("charlie").partition("adjustments")[2].partition(place)[2][:200]


@pytest.mark.parametrize(
    ("student", "score", "message"),
    [("alfa", "4.5", "from 0 to 4"), ("alfa", "3/4", "not a number"), ("5", "1", "no result for design")],
)
def test_a_slip_is_refused(review, folder, student, score, message):
    assert message in review.mark(student, score).json["error"]
    assert folder.marks() == []


def test_a_group_is_marked_once_and_undone_once(review, folder):
    views = [review.view(queue="alike", item=row["id"]) for row in review.view(queue="alike")["rows"]]
    group = next(each["student"]["group"] for each in views if each["student"]["criterion"] == "double")
    review.decide("mark", students=[each[0] for each in group], criterion="double", score="1.5")
    assert [folder.grades("double")[each] for each in ("alfa", "bravo", "charlie")] == ["2", "1.5", "1.5"]
    review.decide("undo")
    assert folder.marks() == []


@pytest.mark.parametrize(("kind", "details"), [("mark", {"score": "1"}), ("uphold", {})])
def test_the_next_mark_of_a_group_is_for_those_who_were_left_out(review, kind, details):
    review.decide(kind, students=[review.handles["bravo"]], criterion="double", **details)
    student = review.view(queue="alike", search="double")["student"]
    assert (student["label"], student["given"]) == ("Student Charlie", ["", ""])
    assert [differs for *_, differs in student["group"]] == [True, False]


def test_those_who_are_one_edit_from_right_are_shown_with_the_edit(review, folder):
    student = review.view(queue="edit", search="double")["student"]
    assert [each[1] for each in student["group"]] == ["Student Bravo", "Student Charlie"]
    assert {"place": "lab.py, line 6", "text": "Passes with: return n * 2", "id": ""} in student["notes"]
    assert "n * 2" not in folder.report("bravo")


def test_a_dispute_and_a_flag_are_settled_and_no_student_reads_of_it(review, folder):
    scores, reports = folder.grades(), [folder.report(each) for each in ("bravo", "delta")]
    assert "Disputed" in (folder.path / "index.html").read_text(encoding="utf-8")
    assert folder.grades("notes")["delta"]
    group = review.view(queue="disputed")["student"]["group"]
    review.decide("uphold", students=[each[0] for each in group], criterion="by_age")
    review.decide("settle", student=review.handles["delta"])
    assert [each["open"] for each in review.view()["tabs"] if each["id"] in ("disputed", "flags")] == [0, 0]
    assert "Disputed" not in (folder.path / "index.html").read_text(encoding="utf-8")
    assert folder.grades("notes")["delta"] == ""
    assert (folder.grades(), [folder.report(each) for each in ("bravo", "delta")]) == (scores, reports)


def test_a_doubted_override_is_confirmed(folder, start):
    header = "student,criterion,score,version,automatic score\n"
    folder.overrides.write_text(f"{header}alfa,design,3,v00000000,\nalfa,double,1,,0 of 2\n")
    review = start()
    assert len(review.view(queue="flags")["student"]["flags"]) == 2
    review.decide("settle", student=review.handles["alfa"])
    assert (folder.grades()["alfa"], folder.grades("notes")["alfa"]) == ("8", "")


def test_one_member_of_a_team_is_marked_alone(folder, start):
    ledger = read_ledger(folder.path)
    first, *others = ledger.entries
    team = replace(first.student, members=(Student("1", "Student A"), Student("9", "Student B")))
    write_ledger(folder.path, replace(ledger, entries=(replace(first, student=team), *others)))
    review = start()
    review.mark("alfa", "4")
    review.mark("alfa", "1", "Absent", member=0)
    assert (folder.grades()["alfa"], folder.grades()["alfa/1"]) == ("10", "7")
    assert folder.table("upload.csv")[1]["lab (1)"] == "7"
    assert review.view(queue="everyone", member=0)["student"]["total"] == "7 / 10"
    assert "Absent" not in folder.report("alfa")


def test_parts_cover_the_queue_once(review):
    def rows(**share):
        view = review.view(queue="review-design", **share)
        return [each["id"] for each in view["rows"]] if view["kind"] == "review" else []

    assert sorted(rows(part=1, parts=2) + rows(part=2, parts=2)) == sorted(rows())
    assert len(rows()) >= 3


def test_hidden_names_are_not_sent(review):
    handle = review.handles["alfa"]
    for path in (f"/view?queue=everyone&item={handle}&", f"/code/{handle}?"):
        assert "Alfa" in review.client.get(path).text
        assert "alfa" not in review.client.get(f"{path}blind=true").text.lower()
    shown, hidden = (review.client.get(f"/pdf/{handle}/0/0?blind={each}").json for each in ("false", "true"))
    assert shown["count"] == hidden["count"] == 1
    assert shown["pictures"] != hidden["pictures"]


def test_a_damaged_pdf_says_so(review):
    assert "cannot be shown" in review.client.get(f"/pdf/{review.handles['delta']}/0/0").json["error"]


def test_a_flag_opens_at_the_score_that_it_is_about(folder, start):
    ledger = read_ledger(folder.path)
    first, *others = ledger.entries
    late = replace(first, lateness=Lateness(note="Canvas marks this late."))
    write_ledger(folder.path, replace(ledger, entries=(late, *others)))
    folder.overrides.write_text("student,criterion,score,version\nbravo,design,3,v00000000\n")
    review = start()
    for student, criterion in {"alfa": "(late)", "bravo": "design", "delta": "(total)"}.items():
        assert review.view(queue="flags", item=review.handles[student])["student"]["criterion"] == criterion
