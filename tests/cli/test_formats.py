import json
from xml.etree import ElementTree

from tests.support import mini_python, run_grader

RUNNER = dict.fromkeys(("CLASSROOM", "ASSIGNMENT", "SUBMISSION_TAG", "COMMIT_URL", "RELEASE_URL"), "x")


def test_one_grading_writes_every_format(course, submit, tmp_path):
    source = mini_python(r'print("<b>\0\x1b é"); raise ValueError("\n::notice::mine é")')
    line = next(number for number, text in enumerate(source.splitlines(), 1) if "ValueError" in text)
    out, step_summary = tmp_path / "out", tmp_path / "step.md"
    step_summary.write_text("Earlier.\n")
    names = ("gradescope:after_due_date", "prairielearn", "classroom50", "junit", "github")
    run = run_grader(
        *("grade", course / "rubrics" / "mini.yaml", submit(source), "-o", out),
        *(f"--format={name}" for name in names),
        GITHUB_WORKSPACE=str(tmp_path),
        GITHUB_STEP_SUMMARY=str(step_summary),
        PYTHONIOENCODING="ascii",
        **RUNNER,
    )
    assert (run.returncode, run.stderr) == (0, "")

    result, gradescope, prairielearn, classroom50 = (
        json.loads((out / f"{name}.json").read_bytes())
        for name in ("result", "gradescope", "prairielearn", "classroom50")
    )
    assert 0 < result["score"] < result["max_score"]
    assert gradescope["score"] == classroom50["score"] == result["score"]
    assert prairielearn["score"] == result["score"] / result["max_score"]
    assert {test["visibility"] for test in gradescope["tests"]} == {"visible", "after_due_date"}
    assert r"<b>\x00\x1b é" in ElementTree.parse(out / "junit.xml").find(".//failure").text
    assert step_summary.read_text("utf-8") == "Earlier.\n" + (out / "summary.md").read_text("utf-8")
    commands = [each for each in run.stdout.splitlines() if each.lstrip().startswith("::")]
    assert commands[0].startswith(f"::error file=submission/mini.py,line={line},title=invert")
    assert not any(each.lstrip().startswith("::notice::") for each in commands)


def test_an_unknown_format_is_refused_before_grading(tmp_path):
    run = run_grader("grade", "hsl", "hsl.py", "--format", "canvas", cwd=tmp_path)
    assert run.returncode == 2
    assert "'canvas' is not one of 'gradescope'" in run.stderr
