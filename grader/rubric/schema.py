"""The rubric file, key by key. Each setting is declared here once, with its default and its description.

`make schema` writes the reference page and the JSON Schema from this text. A description is Markdown, with
links from docs/reference/, and a last line that begins `Default:` says what a missing value stands for.
"""

from __future__ import annotations

from collections.abc import Collection
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct, field

from grader.rubric.expression import Expression
from grader.rubric.rules import Rules
from grader.rubric.setting import (
    ARRAYS,
    FUNCTIONS,
    GENERATED,
    PROGRAMS,
    SCRIPTS,
    Formula,
    Inline,
    Kinds,
    Text,
)

LanguageName: TypeAlias = Literal["python", "c", "cpp", "cuda"]
OutputForm: TypeAlias = Literal["lines", "words", "numbers", "exact", "ignored"]
Inputs: TypeAlias = dict[Text, tuple[Formula, ...]]


class StageForm(Struct, frozen=True, kw_only=True):
    """Values that a buffer may hold. Each expression sees the inputs, and the earlier stages by name."""

    value: Expression | None = None
    """The right values. A released rubric leaves them out."""
    tolerance: Expression | None = None
    """How far a value may be from the right one."""
    bounds: Expression | None = None
    """The lowest and the highest right values, as a pair."""


class Stage(StageForm, frozen=True, kw_only=True):
    """A [step on the way](../assignments/cuda.md#stages) to a CUDA program's output.

    Each expression sees the inputs, the sizes, the earlier stages, and the reference's functions and helpers.
    """

    points: Decimal
    """What it earns if the final output is wrong. Together the stages must leave some for that output."""
    title: str = ""
    """One line for the report that says what it holds."""
    also: tuple[StageForm, ...] = ()
    """Other forms in which a program may keep it."""


class Lab(Struct, frozen=True):
    """How a whole [CUDA program](../assignments/cuda.md#a-lab-in-the-rubric) stands for one function.

    It gives that function's output to `wbSolution`.
    """

    function: Text
    """What the program is graded under. It gets the points of every function but the extra credit."""
    inputs: dict[Text, Text]
    """A `.ppm` or `.raw` file for each input, in the order of `wbArg_getInputFile`."""
    stages: dict[Text, Stage] = {}
    """In order: what earns points in device memory, if the output is wrong."""


class Language(Struct, frozen=True):
    """A language in which students may answer.

    See [C](../assignments/c.md), [C++ on pictures](../assignments/picture-programs.md) and
    [CUDA](../assignments/cuda.md).
    """

    file: str
    """The file that students hand in. Its starter has the same name."""
    lab: Lab | None = None
    """The program's function and files. `cuda` needs one, and no other language takes one."""
    header: str = ""
    """A [header beside the starter](../assignments/c.md#the-courses-files). It replaces the student's
    copy."""
    own_header: bool = False
    """A student's copy of the `header` stands, if they hand one in."""
    compiler: str = "gcc"
    """The compiler's command.
    Default: `gcc`; `g++` for `cpp` and `cuda`"""
    flags: tuple[str, ...] = ("-Wall", "-g")
    """The compiler's [flags](../assignments/c.md#flags), which decide what compiles."""
    link: tuple[str, ...] = ("-lm",)
    """The linker's flags."""
    pictures: Literal["bmp", "ppm"] = "bmp"
    """The format that a C++ program on pictures reads from standard input, and writes to standard output."""


class Limits(Struct, frozen=True):
    """What one call may use. Each allowance grows with the call's largest array. See [limits](limits.md)."""

    seconds: Annotated[float, Meta(gt=0, le=3600)] = 3.0
    """CPU seconds for any call, and seconds of sleeping or waiting."""
    seconds_per_million: Annotated[float, Meta(ge=0, le=1e5)] = 15.0
    """More CPU seconds for each million values."""
    megabytes: Annotated[int, Meta(ge=16, le=1 << 20)] = 512
    """Memory for any call."""
    megabytes_per_million: Annotated[int, Meta(ge=0, le=1 << 20)] = 128
    """More memory for each million values."""

    def seconds_for(self, values: int) -> float:
        return self.seconds + self.seconds_per_million * values / 1e6

    def megabytes_for(self, values: int) -> float:
        return self.megabytes + self.megabytes_per_million * values / 1e6


class Answer(Struct, frozen=True, kw_only=True):
    """Another whole answer. It keeps the `tolerance`, `border` and `ignore` above it, or has its own."""

    answer: Annotated[Expression | None, ARRAYS] = None
    """The right outputs.
    Default: the reference's"""
    tolerance: Expression | None = None
    """How far a number may be from the right one, such as `0.01` or `0.002 * abs(expected)`. For a function
    it may use the inputs too."""
    bounds: Annotated[Expression | None, ARRAYS] = None
    """The lowest and the highest right outputs, as a pair. A value may lie anywhere between them."""
    either: Annotated[Expression | None, ARRAYS] = None
    """A list of more outputs. Each value may equal the one at its place in any of them."""
    border: Annotated[Expression | None, ARRAYS] = None
    """How many of the outermost rows and columns are ignored."""
    ignore: Annotated[Expression | None, ARRAYS] = None
    """A mask that is true where values are ignored."""


class AfterBlur(Struct, frozen=True):
    """A result that must [look like another from a distance](comparisons.md#blurred)."""

    like: Expression
    """The outputs that it must look like."""
    sigma: Expression
    """The width of the Gaussian blur, in pixels."""
    within: Expression
    """The largest mean absolute error in any channel, after the blur."""


class Comparison(Answer, frozen=True, kw_only=True):
    """What counts as right. With no keys, a result must equal the reference's.

    See what is equal for [arrays](rubric-format.md#comparisons), for
    [Python values](python-cases.md#what-is-equal) and for
    [printed text](../assignments/programs.md#comparing).
    """

    check: Text | None = None
    """A [function of your own](comparisons.md#check-a-comparison-of-your-own), in the rubric's `checks`
    file, that judges the result. A group cannot have one."""
    review: bool = False
    """A result that passes keeps its points, and is [shown in the report](comparisons.md#changes-and-review)
    for a person to judge. A group cannot have it."""
    also: Annotated[tuple[Answer, ...], ARRAYS] = ()
    """Other whole answers. All of a call's outputs must fit one answer."""
    levels: Annotated[Expression | None, ARRAYS] = None
    """The [only values](comparisons.md#levels) that an output may hold."""
    random: Annotated[Expression | None, ARRAYS] = None
    """[Three results](comparisons.md#random): each value's lower outcome, its higher outcome, and the chance
    of the higher, which must come up as often as that predicts."""
    blurred: Annotated[AfterBlur | None, ARRAYS] = None
    """After a blur, the result must be near another."""
    changes: Annotated[Expression | None, ARRAYS] = None
    """An input that the result must [differ from](comparisons.md#changes-and-review). Nor may it be blank."""
    order: Annotated[Literal["same", "any", "any_nested"], GENERATED] = "same"
    """With `any`, the result's items, a frame's rows and columns, or printed lines, words or numbers may
    come in any order. `any_nested` frees a function's lists at every depth."""
    arguments: Annotated[bool | None, SCRIPTS] = None
    """Whether the arguments are compared after the call.
    Default: where the reference returns None"""
    printed: Annotated[bool | None, SCRIPTS] = None
    """Whether printed text is compared.
    Default: where the reference prints, and returns None"""
    message: Annotated[bool, SCRIPTS] = False
    """An exception's message must be equal too."""
    output: Annotated[OutputForm, PROGRAMS] = "lines"
    """What counts of printed text, and of text files. With `words`, spacing and line breaks are free. With
    `numbers`, only the numbers count, in order and by value. With `exact`, blanks and line endings count
    too. With `ignored`, only files and the exit status count."""
    ignore_case: Annotated[bool, PROGRAMS] = False
    """Capital and small letters are the same."""
    after: Annotated[str, PROGRAMS] = ""
    """Only what follows this text's first appearance counts. Where the reference does not print it, all
    does."""
    prompts: Annotated[bool, PROGRAMS] = False
    """[Prompts](program-runs.md#prompts) must match too."""
    status: Annotated[bool | None, PROGRAMS] = None
    """Whether the [exit status](program-runs.md#exit-status) is compared.
    Default: if the reference's is ever not 0"""
    files: Annotated[tuple[str, ...] | None, PROGRAMS] = None
    """Patterns of the files to compare, such as `"*.jpg"`. One more that matches is then wrong.
    Default: those that the reference makes or changes"""


class Cases(Inline, frozen=True, kw_only=True):
    """What cases are made from. An entry gives these to all of its groups, and a group may have its own."""

    inputs: Inputs = field(default_factory=dict)
    """For each input, or several joined by commas: its value, or a list of values. These are
    [expressions](rubric-format.md#inputs) for declared `parameters`, and otherwise values or
    [generators](python-cases.md#generators). A group's replace the entry's, name by name."""
    where: Annotated[tuple[Text, ...], GENERATED] = ()
    """Python conditions that inputs must meet, such as `0 <= k <= len(values)`. A group's add to the
    entry's."""
    examples: Annotated[tuple[Text, ...], SCRIPTS] = ()
    """[Python to run](../assignments/python.md#add-examples) against the reference and the submission. The
    value of each bare expression is compared."""
    args: Annotated[tuple[Text, ...], PROGRAMS] = ()
    """The arguments, split as a shell would, with [fields](../assignments/programs.md#give-it-inputs)
    such as `--cents {cents}`. Each item of a list is a run of its own."""
    stdin: Annotated[tuple[Text, ...], PROGRAMS] = ()
    """Standard input, with fields. Each item of a list is a run of its own, and not a line."""
    stdin_files: Annotated[tuple[Text, ...], PROGRAMS] = ()
    """Patterns in `datasets/`. Each file is one run's standard input, byte for byte."""
    files: Annotated[dict[Text, tuple[Text, ...]], PROGRAMS] = field(default_factory=dict)
    """Files for the program to read, each with its text, which may have fields."""
    datasets: Annotated[tuple[Text, ...], PROGRAMS] = ()
    """Patterns in `datasets/` of files for the program to read, under their own names."""


class GroupEntry(Cases, frozen=True, kw_only=True):
    """Cases that earn a share of an entry's points together. One wrong case costs the whole share.

    A group with the name of a usual one changes that group, and what it leaves out is the entry's. See the
    usual groups of [declared functions](rubric-format.md#groups-and-cases), of
    [Python functions](python-cases.md#groups) and of [programs](program-runs.md#groups).
    """

    share: Decimal | None = None
    """Its weight among the entry's groups.
    Default: 1, or the usual group's"""
    hidden: bool | None = None
    """Students see only its name, its hint and its points. The rubric then needs a `private_seed`.
    Default: `false`, or the usual group's"""
    hint: str | None = None
    """Shown when the group fails."""
    only: tuple[Text, ...] | None = None
    """The languages that it applies to. In any other, the remaining groups share the points. The first group
    applies to all.
    Default: every language"""
    compare: Comparison | None = None
    """[Replaces the entry's](comparisons.md#a-comparison-for-one-group) in this group, but for `check` and
    `review`.
    Default: the entry's"""
    pictures: Annotated[tuple[Text, ...] | None, ARRAYS] = None
    """Each is [`SOURCE WIDTHxHEIGHT option=value`](rubric-format.md#groups-and-cases), such as `noise 40x30`
    or `cat.png 64x64`."""


class CriterionEntry(Struct, frozen=True, kw_only=True):
    points: Decimal
    """What it is worth."""
    title: str = ""
    """One line that says what is asked."""
    extra_credit: bool = False
    """Its points do not count toward the maximum."""
    needs: tuple[Text, ...] = ()
    """Functions, programs or criteria that must pass before it earns anything."""


class WorkEntry(CriterionEntry, frozen=True, kw_only=True):
    """Work that is graded by running it beside the reference."""

    section: str = "Functionality"
    """Its heading in the report."""
    parameters: Annotated[dict[Text, Text] | None, ARRAYS] = None
    """In C order, as [`names: role type[shape]`](rubric-format.md#parameters)."""
    returns: Annotated[Text | None, ARRAYS] = None
    """The type of a number that it returns, such as `int64` or `double`."""
    cases: Cases = Cases()
    groups: dict[Text, GroupEntry] = {}
    """Groups of its own, and changes to the usual ones."""
    skip: tuple[Text, ...] = ()
    """Usual groups that it does not use."""
    compare: Comparison = Comparison()
    """What counts as right.
    Default: equal to the reference's"""
    all_or_nothing: bool = False
    """It earns nothing unless every group passes."""
    partly_right: Annotated[float, Meta(ge=0, lt=1)] | None = None
    """The largest share of its points that wrong work earns, by being
    [partly right](comparisons.md#partly-right).
    Default: 0.4; 0 with `parameters`"""
    limits: Limits | None = None
    """Time and memory for one call.
    Default: the rubric's"""
    stray_deduction: Decimal | None = None
    """As at the top level, for this entry alone.
    Default: the rubric's"""
    leak_deduction: Decimal | None = None
    """As at the top level, for this entry alone.
    Default: the rubric's"""
    command: Annotated[str | None, ARRAYS] = None
    """The flags that make a [C++ program on pictures](../assignments/picture-programs.md) do this, such as
    `-blur {width}`. The language `cpp` needs one."""
    plot: Annotated[Literal["values", "histogram"] | None, ARRAYS] = None
    """[Plots its first case](rubric-format.md#plots-and-times) beside the expected result."""
    time_against: Annotated[Text | None, ARRAYS] = None
    """Another function, whose [time is shown](rubric-format.md#plots-and-times) beside its own."""
    raises: Annotated[tuple[Text, ...], SCRIPTS] = ()
    """Exceptions that are answers. A generated input on which the reference raises any other is dropped."""
    methods: Annotated[tuple[Text, ...], SCRIPTS] = ()
    """The methods and attributes to try, of a [class](../assignments/python.md#grade-a-python-class).
    Default: all its public ones"""
    file: Annotated[Text | None, PROGRAMS] = None
    """Its file, among [several programs](../assignments/programs.md#several-programs). The suffix follows
    the student's language.
    Default: its name, if the reference has such a file; else the language's"""
    driver: Annotated[Text | None, PROGRAMS] = None
    """The `provided` source that [holds its `main`](../assignments/programs.md#drivers).
    Default: the only one"""

    @staticmethod
    def kinds_with(keys: Collection[str]) -> Kinds:
        """Those that an entry with these keys can be."""
        return Kinds(ARRAYS | PROGRAMS) if "parameters" in keys else GENERATED


class StyleEntry(CriterionEntry, frozen=True, kw_only=True):
    """A criterion about the code itself, or a write-up. It has either `rules` or `manual: true`."""

    section: str = "Style"
    """Its heading in the report."""
    rules: Rules | None = None
    """The rules that it must all pass."""
    manual: bool = False
    """A person judges it. Until then its status is `review`, with no points."""


class Late(Struct, frozen=True, kw_only=True):
    """What [late work](../grading/class.md#late-work) costs. Only `grader class` applies it."""

    due: Text
    """The deadline, such as `2026-03-01 23:59`. It includes its last minute."""
    percent_per_day: Decimal
    """The percentage of the maximum score that each day begun costs."""
    max_percent: Decimal = Decimal(100)
    """The most that lateness can cost."""
    grace_minutes: Annotated[int, Meta(ge=0, le=100_000)] = 0
    """Work this late counts as on time."""
    timezone: Text | None = None
    """The course's, such as `America/Chicago`. It is needed if the download's times carry an offset."""
    extensions: dict[Text, Text] = {}
    """Students' own deadlines, by id, email or name."""


class RubricFile(Struct, frozen=True, kw_only=True):
    """One assignment, in `rubrics/NAME.yaml`. It needs at least one function or program."""

    format: Literal[1]
    """The version of the rubric format."""
    name: str = ""
    """The name of the assignment's folders in `reference/` and `student_template/`.
    Default: the file's name"""
    title: str = ""
    """The heading of reports.
    Default: `name`"""
    total: Decimal | None = None
    """What the points must add up to, without extra credit."""
    seed: Annotated[int, Meta(ge=0)] = 1
    """The default seed of the cases and of the order of calls."""
    private_seed: str = ""
    """Any long random text, needed once a group is hidden. Hidden cases draw on it, so keep it secret. No
    result carries it."""
    languages: dict[LanguageName, Language] = {}
    """The languages that students may answer in.
    Default: Python, in `NAME.py`; for programs, the reference's"""
    provided: tuple[Text, ...] = ()
    """Files, folders or patterns in `student_template/NAME/`, which replace a student's copies:
    [modules and data](../assignments/python.md#provided-files), or
    [headers, sources and libraries](../assignments/c.md#the-courses-files)."""
    functions: Annotated[dict[Text, WorkEntry], FUNCTIONS] = {}
    """The functions that students write. One with [declared `parameters`](rubric-format.md#parameters) takes
    pictures and arrays, in any language. One with none is a
    [Python function, class or variable](../assignments/python.md), as the reference defines it."""
    programs: Annotated[dict[Text, WorkEntry], PROGRAMS] = {}
    """[Programs that read and print](../assignments/programs.md), in Python, C or C++. Several entries may
    be uses of one program."""
    groups: Annotated[dict[Text, GroupEntry], ARRAYS] = {}
    """The usual groups of every declared function that takes a picture, the ordinary one first."""
    criteria: dict[Text, StyleEntry] = {}
    """Criteria for style and write-ups."""
    checks: Text | None = None
    """A Python file beside the rubric, with the course's own
    [comparisons](comparisons.md#check-a-comparison-of-your-own) and
    [rules](style-rules.md#a-rule-of-your-own). Students get it."""
    limits: Limits = Limits()
    """Time and memory for one call."""
    stray_deduction: Decimal | None = None
    """The share, from 0 to 1, that right output in C, C++ or CUDA loses for an
    [access out of bounds](rubric-format.md#accesses-out-of-bounds).
    Default: such a call fails"""
    leak_deduction: Decimal | None = None
    """The share, from 0 to 1, that right output in C or C++ loses for
    [memory that is never freed](../assignments/c.md#leaks).
    Default: leaks cost nothing"""
    late: Late | None = None
    """The deadline, the penalty and extensions."""
    find_line: bool = True
    """Small edits of failing code are tried, to [name the line at fault](../students/find-line.md). Turn it
    off where finding the bug is the exercise."""
    show_edit: bool = False
    """Students see the edit that was found, as well as its line. An edit may be a piece of the reference."""
