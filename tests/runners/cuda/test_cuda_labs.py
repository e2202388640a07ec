"""Whole labs: histeq in the styles that students use, and a matrix product that is only a course."""

import platform
import shutil

import pytest
from msgspec.structs import replace

from grader.authoring.audit.model import untracked
from grader.authoring.audit.solution_mistakes import audit_solution_mistakes
from grader.errors import RubricError
from grader.grading import Grader
from grader.rubric.load import load_rubric
from grader.runners.compiling.toolchain import Toolchain
from grader.runners.cuda.runtime_object import build_runtime
from tests.runners.cuda.labs import DATA
from tests.support import ROOT, criterion, edited, failure

MATMUL = DATA / "course" / "reference" / "matmul" / "solutions" / "matmul.cu"


@pytest.fixture(scope="module")
def histeq(sandbox):
    """The first case of each small group. The audit of the bundled rubrics runs them all."""
    whole = Grader(load_rubric(ROOT / "rubrics" / "histeq.yaml"), sandbox=sandbox)
    cases = tuple(case for case in whole.gold.cases if case.number == 0 and case.group != "large")
    return Grader(whole.rubric, gold=replace(whole.gold, cases=cases), sandbox=sandbox)


@pytest.fixture(scope="module")
def matmul(sandbox):
    return Grader(load_rubric(DATA / "course" / "rubrics" / "matmul.yaml"), sandbox=sandbox)


@pytest.mark.parametrize("name", ["brent_kung", "double_buffer", "host_cdf"])
def test_a_right_solution_gets_every_point_under_one_criterion(histeq, name):
    result = histeq.grade(DATA / "histeq" / f"{name}.cu")
    assert [(each.id, each.score, each.max_score) for each in result.criteria] == [("equalize", 100, 100)]
    assert (result.language, result.max_score) == ("cuda", 100)
    unzeroed = [note for note in result.notes if "new memory is not zero" in note.message]
    assert len(unzeroed) == len(result.notes) == (name == "host_cdf")


def test_green_and_blue_swapped_gets_the_hint_that_python_gets(histeq, submit):
    source = edited(
        DATA / "histeq" / "host_cdf.cu", ("0.71f * p.y + 0.07f * p.z", "0.71f * p.z + 0.07f * p.y")
    )
    result = histeq.grade(submit(source, "template.cu"))
    assert 0 < result.score < 100
    assert failure(result, "equalize").mistake == "table-from-swapped-channels"


def test_width_and_height_swapped_in_a_launch_are_named(histeq, submit):
    grid = ("(width + 7) / 8, (height + 7) / 8", "(height + 7) / 8, (width + 7) / 8")
    result = histeq.grade(submit(edited(DATA / "histeq" / "double_buffer.cu", grid), "template.cu"))
    assert "width and height are swapped" in failure(result, "equalize").cause


@pytest.mark.slow
@pytest.mark.parametrize("portable", ["", "1"], ids=["fast", "portable"])
def test_the_second_lab_on_both_kinds_of_fibre(matmul, submit, monkeypatch, portable):
    monkeypatch.setenv("GRADER_CUDA_PORTABLE", portable)
    assert matmul.grade(MATMUL).score == 10
    with matmul.sandbox.workspace([]) as workspace:
        uses_ucontext = b"swapcontext" in build_runtime(Toolchain("g++", workspace), workspace).object_code
    assert uses_ucontext == (bool(portable) or platform.machine() != "x86_64")

    result = matmul.grade(submit(edited(MATMUL, ("__syncthreads();  // The tiles", "//")), "matmul.cu"))
    assert result.score == 0
    assert "results that change with the schedule" in criterion(result, "multiply").message
    assert {each.line for each in failure(result, "multiply").findings} == {10, 14}


def test_the_audit_finds_a_mistake_that_does_not_fail_as_it_says(tmp_path, sandbox):
    course = shutil.copytree(DATA / "course", tmp_path / "course")
    (course / "reference" / "matmul" / "mistakes.yaml").write_text("""
        format: 1
        in_solutions:
          harmless: {solution: matmul.cu, says: bounds, edits: [{old: "free(a);", new: ""}]}
          mislabelled: {solution: matmul.cu, says: bounds, edits: [{old: "sum = 0", new: "sum = 1"}]}
    """)
    grader = Grader(load_rubric(course / "rubrics" / "matmul.yaml"), sandbox=sandbox)
    harmless, mislabelled = audit_solution_mistakes(grader, untracked)[0].faults
    assert harmless == "harmless loses no points."
    assert mislabelled.startswith("mislabelled fails, but its message does not say 'bounds'")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("function: multiply", "function: multipy", ":7: unknown function 'multipy'. Did you mean"),
        ("{a: input0", "{c: input0", ":7: unknown input 'c'"),
        (", b: input1.raw", "", "'b' of multiply needs a file"),
        ("input1.raw", "../input1.raw", "must be a plain file name"),
        ("input1.raw", "input0.raw", "cannot share"),
        ("    lab:", "    # lab:", "cuda needs a `lab`"),
        ("  cuda:", "  c:", "only the language cuda"),
        ("      product:", "      product, more:", "must have one output"),
    ],
)
def test_a_wrong_lab_is_refused(tmp_path, old, new, words):
    path = shutil.copytree(DATA / "course", tmp_path / "course") / "rubrics" / "matmul.yaml"
    path.write_text(edited(path, (old, new)))
    with pytest.raises(RubricError, match=words):
        load_rubric(path)
