"""Which of a reference's top-level names students are asked to write."""

import ast
import re

from grader.rubric.scripts.outline import Def, Outline, gives_value, last_name


def graded_names(outline: Outline, questions: str = "") -> list[str]:
    """Its public functions and classes, and the variables that it works out.

    Beside functions, a variable needs a hint, or its name as code in `questions`: a notebook's text.
    """
    public = {
        name: node for name, node in outline.defined.items() if name[0] != "_" and node in outline.tree.body
    }
    work = [name for name, node in public.items() if _is_work(node) and not is_demonstration(node)]
    asked = set(re.findall(r"`(\w+)`", questions))
    variables = (
        name
        for name, node in public.items()
        if _is_result(name, node, needs_hint=bool(work) and name not in asked)
    )
    chosen = {*work, *variables}
    return [name for name in public if name in chosen]


def promised_errors(node: ast.stmt) -> list[str]:
    """Those that it raises and that its docstrings name, so that students are told of them."""
    raised = (last_name(each.exc) for each in ast.walk(node) if isinstance(each, ast.Raise) and each.exc)
    told = " ".join(
        ast.get_docstring(each) or "" for each in ast.walk(node) if isinstance(each, Def | ast.ClassDef)
    )
    return [name for name in dict.fromkeys(raised) if name and re.search(rf"\b{name}\b", told)]


def is_demonstration(node: ast.stmt) -> bool:
    """A function that only tries the others."""
    if not isinstance(node, ast.FunctionDef):
        return False
    is_test = re.fullmatch(r"(run_)?(tests?|demo)(_\w+)?", node.name) and not (
        node.args.args or gives_value(node)
    )
    return node.name == "main" or bool(is_test)


def is_public(method: Def) -> bool:
    return method.name[0] != "_" or method.name.endswith("__")


def _is_work(node: ast.stmt) -> bool:
    if isinstance(node, ast.ClassDef):
        is_error = any(last_name(each).endswith(("Error", "Exception")) for each in node.bases)
        return not is_error and any(
            isinstance(each, Def) and is_public(each) and each.name != "__init__" for each in node.body
        )
    return isinstance(node, ast.FunctionDef)


def _is_result(name: str, node: ast.stmt, *, needs_hint: bool) -> bool:
    if not isinstance(node, ast.AnnAssign if needs_hint else ast.Assign | ast.AnnAssign) or not node.value:
        return False
    is_alias = name[0].isupper() or (
        isinstance(node, ast.AnnAssign) and last_name(node.annotation) == "TypeAlias"
    )
    return (
        not is_alias
        and any(isinstance(each, ast.Name) for each in ast.walk(node.value))
        and not is_given(node)
    )


def is_given(node: ast.stmt) -> bool:
    """It loads or writes out the data that the work starts from."""
    value = getattr(node, "value", None)
    if isinstance(value, ast.Call):
        return bool(
            re.match(r"read_|load|genfromtxt|(DataFrame|Series|array)$", last_name(value))
        ) and not any(isinstance(each, ast.Name) for part in value.args for each in ast.walk(part))
    return value is not None and not any(isinstance(each, ast.Name) for each in ast.walk(value))
