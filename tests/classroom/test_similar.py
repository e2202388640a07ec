"""Similarity as part of a class run. How alike two texts are is tested in tests/similarity."""

import csv
import json
import re
import shutil

import pytest

from grader.classroom import similar
from grader.errors import UsageError
from tests.classroom.inboxes import write_folder, write_zip
from tests.similarity.works import BOWLING
from tests.support import mini_python

HOSTILE = "</code><script>document.title = 'ran'</script>\u202e"


def solution(own, body=""):
    return mini_python(body, top=f"{BOWLING[own]}\nstandings({{}})")


def renamed(text):
    return text.replace("rolls", "balls").replace("lines = []", f"lines = []  # {HOSTILE}")


def notebook(text):
    cells = [{"cell_type": "code", "source": each} for each in text.split("\n\n\n")]
    return json.dumps({"nbformat": 4, "metadata": {}, "cells": cells})


def pairs(classroom):
    with (classroom.output / "similar.csv").open(encoding="utf-8-sig", newline="") as file:
        header, *rows = csv.reader(file)
    assert header == ["student_a", "student_b", "score"]
    return [sorted(each[:2]) for each in rows]


def page(classroom, name="similar.html"):
    return (classroom.output / name).read_text(encoding="utf-8")


def test_a_copy_is_shown_to_staff_alone(classroom, monkeypatch):
    wrong = solution("a", "return 250 - image")
    files = {"ann/mini.py": wrong, "=1+1/mini.ipynb": notebook(renamed(wrong)), "bob/mini.py": solution("b")}
    classroom.hand_in(files)
    notice = "1 pair of submissions is unusually alike: see similar.html."
    assert classroom.grade().notices == (notice,)
    assert pairs(classroom) == [["'=1+1", "ann"]]
    assert 'href="similar.html"' in page(classroom, "index.html")
    assert 'href="similar/pair-1.html"' in page(classroom)
    shown = page(classroom, "similar/pair-1.html")
    assert "the same way in invert" in shown
    assert re.search(r'marked"><span>\d+:\d+</span><code> +balls.append', shown)
    assert "mini.ipynb" in shown
    assert "&lt;script&gt;" in shown
    assert not re.search("<script|\u202e", shown)
    assert not re.search(r"=1\+1|[Ss]imilar", classroom.report("ann"))
    grades = classroom.grades()

    def broken(*_):
        raise ValueError("no comparison")

    with monkeypatch.context() as patch:
        patch.setattr(similar, "Comparison", broken)
        assert classroom.grade().notices == (notice,)  # Nothing changed, so nothing is compared.
        (classroom.output / "similar.csv").unlink()
        result = classroom.grade()
    assert "not compared" in result.notices[0]
    assert not result.has_internal_fault
    assert classroom.grades() == grades
    assert "no comparison" in page(classroom)
    assert not list(classroom.output.glob("similar/*"))

    (classroom.output / "state/traits.json").write_bytes(b"damaged")
    assert classroom.grade().notices == (notice,)
    shutil.rmtree(classroom.inbox / "ann")
    classroom.grade()
    assert pairs(classroom) == []
    assert not list(classroom.output.glob("similar/*"))


def test_a_notebooks_starter_is_given_and_a_cell_that_cannot_run_is_compared(classroom):
    start = f"{mini_python()}\n\n\n{BOWLING['f']}\nstandings({{}})"
    (classroom.rubric.parents[1] / "student_template/mini/mini.ipynb").write_text(notebook(start))
    script = BOWLING["c"].replace("\n\n\n", "\n").replace("def score", "def invert")
    own = {"ann": f"{script}print(1", "bob": f"{script}print(2", "cy": "print(3)"}
    classroom.hand_in(
        {f"{name}.ipynb": notebook(f"{start}\n\n\n{text}") for name, text in own.items()}
        | {f"{name}.py": solution(name) for name in "abde"}
    )
    classroom.grade(unconfined=True)
    assert pairs(classroom) == [["ann", "bob"]]
    assert re.search(r"ann.ipynb, cell \d+", page(classroom, "similar/pair-1.html"))


def test_a_gradescope_group_is_not_paired_with_itself(classroom):
    groups = {"submission_1": ["ann", "bob"], "submission_2": ["cy"]}
    metadata = "".join(
        f"{folder}:\n  :submitters:\n" + "".join(f"  - :sid: {each}\n" for each in members)
        for folder, members in groups.items()
    )
    files = {f"{folder}/mini.py": solution("a") for folder in groups}
    classroom.hand_in(files | {"submission_metadata.yml": metadata})
    classroom.grade()
    assert pairs(classroom) == [["ann", "cy"], ["bob", "cy"]]


MOODLE = "Identifier,Full name,Status,Group,Grade,Maximum grade,Grade can be changed,Last modified (grade)\n"
MOODLE += "".join(
    f"Participant {number},Student {letter},Done,{team},,10,Yes,-\n"
    for number, letter, team in ((11, "A", "Red"), (12, "B", "Red"), (13, "C", "Blue"))
)
ROSTER = "folder,team\na,Red\nb,Red\nc,\n"


@pytest.mark.parametrize(
    ("names", "option", "expected"),
    [
        (["red/", "c/"], ("roster", ROSTER), [["c", "red"]]),
        (["a/", "b/", "c/"], ("roster", ROSTER), [["a", "c"], ["b", "c"]]),
        (["a_1_901_", "b_2_901_", "c_3_902_"], None, [["1", "3"], ["2", "3"]]),
        (["red_1_901_", "c_3_902_"], ("roster", "id,team\n1,Red\n2,Red\n3,\n"), [["1", "3"]]),
        (
            [f"{each}_assignsubmission_file/" for each in ("Red_5", "Blue_6")],
            ("gradebook", MOODLE),
            [["5", "6"]],
        ),
        (
            [
                f"{each}_assignsubmission_file_/"
                for each in ("Red-Student A_11", "Red-Student B_12", "Blue-Student C_13")
            ],
            ("gradebook", MOODLE),
            [["11", "13"], ["12", "13"]],
        ),
    ],
    ids=["roster", "roster, each", "Canvas, each", "Canvas", "Moodle", "Moodle, each"],
)
@pytest.mark.slow
def test_a_team_is_paired_with_others_but_not_with_itself(classroom, tmp_path, names, option, expected):
    # It does not run, which makes grading quick.
    classroom.hand_in({f"{each}mini.py": f"{solution('a')}\n)" for each in names})
    (file := tmp_path / "given.csv").write_text(option[1] if option else "")
    classroom.grade(unconfined=True, **({option[0]: file} if option else {}))
    assert sorted(pairs(classroom)) == expected


def test_earlier_terms(classroom, tmp_path):
    classroom.hand_in({"ann/mini.py": solution("a"), "bob/mini.py": solution("b")})
    old = {"zed/mini.py": renamed(solution("a")), "bob/mini.py": solution("b"), "yu/notes.txt": "none"}
    spring = write_zip(tmp_path / "spring", old)
    classroom.grade(earlier=(spring,))
    assert pairs(classroom) == [["ann", "spring/zed"]]  # Bob is taking the course again.
    assert "earlier term" in page(classroom, "similar/pair-1.html")

    autumn = classroom.output.rename(tmp_path / "autumn")
    (classroom.inbox / "bob").rename(classroom.inbox / "cy")
    assert classroom.command("--earlier", autumn, "--jobs", "1").returncode == 0
    assert pairs(classroom) == [["autumn/bob", "cy"]]


def test_an_earlier_term_without_code_stops_the_run_before_grading(classroom, tmp_path):
    classroom.hand_in({"ann/mini.py": solution("a")})
    wrong = write_folder(tmp_path / "essays", {"zed/essay.txt": "words"})
    with pytest.raises(UsageError, match="essays: holds no submission with code"):
        classroom.grade(earlier=(wrong,))
    assert not classroom.finished()
