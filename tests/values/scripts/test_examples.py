"""Each sort of value, through examples alone, so that little gold is made."""

import subprocess
import sys

import pytest

from tests.support import criterion, failure, losers

REFERENCE = '''
    from collections import Counter
    from dataclasses import dataclass

    import numpy as np
    from shapes import Node


    class TooSmall(ValueError):
        pass


    @dataclass
    class Span:
        low: int
        high: int


    def tally(text):
        """
        >>> tally("a b a")
        {'a': 2, 'b': 1}
        >>> _unasked()
        """
        return dict(Counter(text.split()))


    def _unasked():
        return 1


    def root(n):
        if n < 0:
            raise TooSmall("negative")
        return n**0.5, n > 0


    def greet(name):
        print("Hello,", name)


    def sort_in_place(values):
        values.sort()


    def evens():
        n = 0
        while True:
            yield n
            n += 2


    def twice(function, x):
        return function(function(x))


    def forward(x):
        return x * 2, {"secret": x}


    def backward(out, cache):
        return out + cache["secret"]


    def span(values):
        return Span(min(values), max(values))


    def chain(values):
        return Node(values[0], chain(values[1:])) if values else None


    def find(values, x):
        if x in values:
            return values.index(x)


    heights = [int(line) for line in open("heights.txt")]
    mean_height = np.mean(heights)
'''
RUBRIC = """
    provided: [shapes.py, heights.txt]
    functions:
      tally: {points: 1}
      root: {points: 1, examples: [root(2), root(-1)]}
      greet: {points: 1, examples: greet("A")}
      sort_in_place: {points: 1, examples: ["sort_in_place([3, 1, 2])"]}
      evens: {points: 1}
      twice: {points: 1, examples: ["print(twice(lambda x: x + 1, 5))"]}
      backward:
        points: 1
        examples:
          - |
            out, cache = forward(x=np.eye(2))
            backward(out, cache)
      span: {points: 1, examples: ["span([4, 1])"]}
      chain: {points: 1, examples: ["chain([1, 2])"]}
      find: {points: 1, examples: ["find([2, 1], 3)", "find([2, 1], 1)"]}
      mean_height: {points: 1}
"""
FILES = {
    "student_template/lab/shapes.py": (
        "class Node:\n def __init__(self, v, rest):\n  self.v, self.rest = v, rest\n"
    ),
    "student_template/lab/heights.txt": "150\n170\n",
}


@pytest.fixture(scope="module")
def sorts(lab):
    return lab(RUBRIC, REFERENCE, FILES)


def test_the_reference_gets_full_marks(sorts):
    assert sorts.grade(sorts.reference).score == 11
    assert sorts.scripts("tally") == ['tally("a b a")']


def test_other_ways_get_full_marks(sorts):
    text = sorts.reference
    for old, new in [
        ("dict(Counter(text.split()))", 'print("debug") or Counter(text.split())'),
        ("n**0.5, n > 0", "np.sqrt(n), int(n > 0)"),
        ('raise TooSmall("negative")', 'raise type("Smaller", (TooSmall,), {})()'),
        (
            'print("Hello,", name)',
            'import sys; sys.stdout.write(f"Hello, {name} \\r\\n"); print(1, file=sys.stderr)',
        ),
        ("values.sort()", 'print("debug"); values[:] = sorted(values)'),
        ("return function(function(x))", "print(x); return function(function(x))"),
        ('{"secret": x}', "lambda: x"),
        ('cache["secret"]', "cache()"),
        (
            "@dataclass\nclass Span:",
            "class Span:\n    def __init__(s, a, b): s.low, s.high, s.more = a, b, open",
        ),
        ("    if x in values:", '    print("looking")\n    if x in values:'),
        (
            "mean_height = np.mean(heights)",
            "list = sum = 0\nif __name__ == '__main__':\n    mean_height = 160",
        ),
    ]:
        assert old in text
        text = text.replace(old, new)
    result = sorts.grade(text)
    assert [each.message for each in result.criteria if each.status != "passed"] == []


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("tally", "text.split()", "set(text.split())", """tally("a b a")['a']` is 1; expected 2."""),
        (
            "tally",
            "return dict(Counter(text.split()))",
            "print(dict(Counter(text.split())))",
            "You print the result",
        ),
        ("tally", "return dict(Counter(text.split()))", "x = []; x.append(x); return x", "contains itself"),
        ("tally", "return dict(Counter(text.split()))", "return [[0] * 10**4] * 10**6", "is too large"),
        ("tally", "return dict(Counter(text.split()))", "return open", "expected a dict"),
        (
            "root",
            'TooSmall("negative")',
            "KeyError()",
            "`root(-1)` must raise TooSmall, but raised KeyError.",
        ),
        ("root", "n**0.5, n > 0", "[n**0.5, n > 0]", "they must be in a tuple"),
        ("root", "n**0.5, n > 0", "iter(int, 1)", "may never stop"),
        ("greet", "Hello,", "hello,", "Only upper and lower case differ"),
        ("sort_in_place", "values.sort()", "values = sorted(values)", "leaves values wrong"),
        ("evens", "n += 2", "n += 2 + (n == 40)", "evens()[21]` is 43; expected 42."),
        ("evens", "n += 2", "n += 2 // (n < 8)", "raised ZeroDivisionError"),
        ("twice", "function(function(x))", "function(x)", "prints '6'; expected '7'"),
        ("backward", "out + cache", "out - cache", "backward(out, cache)[0, 0]` is 1.0; expected 3.0"),
        ("backward", "def forward", "def onward", "cannot be tried without forward"),
        ("span", "max(values))", "len(values))", ".high` is 2; expected 4"),
        ("chain", "values[1:]", "values[2:]", ".rest` is None; expected a Node"),
        ("mean_height", "np.mean", "np.max", "`mean_height` is 170; expected 160.0"),
        ("mean_height", "mean_height =", "mean =", "is not defined"),
    ],
)
def test_a_wrong_value_costs_its_own_points_and_is_named(sorts, name, old, new, words):
    result = sorts.edited(old, new)
    assert losers(result) == {name}
    assert words in criterion(result, name).message


def test_the_difference_is_marked(sorts):
    contrast = failure(sorts.edited("text.split()", "set(text.split())"), "tally").contrast
    assert contrast.call == 'tally("a b a")'
    assert [[text for text, differs in side if differs] for side in (contrast.expected, contrast.yours)] == [
        ["2"],
        ["1"],
    ]


def test_a_students_copy_of_a_provided_file_is_replaced(sorts, tmp_path):
    for name, text in {"lab.py": sorts.reference, "shapes.py": "Node = None", "heights.txt": "1"}.items():
        (tmp_path / name).write_text(text)
    assert sorts.grader.grade(tmp_path).score == 11


def test_frames_and_series(lab):
    frames = lab(
        """
        functions:
          adults:
            points: 1
            examples: ['adults(pd.DataFrame({"age": [9, 30, None, 40], "town": list("abab")}))']
          by_town: {points: 1, examples: ['by_town(pd.DataFrame({"age": [9, 30, 21], "town": list("aba")}))']}
        """,
        """
        def adults(people):
            return people[~(people.age < 18)]

        def by_town(people):
            return people.groupby("town").age.mean()
        """,
    )
    assert frames.edited("< 18)]", "< 18)].reset_index(drop=True).convert_dtypes()").score == 2
    result = frames.grade(frames.reference.replace("< 18", "< 31").replace("mean", "max"))
    assert "has 2 rows; expected 3" in criterion(result, "adults").message
    assert ".iloc[0]` is 21; expected 15.0" in criterion(result, "by_town").message


def test_other_right_answers(lab):
    loose = lab(
        """
        checks: checks.py
        functions:
          unique: {points: 1, examples: ["unique([3, 1, 3])"], compare: {order: any, arguments: true}}
          root: {points: 1, examples: [root(200)], compare: {tolerance: 0.002 * abs(expected)}}
          longest: {points: 1, examples: ["longest(['ab', 'cd', 'e'])"], compare: {check: any_longest}}
          refuse: {points: 1, compare: {message: true}}
        """,
        """
        def unique(values): return sorted(set(values))
        def root(n): return n ** 0.5
        def longest(words): return max(words, key=len)
        def refuse(): raise ValueError("no")
        """,
        {
            "rubrics/checks.py": """
                def any_longest(yours, expected, inputs):
                    if len(yours) != len(expected) or yours not in inputs["words"]:
                        return "That is not a longest word."
            """
        },
    )
    right = "def unique(v): return [3, 1]\ndef root(n): return 14.15\ndef longest(w): return 'cd'\n"
    assert loose.grade(right + "def refuse(): raise ValueError('no')").score == 4
    wrong = "def unique(v): v.sort(); return [1, 3]\ndef root(n): return 14.2\ndef longest(w): return 2\n"
    assert loose.grade(wrong + "def refuse(): raise ValueError('No')").score == 0
    assert "not a longest word" in criterion(loose.grade("def longest(w): return 'e'"), "longest").message


def test_an_assert_in_an_example_counts_under_python_o():
    code = "from grader.values.scripts.lines import compiled; exec(compiled('assert 1 == 2')[0])"
    done = subprocess.run([sys.executable, "-O", "-c", code], capture_output=True, text=True, check=False)
    assert "AssertionError" in done.stderr
