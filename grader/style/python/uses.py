"""What Python code takes from libraries, with every alias spelled out."""

import ast
import builtins
import importlib
from collections import defaultdict
from collections.abc import Iterator
from typing import TypeAlias

from grader.style.outline import UNKNOWN, Definition, Outline, Use
from grader.style.python.outline import Body, called_name

Aliases: TypeAlias = dict[str, set[str]]

# The grader may import these to see what they hold.
KNOWN_MODULES = ("math", "numpy", "itertools", "functools", "collections", "typing")
_IMPORTERS = ("import_module", "__import__")
_EVALUATORS = ("eval", "exec")
_MOST_MEANINGS = 16


def imports(definitions: list[Definition[Body]]) -> Iterator[Use]:
    for definition in definitions:
        for node in definition.body.nodes:
            if isinstance(node, ast.Import | ast.ImportFrom):
                yield from (
                    Use(name, definition.file, node.lineno) for _, name in _imported(node, whole=True)
                )
            elif isinstance(node, ast.Call) and called_name(node) in (*_IMPORTERS, *_EVALUATORS):
                name = _text_argument(node, 0) if called_name(node) in _IMPORTERS else UNKNOWN
                yield Use(name, definition.file, node.lineno)


def uses(outline: Outline[Body], roots: list[str]) -> Iterator[Use]:
    """Every library name in the roots and in all that they reach, whether it is called or passed on."""
    modules: dict[str, Aliases] = defaultdict(dict)
    for definition in outline.definitions:
        if not definition.is_function:
            _add_aliases(definition.body, modules[_module(definition)], {}, outline)
    for definition in outline.reach(roots):
        for line, name in _uses_in(definition, modules[_module(definition)], outline, roots):
            yield from (Use(each, definition.file, line) for each in _through_own_modules(name, modules))


def _module(definition: Definition[Body]) -> str:
    return definition.file.path.removesuffix(".py").replace("/", ".")


def _uses_in(
    definition: Definition[Body], outer: Aliases, outline: Outline[Body], roots: list[str]
) -> Iterator[tuple[int, str]]:
    body, inner = definition.body, Aliases()
    if definition.is_function:
        inner.update((name, set()) for name in body.locals)
        _add_aliases(body, inner, outer, outline)
    elif isinstance(body.node, ast.ImportFrom):
        yield from (
            (definition.line, name) for alias, name in _imported(body.node, whole=False) if alias in roots
        )
    for node in body.nodes:
        if isinstance(node, ast.expr) and _ends_a_name(node, body):
            yield from ((node.lineno, name) for name in sorted(_meanings(node, inner, outer, outline)))


def _through_own_modules(name: str, modules: dict[str, Aliases]) -> list[str]:
    """`tools.np.cumsum` is `numpy.cumsum`, if the student's `tools` imports numpy as np."""
    module, _, rest = name.partition(".")
    alias, dot, rest = rest.partition(".")
    if module not in modules or not alias:
        return [name]
    return [f"{each}{dot}{rest}" for each in sorted(modules[module].get(alias, ()))]


def _ends_a_name(node: ast.expr, body: Body) -> bool:
    is_read = not isinstance(getattr(node, "ctx", None), ast.Store)
    return is_read and not isinstance(body.parents[node], ast.Attribute)


def _add_aliases(body: Body, aliases: Aliases, outer: Aliases, outline: Outline[Body]) -> None:
    binders = (ast.Import, ast.ImportFrom, ast.Assign)
    for node in sorted(
        (each for each in body.nodes if isinstance(each, binders)), key=lambda each: each.lineno
    ):
        if isinstance(node, ast.Assign):
            meanings = [name for name in _meanings(node.value, aliases, outer, outline) if name[0] != UNKNOWN]
            targets = [target.id for target in node.targets if isinstance(target, ast.Name)]
            pairs = [(target, name) for target in targets for name in sorted(meanings)]
        else:
            pairs = list(_imported(node, whole=False))
        for alias, name in pairs:
            if len(known := aliases.setdefault(alias, set())) < _MOST_MEANINGS:
                known.add(name[:200])


def _imported(node: ast.Import | ast.ImportFrom, *, whole: bool) -> Iterator[tuple[str, str]]:
    """Each name that an import binds, and what it stands for (or, if `whole`, all that is loaded for it)."""
    for alias in node.names:
        if isinstance(node, ast.ImportFrom):
            module = node.module or ""
            yield alias.asname or alias.name, module if alias.name == "*" else f"{module}.{alias.name}"
        else:
            package = alias.name.split(".")[0]
            yield alias.asname or package, alias.name if alias.asname or whole else package


def _meanings(node: ast.expr, inner: Aliases, outer: Aliases, outline: Outline[Body]) -> set[str]:
    """The library names that an expression may stand for."""
    match node:
        case ast.Name(id=name):
            if name in inner or name in outer:
                return inner[name] if name in inner else outer[name]
            starred = {*inner.get("*", ()), *outer.get("*", ())}
            if own := outline.named(name):
                return {f"{module}.{name}" for module in starred & set(map(_module, own[:_MOST_MEANINGS]))}
            return _unbound(name, starred)
        case ast.Attribute(value=owner, attr=attribute):
            if owners := _meanings(owner, inner, outer, outline):
                return {f"{each}.{attribute}".removeprefix("builtins.") for each in owners}
            return set() if outline.named(f".{attribute}") else {f"{UNKNOWN}.{attribute}"}
        case ast.IfExp(body=first, orelse=second):
            return _meanings(first, inner, outer, outline) | _meanings(second, inner, outer, outline)
        case ast.Call(func=ast.Name(id="getattr"), args=[owner, *_]):
            owners = _meanings(owner, inner, outer, outline) or {UNKNOWN}
            return {f"{each}.{_text_argument(node, 1)}" for each in owners}
        case ast.Call() if called_name(node) in _IMPORTERS:
            return {_text_argument(node, 0)}
        case ast.Call(func=ast.Name(id=name)) if name in _EVALUATORS:
            return {UNKNOWN}
    return set()


def _unbound(name: str, starred: set[str]) -> set[str]:
    """A name that the code never binds is built in, or comes from an `import *`."""
    starred = {"numpy" if module == "pylab" and module_has("numpy", name) else module for module in starred}
    known = {module for module in starred if module_has(module, name)}
    if hasattr(builtins, name):
        return {name, *(f"{module}.{name}" for module in known)}
    return {f"{module}.{name}" for module in known or starred} or {name}


def module_has(module: str, name: str) -> bool:
    return module in KNOWN_MODULES and hasattr(importlib.import_module(module), name)


def _text_argument(call: ast.Call, position: int) -> str:
    match call.args[position:]:
        case [ast.Constant(value=str(text)), *_] if text:
            return text
    return UNKNOWN
