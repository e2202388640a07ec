"""A mistake in a rubric, or a hint that cannot be generated, names its line and what to write."""

import pytest

from grader.errors import RubricError

SUM = "def f(values: list[int], k: int): return sum(values) + k"


@pytest.mark.parametrize(
    ("entry", "reference", "place", "words"),
    [
        ("", "\n\n# Adds.\ndef f(values): return 1", "lab.py:2", "'values' of f has no type hint. Write one"),
        ("", "def f(x: np.ndarray): return x", "lab.py:1", 'inputs: {x: "uniform(-9, 9, 3, 4)"}` for 3 rows'),
        ("", "def f(g: Callable): return g()", "lab.py:1", "no value of `Callable` can be generated"),
        ("", "def g(): pass", "lab.yaml:3", "has no function, class or variable 'f'"),
        ("", "def f(:", "lab.py:1", "syntax"),
        ("where: kk > 0", SUM, "lab.yaml:5", "Did you mean 'k'?"),
        ("where: k >", SUM, "lab.yaml:5", "is not a Python condition"),
        ("where: k == 0.5", SUM, "lab.yaml:3", "`k == 0.5` does not hold"),
        ("inputs: {valeus: 1}", SUM, "lab.yaml:5", "Did you mean 'values'?"),
        ("inputs: {k: integers(1, 5)}", SUM, "lab.yaml:5", "quote"),
        ("inputs: {k: 'integers(5, 1)'}", SUM, "lab.yaml:5", "Write `integers(LOW, HIGH)`"),
        ("inputs: {k: 'integers(0, len(values))'}", SUM, "lab.yaml:5", "with `where`"),
        ("examples: ['f([1], ']", SUM, "lab.yaml:5", "is not Python"),
        ("examples: ['g([1], 1)']", SUM, "lab.yaml:5", "NameError"),
        ("examples: ['f([1])']", SUM, "lab.yaml:5", "Fix the example"),
        ("examples: ['x = f([1], 1)']", SUM, "lab.yaml:5", "nothing is compared"),
        ("examples: ['f(1)']", "def f(n): return open", "lab.yaml:5", "which is no plain data"),
        ("examples: ['f(1)']", "def f(n, s=[]): s += [n]; return s", "lab.yaml:3", "same result each time"),
        ("examples: ['f(1)']", "def f(n): return open('a.txt')", "lab.yaml:5", "under `provided`"),
        ("compare: {border: 1}", SUM, "lab.yaml:5", "`border` needs `parameters`"),
        ("methods: [a]", SUM, "lab.yaml:5", "`methods` is for a class"),
        ("", "def f(n: int): raise KeyError", "lab.yaml:3", "the reference raises KeyError, as on `f("),
    ],
)
def test_the_error(lab, entry, reference, place, words):
    with pytest.raises(RubricError) as raised:
        lab(f"functions:\n  f:\n    points: 1\n    {entry}", reference)
    assert f"{place}: " in str(raised.value)
    assert words in str(raised.value)


def test_a_provided_file_must_exist(lab):
    with pytest.raises(RubricError, match=r"lab.yaml:2: there is no 'nod.py'.*Did you mean 'node.py'"):
        lab("provided: nod.py\nfunctions: {f: {points: 1}}", SUM, {"student_template/lab/node.py": ""})
