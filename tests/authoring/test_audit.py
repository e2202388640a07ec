import os
import subprocess
import sys
from contextlib import suppress

import pytest

from grader.authoring.audit.run import audit
from grader.errors import RubricError
from grader.rubric.load import load_rubric
from tests.support import ROOT, edited, mini_python, run_grader


@pytest.fixture
def course(course):
    """In Python alone, as compiling is most of the time that an audit of it takes."""
    (course / "reference/mini/solutions/mini.c").unlink()
    change(course / "rubrics/mini.yaml", ("  c: {file: mini.c, header: mini.h}\n", ""))
    return course


@pytest.fixture
def audited(course, sandbox):
    def run(seeds=1, mutants=False):
        return audit(load_rubric(course / "rubrics/mini.yaml"), sandbox, seeds=seeds, mutants=mutants)

    return run


def change(path, *replacements):
    path.write_text(edited(path, *replacements))


def list_mistakes(course, text):
    (course / "reference/mini/mistakes.yaml").write_text(f"format: 1\n{text}")


def mistake(name, new, function="invert"):
    return f"  {name}: {{function: {function}, hint: A hint., edits: [{{old: 255 - image, new: '{new}'}}]}}\n"


def test_a_sound_rubric_exits_with_0_and_caches_one_gold(course, tmp_path):
    list_mistakes(course, "mistakes:\n" + mistake("low", "254 - image"))
    done = run_grader("audit", "mini", "--seeds", 4, cwd=course, GRADER_CACHE=str(tmp_path / "cache"))
    assert (done.returncode, done.stderr) == (0, "")
    assert "1 mistake under 4 seeds" in done.stdout
    assert "6 mutants under seed 1: 6 caught" in done.stdout
    assert done.stdout.endswith("mini is sound.\n")
    assert len(list((tmp_path / "cache/gold").iterdir())) == 1


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
def test_an_unsound_rubric_exits_with_1_and_a_terminal_shows_progress(course):
    (course / "student_template/mini/mini.py").write_text(mini_python("return image"))
    screen, terminal = os.openpty()
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "TERM": "xterm"}
    command = [sys.executable, "-m", "grader", "audit", "mini", "--seeds", "1", "--no-mutants"]
    with subprocess.Popen(
        command, cwd=course, env=environment, stdout=subprocess.PIPE, stderr=terminal
    ) as run:
        os.close(terminal)
        shown = b""
        with suppress(OSError):  # How Linux says that the other end has closed.
            while more := os.read(screen, 4096):
                shown += more
        os.close(screen)
        printed = run.stdout.read().decode()
    assert run.returncode == 1
    assert b"Seed 1: solutions" in shown
    assert "The starter mini.py earns 4 of 4 points on halve." in printed
    assert "Mutants" not in printed


def test_a_solution_that_fails_under_some_seeds_is_a_fault(course, audited):
    folder = course / "reference/mini/solutions/lucky"
    folder.mkdir()
    first = audited()
    assert "lucky" in first.faults[0]  # A folder with nothing in it is no solution.
    change(course / "rubrics/mini.yaml", ("[noise 7x3, noise 1x5]", "[noise 1x1]"))
    (folder / "mini.py").write_text(mini_python("if image.size == 1 and image[0, 0] > 127: return image"))
    (fault,) = audited(seeds=6).faults
    assert fault.startswith("solutions/lucky loses points on invert under seed")
    assert "1, 2, 3, 4, 5, 6" not in fault


def test_a_review_is_no_loss_only_where_the_rubric_asks_for_it(course, audited):
    rubric = course / "rubrics/mini.yaml"
    change(rubric, ("total: 10", "total: 11"), ("  halve:", "    compare: {review: true}\n  halve:"))
    rubric.write_text(rubric.read_text() + "criteria:\n  essay: {points: 1, manual: true}\n")
    assert not audited().faults
    change(rubric, ("manual: true", "rules: {intro: {}}"))
    (fault,) = audited().faults
    assert fault.startswith("mini.py loses points on essay")


def test_another_solution_may_leave_out_extra_credit_but_not_get_it_wrong(course, audited):
    change(
        course / "rubrics/mini.yaml",
        ("total: 10", "total: 8"),
        ("points: 2", "points: 2\n    extra_credit: true"),
    )
    other = course / "reference/mini/solutions/other.py"
    other.write_text(mini_python().replace("def total", "def unused"))
    found = audited()
    assert not found.faults
    assert "other.py leaves out the extra credit total" in found.sections[1].summary
    other.write_text(mini_python().replace("np.sum", "np.max"))
    assert "loses points on total" in audited().faults[0]


def test_a_mistake_must_lose_points_in_its_own_function(course, audited):
    entries = [mistake("harmless", "~image"), mistake("elsewhere", "image // 3", "halve")]
    list_mistakes(course, "mistakes:\n" + "".join(entries))
    assert audited(seeds=2).faults == (
        "harmless loses no points in invert under seeds 1, 2.",
        "elsewhere loses no points in halve under seeds 1, 2.",
    )


def test_mistakes_that_give_no_hint_are_reported(course, audited):
    entries = {
        "low": "254 - image",
        "twin": "~image - 1",
        "zeros": "0 * image",
        "unseen": "~image + len(image) // 13",
        "slip": "255 - imgae",
    }
    list_mistakes(course, "mistakes:\n" + "".join(mistake(*each) for each in entries.items()))
    found = audited()
    assert not found.faults
    assert [note.partition(":")[0] for note in found.notes] == [
        "No public case tells low and twin apart, so none of them gives a hint.",
        "zeros gives no hint",
        "unseen gives no hint",
        "slip gives no hint",
    ]
    assert "name 'imgae' is not defined" in found.notes[-1]


def test_a_mistake_may_loop_for_ever(course, audited):
    change(course / "rubrics/mini.yaml", ("seconds: 0.4", "seconds: 0.1"))
    list_mistakes(course, "mistakes:\n" + mistake("endless", "[0 for _ in iter(int, 1) if _]"))
    found = audited()
    assert not found.faults
    assert found.notes[0].startswith("endless gives no hint: it did not finish")


def test_points_must_add_up(course, audited):
    rubric = course / "rubrics/mini.yaml"
    change(rubric, ("points: 2", "points: 3"))
    with pytest.raises(RubricError, match="add up to 11, but `total` is 10"):
        audited()
    change(rubric, ("total: 10\n", ""), ("share: 2", "share: 2000"))
    notes = audited().notes
    assert "The group 'non-square' of invert is worth no points." in notes
    assert "Add `total: 11`" in notes[-1]


def test_holes_and_stale_entries_are_listed_but_leave_the_rubric_sound(course, audited):
    loops = "while len(image) < 1: pass\n    return image // 2 if image.size < 500 else image"
    change(course / "reference/mini/mini.py", ("return image // 2", loops))
    line = "return image // 2 if image.size < 500 else image"
    list_mistakes(
        course,
        f"""equivalent:
        - {{line: {line}, change: [500 to 501, 500 to 499, 2 to 3], reason: None.}}
        - {{line: "while len(image) < 1: pass", change: ["< to <=", 1 to 2, 1 to 0, 7 to 8], reason: No.}}""",
    )
    found = audited(mutants=True)
    assert not found.faults
    assert found.notes == (
        f"mini.py:10: no case catches `< to <=`.\n{line}",
        f"mistakes.yaml:3: the entry for `2 to 3` is stale: a case catches it.\n{line}",
        "mistakes.yaml:4: the entry for `7 to 8` is stale: the reference has no such mutant.\n"
        "while len(image) < 1: pass",
    )


@pytest.mark.parametrize(
    ("entry", "problem"),
    [
        (mistake("a", "0", "invrt"), "unknown function 'invrt'. Did you mean 'invert'?"),
        (mistake("a", "0").replace("255 - image", "image"), "but occurs 4 times"),
        (mistake("a", "0").replace("255 - image", "absent"), "but occurs 0 times"),
        (mistake("a", "255 - image"), "change nothing"),
        (mistake("a", "255 -"), "with the edits of a, the reference cannot be loaded"),
        (mistake("a", "0").replace("hint", "hnit"), "Did you mean 'hint'?"),
        (mistake("a", "0").replace("A hint.", "''"), "a needs a hint"),
    ],
)
def test_a_wrong_entry_is_refused_with_its_line(course, audited, entry, problem):
    list_mistakes(course, f"mistakes:\n{entry}")
    with pytest.raises(RubricError) as raised:
        audited()
    assert "mistakes.yaml:3: " in str(raised.value)
    assert problem in str(raised.value)


def test_a_starter_that_cannot_run_and_a_missing_handout_are_faults(course, audited):
    (course / "student_template/mini/README.md").unlink()
    (course / "student_template/mini/mini.py").write_text("def invert(image:\n")
    starter, handout = audited().faults
    assert starter.startswith("The starter mini.py cannot be run.")
    assert handout.startswith("There is no handout")
