"""The settings of the style rules, as a rubric writes them."""

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct, field

from grader.errors import RubricError, did_you_mean
from grader.rubric.setting import Text, about

Construct: TypeAlias = Literal[
    "recursion",
    "loop",
    "for",
    "while",
    "comprehension",
    "if",
    "switch",
    "break",
    "continue",
    "goto",
    "lambda",
    "try",
    "raise",
    "assert",
    "with",
    "yield",
    "global",
    "slice",
    "f_string",
    "shared_memory",
    "constant_memory",
]
_KINDS_OF_LOOP = {"for", "while", "comprehension"}


class Scoped(Struct, frozen=True, kw_only=True):
    """The settings of a rule that can be limited to some of the rubric's functions."""

    functions: Annotated[
        tuple[Text, ...], about("The functions that it judges, with their helpers; all if not given.")
    ] = ()


class Intro(Struct, frozen=True):
    """The code opens with a paragraph of the student's own."""

    words: Annotated[int, Meta(ge=1), about("The fewest words that make a paragraph.")] = 15
    text_file: Annotated[bool, about("It may instead be in a text file beside the code.")] = False


class Comments(Struct, frozen=True):
    """The student's own comments explain the code."""

    coverage: Annotated[
        float, Meta(gt=0, le=1), about("The share of the student's code that lies in commented functions.")
    ] = 0.5


class Warnings(Struct, frozen=True):
    """The code compiles with no warning."""


class Naming(Struct, frozen=True):
    """Names say what they hold."""

    allow: Annotated[tuple[str, ...], about("Short names to accept, besides the handout's.")] = ()


class Indentation(Struct, frozen=True):
    """Indentation shows the structure of the code."""


class Stateless(Scoped, frozen=True):
    """No function keeps anything from one call to the next."""


class Forbidden(Scoped, frozen=True):
    """The code uses none of these. A name covers everything under it, and `*` matches any text."""

    imports: Annotated[tuple[str, ...], about("Modules or headers, such as `scipy` or `stdlib.h`.")] = ()
    calls: Annotated[tuple[str, ...], about("Functions, such as `numpy.cumsum` or `qsort`.")] = ()


class Constructs(Scoped, frozen=True):
    """Each function, with the helpers that it calls, uses some constructs and not others."""

    require: Annotated[tuple[Construct, ...], about("What it must use, such as `recursion`.")] = ()
    forbid: Annotated[
        tuple[Construct, ...],
        about("What it must not use. `loop` covers comprehensions; `[for, while]` does not."),
    ] = ()
    calls: Annotated[
        tuple[str, ...], about("Functions that it must call: the student's or a library's.")
    ] = ()


class Docstring(Scoped, frozen=True):
    """Each function has a docstring of the student's own; in C, a comment above it."""

    words: Annotated[int, Meta(ge=1), about("The fewest words.")] = 3
    helpers: Annotated[bool, about("The student's helpers need one too.")] = False


class Length(Scoped, frozen=True):
    """No function or helper is too long."""

    lines: Annotated[Annotated[int, Meta(ge=1)] | None, about("The most lines of code in its body.")] = None
    columns: Annotated[Annotated[int, Meta(ge=1)] | None, about("The most characters on a line.")] = None


class OwnWork(Scoped, frozen=True):
    """No library does the filtering or the equalising."""

    allow: Annotated[tuple[str, ...], about("Library functions to accept, such as `numpy.convolve`.")] = ()


class LookupTable(Scoped, frozen=True):
    """The arithmetic is done per level, into a table, and a pixel only reads its entry."""


class PixelIndex(Scoped, frozen=True):
    """A pixel's linear index is not worked out again at each array access."""


class Separable(Scoped, frozen=True):
    """The filter is applied in one-dimensional passes."""


class Custom(Scoped, frozen=True):
    """A rule of the course's own: a function in the rubric's `checks` file."""


class Rules(Struct, frozen=True):
    """The rules that a style criterion must all pass."""

    intro: Intro | None = None
    comments: Comments | None = None
    warnings: Warnings | None = None
    naming: Naming | None = None
    indentation: Indentation | None = None
    stateless: Stateless | None = None
    forbidden: Forbidden | None = None
    constructs: Constructs | None = None
    docstring: Docstring | None = None
    length: Length | None = None
    own_work: OwnWork | None = None
    lookup_table: LookupTable | None = None
    pixel_index: PixelIndex | None = None
    separable: Separable | None = None
    custom: Annotated[dict[Text, Custom], about("The course's own rules, by their names in `checks`.")] = (
        field(default_factory=dict)
    )

    def chosen(self) -> Iterator[tuple[str, Struct]]:
        """The name and settings of each rule in use."""
        for name in self.__struct_fields__:
            if isinstance(settings := getattr(self, name), Struct):
                yield name, settings
        yield from self.custom.items()


def check_rules(rules: Rules, declared: Collection[str], rubric_file: Path, line: int) -> None:
    """Refuse rules that could never fail, or that name a function which the rubric does not declare."""
    if not any(rules.chosen()):
        raise RubricError(rubric_file, line, f"`rules` is empty. {did_you_mean('', Rules.__struct_fields__)}")
    if rules.forbidden and not (rules.forbidden.imports or rules.forbidden.calls):
        raise RubricError(rubric_file, line, "the rule 'forbidden' needs `imports` or `calls`")
    if rules.length and not (rules.length.lines or rules.length.columns):
        raise RubricError(rubric_file, line, "the rule 'length' needs `lines` or `columns`")
    if rules.constructs and (problem := _impossible(rules.constructs)):
        raise RubricError(rubric_file, line, f"the rule 'constructs' {problem}")
    for rule, settings in rules.chosen():
        for name in settings.functions if isinstance(settings, Scoped) else ():
            if name.partition(".")[0] not in declared:
                problem = f"the rule '{rule}' names an unknown function '{name}'."
                raise RubricError(rubric_file, name.line, f"{problem} {did_you_mean(name, declared)}")


def _impossible(settings: Constructs) -> str:
    if not (settings.require or settings.forbid or settings.calls):
        return "needs `require`, `forbid` or `calls`"
    forbidden = {*settings.forbid, *(_KINDS_OF_LOOP if "loop" in settings.forbid else ())}
    return next((f"both requires and forbids '{each}'" for each in settings.require if each in forbidden), "")
