"""What grading gives: the content of result.json, from which every report is drawn.

Stored results must stay readable, so a new field needs a default.
"""

from collections.abc import Sequence
from typing import Literal, TypeAlias

from msgspec import UNSET, Struct, UnsetType

FORMAT = 1

Status: TypeAlias = Literal["passed", "partial", "failed", "review"]
StageStatus: TypeAlias = Literal["right", "follows", "wrong", "missing", "unchecked"]
FailureKind: TypeAlias = Literal[
    "wrong_values",
    "wrong_shape",
    "wrong_type",
    "changed_input",
    "changed_earlier_result",
    "missing",
    "exception",
    "crash",
    "exit",
    "time",
    "memory",
    "disk",
]

NO_FUNCTION = "has code, but not in any function that the handout asks for"
"""The words by which a class run knows that note."""


class Finding(Struct, frozen=True, omit_defaults=True):
    """A remark about the student's files, with the line that it concerns if there is one."""

    message: str
    file: str = ""
    line: int = 0
    code: str = ""
    """The text of that line."""
    cell: int = 0
    """In a notebook, the cell within which `line` counts. Every cell is counted, from 1."""


class Panel(Struct, frozen=True, omit_defaults=True):
    """One picture of an array."""

    label: str
    png: bytes = b""
    width: int = 0
    height: int = 0
    """Both measure the array; the PNG of a large one is smaller."""
    numbers: tuple[tuple[str, ...], ...] = ()
    """The values as rows of text: all of a tiny array, or those around the first wrong place."""
    origin: tuple[int, ...] = ()
    """The index of the first of `numbers`: (row, column), (position,) in a plot, or () for a scalar."""
    marked: tuple[tuple[int, int], ...] = ()
    """The row and column, within `numbers`, of each wrong value."""
    axes: tuple[str, ...] = ()
    """For a plot: the values at its bottom and at its top."""
    caption: str = ""
    """How to read the picture, or why there is none."""


class Figure(Struct, frozen=True, omit_defaults=True):
    """Panels that belong side by side: input, expected, yours, difference."""

    title: str
    panels: tuple[Panel, ...]


class WrongSample(Struct, frozen=True, omit_defaults=True):
    """The first place where an output is wrong. Numbers are text, as JSON cannot hold NaN."""

    output: str
    index: tuple[int, ...]
    yours: str
    expected: str
    inputs: tuple[tuple[str, str], ...] = ()
    """The name and value of each input at that place."""

    @property
    def place(self) -> str:
        return f"{self.output}[{', '.join(map(str, self.index))}]" if self.index else self.output


class Reproduction(Struct, frozen=True, omit_defaults=True):
    """Lines that a student can paste to see a failure on their own machine."""

    how: str
    code: str
    cause: str = ""
    """What was learnt in making them, such as that the result depends on an unset variable."""


Marked: TypeAlias = tuple[tuple[str, bool], ...]
"""Text in stretches, each with whether it differs from the other side."""


class Contrast(Struct, frozen=True, omit_defaults=True):
    """A call, with what was expected beside what came."""

    call: str
    """Lines of code. The last is the one that is wrong."""
    expected: Marked
    yours: Marked
    subject: str = ""
    """What the two sides show, if not the call's value."""
    summary: str = ""
    """A few words that take the place of the failure's message where a report shows this."""
    facts: tuple[tuple[str, str], ...] = ()
    """More about the call, each with a label of one word."""


class Miss(Struct, frozen=True, array_like=True):
    """A case that failed, in brief. A class run looks for those that many students fail."""

    case: str
    expected: str
    yours: str


class Smallest(Struct, frozen=True, omit_defaults=True):
    """The smallest input that was found to fail in the same way."""

    message: str
    """Empty if that is the failing case itself."""
    figures: tuple[Figure, ...] = ()
    reproduction: Reproduction | None = None
    contrast: Contrast | None = None


class Failure(Struct, frozen=True, omit_defaults=True):
    """One call that went wrong."""

    kind: FailureKind
    case: str
    message: str
    """What happened, and where."""
    advice: str = ""
    """What to try."""
    findings: tuple[Finding, ...] = ()
    """The student's lines that were running, innermost first."""
    wrong_count: int = 0
    compared_count: int = 0
    """Both count pixels for a picture, and values otherwise."""
    first_wrong: WrongSample | None = None
    figures: tuple[Figure, ...] = ()
    printed: str = ""
    earlier_call: str = ""
    """Set when the call passes alone: the call whose left-over state breaks it."""
    mistake: str = ""
    """The id of the known mistake that gives the same outputs. Its hint is the advice."""
    fingerprint: str = ""
    """A digest of the function's wrong outputs on public cases: equal where two are wrong in the same way."""
    smallest: Smallest | None = None
    contrast: Contrast | None = None
    misses: tuple[Miss, ...] = ()
    """Each case of its group that failed, the shortest first."""
    cause: str = ""
    """Why it goes wrong, if that is known. `advice` begins with it."""
    condition: str = ""
    """When the function fails, and what it gets right, as far as the public calls show."""
    other_mistakes: tuple[str, ...] = ()
    """The ids of known mistakes that it makes beside `mistake`."""
    unit: str = ""
    """What `wrong_count` counts."""
    is_blank: bool = False
    """The function does no work, as in a starter."""

    @property
    def explanation(self) -> str:
        """The cause first, and then the evidence. What stopped a call is a cause in itself."""
        told = (self.condition, self.message) if self.is_mismatch else (self.message, self.condition)
        return " ".join(filter(None, (self.cause, *told, self.remedy)))

    @property
    def remedy(self) -> str:
        """The advice, less the cause."""
        return self.advice.removeprefix(self.cause).strip()

    @property
    def is_mismatch(self) -> bool:
        """The call ran to its end, and only its results are wrong."""
        return self.kind in ("wrong_values", "wrong_shape") and not self.findings


class StageResult(Struct, frozen=True, omit_defaults=True):
    """A step of a whole program, within one group."""

    name: str
    status: StageStatus
    """`follows`: right, given an earlier stage that is wrong. `unchecked`: it takes the reference to tell."""
    score: float
    max_score: float
    title: str = ""
    message: str = ""


class Deduction(Struct, frozen=True, omit_defaults=True):
    """What a group with right outputs lost for a memory access out of bounds, or for a leak."""

    points: float
    message: str = ""
    advice: str = ""
    findings: tuple[Finding, ...] = ()
    causes: tuple[Literal["stray", "leak"], ...] = ("stray",)


class GroupResult(Struct, frozen=True, omit_defaults=True):
    name: str
    status: Literal["passed", "failed", "blocked", "not_run"]
    """`blocked`: its calls were right, but it earns nothing until the first group passes."""
    score: float
    max_score: float
    hidden: bool = False
    hint: str = ""
    failure: Failure | None = None
    deduction: Deduction | None = None
    """Already taken from the score."""
    stages: tuple[StageResult, ...] = ()
    """Set if any of the function's groups did not pass."""


def function_message(name: str, groups: Sequence[GroupResult]) -> str:
    failed = sorted((group for group in groups if group.status == "failed"), key=lambda group: group.hidden)
    if not failed:
        return _deduction_message(groups) or "Every call was right."
    group = failed[0]
    if group.failure is None:
        return f"{name} fails the hidden group '{group.name}'. {group.hint}".strip()
    return group.failure.explanation


def _deduction_message(groups: Sequence[GroupResult]) -> str:
    for group in sorted(groups, key=lambda group: group.hidden):
        if group.deduction:
            what = group.deduction.message or f"It goes out of bounds in the hidden group '{group.name}'."
            what = f"it {what.removeprefix('It ')}" if what.startswith("It ") else what
            return f"Every result was right, but {what} {group.deduction.advice}".strip()
    return ""


class Timing(Struct, frozen=True):
    """How long a function and its rival took on the same public cases. It carries no points."""

    seconds: float
    rival: str
    rival_seconds: float
    cases: int


class Suspect(Struct, frozen=True, omit_defaults=True):
    """A line where a small edit was shown to make every public case of a function pass."""

    file: str
    line: int
    cell: int = 0
    """As in a `Finding`."""


class QuotedLine(Struct, frozen=True, omit_defaults=True):
    file: str
    line: int
    code: str
    cell: int = 0
    is_suspect: bool = False


class Change(Struct, frozen=True, omit_defaults=True):
    """One edit of the student's code."""

    file: str
    line: int
    before: str
    after: str
    """Both are whole lines. One is empty where lines are only added or removed."""
    summary: str
    """The edit alone, whatever the layout: "`<` to `<=`"."""
    cell: int = 0


class Repair(Struct, frozen=True, omit_defaults=True):
    """What lies behind a suspect."""

    quoted: tuple[QuotedLine, ...]
    """Each line that the edits touch, with the code round it."""
    changes: tuple[Change, ...] = ()
    """All are needed. A student's view has none, unless they are shown."""
    is_shown: bool = False


class CriterionResult(Struct, frozen=True):
    id: str
    section: str
    score: float
    max_score: float
    status: Status
    message: str
    """What happened, where, and what to try."""
    title: str = ""
    extra_credit: bool = False
    groups: tuple[GroupResult, ...] = ()
    findings: tuple[Finding, ...] = ()
    figures: tuple[Figure, ...] = ()
    """Worth seeing although nothing went wrong, such as the plot of a histogram."""
    waits_on: tuple[str, ...] = ()
    """The criteria that must pass before this one can earn its points."""
    timing: Timing | None = None
    calls_failing: tuple[str, ...] = ()
    """The functions that this one calls and that fail too, which may be why it does."""
    suspect: Suspect | UnsetType = UNSET
    """Unset, it is false, and is left out of result.json."""
    repair: Repair | None = None


class Adjustment(Struct, frozen=True):
    """An instructor's override or comment, or a late penalty."""

    title: str
    points: float
    """What it added to the score; negative for a loss."""
    comment: str = ""
    stale: bool = False
    """The submission has changed since the instructor wrote it."""
    code: str = ""
    """For a comment on a line, which the title names: the text of that line."""


class Result(Struct, frozen=True, kw_only=True):
    """The grade of one submission."""

    format: int = FORMAT
    assignment: str
    language: str
    """Empty when no file of any of the rubric's languages was found."""
    seed: int
    score: float
    max_score: float
    """Leaves out extra credit."""
    calls: int
    student_seconds: float
    confinement: tuple[str, ...]
    criteria: tuple[CriterionResult, ...]
    title: str = ""
    submission: str = ""
    """The name of the file that was graded."""
    view: Literal["instructor", "student"] = "instructor"
    problem: str = ""
    """Why no function could be called: no file, a syntax error, a compile error."""
    compiler_output: str = ""
    notes: tuple[Finding, ...] = ()
    """Remarks that cost no points by themselves, such as a top-level statement that failed."""
    printed: str = ""
    """The start of what the code printed, before it saw any hidden input."""
    adjustments: tuple[Adjustment, ...] = ()
    """Already counted in the scores."""
    hidden_points: float | None = None
    """Set by a self-check that left hidden groups out: what they are worth."""
    search_error: str = ""
    """For staff: what stopped the search for the line at fault. No score depends on that search."""
