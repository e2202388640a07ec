"""A course's own checks, as students get them: the self-check needs their code, but no comment."""

import ast
from pathlib import Path

from grader.rubric.course_code import blaming, read_course_text


def public_checks(path: Path) -> str:
    with blaming(path, None, "reading it"):
        tree = ast.parse(read_course_text(path), str(path))
    for node in ast.walk(tree):
        if isinstance(node, ast.Module | ast.FunctionDef | ast.ClassDef) and ast.get_docstring(node):
            node.body = node.body[1:] or [ast.Pass()]
    return ast.unparse(tree) + "\n"
