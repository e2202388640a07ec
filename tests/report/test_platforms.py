"""What every platform's format must do, then what each does of its own."""

import base64
import io
import json
import re
from datetime import datetime
from html import unescape
from xml.etree import ElementTree

import numpy as np
import pytest
from markdown_it import MarkdownIt
from PIL import Image

from grader.errors import UsageError
from grader.report.platforms.classroom50 import classroom50_result
from grader.report.platforms.github import github_annotations, github_summary
from grader.report.platforms.gradescope import gradescope_results
from grader.report.platforms.junit import junit_xml
from grader.report.platforms.prairielearn import prairielearn_results
from grader.result import Finding
from tests.report.samples import (
    AWKWARD,
    SPELLED_OUT,
    awkward_result,
    crash,
    figures_of,
    function,
    group,
    mixed_result,
    result_of,
    style,
    wrong_values,
)

RUNNER = {
    "CLASSROOM": "images",
    "ASSIGNMENT": "lab-6",
    "SUBMISSION_TAG": "submit/1",
    "COMMIT_URL": "https://example.org/commit",
    "RELEASE_URL": "https://example.org/release",
}


def classroom50(result):
    return classroom50_result(result, RUNNER, datetime.fromisoformat("2026-03-01T09:30:00.5-08:00"))


FORMATS = [
    gradescope_results,
    prairielearn_results,
    classroom50,
    junit_xml,
    github_summary,
    github_annotations,
]


def by_name(document, key="name"):
    return {test[key]: test for test in json.loads(document)["tests"]}


def pictures_in(text):
    encoded = re.findall(r"data:image/png;base64,([\w+/=]+)", text)
    return [Image.open(io.BytesIO(base64.b64decode(each))) for each in encoded]


def markdown(text):
    return MarkdownIt("commonmark").enable("table").render(text)


def heavy_result(count, text):
    """Colour noise, which compresses worst, and as much text as fits anywhere."""
    given, expected, yours = np.random.default_rng(0).integers(0, 256, (3, 120, 120, 3), dtype=np.uint8)
    failure = wrong_values(
        message=text * 5000,
        printed=text * 5000,
        findings=(Finding(text * 500, "a.c", 1, text * 500),) * 20,
        figures=figures_of({"in": given}, {"out": expected}, {"out": yours}),
    )
    return result_of(*(function(f"f{n}", group("ordinary", failure)) for n in range(count)))


@pytest.mark.parametrize("write", FORMATS)
def test_no_format_shows_a_hidden_case(write):
    secret = wrong_values(
        case="secret", message="secret", printed="secret", findings=(Finding("secret", "a", 1),)
    )
    hidden = group("large", secret, hidden=True, hint="Mind overflow.")
    output = write(result_of(function("f", group("ordinary"), hidden), view="instructor"))
    assert "Mind overflow." in output
    assert "secret" not in output and not pictures_in(output)


@pytest.mark.parametrize("write", FORMATS)
def test_every_format_gives_the_compilers_message(write):
    stopped = style("f", "failed", message="It does not compile.")
    result = result_of(stopped, problem="It does not compile.", compiler_output="expected a semicolon")
    assert write(result).count("expected a semicolon") == 1


def test_gradescope_scores_add_up_and_hidden_groups_wait():
    document = gradescope_results(mixed_result())
    tests = by_name(document)
    assert json.loads(document)["score"] == sum(test["score"] for test in tests.values()) == 25
    facts = {
        name: (test.get("max_score"), test.get("status"), test["visibility"]) for name, test in tests.items()
    }
    assert facts["to_hsl"] == (15, "failed", "visible")
    assert facts["to_hsl (hidden cases)"] == (5, "failed", "after_published")
    assert facts["intro (to be reviewed)"] == (None, None, "visible")
    assert facts["bonus (extra credit)"] == (0, "passed", "visible")
    assert [picture.size for picture in pictures_in(tests["to_hsl"]["output"])] == [(192, 144)] * 4
    assert "First wrong pixel: S[0, 1] is 0; expected 2" in tests["to_hsl"]["output"]


@pytest.mark.parametrize("ordinary", [group("ordinary"), group("ordinary", crash())])
def test_what_gradescope_shows_at_once_does_not_tell_how_hidden_groups_went(ordinary):
    def shown_at_once(failure):
        criterion = function("f", ordinary, group("large", failure, hidden=True), message=f"It is {failure}.")
        document = json.loads(gradescope_results(result_of(criterion)))
        return document["output"], [test for test in document["tests"] if test["visibility"] == "visible"]

    assert shown_at_once(None) == shown_at_once(crash())


def test_gradescope_keeps_text_as_text():
    document = json.loads(gradescope_results(awkward_result()))
    assert document["output_format"] == document["test_name_format"] == "text"
    assert SPELLED_OUT in document["output"]
    for test in document["tests"]:
        assert set(re.findall(r"<(\w+)", test["output"])) <= {"pre", "table", "tr", "td", "img"}
        assert SPELLED_OUT in unescape(test["output"])


def test_gradescope_fits_text_and_pictures_in_an_output():
    (test,) = by_name(gradescope_results(heavy_result(1, '"'))).values()
    assert len(test["output"]) <= 100_000
    assert len(pictures_in(test["output"])) == 4


def test_prairielearn_gets_a_fraction_and_points_for_every_test():
    document = prairielearn_results(mixed_result())
    tests = by_name(document)
    assert json.loads(document)["score"] == 25 / 55
    assert [(tests[name]["points"], tests[name]["max_points"]) for name in ("to_hsl", "intro")] == [
        (5, 20),
        (0, 0),
    ]
    assert tests["to_hsl"]["images"][1]["label"] == "S: Expected. Black 0, white 22."
    assert SPELLED_OUT in by_name(prairielearn_results(awkward_result()))["to_hsl"]["output"]


@pytest.mark.parametrize(("score", "max_score"), [(110, 100), (0, 0)])
def test_prairielearns_fraction_is_never_above_one(score, max_score):
    assert json.loads(prairielearn_results(result_of(score=score, max_score=max_score)))["score"] == 1


def test_no_file_costs_no_prairielearn_attempt():
    document = json.loads(prairielearn_results(result_of(language="", problem="No file was found.")))
    assert document == {"gradable": False, "format_errors": ["No file was found."]}


def test_prairielearns_file_stays_within_a_megabyte():
    document = prairielearn_results(heavy_result(14, "🙂"))
    assert len(document.encode()) <= 1_000_000
    assert all(test["images"] for test in by_name(document).values())


def test_classroom50_has_exactly_the_keys_of_its_schema():
    document = json.loads(classroom50(awkward_result()))
    assert SPELLED_OUT in document.pop("tests")[0]["message"]
    assert document == {
        "schema": "classroom50/result/v1",
        "classroom": "images",
        "assignment": "lab-6",
        "submission": "submit/1",
        "commit": "https://example.org/commit",
        "release": "https://example.org/release",
        "review": "https://example.org/commit",
        "datetime": "2026-03-01T17:30:00Z",
        "score": 0,
        "max-score": 10,
    }


@pytest.mark.parametrize(
    ("exact", "whole"),
    [((2.5, 5.0), (3, 5)), ((4.9, 5.0), (4, 5)), ((7.0, 5.0), (5, 5)), ((0.0, 0.1), (0, 0))],
)
def test_classroom50_scores_are_whole_and_within_their_maximum(exact, whole):
    document = json.loads(classroom50(result_of(style("s", "partial", score=exact[0], max_score=exact[1]))))
    for scored in (document, *document["tests"]):
        assert repr((scored["score"], scored["max-score"])) == repr(whole)


def test_classroom50_is_red_only_for_lost_points():
    criteria = (
        style("done", "passed"),
        style("bonus", "failed", extra_credit=True),
        style("intro", "review"),
        style("table", "partial"),
    )
    tests = json.loads(classroom50(result_of(*criteria)))["tests"]
    assert [each["passed"] for each in tests] == [True, True, True, False]


def test_classroom50_names_the_variables_that_it_lacks():
    with pytest.raises(UsageError, match=r"not set: SUBMISSION_TAG\."):
        classroom50_result(mixed_result(), RUNNER | {"SUBMISSION_TAG": ""}, datetime.now())


def test_junit_fails_lost_points_and_skips_reviews():
    suite = ElementTree.fromstring(junit_xml(mixed_result())).find("testsuite")
    verdicts = {case.get("name"): [child.tag for child in case] for case in suite}
    assert (verdicts["to_hsl"], verdicts["to_rgb"], verdicts["intro"]) == (["failure"], [], ["skipped"])
    assert [suite.get(count) for count in ("tests", "failures", "skipped")] == ["7", "3", "1"]


def test_junit_keeps_text_as_text():
    root = ElementTree.fromstring(junit_xml(awkward_result()).encode())
    assert {element.tag for element in root.iter()} == {"testsuites", "testsuite", "testcase", "failure"}
    assert [SPELLED_OUT in failure.text for failure in root.iter("failure")] == [True, True]


def test_the_job_summary_has_the_score_and_a_row_for_each_criterion():
    page = markdown(github_summary(mixed_result()))
    assert "<h2>Colour conversion: 25 / 55 (provisional)</h2>" in page
    assert "Fix next: sobel" in page
    assert page.count("<tr>") == 1 + 7


@pytest.mark.parametrize(
    "text", [AWKWARD, "\n```\n# title\n", "\n" + "`" * 300 + "\n<img src=x>"], ids=range(3)
)
def test_a_students_text_cannot_leave_its_fence(text):
    def outside_fences(text):
        return re.sub(r"<pre>.*?</pre>", "", markdown(github_summary(awkward_result(text))), flags=re.DOTALL)

    assert outside_fences(text) == outside_fences("plain")
    assert SPELLED_OUT in unescape(markdown(github_summary(awkward_result())))


def test_the_job_summary_stays_within_its_limit():
    summary = github_summary(heavy_result(40, "🙂"))
    assert 900_000 < len(summary.encode()) <= 2**20
    assert summary.endswith("The rest is in the report.\n")


def test_annotations_point_at_lines_with_the_most_urgent_first():
    assert github_annotations(mixed_result(), "src").splitlines() == [
        "::error file=src/mp6.c,line=41,title=sobel%3A 0 / 10::It read past the end of L.",
        "::error title=to_hsl%3A 5 / 20::S is 0 at row 0, column 1; expected 2. Multiply before you divide.",
        "::warning file=src/mp6.c,line=70,title=table%3A 0 / 5::Divides for each pixel.",
        "::notice title=intro%3A 0 / 5::intro was read.",
    ]


def test_a_students_text_cannot_start_a_command_or_a_property():
    lines = github_annotations(awkward_result(AWKWARD + ",line=9::")).splitlines()
    assert len(lines) == 3
    for line in lines:
        message = re.fullmatch(r"::\w+ file=[^,:]+,line=3,title=[^,:]+::(.*)", line)[1]
        assert message.startswith(SPELLED_OUT + "%0A::error::x") and "%250A" in message


def test_annotations_keep_to_githubs_limits():
    lines = github_annotations(heavy_result(12, "x")).splitlines()
    assert [len(line.split("::")[2]) for line in lines] == [4096] * 10


@pytest.mark.parametrize(
    "cause",
    [
        {"notes": (Finding("", "a.c", 13, "int f("),)},
        {"compiler_output": "a.c:2:1: warning: unused\na.c:13:6: error: expected a name"},
    ],
)
def test_a_problem_is_annotated_once_at_its_line(cause):
    result = result_of(style("f", "failed", message="Unreadable."), problem="Unreadable.", **cause)
    (line,) = github_annotations(result).splitlines()
    assert line.startswith("::error file=a.c,line=13,title=Your code could not be run::Unreadable.")
