"""A first handout, from the reference's docstrings."""

import ast
import re
import textwrap
from collections.abc import Iterator, Sequence

from grader.authoring.from_reference.graded import is_public
from grader.authoring.from_reference.starter import Starter
from grader.rubric.scripts.hints import fields_of
from grader.rubric.scripts.outline import Def, Outline

_DOCTESTS = re.compile(r"^(?:[ \t]*>>>.*\n?(?:[ \t]*\S.*\n?)*)", re.MULTILINE)


def handout(
    name: str,
    outline: Outline,
    starter: Starter,
    graded: Sequence[str],
    provided: Sequence[str],
    questions: str,
) -> str:
    """`questions` is the text of a notebook, if the reference is one."""
    parts = ["" if questions.startswith("# ") else f"# {name}", questions, _prose(outline.tree)]
    if questions:
        parts += [
            "## What to hand in",
            f"Write your answers in `{name}.py` or in a notebook, and hand in that file.",
        ]
    else:
        parts += [f"Write your answers in `{name}.py`, and hand in that file."]
    if provided:
        parts[-1] += (
            f" Do not change {', '.join(f'`{each}`' for each in provided)}: the grader uses its own copy."
        )
    for each in graded:
        parts += [f"## `{each}`", *_section(each, outline.defined[each], starter)]
    return "\n\n".join(filter(None, parts)) + "\n"


def _section(name: str, node: ast.stmt, starter: Starter) -> Iterator[str]:
    if isinstance(node, Def):
        yield f"```python\n{textwrap.dedent(starter.heading(node))}\n```"
        yield _prose(node)
    elif isinstance(node, ast.ClassDef):
        yield _prose(node)
        if fields := [ast.unparse(each) for field, each in fields_of(node) if field[0] != "_"]:
            yield "\n".join(("```python", *fields, "```"))
        for method in (each for each in node.body if isinstance(each, Def) and is_public(each)):
            yield from _section(name, method, starter)
    else:
        yield f"Work out the variable `{name}` at the top level of the file."


def _prose(node: ast.Module | ast.ClassDef | Def) -> str:
    text = ast.get_docstring(node) or ""
    return _DOCTESTS.sub(lambda found: f"```pycon\n{textwrap.dedent(found[0]).rstrip()}\n```\n", text).strip()
