"""From a type hint to the domain that its values are drawn from."""

import ast
from collections.abc import Iterator

from msgspec.structs import replace

from grader.rubric.model.domains import (
    Built,
    Domain,
    Many,
    Named,
    OneOf,
    Real,
    Whole,
    Words,
    constant,
    joined,
)
from grader.rubric.model.scripts import Argument
from grader.rubric.scripts.outline import Def, Outline, last_name

ANYTHING = Named("Any")
"""Its values are of the type that the examples show, or else whole numbers."""
_BOOL = OneOf((constant("False"), constant("True")))
_SINGLE: dict[str, Domain] = {
    **{"int": Whole(), "float": Real(), "str": Words(), "bool": _BOOL, "None": constant("None")},
    **{
        "bytes": Built(("", ".encode()"), (Words(),), "formula"),
        "complex": joined("complex(", [("", Whole())] * 2, ")"),
    },
    **dict.fromkeys(("Any", "object", "Hashable"), ANYTHING),
    **dict.fromkeys(("Number", "Real"), OneOf((Whole(), Real()))),
}
_LISTS = ("list", "List", "Sequence", "MutableSequence", "Iterable", "Collection")
_SETS = ("set", "Set", "AbstractSet", "MutableSet")
_DICTS = ("dict", "Dict", "Mapping", "MutableMapping")
_WRAPPED = {"Iterator": "iter", "frozenset": "frozenset", "FrozenSet": "frozenset", "deque": ""}
_MADE = {"Fraction": ((-9, 9), (1, 9)), "date": ((1990, 2030), (1, 12), (1, 28))}
ARRAY_HINTS = ("ndarray", "NDArray", "ArrayLike")
# What to write under `inputs`, for a hint that says too little.
_SUGGESTED = {
    **dict.fromkeys(ARRAY_HINTS, ('"uniform(-9, 9, 3, 4)"', " for 3 rows of 4 numbers from -9 to 9")),
    "DataFrame": ("\"pd.DataFrame({'age': integers(1, 90, 5)})\"", " for 5 rows"),
    "Series": ('"pd.Series(integers(1, 90, 5))"', " for 5 numbers"),
    "Callable": ('[abs, "lambda x: x + 1"]', ""),
}
_ENUMS = ("Enum", "IntEnum", "StrEnum", "Flag")


class _Unknown(Exception):
    """Holds the part of a hint that no value can be drawn for."""


class Hints:
    def __init__(self, outline: Outline) -> None:
        self._outline = outline
        self.definitions: dict[str, Domain] = {}

    def arguments(self, function: Def, *, skip_first: bool, owner: str = "") -> tuple[Argument, ...]:
        """`owner` is the class that `Self` stands for."""
        given = function.args
        positional = [*given.posonlyargs, *given.args]
        defaults = [None] * (len(positional) - len(given.defaults)) + given.defaults
        found = [
            self._argument(each.arg, each.annotation, each.lineno, owner, default)
            for each, default in zip(positional, defaults, strict=True)
        ][skip_first:]
        if rest := given.vararg:
            single = self._argument(rest.arg, rest.annotation, rest.lineno, owner, None)
            found.append(
                replace(single, passing="spread", domain=single.domain and Many("list", single.domain))
            )
        for each, default in zip(given.kwonlyargs, given.kw_defaults, strict=True):
            argument = self._argument(each.arg, each.annotation, each.lineno, owner, default)
            found.append(replace(argument, passing="keyword"))
        return tuple(found)

    def constructor(self, node: ast.ClassDef) -> tuple[Argument, ...]:
        ancestry = self._outline.ancestry(node)
        own = (
            each
            for kind in ancestry
            for each in kind.body
            if isinstance(each, Def) and each.name == "__init__"
        )
        if initialiser := next(own, None):
            return self.arguments(initialiser, skip_first=True, owner=node.name)
        if not is_record(node):
            return ()
        return tuple(
            self._argument(name, each.annotation, each.lineno, node.name, each.value)
            for kind in reversed(ancestry)
            for name, each in fields_of(kind)
            if "init=False" not in ast.unparse(each)
        )

    def _argument(
        self, name: str, hint: ast.expr | None, line: int, owner: str, default: ast.expr | None
    ) -> Argument:
        written = ast.unparse(default) if default else ""
        if hint is None:
            problem = f"has no type hint. Write one, as in `{name}: int` or `{name}: list[str]`"
            return Argument(name, None, problem, line, default=written)
        earlier = dict(self.definitions)
        try:
            return Argument(name, self._domain(hint, owner), "", line, default=written)
        except _Unknown as unknown:
            self.definitions = earlier
            values, remark = _SUGGESTED.get(str(unknown).rpartition(".")[2], ("[A, B]", ""))
            problem = (
                f"has the hint `{ast.unparse(hint)}`, and no value of `{unknown}` can be generated. "
                f"Give its values in the rubric, as in `inputs: {{{name}: {values}}}`{remark}"
            )
            return Argument(name, None, problem, line, default=written)

    def _domain(self, hint: ast.expr, owner: str = "") -> Domain:
        match hint:
            case ast.Constant(value=None):
                return constant("None")
            case ast.Constant(value=str(text)):
                try:
                    return self._domain(ast.parse(text.strip(), mode="eval").body, owner)
                except SyntaxError as error:
                    raise _Unknown(text) from error
            case ast.BinOp(left, ast.BitOr(), right):
                return OneOf((self._domain(left, owner), self._domain(right, owner)))
            case ast.Subscript(base, inner):
                return self._generic(base, inner.elts if isinstance(inner, ast.Tuple) else [inner], owner)
            case ast.Name() | ast.Attribute():
                return self._generic(hint, [], owner)
        raise _Unknown(ast.unparse(hint))

    def _generic(self, base: ast.expr, inner: list[ast.expr], owner: str) -> Domain:
        name = owner if last_name(base) == "Self" else last_name(base)
        definition = self._outline.definition(name)
        if definition and not isinstance(definition, Def):
            return self._named(name, definition)
        if name in _SINGLE:
            return _SINGLE[name]
        if name == "Literal":
            return OneOf(tuple(constant(ast.unparse(each)) for each in inner))
        if name in _MADE:
            return joined(f"{ast.unparse(base)}(", [("", Whole(bounds)) for bounds in _MADE[name]], ")")
        if name in ("Annotated", "Final") and inner:
            return self._domain(inner[0], owner)
        is_open = bool(inner) and ast.unparse(inner[-1]) == "..."
        if name not in (*_LISTS, *_SETS, *_DICTS, *_WRAPPED, "tuple", "Tuple", "Optional", "Union"):
            if name in self._outline.type_variables:
                return ANYTHING
            raise _Unknown(ast.unparse(base))
        parts = [self._domain(each, owner) for each in inner[: len(inner) - is_open]]
        return _container(name, ast.unparse(base), parts, is_open=is_open)

    def _named(self, name: str, definition: ast.stmt) -> Domain:
        if name not in self.definitions:
            self.definitions[name] = ANYTHING  # For now, as it may hold itself.
            if isinstance(definition, ast.ClassDef):
                self.definitions[name] = self._of_class(definition)
            elif isinstance(value := getattr(definition, "value", None), ast.Call):
                if last_name(value) not in ("TypeVar", "NewType"):
                    raise _Unknown(name)
                self.definitions[name] = self._domain(value.args[1]) if len(value.args) > 1 else ANYTHING
            elif value:
                self.definitions[name] = self._domain(value)
        return Named(name)

    def _of_class(self, node: ast.ClassDef) -> Domain:
        bases = {last_name(base) for each in self._outline.ancestry(node) for base in each.bases}
        if bases.intersection(_ENUMS):
            targets = (each.targets[0] for each in node.body if isinstance(each, ast.Assign))
            names = (each.id for target in targets for each in ast.walk(target) if isinstance(each, ast.Name))
            return OneOf(tuple(constant(f"{node.name}.{each}") for each in names if each[0] != "_"))
        if "TypedDict" in bases:
            fields = (pair for each in reversed(self._outline.ancestry(node)) for pair in fields_of(each))
            return joined("{", [(f"{name!r}: ", self._domain(each.annotation)) for name, each in fields], "}")
        parts: list[tuple[str, Domain]] = []
        in_place, required = True, 0
        for each in self.constructor(node):
            if each.domain is None and not each.is_optional:
                raise _Unknown(node.name)
            in_place &= each.domain is not None and each.passing != "keyword"
            if each.domain is not None:
                required = required if each.is_optional else len(parts) + 1
                parts.append(
                    ("*" if each.passing == "spread" else "" if in_place else f"{each.name}=", each.domain)
                )
        counts = [*range(required, len(parts) + 1), len(parts)]
        return OneOf(tuple(replace(joined(f"{node.name}(", parts[:n], ")"), role="object") for n in counts))


def is_record(node: ast.ClassDef) -> bool:
    marks = {last_name(each) for each in (*node.decorator_list, *node.bases)}
    return not marks.isdisjoint(("dataclass", "NamedTuple"))


def fields_of(node: ast.ClassDef) -> Iterator[tuple[str, ast.AnnAssign]]:
    for each in node.body:
        if isinstance(each, ast.AnnAssign) and last_name(each.annotation) != "ClassVar":
            yield ast.unparse(each.target), each


def _container(name: str, spelling: str, parts: list[Domain], *, is_open: bool) -> Domain:
    item = parts[0] if parts else ANYTHING
    if name in ("Optional", "Union"):
        return OneOf((*parts, *[constant("None")] * (name == "Optional")))
    if name in _DICTS:
        return Many("dict", Built(("", ": ", ""), tuple(parts) if len(parts) == 2 else (Words(), ANYTHING)))
    if name in _WRAPPED:
        return Built((f"{_WRAPPED[name] or spelling}(", ")"), (Many("list", item),))
    if name in ("tuple", "Tuple") and parts and not is_open:
        return joined("(", [("", each) for each in parts], ",)" if len(parts) == 1 else ")")
    return Many("list" if name in _LISTS else "set" if name in _SETS else "tuple", item)
