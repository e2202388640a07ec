import ast
import hashlib
import subprocess
import sys

import pytest

from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.report.views import student_view
from tests.support import criterion, failure, losers

REFERENCE = """
    def largest(values: list[int], k: int) -> list[int]:
        return sorted(values, reverse=True)[:k]


    def is_leap(year: int) -> bool:
        return year % 4 == 0 and (year % 100 != 0 or year % 400 == 0)


    class Stack:
        def __init__(self) -> None:
            self._items = []

        def push(self, item: int) -> None:
            self._items.append(item)

        def pop(self) -> int:
            return self._items.pop()

        def __len__(self) -> int:
            return len(self._items)
"""
RUBRIC = """
    private_seed: a long random text
    functions:
      largest: {points: 10, where: 0 <= k <= len(values)}
      is_leap: {points: 10, where: year > 0}
      Stack: {points: 10, raises: IndexError}
"""
MISTAKES = """
    format: 1
    mistakes:
      no-repeats:
        function: largest
        hint: A set drops repeats.
        credit: 0.8
        edits: [{old: "sorted(values", new: "sorted(set(values)"}]
"""
pytestmark = pytest.mark.xdist_group("generated")


@pytest.fixture(scope="module")
def typed(lab):
    return lab(RUBRIC, REFERENCE, {"reference/lab/mistakes.yaml": MISTAKES})


def arguments(script):
    return [ast.literal_eval(each) for each in ast.parse(script, mode="eval").body.args]


def test_cases_keep_to_where_and_meet_the_boundaries(typed):
    calls = [arguments(each) for each in typed.scripts("largest")]
    assert all(0 <= k <= len(values) for values, k in calls)
    assert [[], 0] in calls
    for holds in (lambda v, k: len(v) == 1, lambda v, k: k == len(v) > 2, lambda v, k: v and max(v) < 0):
        assert any(holds(*each) for each in calls)
    years = [arguments(each)[0] for each in typed.scripts("is_leap", "edge cases")]
    assert {year % 400 == 0 for year in years if year % 100 == 0} == {False, True}


def test_hidden_cases_are_new_and_stay_hidden(typed):
    hidden = set(typed.scripts("largest", "hidden"))
    assert len(hidden) >= 30
    assert hidden.isdisjoint(typed.scripts("largest", "edge cases"))
    result = typed.edited("reverse=True", "key=abs")
    assert any(each in repr(result) for each in hidden)
    shown = repr(student_view(result))
    assert not [each for each in hidden if len(each) > 22 and each in shown]


def test_the_cases_are_the_same_on_every_machine(typed, sandbox):
    """A change of this digest changes the grades of every course that has such a rubric."""
    assert hashlib.sha256("\n".join(typed.scripts()).encode()).hexdigest()[:16] == "1294187b49aae879"
    rubric = typed.grader.rubric
    with Reference(rubric, sandbox) as reference:
        function = rubric.functions[0]
        other = reference.builders(2)["scripts"].cases(function, function.groups[0])
    assert {each.script for each in other}.isdisjoint(typed.scripts("largest", "ordinary"))


def test_the_reference_gets_full_marks(typed):
    assert typed.grade(typed.reference).score == 30


def test_stubs_earn_nothing(typed):
    for answer in ("None", "False", "True", "given[0]", "[]"):
        stubs = f"def largest(*given): return {answer}\nis_leap = largest\n"
        assert (
            typed.grade(stubs + "class Stack:\n push = pop = lambda *_: None\n __len__ = lambda _: 0").score
            == 0
        )


@pytest.mark.parametrize(
    ("name", "old", "new", "smallest"),
    [
        ("largest", "[:k]", "[: k or 1]", "largest([0], 0)"),
        ("is_leap", " or year % 400 == 0", "", "is_leap(400)"),
        ("Stack", "self._items.pop()", "self._items.pop(0)", None),
        ("Stack", "self._items.pop()", "self._items.pop() if self._items else None", "a = Stack()\na.pop()"),
    ],
)
def test_one_slip_earns_a_part_and_is_shrunk(typed, name, old, new, smallest):
    result = typed.edited(old, new)
    assert losers(result) == {name}
    assert 0 < criterion(result, name).score < 10
    found = failure(result, name)
    call = (found.smallest.contrast or found.contrast).call
    assert call == smallest if smallest else len(call.split("\n")) == 4


@pytest.mark.parametrize(
    ("name", "old", "new", "words"),
    [
        ("largest", "[:k]", "[: k or 1]", "It fails only when `k` is 0."),
        ("largest", "[:k]", "[:k][::-1]", "Your result is in reverse order."),
        ("Stack", "pop()\n", "pop() if self._items else 0\n", "only when `pop` must raise `IndexError`."),
    ],
)
def test_a_condition_or_a_pattern_is_named(typed, name, old, new, words):
    found = failure(typed.edited(old, new), name)
    assert words in f"{found.cause} {found.condition}"


def test_the_lines_to_paste_show_the_fault(typed):
    text = typed.reference.replace("[:k]", "[: k or 1]")
    lines = failure(typed.grade(text), "largest").smallest.reproduction.code
    assert lines == "print(repr(largest([0], 0)))  # expected: []"
    assert subprocess.check_output([sys.executable, "-c", f"{text}\n{lines}"], text=True) == "[0]\n"


def test_objects_that_share_their_items_are_caught(typed):
    result = typed.edited(
        "(self) -> None:\n        self._items = []", "(self, items=[]):\n        self._items = items"
    )
    assert losers(result) == {"Stack"}


def test_kept_state_is_named(typed):
    result = typed.edited("k: int) -> list[int]:\n", "k, seen=[]):\n    seen += values\n    values = seen\n")
    assert losers(result) == {"largest"}
    assert "kept state" in criterion(result, "largest").message


def test_a_known_mistake_gets_its_hint_and_credit(typed):
    found = criterion(typed.edited("sorted(values, reverse=True)", "sorted({*values})[::-1]"), "largest")
    assert (found.score, "A set drops repeats." in found.message) == (8, True)


@pytest.mark.parametrize(("name", "otherwise"), [("largest", "[]"), ("is_leap", "False")])
def test_a_table_of_the_public_answers_waits_for_a_person(typed, name, otherwise):
    names = {}
    exec(typed.reference, names)
    public = [each for group in ("ordinary", "edge cases") for each in typed.scripts(name, group)]
    table = {repr(tuple(arguments(each))): names[name](*arguments(each)) for each in public}
    found = criterion(
        typed.grade(f"def {name}(*given):\n    return {table}.get(repr(given), {otherwise})"), name
    )
    assert (found.status, found.score) == ("review", 0)


def only_ordinary(lab, reference, entry="", files=()):
    rubric = f"functions:\n  f:\n    points: 1\n    skip: [edge cases]\n    {entry}"
    return lab(rubric, reference, files).scripts("f", "ordinary")


def test_examples_give_generated_text_its_form(lab):
    reference = "def f(text: str): return [int(each) for each in text.split('/')]"
    dates = [
        arguments(each)[0].split("/") for each in only_ordinary(lab, reference, 'examples: [f("1/3/2026")]')
    ]
    assert len({tuple(each) for each in dates}) == 6
    assert all(len(date) == 3 and len(date[2]) == 4 for date in dates)


def test_inputs_narrow_a_parameter(lab):
    entry = "inputs: {sign: [+, 'a b'], values: 'rising(lists(integers(5, 7), 2))', g: 'lambda x: -x'}"
    files = {"reference/lab/helpers.py": "def rising(values): return sorted(values)"}
    scripts = only_ordinary(lab, "def f(sign: str, values, g): return sign, g(values[0])", entry, files)
    assert {each[:4] for each in scripts} == {"f('+", "f('a"}
    lists = [ast.literal_eval(ast.parse(each, mode="eval").body.args[1]) for each in scripts]
    assert all(5 <= low <= high <= 7 for low, high in lists)


def test_hints_of_the_courses_own_types(lab):
    reference = """
        from dataclasses import dataclass
        from enum import Enum
        from typing import Literal, Optional, TypedDict

        Nested = list["int | Nested"]

        class Side(Enum):
            LEFT, RIGHT = 1, 2
            UP = 3

        class Row(TypedDict):
            name: str

        @dataclass
        class Link:
            value: float
            rest: Optional["Link"] = None

        def f(a: Nested, b: Row, c: Link, d: Side, *more: Literal["x"], key: tuple[bool, ...]):
            return a, b["name"], c, d, more, key
    """
    scripts = only_ordinary(lab, reference)
    assert all(
        "Link(" in each and "{'name': " in each and "Side." in each and "key=(" in each for each in scripts
    )


def test_inputs_that_the_reference_never_finishes_are_dropped(lab):
    reference = (
        "def f(n: int):\n    count = 0\n    while n:\n        n &= n "
        "- 1\n        count += 1\n    return count"
    )
    made = lab("functions: {f: {points: 1}}", reference)
    assert min(arguments(each)[0] for each in made.scripts()) == 0


def test_arrays_and_plain_values_share_a_rubric(lab, sandbox):
    mixed = lab(
        """
        provided: [scale.py]
        functions:
          name: {points: 1}
          loss:
            points: 1
            parameters: {x: "const double[?]", loss: out double, gradient: "out double[?]"}
            inputs: {x: "uniform(0, 1, 4)"}
        """,
        "from scale import K\ndef name(): return 'a'\ndef loss(x): return K * (x * x).sum(), 2 * K * x",
        {"student_template/lab/scale.py": "K = 2"},
    )
    assert mixed.grade(mixed.reference).score == 2
    assert losers(mixed.edited("K * (x * x)", "(x * x)")) == {"loss"}
    with Reference(mixed.grader.rubric, sandbox) as reference:
        assert [each.label for each in build_gold(reference, 1).cases] == [
            each.label for each in mixed.grader.gold.cases
        ]


def test_long_printing_costs_right_code_nothing(lab):
    reference = "def f(n: int) -> None:\n    for row in range(n):\n        print('*' * row)"
    made = lab("functions: {f: {points: 1, inputs: {n: [3, 5, 900]}}}", reference)
    assert made.edited("'*' * row", "'*' * row, end=' \\n'").score == 1


def test_a_common_answer_does_not_hide_that_most_others_are_right(lab):
    reference = "def f(x: int, values: list[int]):\n    return sum(each < x for each in values[:3])"
    made = lab("functions: {f: {points: 10, where: values and x in values}}", reference)
    assert 0 < made.edited("values[:3])", "values[:3]) + (values[0] == x)").score < 5
    assert made.grade("def f(x, values): return 0").score == 0


def test_plain_recursion_passes_where_the_reference_has_a_formula_or_a_loop(lab):
    reference = """
        def total(n: int): return n * (n + 1) // 2
        def fib(n: int):
            a, b = 0, 1
            for _ in range(n): a, b = b, a + b
            return a
    """
    rubric = "{total: {points: 1, where: n >= 0, examples: [total(2400)]}, fib: {points: 1, where: n >= 0}}"
    recursive = """
        def total(n): return n and n + total(n - 1)
        def fib(n): return n if n < 2 else fib(n - 1) + fib(n - 2)
    """
    assert (
        lab(f"private_seed: some long secret text\nfunctions: {rubric}", reference).grade(recursive).score
        == 2
    )
