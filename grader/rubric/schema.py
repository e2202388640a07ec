"""The rubric file, key by key. Each setting is declared here once, with its default and its description."""

from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct, field

from grader.rubric.expression import Expression
from grader.rubric.rules import Rules
from grader.rubric.setting import Formula, Text, about

LanguageName: TypeAlias = Literal["python", "c", "cpp", "cuda"]
OutputForm: TypeAlias = Literal["lines", "words", "numbers", "exact", "ignored"]

Examples: TypeAlias = Annotated[tuple[Text, ...], about("Python whose bare expressions are compared.")]
Where: TypeAlias = Annotated[tuple[Text, ...], about("Conditions that generated inputs must meet.")]
Inputs: TypeAlias = Annotated[
    dict[Text, tuple[Formula, ...]],
    about("For each input, or several joined by commas: its value, or a list of values to try in turn."),
]


class StageForm(Struct, frozen=True, kw_only=True):
    """Values that a buffer may hold. Each expression sees the inputs, and the earlier stages by name."""

    value: Annotated[Expression | None, about("The right values. A released rubric leaves them out.")] = None
    tolerance: Annotated[Expression | None, about("How far a value may be from the right one.")] = None
    bounds: Annotated[Expression | None, about("The lowest and the highest right values, as a pair.")] = None


class Stage(StageForm, frozen=True, kw_only=True):
    """A step on the way to a program's output."""

    points: Annotated[Decimal, about("What it earns if the final output is not right.")]
    title: Annotated[str, about("One line that says what it holds.")] = ""
    also: Annotated[tuple[StageForm, ...], about("Other forms in which a program may keep it.")] = ()


class Lab(Struct, frozen=True):
    """How a whole CUDA program stands for one function. It gives that function's output to `wbSolution`."""

    function: Annotated[Text, about("What the program is graded under. It gets every function's points.")]
    inputs: Annotated[
        dict[Text, Text],
        about("A `.ppm` or `.raw` file for each input, in the order of `wbArg_getInputFile`."),
    ]
    stages: Annotated[
        dict[Text, Stage], about("In order: what earns points in device memory, if the output is wrong.")
    ] = field(default_factory=dict)


class Language(Struct, frozen=True):
    """A language in which students may answer."""

    file: Annotated[str, about("The file that students hand in. Its starter has the same name.")]
    lab: Annotated[Lab | None, about("For `cuda`: the program's function and files.")] = None
    header: Annotated[str, about("A header beside the starter. It replaces the student's copy.")] = ""
    own_header: Annotated[bool, about("A student's copy of the `header` stands, if they hand one in.")] = (
        False
    )
    compiler: Annotated[str, about("The compiler's command, such as `g++`.")] = "gcc"
    flags: Annotated[tuple[str, ...], about("The compiler's flags.")] = ("-Wall", "-g")
    link: Annotated[tuple[str, ...], about("The linker's flags.")] = ("-lm",)
    pictures: Annotated[Literal["bmp", "ppm"], about("What a whole program reads and writes.")] = "bmp"


class Limits(Struct, frozen=True):
    """What one call may use. Each allowance grows with the call's largest array."""

    seconds: Annotated[float, Meta(gt=0, le=3600), about("CPU seconds for any call.")] = 3.0
    seconds_per_million: Annotated[float, Meta(ge=0, le=1e5), about("More for each million values.")] = 15.0
    megabytes: Annotated[int, Meta(ge=16, le=1 << 20), about("Memory for any call.")] = 512
    megabytes_per_million: Annotated[int, Meta(ge=0, le=1 << 20), about("More for each million values.")] = (
        128
    )

    def seconds_for(self, values: int) -> float:
        return self.seconds + self.seconds_per_million * values / 1e6

    def megabytes_for(self, values: int) -> float:
        return self.megabytes + self.megabytes_per_million * values / 1e6


class Answer(Struct, frozen=True, kw_only=True):
    """What counts as right. Each expression sees the inputs, and the reference's result as `expected`."""

    answer: Annotated[Expression | None, about("The right outputs, if not the reference's.")] = None
    tolerance: Annotated[Expression | None, about("How far a value may be from the right one.")] = None
    bounds: Annotated[Expression | None, about("The lowest and the highest right outputs, as a pair.")] = None
    either: Annotated[Expression | None, about("More outputs; each value may come from any of them.")] = None
    border: Annotated[Expression | None, about("How many rows and columns to ignore at each edge.")] = None
    ignore: Annotated[Expression | None, about("A mask that is true where values are ignored.")] = None


class AfterBlur(Struct, frozen=True):
    """A result that must look like another from a distance."""

    like: Annotated[Expression, about("The outputs that it must look like.")]
    sigma: Annotated[Expression, about("Of the Gaussian blur, in pixels.")]
    within: Annotated[Expression, about("The largest mean absolute error in any channel, after the blur.")]


class Comparison(Answer, frozen=True, kw_only=True):
    """How outputs are compared. With no settings, they must equal the reference's."""

    also: Annotated[
        tuple[Answer, ...], about("Other right answers. Each keeps `tolerance`, `border` and `ignore`.")
    ] = ()
    levels: Annotated[Expression | None, about("The only values that an output may hold.")] = None
    random: Annotated[
        Expression | None,
        about("Three results: each value's lower outcome, its higher, and that one's chance."),
    ] = None
    blurred: AfterBlur | None = None
    changes: Annotated[Expression | None, about("An input that the result must differ from.")] = None
    review: Annotated[bool, about("A result that passes is shown in the report, for a person to judge.")] = (
        False
    )
    check: Annotated[Text | None, about("A function in the rubric's `checks` file that judges outputs.")] = (
        None
    )
    order: Annotated[
        Literal["same", "any", "any_nested"],
        about("Of the result's items. `any_nested` frees inner lists too."),
    ] = "same"
    arguments: Annotated[
        bool | None, about("Compare them after the call. By default, only if it gives None.")
    ] = None
    printed: Annotated[bool | None, about("Compare printed text. By default, only if it gives None.")] = None
    message: Annotated[bool, about("An exception's message must be equal too.")] = False


class GroupEntry(Struct, frozen=True):
    """Cases that earn a share of a function's points together."""

    pictures: Annotated[tuple[Text, ...] | None, about("Such as `noise 40x30` or `cat.png 64x64`.")] = None
    inputs: Inputs = field(default_factory=dict)
    examples: Examples = ()
    where: Where = ()
    share: Annotated[Decimal | None, about("Its weight among the function's groups; 1 if not given.")] = None
    hidden: Annotated[bool | None, about("Students see only its name and hint.")] = None
    hint: Annotated[str | None, about("Shown when the group fails.")] = None
    only: Annotated[tuple[Text, ...] | None, about("The languages that it applies to, if not all.")] = None
    compare: Annotated[Comparison | None, about("Replaces the function's, in this group.")] = None


class CriterionEntry(Struct, frozen=True, kw_only=True):
    points: Annotated[Decimal, about("What it is worth.")]
    title: Annotated[str, about("One line that says what is asked.")] = ""
    extra_credit: Annotated[bool, about("Its points do not count toward the maximum.")] = False
    needs: Annotated[tuple[Text, ...], about("Criteria that must pass before this one earns anything.")] = ()


class FunctionEntry(CriterionEntry, frozen=True, kw_only=True):
    """A function that students write. With no `parameters`, it may be a class or a variable too."""

    section: Annotated[str, about("Its heading in the report.")] = "Functionality"
    parameters: Annotated[
        dict[Text, Text] | None,
        about("In C order: `names: role type[shape]`. If not given, the reference's."),
    ] = None
    examples: Examples = ()
    where: Where = ()
    raises: Annotated[
        tuple[Text, ...], about("Exceptions that are answers, and not reasons to drop an input.")
    ] = ()
    methods: Annotated[tuple[Text, ...], about("Of a class: those to try, if not all its public ones.")] = ()
    command: Annotated[str | None, about("A whole program's flags for it, such as `-blur {width}`.")] = None
    returns: Annotated[Text | None, about("The type of a number that it returns.")] = None
    inputs: Inputs = field(default_factory=dict)
    groups: Annotated[
        dict[Text, GroupEntry], about("Groups of its own. One with a shared group's name changes that group.")
    ] = field(default_factory=dict)
    skip: Annotated[tuple[Text, ...], about("Shared groups that it does not use.")] = ()
    compare: Comparison = Comparison()
    limits: Annotated[Limits | None, about("Replaces the rubric's limits.")] = None
    stray_deduction: Annotated[Decimal | None, about("Replaces the rubric's `stray_deduction`.")] = None
    leak_deduction: Annotated[Decimal | None, about("Replaces the rubric's `leak_deduction`.")] = None
    all_or_nothing: Annotated[bool, about("It earns nothing unless every group passes.")] = False
    partly_right: Annotated[
        Annotated[float, Meta(ge=0, lt=1)] | None,
        about(
            "The most that wrong outputs earn, as a share, by being partly "
            "right: 0 with `parameters`, else 0.4."
        ),
    ] = None
    plot: Annotated[
        Literal["values", "histogram"] | None, about("Plot its first case beside the expected result.")
    ] = None
    time_against: Annotated[Text | None, about("Another function, whose time is shown beside its own.")] = (
        None
    )


class ProgramComparison(Struct, frozen=True, kw_only=True):
    """How a run is compared. With no settings, its lines and files must equal the reference's."""

    output: Annotated[OutputForm, about("What counts of printed text, and of text files.")] = "lines"
    ignore_case: Annotated[bool, about("Capital and small letters are the same.")] = False
    after: Annotated[str, about("Only what is printed after this text is compared.")] = ""
    tolerance: Annotated[Expression | None, about("How far a number may be from `expected`.")] = None
    order: Annotated[Literal["same", "any"], about("Of the lines, words or numbers.")] = "same"
    prompts: Annotated[bool, about("Prompts must match too.")] = False
    status: Annotated[
        bool | None, about("Compare the exit status. By default, if the reference's is ever not 0.")
    ] = None
    files: Annotated[
        tuple[str, ...] | None,
        about("Patterns of the files to compare, if not those that the reference writes."),
    ] = None
    check: Annotated[Text | None, about("A function in the rubric's `checks` file that judges a run.")] = None


class ProgramRuns(Struct, frozen=True, kw_only=True):
    inputs: Inputs = field(default_factory=dict)
    where: Where = ()
    args: Annotated[
        tuple[Text, ...], about("Its arguments, such as `--cents {cents}`. A list gives runs to try in turn.")
    ] = ()
    stdin: Annotated[tuple[Text, ...], about("Its standard input. A list gives runs to try in turn.")] = ()
    stdin_files: Annotated[
        tuple[Text, ...], about("Patterns in `datasets`. Each file is one run's input.")
    ] = ()
    files: Annotated[dict[Text, tuple[Text, ...]], about("Files for it to read, with their text.")] = field(
        default_factory=dict
    )
    datasets: Annotated[tuple[Text, ...], about("Patterns in `datasets` of files for it to read.")] = ()


class ProgramGroup(ProgramRuns, frozen=True, kw_only=True):
    """Runs that earn a share of a program's points together. What it leaves out is the program's."""

    share: Annotated[Decimal | None, about("Its weight among the program's groups; 1 if not given.")] = None
    hidden: Annotated[bool | None, about("Students see only its name and hint.")] = None
    hint: Annotated[str | None, about("Shown when the group fails.")] = None


class ProgramEntry(ProgramRuns, frozen=True, kw_only=True):
    """A program that students write, or one use of it."""

    points: Annotated[Decimal, about("What it is worth.")]
    title: Annotated[str, about("One line that says what is asked.")] = ""
    extra_credit: Annotated[bool, about("Its points do not count toward the maximum.")] = False
    needs: Annotated[tuple[Text, ...], about("Criteria that must pass before this one earns anything.")] = ()
    section: Annotated[str, about("Its heading in the report.")] = "Functionality"
    file: Annotated[
        Text | None, about("Its file, if not the language's. The suffix follows the language.")
    ] = None
    driver: Annotated[Text | None, about("The `provided` source with its `main`, if there are several.")] = (
        None
    )
    groups: Annotated[
        dict[Text, ProgramGroup],
        about("Groups of its own. One with a usual group's name changes that group."),
    ] = field(default_factory=dict)
    skip: Annotated[tuple[Text, ...], about("Usual groups that it does not use.")] = ()
    compare: ProgramComparison = ProgramComparison()
    limits: Annotated[Limits | None, about("Replaces the rubric's limits.")] = None
    stray_deduction: Annotated[Decimal | None, about("Replaces the rubric's `stray_deduction`.")] = None
    leak_deduction: Annotated[Decimal | None, about("Replaces the rubric's `leak_deduction`.")] = None
    all_or_nothing: Annotated[bool, about("It earns nothing unless every group passes.")] = False
    partly_right: Annotated[
        float, Meta(ge=0, lt=1), about("The most that it earns, as a share, by being right on some runs.")
    ] = 0.4


class StyleEntry(CriterionEntry, frozen=True, kw_only=True):
    """A criterion about the code itself."""

    section: Annotated[str, about("Its heading in the report.")] = "Style"
    rules: Rules | None = None
    manual: Annotated[bool, about("A person judges it: its status is `review`, with no points.")] = False


class Late(Struct, frozen=True, kw_only=True):
    """What late work costs. Only `grader class` applies it."""

    due: Annotated[Text, about("The deadline, such as `2026-03-01 23:59`.")]
    percent_per_day: Annotated[Decimal, about("Of the maximum score, for each day begun.")]
    max_percent: Annotated[Decimal, about("The most that lateness can cost.")] = Decimal(100)
    grace_minutes: Annotated[int, Meta(ge=0, le=100_000), about("Work this late counts as on time.")] = 0
    timezone: Annotated[Text | None, about("The course's, such as `America/Chicago`.")] = None
    extensions: Annotated[dict[Text, Text], about("Students' own deadlines, by id, email or name.")] = field(
        default_factory=dict
    )


class RubricFile(Struct, frozen=True, kw_only=True):
    """One assignment."""

    format: Annotated[Literal[1], about("The version of the rubric format.")]
    name: Annotated[str, about("The assignment's name in the course; the file's name if not given.")] = ""
    title: Annotated[str, about("The heading of reports.")] = ""
    total: Annotated[Decimal | None, about("What the points must add up to, without extra credit.")] = None
    seed: Annotated[int, Meta(ge=0), about("The default seed of the cases and of the order of calls.")] = 1
    private_seed: Annotated[str, about("Any long random text. Hidden cases draw on it; keep it secret.")] = ""
    languages: Annotated[
        dict[LanguageName, Language], about("The languages allowed; Python in NAME.py if not given.")
    ] = field(default_factory=dict)
    limits: Limits = Limits()
    stray_deduction: Annotated[
        Decimal | None,
        about("The share, 0 to 1, that right output loses for an access out of bounds. Else it fails."),
    ] = None
    leak_deduction: Annotated[
        Decimal | None, about("The share, 0 to 1, that right output loses for memory that is never freed.")
    ] = None
    late: Late | None = None
    find_line: Annotated[bool, about("Try small edits of failing code, to name the line at fault.")] = True
    show_edit: Annotated[bool, about("Students see the edit that was found, as well as its line.")] = False
    provided: Annotated[
        tuple[Text, ...],
        about("Files, folders or patterns beside the starter. They replace a student's copies."),
    ] = ()
    checks: Annotated[Text | None, about("A Python file beside the rubric, of the course's own checks.")] = (
        None
    )
    groups: Annotated[
        dict[Text, GroupEntry],
        about("Groups for every function that takes a picture, the ordinary one first."),
    ] = field(default_factory=dict)
    functions: Annotated[dict[Text, FunctionEntry], about("The functions, by name.")] = field(
        default_factory=dict
    )
    programs: Annotated[dict[Text, ProgramEntry], about("Programs that read and print, by name.")] = field(
        default_factory=dict
    )
    criteria: Annotated[dict[Text, StyleEntry], about("Style and write-up criteria, by id.")] = field(
        default_factory=dict
    )
