"""What the rubric says of each graded name. Most need nothing, as their type hints say it all."""

import ast
import re
from collections.abc import Iterator, Sequence

from msgspec import Struct
from msgspec.structs import replace

from grader.authoring.draft import data_files_in
from grader.authoring.from_reference.calls import examples_of
from grader.authoring.from_reference.graded import promised_errors
from grader.rubric.scripts.hints import ARRAY_HINTS
from grader.rubric.scripts.interface import interface_of
from grader.rubric.scripts.outline import Def, Outline, last_name

_HAS_ROWS = re.compile(r"axis=|\.T\b|shape\[1\]| @ |\w\[[^\[\]]*,|(?i:matri|image|grid|rows|columns|2-?d)")
_LEAVES_ALONE = re.compile(
    r"(?:\bnot|n't|\bnever|\bwithout)\s+(?:be\s+)?(?:chang|modif|mutat|alter)|\bun(?:changed|modified|touched)\b"
    r"|\breturns?\s+a\s+(?:new|copy)\b",
    re.IGNORECASE,
)


class Entry(Struct, frozen=True):
    raises: tuple[str, ...]
    examples: tuple[str, ...] = ()
    inputs: dict[str, str] = {}
    warning: str = ""
    keeps_arguments: bool = False
    only_examples: bool = False


def entries_for(outline: Outline, name: str, provided: Sequence[str] = ()) -> Iterator[Entry]:
    """The likeliest first. The first that the reference answers is taken."""
    node = outline.defined[name]
    told = (ast.get_docstring(node) or "") if isinstance(node, Def) else ""
    plain = Entry(tuple(promised_errors(node)), keeps_arguments=bool(_LEAVES_ALONE.search(told)))
    arguments = (each for member in interface_of(outline, name).members for each in member.arguments)
    if unknown := [each.name for each in arguments if each.domain is None and not each.is_optional]:
        if examples := examples_of(outline, name):
            warning = (
                f"'{unknown[0]}' of {name} is tried only as the file itself calls it. "
                "For more cases, give it a type hint, or `inputs` in the rubric."
            )
            yield replace(plain, examples=examples, warning=warning)
        elif any(outline.doctests(name, [name])):
            warning = (
                f"'{unknown[0]}' of {name} is tried only as its doctests call it. "
                "For more cases, give it a type hint, or `inputs` in the rubric."
            )
            plain = replace(plain, warning=warning)
        elif isinstance(node, Def):
            warning = (
                f"The arrays that {name} takes are guessed. Give them the shapes that your handout promises."
            )
            yield from (replace(plain, inputs=each, warning=warning) for each in _arrays(node, unknown))
    yield plain
    if isinstance(node, Def) and (files := [each for each in provided if data_files_in(each) == [each]]):
        yield from _on_files(outline, node, plain, [each for each in files if each in told] or files)


def _on_files(outline: Outline, function: Def, plain: Entry, files: Sequence[str]) -> Iterator[Entry]:
    """For a function that takes a file's name, which cannot be generated."""
    warning = (
        f"{function.name} is tried only on the provided files. Add another file and an example for it, "
        "or a submission that always opens the same file will pass."
    )
    calls = examples_of(outline, function.name) or tuple(f"{function.name}({each!r})" for each in files)
    for form in ("{}", *_forms_as_text(outline, function)):
        entry = replace(plain, examples=tuple(map(form.format, calls)), warning=warning)
        yield from (replace(entry, only_examples=True), entry)


def _forms_as_text(outline: Outline, function: Def) -> Iterator[str]:
    """Objects are compared by their `__str__`, since students name the attributes."""
    hint = ast.unparse(function.returns) if function.returns else ""
    if found := re.fullmatch(r"(?:[Ll]ist\[)?'?(\w+)'?(\])?", hint):
        body = getattr(outline.defined.get(found[1]), "body", ())
        if any(isinstance(each, Def) and each.name == "__str__" for each in body):
            yield "[str(each) for each in {}]" if found[2] else "str({})"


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
