"""What the rubric says of each graded name. Most need nothing, as their type hints say it all."""

import ast
import re
from collections.abc import Iterator

from msgspec import Struct
from msgspec.structs import replace

from grader.authoring.from_reference.calls import examples_of
from grader.authoring.from_reference.graded import promised_errors
from grader.rubric.scripts.hints import ARRAY_HINTS
from grader.rubric.scripts.interface import interface_of
from grader.rubric.scripts.outline import Def, Outline, last_name

_HAS_ROWS = re.compile(r"axis=|\.T\b|shape\[1\]| @ |\w\[[^\[\]]*,|(?i:matri|image|grid|rows|columns|2-?d)")


class Entry(Struct, frozen=True):
    raises: tuple[str, ...]
    examples: tuple[str, ...] = ()
    inputs: dict[str, str] = {}
    warning: str = ""


def entries_for(outline: Outline, name: str) -> Iterator[Entry]:
    """The likeliest first. The first that the reference answers is taken."""
    node = outline.defined[name]
    plain = Entry(tuple(promised_errors(node)))
    arguments = (each for member in interface_of(outline, name).members for each in member.arguments)
    if unknown := [each.name for each in arguments if each.domain is None and not each.is_optional]:
        if examples := examples_of(outline, name):
            warning = (
                f"'{unknown[0]}' of {name} is tried only as the file itself calls it. "
                "For more cases, give it a type hint, or `inputs` in the rubric."
            )
            yield replace(plain, examples=examples, warning=warning)
        elif isinstance(node, Def) and not any(outline.doctests(name, [name])):
            warning = (
                f"The arrays that {name} takes are guessed. Give them the shapes that your handout promises."
            )
            yield from (replace(plain, inputs=each, warning=warning) for each in _arrays(node, unknown))
    yield plain


def _arrays(function: Def, names: list[str]) -> Iterator[dict[str, str]]:
    """Nothing, unless each of these parameters is hinted as an array."""
    given = function.args
    hints = {each.arg: each.annotation for each in (*given.posonlyargs, *given.args, *given.kwonlyargs)}
    arrays = {
        name: ast.unparse(hint)
        for name in names
        if (hint := hints.get(name)) and last_name(hint).rpartition(".")[2] in ARRAY_HINTS
    }
    if len(arrays) == len(names):
        for shape in ("3, 4", "3, 3", "6") if _HAS_ROWS.search(ast.unparse(function)) else ("6", "3, 3"):
            yield {name: f"{_values(hint)}, {shape})" for name, hint in arrays.items()}


def _values(hint: str) -> str:
    return "integers(0, 255" if "uint" in hint else "integers(-9, 9" if "int" in hint else "uniform(-9, 9"
