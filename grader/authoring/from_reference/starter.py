"""A starter: the reference with its bodies removed, and without all that only those bodies needed."""

import ast
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise

from grader.authoring.from_reference.graded import is_given, is_public
from grader.rubric.scripts.outline import Def, Outline

_STUB = "raise NotImplementedError"


class Starter:
    def __init__(self, source: str, outline: Outline, graded: Sequence[str]) -> None:
        self._lines, self._outline, self._graded = source.split("\n"), outline, graded

    def text(self) -> str:
        body = self._outline.tree.body
        texts = {
            node: self._stub(name, node) for name in self._graded if (node := self._outline.defined[name])
        }
        if ast.get_docstring(self._outline.tree):
            texts[body[0]] = self._whole(body[0])
        while added := [
            node for node in body if node not in texts and self._is_needed(node, "\n".join(texts.values()))
        ]:
            texts |= {node: self._whole(node) for node in added}
        kept = [node for node in body if node in texts]
        gaps = ("\n" * _blank_lines(before, node) for before, node in pairwise(kept))
        return "".join(f"{gap}{texts[node]}\n" for gap, node in zip(["", *gaps], kept, strict=True))

    def heading(self, function: Def) -> str:
        """From its first decorator to its colon."""
        first = function.body[0]
        lines = self._lines[_start(function) - 1 : _start(first)]
        lines[-1] = lines[-1].encode()[: first.col_offset].decode()
        while lines[-1].strip()[:1] in ("", "#"):
            lines.pop()
        return re.sub(r":\s*#[^\n]*$", ":", "\n".join(lines).rstrip())

    def _is_needed(self, node: ast.stmt, kept: str) -> bool:
        """What is kept names it, in a hint, a default or a docstring; or it is the data to work on."""
        if isinstance(node, ast.Import | ast.ImportFrom):
            names = [(each.asname or each.name).partition(".")[0] for each in node.names]
            if getattr(node, "module", "") in ("__future__", *self._outline.modules):
                return True
        elif isinstance(node, Def) or (isinstance(node, ast.ClassDef) and node.name[0] == "_"):
            return False
        else:
            names = [name for name, each in self._outline.defined.items() if each is node and name[0] != "_"]
            has_variables = any(
                not isinstance(self._outline.defined[each], Def | ast.ClassDef) for each in self._graded
            )
            if isinstance(node, ast.ClassDef) and not any(isinstance(each, Def) for each in node.body):
                return True
            if not isinstance(node, ast.ClassDef) and not any(name[0].isupper() for name in names):
                return bool(names) and has_variables and is_given(node)
        return any(re.search(rf"\b{re.escape(name)}\b", kept) for name in names)

    def _stub(self, name: str, node: ast.stmt) -> str:
        if isinstance(node, Def):
            return self._function(node)
        if isinstance(node, ast.ClassDef):
            return "\n".join(self._class(node))
        hint = f": {ast.unparse(node.annotation)}" if isinstance(node, ast.AnnAssign) else ""
        return f"{name}{hint} = ...  # Work this out."

    def _function(self, node: Def) -> str:
        margin = " " * (node.col_offset + 4)
        has_own_line = (
            node.body[0].col_offset > node.col_offset
            and self._lines[node.body[0].lineno - 1].split()[0] != "def"
        )
        margin = self._lines[node.body[0].lineno - 1][: node.body[0].col_offset] if has_own_line else margin
        margin = margin if margin.isspace() else " " * (node.col_offset + 4)
        docstring = (
            [margin + self._whole(node.body[0]).lstrip()] if ast.get_docstring(node) and has_own_line else []
        )
        return "\n".join([self.heading(node), *docstring, margin + _STUB])

    def _class(self, node: ast.ClassDef) -> Iterator[str]:
        yield "\n".join(self._lines[_start(node) - 1 : _start(node.body[0]) - 1]).rstrip()
        for each in node.body:
            gap = "" if each is node.body[0] else "\n"
            if isinstance(each, Def) and is_public(each):
                yield gap + self._function(each)
            elif isinstance(each, ast.Expr) or (
                isinstance(each, ast.AnnAssign) and ast.unparse(each.target)[0] != "_"
            ):
                yield self._whole(each)

    def _whole(self, node: ast.stmt) -> str:
        return "\n".join(self._lines[_start(node) - 1 : node.end_lineno])


def _start(node: ast.stmt) -> int:
    return min(each.lineno for each in (node, *getattr(node, "decorator_list", ())))


def _blank_lines(before: ast.stmt, node: ast.stmt) -> int:
    if isinstance(before, Def | ast.ClassDef) or isinstance(node, Def | ast.ClassDef):
        return 2
    imports = (isinstance(each, ast.Import | ast.ImportFrom) for each in (before, node))
    return int(isinstance(before, ast.Expr) or len(set(imports)) > 1)
