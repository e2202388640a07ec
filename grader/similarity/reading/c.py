"""C, C++ and CUDA as an outline. Types are left out, and every loop becomes a `while`."""

import re
from collections.abc import Iterable, Iterator, Sequence

from tree_sitter import Node

from grader.c_grammar import live_children, text_of, tree_of
from grader.similarity.reading import outline
from grader.similarity.reading.c_library import LIBRARY_NAMES
from grader.similarity.reading.outline import ASSIGN, ONE, ZERO, Statement, Term, Unit

_CUDA_WORD = re.compile(r"\b__(?:global|device|host|shared|constant|restrict|forceinline)__\b")
_LAUNCH = re.compile(r"<<<([^;]{0,400}?)>>>")
_WORD = re.compile(r"[A-Za-z_]\w*|\d[\w.]*|[^\s()\\]")
_COMMENT = re.compile(r"//.*|/\*.*?(?:\*/|$)")
_OPERATORS = {"and": "&&", "or": "||", "not": "!"}
_NAMES = frozenset({"identifier", "field_identifier"})
_WRAPPERS = frozenset({"parenthesized_expression", "condition_clause", "subscript_argument_list"})
_JUMPS = frozenset({"return_statement", "break_statement", "continue_statement", "throw_statement"})
_SCOPES = frozenset(
    {"namespace_definition", "declaration_list", "linkage_specification", "template_declaration", "ERROR"}
    | {"preproc_if", "preproc_ifdef", "preproc_else", "preproc_elif"}
)
_BLOCKS = _SCOPES | {
    *("compound_statement", "else_clause", "labeled_statement", "try_statement", "catch_clause"),
    *("class_specifier", "struct_specifier", "field_declaration_list", "field_initializer_list"),
}
_CONSTANTS: dict[str, Term] = {"true": ONE, "false": ZERO, "null": ZERO, "concatenated_string": outline.TEXT}


def units(text: str, plain_c: bool) -> Iterator[Unit]:
    data = _LAUNCH.sub(r"(\1)", _CUDA_WORD.sub("", text)).encode("utf-8", "replace")
    reader, rest = _Reader(), list[Statement]()
    for node in _top_level(tree_of(data, plain_c).root_node):
        if node.type == "function_definition":
            yield Unit(_declared(node.child_by_field_name("declarator")), reader.statement(node))
        else:
            rest += reader.statement(node)
    yield Unit("", rest)


def _top_level(scope: Node) -> Iterator[Node]:
    for node in live_children(scope):
        yield from _top_level(node) if node.type in _SCOPES else [node]


def _parts(node: Node) -> list[Node]:
    return [each for each in node.named_children if each.type != "comment"]


def _lines(node: Node, last: Node | None = None) -> tuple[int, int]:
    return node.start_point[0] + 1, (last or node).end_point[0] + 1


def _declared(declarator: Node | None) -> str:
    """Empty for a method, an operator or a reference, whose uses cannot be told from its name."""
    while declarator and declarator.type != "identifier":
        declarator = declarator.child_by_field_name("declarator")
    return text_of(declarator)


def _number(literal: str) -> Term:
    digits = literal.lower().replace("'", "")
    try:
        is_based = digits.lstrip("-").startswith(("0x", "0b"))
        return outline.number(int(digits.rstrip("ul"), 0) if is_based else float(digits.rstrip("ulf")))
    except ValueError:
        return (digits,)


def _name(word: str) -> Term:
    return (word,) if word in LIBRARY_NAMES else word


def _macro(node: Node) -> Term:
    words = _WORD.findall(_COMMENT.sub("", text_of(node.child_by_field_name("value"))))
    terms = [
        _number(each) if each[0].isdigit() else _name(each) if each.isidentifier() else (each,)
        for each in words
    ]
    return terms[0] if len(terms) == 1 else ("macro", *terms)


class _Reader:
    def __init__(self) -> None:
        self._locals: set[str] | None = None

    def _block(self, nodes: Iterable[Node | None]) -> list[Statement]:
        kept, has_left = list[Statement](), False
        for node in filter(None, nodes):
            if not has_left or node.type in ("labeled_statement", "case_statement"):
                kept += (statements := self.statement(node))
                has_left = bool(statements) and statements[-1].leaves and node.type[:7] != "preproc"
        return kept

    def statement(self, node: Node) -> Sequence[Statement]:  # noqa: C901
        kind, field = node.type, node.child_by_field_name
        if kind in ("expression_statement", "comma_expression"):
            return self._block(_parts(node))
        if kind == "declaration":
            return list(self._declarations(node))
        if kind in _BLOCKS:
            return self._block(live_children(node))
        if kind == "if_statement":
            test = field("condition")
            arms = self._block([field("consequence")]), self._block([field("alternative")])
            return outline.branch(self.term(test), _lines(node, test), *arms)
        if kind in ("for_statement", "while_statement", "do_statement"):
            start, test = self._block([field("initializer")]), field("condition")
            body = [*self._block([field("body")]), *self._block([field("update")])]
            lines = _lines(test) if test else (_lines(node)[0],) * 2
            return [*start, *outline.loop(self.term(test) if test else ONE, lines, body)]
        if kind == "for_range_loop":
            name, source = _WORD.findall(text_of(field("declarator")) or "_")[-1], field("right")
            body = self._block([field("body")])
            return [Statement(("for", name, self.term(source)), *_lines(node, source), (name,), body)]
        if kind in ("switch_statement", "case_statement"):
            test = field("condition") or field("value")
            body = self._block(each for each in _parts(node) if each != test)
            return [Statement((kind, self.term(test)), *(_lines(node)[0],) * 2, body=body)]
        if kind == "function_definition":
            # A syntax error may hide the one use of a variable.
            outer, self._locals = self._locals, None if node.has_error else set()
            body, self._locals = self._block(_parts(node)), outer
            return [Statement(("def",), *_lines(node, field("declarator")), body=body)]
        if kind in ("preproc_def", "preproc_function_def"):
            name, lines = text_of(field("name")), _lines(node, field("value") or field("name"))
            return [Statement((ASSIGN, name, _macro(node)), *lines, (name,))]
        if kind in _JUMPS:
            return [Statement((kind, *map(self.term, _parts(node))), *_lines(node), leaves=True)]
        if kind.endswith("_expression") or kind == "field_initializer":
            return [self._simple(self.term(node), node)]
        return []

    def _declarations(self, node: Node) -> Iterator[Statement]:
        for declarator in node.children_by_field_name("declarator"):
            name, value = _declared(declarator), declarator.child_by_field_name("value")
            if name and self._locals is not None:
                self._locals.add(name)
            if value:
                yield self._simple((ASSIGN, name, self.term(value)), declarator)
            elif declarator.type == "array_declarator":
                size = self.term(declarator.child_by_field_name("size"))
                yield self._simple((ASSIGN, name, ("array", size)), declarator)

    def _simple(self, term: Term, node: Node) -> Statement:
        if isinstance(term, tuple) and term[0] == ASSIGN and isinstance(name := term[1], str):
            return Statement(term, *_lines(node), (name,), is_local=name in (self._locals or ()))
        return Statement(term, *_lines(node))

    def term(self, node: Node | None) -> Term:  # noqa: C901
        if node is None:
            return ("nothing",)
        kind, term = node.type, self.term
        if kind in _NAMES:
            return _name(text_of(node))
        field = node.child_by_field_name
        if kind == "number_literal":
            return _number(text_of(node))
        if kind in ("binary_expression", "assignment_expression"):
            sign = operator.type if (operator := field("operator")) else ASSIGN
            left, right = term(field("left")), term(field("right"))
            if kind == "binary_expression":
                return outline.binary(_OPERATORS.get(sign, sign), left, right)
            return (ASSIGN, left, right if sign == ASSIGN else (sign[:-1], left, right))
        if kind == "update_expression":
            own = term(field("argument"))
            return (ASSIGN, own, (text_of(field("operator"))[:1], own, ONE))
        if kind in ("unary_expression", "pointer_expression"):
            sign, inner = text_of(field("operator")), term(field("argument"))
            return outline.negated(inner) if _OPERATORS.get(sign, sign) == "!" else (f"{sign}x", inner)
        if kind == "call_expression":
            given = _parts(arguments) if (arguments := field("arguments")) else []
            return ("call", term(field("function")), *map(term, given))
        if kind in ("cast_expression", "qualified_identifier", "template_function"):
            return term(field("value") or field("name"))
        if kind in ("string_literal", "char_literal"):
            return outline.text(text_of(node)[1:-1])
        if kind == "lambda_expression":
            return ("lambda", *_terms(self._block([field("body")])))
        if kind in _CONSTANTS or kind == "type_descriptor":
            return _CONSTANTS.get(kind, "type")  # As a name, which is how `sizeof(Pixel)` is parsed.
        parts = _parts(node)
        return term(parts[0]) if kind in _WRAPPERS and len(parts) == 1 else (kind, *map(term, parts))


def _terms(block: Iterable[Statement]) -> Iterator[Term]:
    for statement in block:
        yield statement.term
        yield from _terms(statement.body or ())
