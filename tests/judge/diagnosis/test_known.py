import subprocess
import sys

import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.report.views import student_view
from grader.rubric.load import load_rubric
from tests.support import ROOT, criterion, edited, failure, losers, mini_c, mini_python

HSL = ROOT / "reference" / "hsl"
TO_HSL, TO_RGB, SOBEL, EQUALISE = (
    "convert_RGB_to_HSL",
    "convert_HSL_to_RGB",
    "compute_sobel_kernels",
    "equalize_intensities",
)
IN_C = [
    ("if (C == 0) {", "if (0) {"),
    ("/ widest_chroma(M + N)", "/ larger(widest_chroma(M + N), 1)"),
    ("C * abs((H[i] & 0x3FFF) - SECTOR) / SECTOR", "C * (abs((H[i] & 0x3FFF) - SECTOR) / SECTOR)"),
    ("Gy[i] = above[-1] - below[-1] + 2 * (above[0] - below[0]) + above[1] - below[1];",
     "Gy[i] = below[-1] - above[-1] + 2 * (below[0] - above[0]) + below[1] - above[1];"),
    ("LUMAS = 511", "LUMAS = 510"),
]  # fmt: skip
IN_LOOPS = [
    ("if C == 0:", "if False:"),
    ("C // (L if L <= 255 else 510 - L)", "C // max(L if L <= 255 else 510 - L, 1)"),
    ("C * abs(H % 0x4000 - 0x2000) // 0x2000", "C * (abs(H % 0x4000 - 0x2000) // 0x2000)"),
    ("Gy[y][x] +=", "Gy[y][x] -="),
    ("[0] * 511", "[0] * 510"),
]


def mistakes(result):
    return {name: failure(result, name).mistake for name in losers(result)}


def with_mistakes(course, sandbox, *entries):
    """A Grader of the small course. Each entry is an id, and what replaces the body of `invert`."""
    lines = (
        f"  {name}: {{function: invert, hint: Hint of {name}., edits: [{{old: 255 - image, new: '{new}'}}]}}"
        for name, new in entries
    )
    (course / "reference/mini/mistakes.yaml").write_text("\n".join(["format: 1", "mistakes:", *lines]))
    return Grader(load_rubric(course / "rubrics/mini.yaml"), sandbox=sandbox)


@pytest.mark.slow
def test_the_same_mistakes_match_in_c_and_in_loops(small_hsl, submit):
    in_c = small_hsl.grade(submit(edited(HSL / "solutions/mp6.c", *IN_C), "mp6.c"))
    in_loops = small_hsl.grade(submit(edited(HSL / "solutions/loops.py", *IN_LOOPS), "hsl.py"))
    assert (
        mistakes(in_c)
        == mistakes(in_loops)
        == {
            TO_HSL: "grey-divides-by-zero",
            TO_RGB: "middle-divides-first",
            SOBEL: "y-kernel-upside-down",
            EQUALISE: "no-room-for-white",
        }
    )
    for name in losers(in_c):
        assert failure(in_c, name).fingerprint == failure(in_loops, name).fingerprint
    assert "and the row below as negative." in criterion(in_c, SOBEL).message


def test_c_overflows_get_their_hints(hsl, submit):
    edits = [
        ("(511 * table[luma] + P - 1) / P", "(int32_t)(511 * table[luma] + P - 1) / (int32_t)P"),
        ("S[i] * widest_chroma(L[i])", "(uint16_t)(S[i] * widest_chroma(L[i]))"),
    ]
    result = hsl.grade(submit(edited(HSL / "solutions/mp6.c", *edits), "mp6.c"))
    assert mistakes(result) == {EQUALISE: "product-in-32-bits-truncated", TO_RGB: "chroma-in-16-bits"}


def test_hsl_has_mistakes_for_every_function_and_no_code_of_them(hsl):
    assert len(hsl.gold.mistakes) >= 15
    assert {each.function for each in hsl.gold.mistakes} == {TO_HSL, TO_RGB, SOBEL, EQUALISE}
    public = {(case.function, case.key) for case in hsl.gold.cases if not case.hidden}
    uncredited = [each for each in hsl.gold.mistakes if not each.credit]
    assert {(each.function, key) for each in uncredited for key in each.marks} <= public
    assert "np." not in repr(hsl.gold.mistakes)


@pytest.mark.parametrize("spelling", ["254 - image.astype(int)", "(254.0 - image).tolist()", "254 - image"])
def test_any_type_matches_as_the_declared_one_would_hold_it(course, sandbox, submit, spelling):
    rubric = course / "rubrics/mini.yaml"
    rubric.write_text(edited(rubric, ("noise 7x3", "extremes 7x3")))  # So that 254 - 255 occurs.
    grader = with_mistakes(course, sandbox, ("low", "254 - image"))
    assert mistakes(grader.grade(submit(mini_python(f"return {spelling}")))) == {"invert": "low"}


def test_what_c_leaves_unwritten_matches_zeros(course, sandbox, submit):
    grader = with_mistakes(course, sandbox, ("short", "np.vstack([255 - image[:-1], 0 * image[-1:]])"))
    assert mistakes(grader.grade(submit(mini_c("height--;"), "mini.c"))) == {"invert": "short"}


def test_a_crash_matches_where_numpy_only_warns(course, sandbox, submit):
    warns = "255 - image + 0 // np.uint8(image.shape[1] - 1)"
    grader = with_mistakes(course, sandbox, ("one-row", warns))
    crashes = mini_python("0 // (image.shape[1] - 1)")
    assert mistakes(grader.grade(submit(crashes))) == {"invert": "one-row"}
    assert mistakes(grader.grade(submit(mini_python("assert image.shape[1] > 1")))) == {"invert": ""}


@pytest.mark.parametrize(
    ("known", "body"),
    [
        ([("low", "254 - image")], "return 254 - image if image.shape[1] > 1 else 255 - image"),
        ([("low", "254 - image")], "return 254 - image if image.shape[1] > 1 else 253 - image"),
        ([("low", "254 - image"), ("twin", "~image - 1")], "return 254 - image"),
        ([("zeros", "image // 255 // 2")], "return 0 * image"),
        ([("same", "image")], "return image"),
        ([("crash", "image[99]")], "return [][0]"),
    ],
    ids=["right on one case", "other on one case", "two fit", "zeros", "unchanged", "always crashes"],
)
def test_a_doubtful_match_gives_no_hint(course, sandbox, submit, known, body):
    result = with_mistakes(course, sandbox, *known).grade(submit(mini_python(body)))
    assert mistakes(result) == {"invert": ""}
    assert "Hint of" not in criterion(result, "invert").message


def test_under_a_tolerance_a_mistake_may_round_its_own_way(course, sandbox, submit):
    rubric = course / "rubrics/mini.yaml"
    rubric.write_text(edited(rubric, ("  halve:", "    compare: {tolerance: 1}\n  halve:")))
    grader = with_mistakes(course, sandbox, ("dim", "(255 - image) // 2"), ("near", "255 - image | 3"))
    bodies = {
        "np.ceil((255 - image) / 2)": "dim",
        "(255 - image) // 2 + 2": "",
        "255 - image | 3": "near",
        "255 - image | 2": "",  # Within 1 of `near`, which is itself too near the gold to tell by.
    }
    for body, mistake in bodies.items():
        assert mistakes(grader.grade(submit(mini_python(f"return {body}")))) == {"invert": mistake}, body


def test_fingerprints_group_unknown_mistakes(mini, submit):
    c_body = "for (int i = 0; i < height * width; i++) inverse[i] = 200 - image[i]; return;"
    submissions = [
        (mini_python("return 200 - image"), "mini.py"),
        (mini_c(c_body), "mini.c"),
        (mini_python("return 201 - image"), "mini.py"),
    ]
    first, same, other = (failure(mini.grade(submit(*each)), "invert").fingerprint for each in submissions)
    assert first == same != other


def test_a_student_is_shown_nothing_that_depends_on_a_hidden_input(course, sandbox, submit):
    grader = with_mistakes(course, sandbox, ("low", "254 - image"))
    top = "seen = []"
    body = """
        seen.append(image.shape)
        if (13, 11) in seen:
            print("leak", image.sum())
            return 0 * image
        return 254 - image
    """
    path = submit(mini_python(body, top))
    public = replace(grader.gold, cases=tuple(case for case in grader.gold.cases if not case.hidden))
    results = [grader.grade(path), Grader(grader.rubric, gold=public, sandbox=sandbox).grade(path)]
    shown, without_hidden = (criterion(student_view(each), "invert").groups[:2] for each in results)
    assert shown == without_hidden
    assert shown[0].failure.mistake == "low"
    assert shown[0].failure.smallest.reproduction
    assert "leak" not in repr(student_view(results[0]))


def test_a_right_solution_imports_no_diagnosis(mini, submit):
    script = "import sys, grader; print(grader.grade(*sys.argv[1:]).score, *sys.modules)"
    command = [sys.executable, "-c", script, mini.rubric.path, submit(mini_python())]
    subprocess.run(command, cwd=ROOT, capture_output=True, check=True)  # Making gold needs those modules.
    score, *modules = subprocess.run(
        command, cwd=ROOT, capture_output=True, text=True, check=True
    ).stdout.split()
    assert score == "10.0"
    words = ("diagnosis", "cases.marks", "cases.mistake", "cases.reference", "reproduce")
    assert [name for name in modules if any(word in name for word in words)] == []
