"""Whole programs that earn part of histeq's points: for their stages, or despite an access out of bounds."""

import pytest
from msgspec.structs import replace

from grader.grading import Grader
from grader.report.breakdown import deduction_of, stages_of
from grader.report.html import render_report
from grader.report.views import student_view
from grader.rubric.load import load_rubric
from tests.authoring.releases import release, self_check
from tests.browser import PHONE, scrolls_sideways
from tests.runners.cuda.labs import DATA
from tests.support import ROOT, edited

pytestmark = pytest.mark.slow

RUBRIC = ROOT / "rubrics" / "histeq.yaml"
TILED, POOLED = DATA / "histeq" / "brent_kung.cu", DATA / "histeq" / "one_buffer.cu"


@pytest.fixture(scope="module")
def histeq(sandbox):
    """The first case of each group but the large one, and no known mistakes, whose credit would mix in."""
    whole = Grader(load_rubric(RUBRIC), sandbox=sandbox)
    cases = tuple(case for case in whole.gold.cases if case.number == 0 and case.group != "large")
    return Grader(whole.rubric, gold=replace(whole.gold, cases=cases, mistakes=()), sandbox=sandbox)


def statuses(result):
    return " ".join(stage.status for stage in stages_of(result.criteria[0]))


def test_a_race_and_a_later_crash_leave_the_other_stages(histeq, submit, tmp_path, open_page):
    race = ("atomicAdd(&tables->counts[grey[i]], 1ull)", "tables->counts[grey[i]]++")
    source = edited(POOLED, race, ("correct<<<blocks, 128>>>(image", "correct<<<blocks, 128>>>(nullptr"))
    result = histeq.grade(submit(source, "template.cu"))
    assert statuses(result).startswith("right right wrong")
    assert "The first stage that is not right is 'histogram'" in result.criteria[0].message
    assert 25 <= result.score <= 50

    (tmp_path / "report.html").write_text(render_report(student_view(result)), encoding="utf-8")
    page = open_page(tmp_path / "report.html", viewport=PHONE)
    assert page.locator(".stages .points").all_inner_texts()[:2] == ["10 / 10", "15 / 15"]
    assert not scrolls_sideways(page)


def test_stray_accesses_that_change_nothing_are_a_deduction(histeq, submit):
    spare_blocks = ("toPlanes<<<blocks,", "toPlanes<<<40 * blocks,")
    unguarded = ("if (i < 3 * n) planes[i % 3 * n + i / 3]", "planes[i < 3 * n ? i % 3 * n + i / 3 : i]")
    result = histeq.grade(submit(edited(POOLED, spare_blocks, unguarded), "template.cu"))
    deduction = deduction_of(result.criteria[0])
    assert (result.score, deduction.points) == (82, 18)  # The large group has no case here.
    assert "wrote out of bounds in kernel toPlanes" in deduction.message
    assert "planes[i < 3 * n" in deduction.findings[0].code


def test_a_stray_read_that_is_right_only_on_zeros_fails(histeq, submit):
    source = edited(TILED, ("cdf[t] = T[t];", "cdf[t] = T[t] + T[HISTOGRAM_LENGTH + t];"))
    result = histeq.grade(submit(source, "template.cu"))
    assert statuses(result).startswith("right right right")
    assert result.score <= 55
    assert "read out of bounds in kernel scan" in result.criteria[0].message
    assert deduction_of(result.criteria[0]) is None


def test_the_self_check_names_the_stage_from_public_cases_alone(sandbox, tmp_path):
    release(RUBRIC, tmp_path / "work", "cuda")
    public = (tmp_path / "work/.grader/rubrics/histeq.yaml").read_text()
    assert "cumulative" in public
    assert "value:" not in public
    (tmp_path / "work/template.cu").write_text(edited(POOLED, ("21 * planes[i]", "12 * planes[i]")))
    result = self_check(tmp_path / "work", sandbox)
    assert statuses(result) == "right wrong unchecked unchecked unchecked"
    assert "written by kernel toGrey" in stages_of(result.criteria[0])[1].message
