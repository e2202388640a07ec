"""JUnit XML, as GitLab reads it."""

from xml.etree.ElementTree import Element, SubElement, indent, tostring

from grader.report.plain import standalone_text
from grader.report.text import one_line, score_of, shortened
from grader.report.views import student_view
from grader.result import CriterionResult, Result


def junit_xml(result: Result) -> str:
    """A test case for each criterion. One for review, or unearned extra credit, is skipped, not failed."""
    result = student_view(result)
    cases = [_case(result, criterion) for criterion in result.criteria]
    counts = {
        "tests": str(len(cases)),
        "failures": str(sum(case.find("failure") is not None for case in cases)),
        "errors": "0",
        "skipped": str(sum(case.find("skipped") is not None for case in cases)),
    }
    root = Element("testsuites", counts)
    suite = SubElement(root, "testsuite", counts, name=one_line(result.assignment))
    suite.set("time", f"{result.student_seconds:.3f}")
    suite.extend(cases)
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'


def _case(result: Result, criterion: CriterionResult) -> Element:
    # The name leaves out the score, as GitLab follows a test from run to run by its name.
    section = one_line(f"{result.assignment}.{criterion.section}")
    case = Element("testcase", classname=section, name=one_line(criterion.id))
    if result.submission:
        case.set("file", one_line(result.submission))
    if criterion.status == "passed":
        return case
    no_loss = criterion.status == "review" or criterion.extra_credit
    message = shortened(one_line(f"{score_of(criterion)} points. {criterion.message}"), 500)
    verdict = SubElement(case, "skipped" if no_loss else "failure", message=message)
    verdict.text = f"{score_of(criterion)} points.\n\n{standalone_text(result, criterion)}"
    return case
