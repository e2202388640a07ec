"""The settings of the style rules, as a rubric writes them. They are described as in `schema`."""

from __future__ import annotations

from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, Struct

from grader.errors import RubricError, did_you_mean
from grader.rubric.setting import Text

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

    functions: tuple[Text, ...] = ()
    """The functions that it judges, with every helper that they reach. `Stack.push` names one method.
    Default: all of them"""


class Intro(Struct, frozen=True):
    """The code opens with [a paragraph](style-rules.md#intro) of the student's own."""

    words: Annotated[int, Meta(ge=1)] = 15
    """The fewest words that make a paragraph."""
    text_file: bool = False
    """It may instead be in a text file beside the code."""


class Comments(Struct, frozen=True):
    """The student's own [comments](style-rules.md#comments) explain the code."""

    coverage: Annotated[float, Meta(gt=0, le=1)] = 0.5
    """The share of the student's code that lies in commented functions."""


class Warnings(Struct, frozen=True):
    """The code compiles with [no warning](style-rules.md#warnings)."""


class Naming(Struct, frozen=True):
    """[Names](style-rules.md#naming) say what they hold."""

    allow: tuple[str, ...] = ()
    """Short names to accept, besides the handout's."""


class Indentation(Struct, frozen=True):
    """[Indentation](style-rules.md#indentation) shows the structure of the code."""


class Stateless(Scoped, frozen=True):
    """No function [keeps anything](style-rules.md#stateless) from one call to the next."""


class Forbidden(Scoped, frozen=True):
    """The code uses [none of these](style-rules.md#forbidden). A name covers everything under it, and `*`
    matches any text."""

    imports: tuple[str, ...] = ()
    """Modules or headers, such as `scipy` or `stdlib.h`."""
    calls: tuple[str, ...] = ()
    """Functions, such as `numpy.cumsum` or `qsort`."""


class Constructs(Scoped, frozen=True):
    """Each function, with the helpers that it calls, uses some [constructs](style-rules.md#constructs) and
    not others."""

    require: tuple[Construct, ...] = ()
    """The [constructs](style-rules.md#constructs) that it must use."""
    forbid: tuple[Construct, ...] = ()
    """What it must not use. `loop` covers comprehensions; `[for, while]` does not."""
    calls: tuple[str, ...] = ()
    """Functions that it must call: the student's or a library's."""


class Docstring(Scoped, frozen=True):
    """Each function has a [docstring](style-rules.md#docstring) of the student's own; in C, a comment
    above it."""

    words: Annotated[int, Meta(ge=1)] = 3
    """The fewest words."""
    helpers: bool = False
    """The student's helpers need one too."""


class Length(Scoped, frozen=True):
    """No function or helper is [too long](style-rules.md#length)."""

    lines: Annotated[int, Meta(ge=1)] | None = None
    """The most lines of code in its body."""
    columns: Annotated[int, Meta(ge=1)] | None = None
    """The most characters on a line."""


class OwnWork(Scoped, frozen=True):
    """[No library](style-rules.md#own_work) does the filtering or the equalising."""

    allow: tuple[str, ...] = ()
    """Library functions to accept, such as `numpy.convolve`."""


class LookupTable(Scoped, frozen=True):
    """The arithmetic is done per level, into [a table](flow-rules.md), and a pixel only reads its entry."""


class PixelIndex(Scoped, frozen=True):
    """A pixel's [linear index](flow-rules.md) is not worked out again at each array access."""


class Separable(Scoped, frozen=True):
    """The filter is applied in [one-dimensional passes](flow-rules.md)."""


class Custom(Scoped, frozen=True):
    """A rule of the course's own: a function in the rubric's `checks` file."""


class Rules(Struct, frozen=True):
    """The [rules](style-rules.md) that a criterion must all pass. With no settings, write `warnings: {}`."""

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
    custom: dict[Text, Custom] = {}
    """The course's [own rules](style-rules.md#a-rule-of-your-own), by their names in `checks`."""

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
