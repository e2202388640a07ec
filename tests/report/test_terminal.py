import io
import re
import sys

from grader.report.platforms.github import github_summary
from grader.report.terminal import summary
from grader.result import Finding
from tests.report.samples import AWKWARD, SPELLED_OUT, function, group, mixed_result, result_of, style


def test_it_gives_the_score_each_criterion_and_the_next_step():
    lines = [" ".join(line.split()) for line in summary(mixed_result()).splitlines()]
    assert lines[0] == "hsl: 25 / 55 (provisional)"
    assert {"partial to_hsl 5 / 20", "review intro 0 / 5", "passed bonus 5 / 5 (extra credit)"} <= set(lines)
    assert lines[-2:] == ["Fix next: sobel", "| It read past the end of L."]


def test_the_first_notes_are_shown_with_their_lines():
    notes = tuple(Finding(f"Warning {n}.\n::error::x", "a.cu", n) for n in range(1, 6))
    lines = summary(result_of(notes=notes)).splitlines()
    assert lines[-5] == "Notes"
    assert all(words in lines[-4] for words in ("  | a.cu", "Warning 1. ::error::x"))
    assert lines[-1] == "  | The report has 2 more."


def test_colour_changes_nothing_but_colour():
    coloured = summary(mixed_result(), colour=True)
    assert "\x1b[31mfailed" in coloured
    assert re.sub(r"\x1b\[\d+m", "", coloured) == summary(mixed_result())


def test_a_students_text_steers_neither_the_terminal_nor_a_ci_log():
    text = summary(result_of(problem=AWKWARD + " ::error::x" * 5000))
    assert SPELLED_OUT in text
    assert all(line.isprintable() and not line.lstrip().startswith("::") for line in text.split("\n"))
    assert "##[" not in text
    assert len(text) < 1000


def test_it_can_be_printed_in_an_ascii_locale(monkeypatch):
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(io.BytesIO(), encoding="ascii"))
    assert r"caf\xe9 \u6f22" in summary(result_of(style("naming", "failed", message="café 漢")))


def test_a_check_with_nothing_lost_says_so_and_its_score_is_so_far_everywhere():
    unseen = group("unseen", hidden=True, status="not_run")
    result = result_of(function("f", group("ordinary"), unseen, status="passed"), hidden_points=2)
    assert summary(result).endswith("Nothing to fix in what was checked.")
    heading, *rest = github_summary(result).splitlines()
    assert heading.endswith(" so far")
    assert "Passed so far" in rest[-1]
