"""Where Python functions change something that outlives the call."""

import ast
import re
from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

from grader.style.outline import Definition, Outline, Write, trace
from grader.style.python.outline import FUNCTIONS, Body, called_name, helpers_called, root_name

_CHANGING_METHODS = re.compile(
    r"append(left)?|extend|insert|remove|pop(item|left)?|clear|sort|reverse|update|setdefault|add|discard"
    r"|fill|put|resize|itemset|__setitem__"
)
_CHANGES_FIRST_ARGUMENT = re.compile(
    r"at|copyto|put|place|putmask|fill_diagonal|shuffle|setattr|next|heap\w+"
)
_GIVE_NUMBERS = {"int", "float", "round", "len", "max", "min", "pow", "abs", "sum", "sqrt", "tuple"}
_VIEWS = {"reshape", "ravel", "view", "asarray", "transpose", "squeeze"}


class Shared(NamedTuple):
    """A name in a function that stands for the lasting object `origin`, or for a part of it."""

    function: Definition[Body]
    name: str
    origin: str
    certain: bool = True


def writes(outline: Outline[Body], roots: list[str]) -> Iterator[Write]:
    reached = outline.reach(roots)
    functions = [each for each in reached if each.is_function]
    run_once = {name for each in reached for name in _run_on_import(each)}
    for function in functions:
        yield from _declared(function, is_factory=function.names[0] in run_once)
    modules = {each.file.path.removesuffix(".py") for each in outline.definitions}
    starts = [start for function in functions for start in _lasting(function, outline, modules)]
    yield from trace(starts, partial(_step, outline))


def _write(function: Definition[Body], node: ast.AST, what: str, certain: bool = True) -> Write:
    message = f"This {'changes' if certain else 'may change'} {what}, which outlives the call."
    return Write(function.file.finding(getattr(node, "lineno", 0), message), certain)


def _run_on_import(definition: Definition[Body]) -> list[str]:
    if not definition.is_function:
        return list(definition.mentions)
    return [root_name(getattr(each, "func", each)) for each in _decorators(definition)]


def _decorators(function: Definition[Body]) -> list[ast.expr]:
    return getattr(function.body.node, "decorator_list", [])


def _declared(function: Definition[Body], *, is_factory: bool) -> Iterator[Write]:
    """State that the text declares: `global`, a cache, or the variables of a closure made on import."""
    body = function.body
    for name in sorted(body.declared_global):
        stores = (use for use in body.names.get(name, ()) if not isinstance(use.ctx, ast.Load))
        yield from (_write(function, use, f"the global `{name}`") for use in stores)
    for decorator in _decorators(function):
        if re.search("cache|memo", ast.unparse(decorator)):
            yield _write(function, decorator, "a cache", certain=False)
    yield from (_write(function, use, "a global", certain=False) for use in body.names.get("globals", ()))
    returned = {root_name(node.value) for node in body.nodes if isinstance(node, ast.Return) and node.value}
    for node in body.nodes[1:] if is_factory else ():
        if isinstance(node, FUNCTIONS) and node.name in returned:
            closure = Body(node)
            for each in closure.nodes:
                stored = isinstance(each, ast.Subscript) and isinstance(each.ctx, ast.Store)
                if isinstance(each, ast.Nonlocal) or (stored and root_name(each) not in closure.locals):
                    yield _write(function, each, f"a variable of `{function.names[0]}`")


def _lasting(function: Definition[Body], outline: Outline[Body], modules: set[str]) -> Iterator[Shared]:
    """The objects in a function's reach that last: the module's own, and its parameters' defaults."""
    body = function.body
    for name in sorted(body.names.keys() - body.locals):
        if name in modules or any(_can_change(each.body.node) for each in outline.named(name)):
            yield Shared(function, name, name)
    if isinstance(body.node, FUNCTIONS):
        arguments = body.node.args
        positional = zip(
            reversed(arguments.posonlyargs + arguments.args), reversed(arguments.defaults), strict=False
        )
        for parameter, default in (
            *positional,
            *zip(arguments.kwonlyargs, arguments.kw_defaults, strict=True),
        ):
            if default and not _is_fixed(default):
                yield Shared(function, parameter.arg, parameter.arg, not isinstance(default, ast.Name))
    if body.parameters[:1] == ["cls"]:
        yield Shared(function, "cls", "cls")


def _can_change(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.Assign | ast.AnnAssign) and statement.value:
        return not _is_fixed(statement.value) or getattr(statement.value, "value", 0) is None
    return not isinstance(statement, ast.Import | ast.ImportFrom)


def _is_fixed(value: ast.expr) -> bool:
    """Whether a value is a number, a text or a tuple of them, which nothing can change in place."""
    match value:
        case ast.BinOp(left, _, right):
            return all(isinstance(side, ast.Name) or _is_fixed(side) for side in (left, right))
        case ast.Tuple(items):
            return all(map(_is_fixed, items))
        case ast.Call():
            return called_name(value) in _GIVE_NUMBERS or root_name(value.func) == "math"
    return isinstance(value, ast.Constant | ast.UnaryOp)


def _step(outline: Outline[Body], shared: Shared, onward: list[Shared]) -> Iterator[Write]:
    body = shared.function.body
    uses = body.names.get(shared.name, [])
    bindings = sum(
        isinstance(each.ctx, ast.Store) and not isinstance(body.parents[each], ast.AugAssign) for each in uses
    )
    if shared.name in body.locals and bindings + (shared.name in body.parameters) > 1:
        shared = shared._replace(certain=False)
    for use in uses:
        if change := _change(use, shared, outline, onward):
            yield _write(shared.function, change, f"`{shared.origin}`", shared.certain)


def _change(use: ast.Name, shared: Shared, outline: Outline[Body], onward: list[Shared]) -> ast.AST | None:  # noqa: C901
    """What changes the object through this use, if anything. Its other names are added to `onward`."""
    parents = shared.function.body.parents
    node: ast.AST = use
    if not isinstance(use.ctx, ast.Load):
        # On an element, `+=` makes a new number; on an array or a list, it works in place.
        return use if isinstance(parents[use], ast.AugAssign) and shared.certain else None
    while True:
        match parent := parents[node]:
            case ast.Attribute(value=owner) | ast.Subscript(value=owner) if owner is node:
                if not isinstance(parent.ctx, ast.Load):
                    return parent
                if not _is_named_part(parent):
                    shared = shared._replace(certain=False)
            case ast.keyword(arg="out"):
                return parent
            case ast.Call():
                if _call_changes(parent, node, shared, outline, onward):
                    return parent
                if called_name(parent) not in _VIEWS:
                    return None
            case ast.Assign(targets=[ast.Name(id=name), *_]):
                onward.append(shared._replace(name=name))
                return None
            case ast.For(target=ast.Name(id=name)):
                onward.append(shared._replace(name=name, certain=False))
                return None
            case _ if not isinstance(parent, ast.keyword | ast.IfExp):
                return None
        node = parent


def _is_named_part(part: ast.Attribute | ast.Subscript) -> bool:
    """An index may give a copy or a plain number, but a named part is the very object."""
    return isinstance(part, ast.Attribute) or isinstance(getattr(part.slice, "value", None), str)


def _call_changes(
    call: ast.Call, node: ast.AST, shared: Shared, outline: Outline[Body], onward: list[Shared]
) -> bool:
    helpers = helpers_called(call, shared.function, outline)
    for helper in helpers:
        if name := _receiver(call, node, helper):
            onward.append(shared._replace(function=helper, name=name))
    if helpers:
        return False
    if node is call.func:
        return isinstance(node, ast.Attribute) and bool(_CHANGING_METHODS.fullmatch(node.attr))
    is_method_of_other = called_name(call) == "put" and root_name(call.func) not in ("np", "numpy")
    is_first = call.args[:1] == [node] and not is_method_of_other
    return is_first and bool(_CHANGES_FIRST_ARGUMENT.fullmatch(called_name(call)))


def _receiver(call: ast.Call, node: ast.AST, helper: Definition[Body]) -> str | None:
    """The helper's parameter that an argument, or the owner of a method, arrives in."""
    if isinstance(node, ast.keyword):
        return node.arg
    given: list[ast.AST] = [call.func, *call.args] if helper.names[0].startswith(".") else [*call.args]
    return dict(zip(given, helper.body.parameters, strict=False)).get(node)
