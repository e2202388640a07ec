"""Start-up is much of a grading's time, so only the code that a rubric's rules need is loaded."""

import subprocess
import sys

from tests.support import ROOT

DOUBLE = "def double(number: int) -> int:\n    return 2 * number\n"


def modules_after(code, *arguments):
    command = [sys.executable, "-c", f"import sys; {code}; print(*sys.modules)", *arguments]
    return subprocess.run(command, cwd=ROOT, capture_output=True, text=True, check=True).stdout.split()


def test_a_rubric_without_rules_loads_none(tmp_path, submit):
    course = tmp_path / "course"
    files = {
        "rubrics/double.yaml": "format: 1\nprivate_seed: any long text\nfunctions:\n  double: {points: 1}\n",
        "reference/double/double.py": DOUBLE,
    }
    for name, text in files.items():
        (course / name).parent.mkdir(parents=True)
        (course / name).write_text(text)
    code = "import grader; assert grader.grade(*sys.argv[1:]).score == 1"
    loaded = modules_after(code, course / "rubrics/double.yaml", submit(DOUBLE, "double.py"))
    about_style = {
        name for name in loaded if name.startswith(("grader.style.", "grader.dataflow", "grader.parsing"))
    }
    assert about_style <= {"grader.style.causes"}


def test_following_python_needs_no_c_parser():
    assert "tree_sitter" not in modules_after("import grader.style.rules.lookup_table")
