"""Where a Python function computes with its inputs, and does not just measure or copy them."""

import ast
import builtins
import re
from collections.abc import Iterator, Sequence
from functools import partial
from typing import TypeAlias

from grader.parsing.python import PythonFile, children
from grader.style.outline import Definition, Outline, trace
from grader.style.python.outline import Body, called_name, helpers_called, root_name

Place: TypeAlias = tuple[Definition[Body], str]

_MEASURES = {"shape", "size", "dtype", "ndim"}
_IGNORES_VALUES = re.compile(
    r"(zeros|ones|empty|full)(_like)?|len|shape|size|fill|print|isinstance|type|imshow"
)
_PASSES_VALUES_ON = re.compile(
    r"(as\w*)?array|(deep)?copy|astype|u?int\d*|float\d*|list|tuple|tolist|reshape|ravel|flatten|view"
    r"|zip|enumerate|[dhv]?stack|concatenate"
)
_ARITHMETIC = re.compile(r"\w[\])]? {0,4}[-+*/<>]{1,2} {0,4}[\w(]")
_CONTAINERS = (
    *(ast.Tuple, ast.List, ast.Starred, ast.keyword, ast.JoinedStr, ast.FormattedValue),
    *(ast.ListComp, ast.GeneratorExp, ast.Lambda, ast.IfExp),
)


def work(outline: Outline[Body], files: Sequence[PythonFile], name: str) -> Iterator[str]:
    """Each computation on the inputs of the function `name`, in a form that ignores layout."""
    entries = [each for each in outline.named(name) if each.is_function] or outline.reach([name])
    starts = [(each, start) for each in entries for start in _inputs(each, outline)]
    yield from trace(starts, partial(_step, outline))
    for file in files:
        for entry in entries if file.errors else ():
            if entry.file is file.source and entry.is_function:
                yield from _unparsed_work(entry, file)


def steps(outline: Outline[Body], files: Sequence[PythonFile], name: str) -> Iterator[str]:
    """Each step of a definition with no declared parameters, where even a `len` may be the answer."""
    for definition in outline.named(name):
        body = definition.body
        if isinstance(body.node, ast.Import | ast.ImportFrom):
            continue
        for node in body.nodes:
            if isinstance(node, ast.stmt) and not _is_idle(node, body):
                parts = [each for each in children(node) if isinstance(each, ast.expr)]
                yield " ".join([type(node).__name__, *map(ast.dump, parts)])
        for file in files:
            if file.source is definition.file and definition.is_function:
                yield from (
                    each.code
                    for each in file.errors
                    if definition.line < each.line <= definition.last_line + 1
                )


def _is_idle(statement: ast.stmt, body: Body) -> bool:
    """What a stub holds: it gives a fixed value or an argument, or says that it is unfinished."""
    value = getattr(statement, "value", None)
    if statement is body.node and value:
        return isinstance(value, ast.Constant) and value.value in (None, ...)
    if isinstance(body.node, ast.ClassDef):
        return not isinstance(statement, ast.Assign | ast.AnnAssign)
    if isinstance(statement, ast.Return) and isinstance(value, ast.Name):
        return True
    if isinstance(statement, ast.Assign | ast.AnnAssign) and any(
        isinstance(each, ast.Attribute) for each in children(statement)
    ):
        return False
    if isinstance(statement, ast.Return | ast.Expr | ast.Assign | ast.AnnAssign):
        names = {each.id for each in ast.walk(value) if isinstance(each, ast.Name)} if value else set()
        return not names - (vars(builtins).keys() - body.locals - {"input", "range"})
    return not isinstance(
        statement, ast.If | ast.For | ast.While | ast.With | ast.AugAssign | ast.Match | ast.Delete
    )


def _unparsed_work(function: Definition[Body], file: PythonFile) -> Iterator[str]:
    """Arithmetic on the lines that syntax errors keep out of a function's tree, up to the next function."""
    faulty = {error.line for error in file.errors}
    has_fallen_out = False
    for number, line in enumerate(file.source.lines[function.line :], function.line + 1):
        if number > function.last_line and line.startswith(("def ", "class ")):
            return
        has_fallen_out |= number in faulty and number == function.last_line + 1
        is_lost = has_fallen_out or (number in faulty and number <= function.last_line)
        if is_lost and _ARITHMETIC.search(line.split("#")[0]):
            yield line


def _inputs(function: Definition[Body], outline: Outline[Body]) -> list[str]:
    """Its parameters, and what it may use in their place by mistake: an undefined name, a global picture."""
    body = function.body
    strays = [
        name
        for name in sorted(body.names.keys() - body.locals - vars(builtins).keys())
        if all(map(_may_load_a_picture, outline.named(name)))
        and any(isinstance(body.parents[use], ast.Subscript | ast.BinOp) for use in body.names[name])
    ]
    return [*body.parameters, *strays]


def _may_load_a_picture(definition: Definition[Body]) -> bool:
    return isinstance(getattr(definition.body.node, "value", None), ast.Call)


def _step(outline: Outline[Body], place: Place, onward: list[Place]) -> Iterator[str]:
    function, name = place
    for use in function.body.names.get(name, ()):
        statement = _statement_of(use, function.body)
        consumer = None if _only_looks(statement) else _consumer(use, function, outline, onward)
        if consumer and not _is_only_measured(consumer, function.body):
            # If this step is the starter's, the student's own may be the next.
            onward += [(function, name) for name in _receivers(statement)]
            yield ast.dump(consumer)


def _consumer(  # noqa: C901
    node: ast.AST, function: Definition[Body], outline: Outline[Body], onward: list[Place]
) -> ast.AST | None:
    """The computation that a value goes into, if any. Names that merely receive it are added to `onward`."""
    while parent := function.body.parents.get(node):
        is_target = isinstance(getattr(node, "ctx", None), ast.Store | ast.Del)
        if is_target and not isinstance(parent, ast.AugAssign):
            return None
        match parent:
            case ast.Attribute(attr=attribute):
                if attribute in _MEASURES:
                    return None
            case ast.Subscript(value=base, slice=index, ctx=context) if base is node:
                if isinstance(context, ast.Load) and _rearranges(index):
                    return parent
            case ast.Call():
                if helpers := helpers_called(parent, function, outline):
                    onward += [(helper, name) for helper in helpers for name in helper.body.parameters]
                elif _IGNORES_VALUES.fullmatch(called_name(parent)):
                    return None
                elif called_name(parent) == "append":
                    onward.append((function, root_name(parent.func)))
                elif _discards(parent):
                    return None
                elif not _PASSES_VALUES_ON.fullmatch(called_name(parent)):
                    return parent
            case ast.Assign() | ast.AnnAssign() | ast.NamedExpr() | ast.For() | ast.comprehension():
                onward += [(function, name) for name in _receivers(parent)]
                return None
            case ast.IfExp(test=test) if test is node:
                return parent
            case _ if _discards(parent):
                return None
            case _ if not isinstance(parent, _CONTAINERS):
                return parent
        node = parent
    return None


def _rearranges(index: ast.AST) -> bool:
    """Whether an index moves values about, as a flip or a crop does."""
    return any(isinstance(node, ast.BinOp | ast.UnaryOp) for node in ast.walk(index))


def _receivers(assignment: ast.AST) -> Iterator[str]:
    targets = list(getattr(assignment, "targets", None) or [getattr(assignment, "target", assignment)])
    match assignment:
        case ast.For(ast.Tuple([_, item]), ast.Call(ast.Name("enumerate"))):
            targets = [item]
    for target in targets:
        targets += getattr(target, "elts", ())
        yield root_name(target)


def _discards(node: ast.AST) -> bool:
    match node:
        case ast.BinOp(left, ast.Sub() | ast.BitXor(), right):
            return ast.dump(left) == ast.dump(right)
        case ast.BinOp(left, ast.Mult() | ast.BitAnd(), right) | ast.AugAssign(left, ast.Mult(), right):
            return any(isinstance(side, ast.Constant) and side.value == 0 for side in (left, right))
        case ast.Call(args=[_, ast.Constant(0)]):
            return called_name(node) == "multiply"
        case ast.Compare(ops=[ast.Is() | ast.IsNot()]):
            return True
    return isinstance(node, ast.Return | ast.Expr | ast.arg | ast.FunctionDef)


def _statement_of(node: ast.AST, body: Body) -> ast.stmt:
    while not isinstance(node, ast.stmt):
        node = body.parents[node]
    return node


def _is_only_measured(node: ast.AST, body: Body) -> bool:
    """As in `len(image[-1])`."""
    parent = body.parents.get(node)
    if isinstance(parent, ast.Call):
        return bool(_IGNORES_VALUES.fullmatch(called_name(parent)))
    return isinstance(parent, ast.Attribute) and parent.attr in _MEASURES


def _only_looks(statement: ast.stmt) -> bool:
    match statement:
        case ast.Expr(value=ast.Call() as call):
            return called_name(call) == "print"
        case ast.If(body=[ast.Raise()], orelse=[]):
            return True
    return isinstance(statement, ast.Assert | ast.Raise)
