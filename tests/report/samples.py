"""Results to draw, made without grading."""

import numpy as np
from msgspec.structs import replace

from grader.judge.scoring import function_message
from grader.result import CriterionResult, Failure, Finding, GroupResult, Result, WrongSample
from grader.values.arrays.drawing.figures import failure_figures

AWKWARD = (
    "<script>alert(1)</script>]]>&amp; \x00 \x1b[31m \u202e \udcff \ud800 \uffff \r é漢\n"
    "::error::x ##[error]y ``` [a](b) | %0A [[ATTACHMENT|a.png]]"
)
SPELLED_OUT = r"<script>alert(1)</script>]]>&amp; \x00 \x1b[31m \u202e \xff \ud800 \uffff \r é漢"


def figures_of(inputs, expected, yours):
    comparable = [name for name in yours if yours[name].shape == expected[name].shape]
    return failure_figures(
        inputs, expected, yours, {name: yours[name] != expected[name] for name in comparable}
    )


def wrong_values(**changes):
    plane = np.arange(12, dtype=np.uint16).reshape(3, 4)
    failure = Failure(
        "wrong_values",
        "ramp 4x3",
        "S is 0 at row 0, column 1; expected 2.",
        advice="Multiply before you divide.",
        wrong_count=11,
        compared_count=12,
        first_wrong=WrongSample("S", (0, 1), "0", "2", (("L", "1"),)),
        figures=figures_of({"L": plane}, {"S": plane * 2}, {"S": plane * 0}),
    )
    return replace(failure, **changes)


def crash():
    line = Finding("in sobel", "mp6.c", 41, "Gx[i] = L[i + width];")
    return Failure("crash", "noise 9x7", "It read past the end of L.", findings=(line,), printed="row 6\n")


def group(name, failure=None, **changes):
    status, score = ("failed", 0) if failure else ("passed", 5)
    return replace(GroupResult(name, status, score, 5, failure=failure), **changes)


def function(name, *groups, **changes):
    score, most = sum(each.score for each in groups), 5 * len(groups)
    status = "passed" if score == most else "partial" if score else "failed"
    message = function_message(name, groups)
    return replace(
        CriterionResult(name, "Functionality", score, most, status, message, groups=groups), **changes
    )


def style(name, status, **changes):
    score = 5 if status == "passed" else 0
    return replace(CriterionResult(name, "Style", score, 5, status, f"{name} was read."), **changes)


def result_of(*criteria, **changes):
    result = Result(
        assignment="hsl",
        title="Colour conversion",
        language="c",
        submission="mp6.c",
        seed=7,
        score=sum(each.score for each in criteria),
        max_score=sum(each.max_score for each in criteria if not each.extra_credit),
        calls=212,
        student_seconds=0.31,
        confinement=("landlock", "seccomp"),
        criteria=criteria,
        view="student",
    )
    return replace(result, **changes)


def mixed_result():
    """Has every status, and scores 25 of 55."""
    return result_of(
        function(
            "to_hsl",
            group("ordinary"),
            group("ramps", wrong_values()),
            group("greys", wrong_values(message="Grey has a hue.", earlier_call="to_hsl on noise 5x5")),
            group("large", status="failed", score=0, hidden=True, hint="Mind 32-bit products."),
        ),
        function("to_rgb", group("ordinary"), group("ramps")),
        function("sobel", group("ordinary", crash()), group("flat", status="blocked", score=0)),
        style("index", "passed"),
        style("table", "failed", findings=(Finding("Divides for each pixel.", "mp6.c", 70, "L[i] /= n;"),)),
        style("intro", "review"),
        function("bonus", group("ordinary"), extra_credit=True),
    )


def awkward_result(text=AWKWARD):
    """Has the text wherever a student's files or output can put it."""
    finding = Finding(text, text, 3, text)
    failure = wrong_values(message=text, advice=text, findings=(finding,), printed=text, earlier_call=text)
    return result_of(
        function("to_hsl", group("ordinary", failure)),
        style("naming", "failed", message=text, findings=(finding,)),
        submission=text,
        compiler_output=text,
        notes=(finding,),
        printed=text,
    )
