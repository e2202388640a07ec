"""The ways to use a function, a class or a variable of the reference."""

import ast
from collections.abc import Iterator

from grader.rubric.model.scripts import Interface, Member
from grader.rubric.scripts.hints import Hints, fields_of
from grader.rubric.scripts.outline import Def, Outline, gives_value, last_name

_SIGNS = {"add": "+", "sub": "-", "mul": "*", "truediv": "/", "floordiv": "//", "mod": "%", "pow": "**"}
_SIGNS |= {"and": "&", "or": "|", "xor": "^", "matmul": "@"}
_RELATIONS = {"eq": "==", "ne": "!=", "lt": "<", "le": "<=", "gt": ">", "ge": ">="}
_OPERATORS = {
    **{f"__{name}__": f"{{self}} {sign} {{0}}" for name, sign in (_SIGNS | _RELATIONS).items()},
    **{f"__r{name}__": f"{{0}} {sign} {{self}}" for name, sign in _SIGNS.items()},
    **{
        f"__{name}__": f"{name}({{self}})"
        for name in ("len", "str", "repr", "bool", "abs", "int", "float", "next")
    },
    **{"__iter__": "iter({self})", "__neg__": "-{self}", "__contains__": "{0} in {self}"},
    **{"__getitem__": "{self}[{0}]", "__setitem__": "{self}[{0}] = {1}", "__delitem__": "del {self}[{0}]"},
    "__call__": "{self}({all})",
}


def interface_of(outline: Outline, name: str, *, with_repr: bool = False) -> Interface:
    node, hints = outline.defined[name], Hints(outline)
    if isinstance(node, Def):
        member = Member(name, f"{name}({{all}})", hints.arguments(node, skip_first=False))
        return Interface("function", (member,), hints.definitions)
    if isinstance(node, ast.ClassDef):
        constructor = Member("__init__", f"{name}({{all}})", hints.constructor(node), makes_object=True)
        inherited = [
            each for kind in outline.ancestry(node) for each in _members(kind, name, hints, with_repr)
        ]
        members = {each.form: each for each in reversed(inherited)}
        return Interface("class", (constructor, *reversed(members.values())), hints.definitions)
    return Interface("variable")


def attribute(name: str) -> Member:
    return Member(name, f"{{self}}.{name}")


def _members(node: ast.ClassDef, owner: str, hints: Hints, with_repr: bool) -> Iterator[Member]:
    """An attribute counts only if the class declares it: the others are their author's own choice."""
    yield from (attribute(name) for name, _ in fields_of(node) if name[0] != "_")
    for method in (each for each in node.body if isinstance(each, Def)):
        name, marks = method.name, {last_name(each) for each in method.decorator_list}
        # A repr is often there for its author alone. A docstring says that it is asked for.
        is_private = name not in _OPERATORS or (
            name == "__repr__" and not (with_repr or ast.get_docstring(method))
        )
        if (name[0] == "_" and is_private) or marks & {"deleter", "overload"}:
            continue
        arguments = hints.arguments(method, skip_first="staticmethod" not in marks, owner=owner)
        makes_object = method.returns is not None and last_name(method.returns) in (owner, "Self")
        form = _form(name, marks, owner)
        yield Member(name, form, arguments, makes_object and name != "__iter__", gives_value(method))


def _form(name: str, marks: set[str], owner: str) -> str:
    if marks & {"property", "cached_property"}:
        return attribute(name).form
    if "setter" in marks:
        return f"{{self}}.{name} = {{0}}"
    receiver = owner if marks & {"staticmethod", "classmethod"} else "{self}"
    return _OPERATORS.get(name, f"{receiver}.{name}({{all}})")
