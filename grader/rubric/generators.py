"""From an entry of `inputs`, such as `lists(integers(0, 9), 1, 5)`, to a domain."""

import ast
import copy
import re
from collections.abc import Callable, Collection, Sequence
from typing import Any

from grader.rubric.model.domains import Built, Domain, Many, OneOf, Real, Whole, Words, constant
from grader.rubric.names import free_names

MAX_LENGTH = 100_000
USAGE = {
    "integers": "integers(LOW, HIGH)",
    "uniform": "uniform(LOW, HIGH)",
    "text": "text('ALPHABET', SHORTEST, LONGEST)",
    "words": "words(FEWEST, MOST)",
    "lists": "lists(ITEM, FEWEST, MOST)",
    "sets": "sets(ITEM, FEWEST, MOST)",
    "dicts": "dicts(KEY, VALUE, FEWEST, MOST)",
    "one_of": "one_of(A, B, ...)",
}
_GAP = "grader_gap"
_USUAL_LENGTHS = (0, 10)


def domain_of(
    choices: Sequence[str], *, is_text: bool, as_arrays: bool, is_known: Callable[[str], bool]
) -> Domain:
    """Raises ValueError, with what to write.

    If the value `is_text`, a choice that is no Python for text stands for itself. `as_arrays` says what
    `integers(0, 9, 3, 4)` gives.
    """
    options = tuple(_Reader(as_arrays).choice(each, is_text, is_known) for each in choices)
    return options[0] if len(options) == 1 else OneOf(options)


class _Reader:
    def __init__(self, as_arrays: bool) -> None:
        self._as_arrays = as_arrays

    def choice(self, text: str, is_text: bool, is_known: Callable[[str], bool]) -> Domain:
        try:
            tree = ast.parse(text.strip(), mode="eval").body
        except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
            if is_text and not re.match(rf"\s*({'|'.join(USAGE)})\(", text):
                return constant(repr(text))
            advice = "Inside [ ] or { }, quote one that has commas."
            raise ValueError(f"'{text[:80]}' is not an expression. {advice}") from error
        unknown = [name for name in free_names(ast.unparse(tree)) if name not in USAGE and not is_known(name)]
        is_quoted = isinstance(tree, ast.Constant) and isinstance(tree.value, str | None)
        if is_text and not is_quoted and not any(isinstance(each, ast.Call) for each in ast.walk(tree)):
            return constant(repr(text))
        if unknown:
            advice = "Relate one input to another with `where`. The generators are"
            raise ValueError(f"unknown name '{unknown[0]}'. {advice} {', '.join(USAGE.values())}.")
        return self._domain(tree)

    def _domain(self, node: ast.expr) -> Domain:
        if name := _generator(node):
            assert isinstance(node, ast.Call)
            try:
                if node.keywords:
                    raise ValueError
                return self._generated(name, node.args)
            except (ValueError, TypeError, IndexError) as error:
                if "`" in str(error):
                    raise
                advice = f"with plain numbers, the lower first and no length above {MAX_LENGTH:,}"
                raise ValueError(
                    f"`{ast.unparse(node)}` cannot be generated. Write `{USAGE[name]}`, {advice}. "
                    "Relate one input to another with `where`."
                ) from error
        gaps = _Gaps()
        pieces = ast.unparse(gaps.visit(copy.deepcopy(node))).split(_GAP)
        is_data = isinstance(node, ast.Tuple | ast.List | ast.Dict | ast.Lambda) or _is_literal(node)
        return Built(tuple(pieces), tuple(map(self._domain, gaps.found)), "data" if is_data else "formula")

    def _generated(self, name: str, given: list[ast.expr]) -> Domain:
        match name:
            case "integers":
                return self._shaped(Whole(_bounds(given[:2], [int])), given[2:])
            case "uniform":
                return self._shaped(Real(_bounds(given[:2], [int, float])), given[2:])
            case "text" if isinstance(alphabet := ast.literal_eval(given[0]), str) and alphabet:
                return Words(_lengths(given[1:]) or _USUAL_LENGTHS, alphabet)
            case "words":
                return Words(_lengths(given) or (1, 6))
            case "lists" | "sets":
                return Many("list" if name == "lists" else "set", self._domain(given[0]), _lengths(given[1:]))
            case "dicts":
                pair = Built(("", ": ", ""), (self._domain(given[0]), self._domain(given[1])))
                return Many("dict", pair, _lengths(given[2:]))
            case "one_of" if given:
                return OneOf(tuple(map(self._domain, given)))
        raise ValueError

    def _shaped(self, domain: Domain, shape: list[ast.expr]) -> Domain:
        for length in reversed(shape):
            domain = Many("list", domain, _lengths([length]))
        return Built(("np.array(", ")"), (domain,)) if shape and self._as_arrays else domain


class _Gaps(ast.NodeTransformer):
    """Takes the generators out of an expression, in the order in which they are written."""

    def __init__(self) -> None:
        self._calls: list[ast.Call] = []

    @property
    def found(self) -> list[ast.Call]:
        return sorted(self._calls, key=lambda each: (each.lineno, each.col_offset))

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if not _generator(node):
            return self.generic_visit(node)
        self._calls.append(node)
        return ast.Name(_GAP, ast.Load())


def _generator(node: ast.expr) -> str:
    match node:
        case ast.Call(func=ast.Name(id=name)) if name in USAGE:
            return name
    return ""


def _is_literal(node: ast.expr) -> bool:
    try:
        ast.literal_eval(node)
    except (ValueError, TypeError):
        return False
    return True


def _number(node: ast.expr) -> Any:
    match node:
        case ast.BinOp(ast.Constant(value=int(base)), ast.Pow(), ast.Constant(value=int(power))) if (
            power < 400
        ):
            return base**power
        case ast.UnaryOp(ast.USub(), operand):
            return -_number(operand)
        case ast.BinOp(left, ast.Add() | ast.Sub() as sign, right):
            return _number(left) + _number(right) * (1 if isinstance(sign, ast.Add) else -1)
    return ast.literal_eval(node)


def _bounds(given: list[ast.expr], types: Collection[type]) -> tuple[Any, Any]:
    low, high = map(_number, given)
    if type(low) not in types or type(high) not in types or low > high:
        raise ValueError
    return low, high


def _lengths(given: list[ast.expr]) -> tuple[int, int] | None:
    if not given:
        return None
    least, most = _bounds(given * 2 if len(given) == 1 else given, [int])
    if least < 0 or most > MAX_LENGTH:
        raise ValueError
    return least, most
