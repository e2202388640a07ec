import re

import numpy as np
import pytest
from msgspec.structs import replace

from grader.report.html import render_report
from grader.result import Reproduction, Smallest
from tests.report.samples import figures_of, function, group, mixed_result, result_of, style, wrong_values

SIGNATURES = [
    (("red", "green", "blue"), ("H", "S", "L")),
    (("H", "S", "L"), ("red", "green", "blue")),
    (("L",), ("Gx", "Gy")),
    (("L",), ("L",)),
]


@pytest.mark.parametrize("shape", [(140, 140), (152, 152), (6, 6)])
def test_four_functions_that_fail_every_group_on_noise_fit_in_a_megabyte(shape):
    random = np.random.default_rng(0)

    def noise(names):
        return {name: random.integers(0, 256, shape, dtype=np.uint8) for name in names}

    def failing(name, inputs, outputs):
        figures = figures_of(noise(inputs), noise(outputs), noise(outputs))
        failures = [wrong_values(case=f"{name} {n}", figures=figures, printed="<" * 9000) for n in range(10)]
        return function(name, *(group("noise", failure) for failure in failures))

    page = render_report(result_of(*(failing(f"f{n}", *names) for n, names in enumerate(SIGNATURES))))
    assert len(page.encode()) < 1_000_000
    assert all("<img" in card for card in page.split('id="criterion-')[1:])


def test_a_student_sees_only_the_name_and_hint_of_a_hidden_group():
    hidden = group("large", wrong_values(case="secret"), hidden=True, hint="Mind overflow.")
    result = result_of(function("f", hidden, message="A hidden group fails."))
    student, instructor = render_report(result), render_report(replace(result, view="instructor"))
    assert "large" in student and "Mind overflow." in student
    assert "secret" not in student and "<img" not in student
    assert "secret" in instructor and "do not pass it to students" in instructor


def test_only_a_review_makes_the_score_provisional():
    assert "Provisional" in render_report(mixed_result())
    assert "Provisional" not in render_report(result_of(style("intro", "failed")))


def test_a_criterion_worth_nothing_is_drawn():
    page = render_report(result_of(style("intro", "passed", score=0.0, max_score=0.0)))
    assert "<title>hsl: 0 / 0</title>" in page
    assert "Nothing to fix" in page


def test_the_figures_of_a_call_that_passed_are_drawn():
    counts = {"counts": np.arange(256)}
    page = render_report(result_of(function("f", group("ordinary"), figures=figures_of({}, counts, counts))))
    assert page.count("as a plot") == 2


@pytest.mark.parametrize(("shape", "first"), [((1, 1), "77"), ((2, 3), "77"), ((20, 20), "<img")])
def test_a_tiny_picture_leads_with_its_numbers(shape, first):
    plane = np.full(shape, 77, np.uint8)
    failure = wrong_values(figures=figures_of({"L": plane}, {"out": plane}, {"out": plane + 1}))
    panel = render_report(result_of(function("f", group("ordinary", failure)))).split('class="panels"')[1]
    assert re.search(r"(?<=>)77(?=<)|<img", panel)[0] == first


def test_the_command_that_shows_a_failure_stands_apart_as_text():
    lines = Reproduction("Save this beside <b>.c, and run: gcc '<b>.c' && ./a.out", "int main;")
    failure = wrong_values(smallest=Smallest("", (), lines))
    page = render_report(result_of(function("f", group("ordinary", failure))))
    assert (
        'beside &lt;b&gt;.c, and run: <code class="command">gcc &#39;&lt;b&gt;.c&#39; &amp;&amp; ./a.out<'
        in page
    )
