"""Code that is hostile, huge or broken gets a verdict, and no crash or stall."""

import pytest

from grader.dataflow.c import macros
from grader.dataflow.graph import graph

RULES = ("lookup_table", "pixel_index", "separable")
C = "void equalize_intensities(int height, int width, uint16_t* L) {\n%s\n}\n"
PYTHON = "def equalize_intensities(L):\n    %s\n"


def lines(template, count):
    return "".join(template.format(this=at + 1, last=at) for at in range(count))


UNREADABLE = {
    "macro bomb": {"c": "#define M0 L[0]++;\n" + lines("#define M{this} M{last} M{last}\n", 40) + C % "M40"},
    "argument bomb": {"c": "#define D(x) x x\n" + C % ("D(" * 30 + "L[0]++;" + ")" * 30)},
    "pasting bomb": {"c": "#define J(x) x##x\n#define D(x) J(x)\n" + C % ("D(" * 35 + "a" + ")" * 35)},
    "deep C": {"c": C % ("L[0] = " + "(" * 5000 + "1" + ")" * 5000 + ";")},
    "C syntax error": {"c": C % "for (int i = 0; i < ; ) ) L[i] = = 3;"},
    "C recursion": {"c": C % "if (height) equalize_intensities(height - 1, width, L + width);"},
    "goto": {"c": C % "int i = 0; again: L[i] = 0; if (++i < width) goto again;"},
    "call bomb": {
        "python": "def f0(a): return a\n"
        + lines("def f{this}(a): return f{last}(f{last}(a))\n", 40)
        + PYTHON % "return f40(L)"
    },
    "long chain of calls": {
        "python": "def f0(a): return a\n"
        + lines("def f{this}(a): return f{last}(a)\n", 500)
        + PYTHON % "return f500(L)"
    },
    "nested short loops": {"python": PYTHON % ("return [L " + "for a in range(9) " * 12 + "]")},
    "Python recursion": {"python": PYTHON % "return equalize_intensities(L[1:])"},
    "Python syntax error": {"python": PYTHON % "L = = 3\n    return L"},
    "huge file": {"python": PYTHON % "return L" + "x = 1\n" * 50_000},
}


@pytest.fixture
def verdict(verdict_on):
    return lambda rule, **code: verdict_on(
        rule, {"rubric": "hsl", "functions": ["equalize_intensities"], **code}
    )


@pytest.mark.parametrize("name", UNREADABLE)
def test_what_cannot_be_followed_is_left_for_review(verdict, name, monkeypatch):
    # Lower limits are met sooner, by the same code.
    monkeypatch.setattr(graph, "MOST_STEPS", 5000)
    monkeypatch.setattr(macros, "MOST_TOKENS", 10_000)
    assert verdict("lookup_table", **UNREADABLE[name]).status == "review"


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("name", ["Python recursion", "Python syntax error"])
def test_every_rule_leaves_it_for_review(verdict, rule, name):
    assert verdict(rule, **UNREADABLE[name]).status == "review"


@pytest.mark.parametrize(
    "statement",
    [
        "x = 9**9**9**9",
        "x = 1 << 10**15",
        "x = [0] * 10**18",
        "x = 1 // 0",
        "x = 1e999",
        "x = []; x.append(x)",
    ],
)
def test_constants_are_not_worked_out_without_bound(verdict, statement):
    assert verdict("lookup_table", python=PYTHON % f"{statement}; return L").status == "failed"


def test_a_macro_that_names_itself_expands_once(verdict):
    assert verdict("lookup_table", c="#define L L\n" + C % "L[0] = 0;").status == "failed"


def test_a_syntax_error_elsewhere_changes_nothing(verdict):
    text = "def other():\n    x = = 1\n" + PYTHON % "print 'hello'\n    return list(range(511))[L]"
    assert verdict("lookup_table", python=text).status == "passed"


@pytest.mark.parametrize(
    "slope", ["functools.reduce(np.subtract, [p[:, 2:], p[:, :-2]])", "p[:, 2:] + np.negative(p[:, :-2])"]
)
def test_a_pass_through_an_unknown_library_function_is_left_for_review(verdict_on, slope):
    text = (
        "import functools, numpy as np\ndef sobel_separable(image):\n    p = np.pad(image, 1)\n"
        f"    a = {slope}\n    gx = a[2:] + 2 * a[1:-1] + a[:-2]\n    return gx, gx, gx\n"
    )
    entry = {"rubric": "sobel", "functions": ["sobel_separable"], "python": text}
    assert verdict_on("separable", entry).status == "review"


def test_a_missing_function_is_named(verdict):
    found = verdict("pixel_index", c="int main(void) { return 0; }")
    assert (found.status, "equalize_intensities" in found.message) == ("failed", True)


def test_findings_give_the_lines_as_the_student_sees_them(verdict):
    text = (
        "#define AT(a) \\\n  a[y * width + x]\n/* two\n lines */\n"
        + C % "for (int y = 0; y < height; y++)\nfor (int x = 0; x < width; x++)\nAT(L) =\n  1 + AT(L);"
    )
    assert {each.line for each in verdict("pixel_index", c=text).findings} == {8, 9}


def test_a_finding_in_a_helper_file_comes_with_its_call(verdict):
    helper = "def remap(K, L):\n    return K[L] * 511 // L.size\n"
    text = "from tools import remap\n" + PYTHON % "return remap(list(range(511)), L)"
    found = verdict("lookup_table", python=text, files={"tools.py": helper})
    assert [(each.file, each.line) for each in found.findings] == [("tools.py", 2), ("main.py", 3)]
