"""Follows a C or C++ program from `main`, and notes each value that it reads."""

import re
from collections.abc import Iterator

from tree_sitter import Node

from grader.authoring.from_program.reads import Loop, Read, Reading, Sort, Step
from grader.c_grammar import tree_of
from grader.submission import scan

_READERS: dict[str, Sort] = {
    **dict.fromkeys(("get_int", "get_long"), "whole"),
    **dict.fromkeys(("get_float", "get_double"), "real"),
    **dict.fromkeys(("get_char", "getchar"), "letter"),
    **dict.fromkeys(("get_string", "gets"), "line"),
}
_STREAM_READERS: dict[str, Sort] = {"fgets": "line", "getline": "line", "fgetc": "letter", "getc": "letter"}
_CONVERSION = re.compile(r"%\*?\d*[hlLzj]*([a-zA-Z]|\[\^?\]?[^\]]*\])([^%]*)")
_LOOPS = ("for_statement", "while_statement", "for_range_loop")


def c_reading(source: str, *, plain_c: bool) -> Reading:
    code = scan.code_of(source, python=False)
    steps = _Walk(tree_of(source.encode(), plain_c).root_node, code).steps_of("main")
    constants = tuple(map(int, re.findall(r"(?<![\w.])\d{1,9}(?![\w.])", code)))
    return Reading(tuple(_arguments(code, source)), tuple(steps), constants, source)


def _arguments(code: str, source: str) -> Iterator[Read]:
    found = re.search(r"\bmain\s*\([^,()]*,[^,()]*?(\w+)\s*(?:\[\s*\]\s*)?\)", code)
    argv = found[1] if found else "argv"
    places = [int(each) for each in re.findall(rf"\b{argv}\s*\[\s*(\d)\s*\]", code)]
    count = max(places, default=0) or 2 * bool(re.search(rf"\b{argv}\s*\[\s*[a-z]", code))
    for number in range(1, count + 1):
        use = rf"\s*\(\s*{argv}\s*\[\s*(?:{number}|[a-z]\w*)\s*\]"
        forms: dict[str, Sort] = {
            r"(?:ato[il]l?|strtou?ll?|stou?[il]l?)": "whole",
            r"(?:atof|strto[df]|sto[df])": "real",
        }
        forms[r"(?:fopen|ifstream\s+\w+|open)"] = "file"
        sort: Sort = next((sort for name, sort in forms.items() if re.search(name + use, code)), "word")
        target = re.search(rf"(\w+)\s*=[^;=]*\b{argv}\s*\[\s*{number}\s*\]", code)
        row = _row_of(source, target[1]) if target and sort == "file" else ()
        yield Read(target[1] if target else "argument", sort, source=f"{argv}[{number}]", row=row)


def _row_of(source: str, file: str) -> tuple[Read, ...]:
    """What the file's last `fscanf` reads: an earlier one tends to read a heading."""
    calls = re.findall(rf'\bfscanf\s*\(\s*{file}\s*,\s*("[^"]*")\s*,([^;{{]*)', source)
    return tuple(_scanned([calls[-1][0], *calls[-1][1].split(",")])) if calls else ()


class _Walk:
    def __init__(self, root: Node, code: str) -> None:
        self._code = code
        definitions = (each for each in _descendants(root) if each.type == "function_definition")
        self._bodies = {
            found[1]: each.child_by_field_name("body")
            for each in definitions
            if (found := re.search(r"(\w+)\s*\(", _text(each.child_by_field_name("declarator"))))
        }
        self._open: list[str] = []

    def steps_of(self, function: str) -> list[Step]:
        body = self._bodies.get(function)
        if body is None or function in self._open:
            return []
        self._open.append(function)
        steps = list(self._steps(body))
        self._open.pop()
        return steps

    def _steps(self, node: Node) -> Iterator[Step]:
        if node.type == "binary_expression" and re.match(r"(?:std::)?cin\s*>>[^&|]*$", _text(node)):
            yield from map(self._extracted, _text(node).split(">>")[1:])
        elif node.type == "call_expression" and (own := list(self._of_call(node))):
            yield from own
        elif inner := [step for child in node.children for step in self._steps(child)]:
            yield from _loop(node, inner) if node.type in _LOOPS else inner

    def _of_call(self, call: Node) -> Iterator[Step]:
        name = _text(call.child_by_field_name("function")).removeprefix("std::")
        listed = call.child_by_field_name("arguments")
        given = [_text(each) for each in listed.named_children] if listed else []
        others = [each for each in given if each.removeprefix("std::") not in ("stdin", "cin")]
        target = _target(call)
        if name == "scanf" or (name == "fscanf" and others != given):
            yield from _scanned(others)
        elif name in _STREAM_READERS and others != given:
            yield Read(_variable(others[0]) if others else target, _STREAM_READERS[name])
        elif name in _READERS and name not in self._bodies:
            yield Read(target, _READERS[name])
        else:
            steps = self.steps_of(name)
            is_one_value = len(steps) == 1 and isinstance(steps[0], Read) and target
            yield from (
                Read(target, each.sort) if is_one_value and isinstance(each, Read) else each for each in steps
            )

    def _extracted(self, operand: str) -> Read:
        name = _variable(operand)
        found = re.search(
            rf"\b(double|float|string|char|int|long|unsigned|size_t)\b[^;(){{}}]*?\b{name}\b(\s*\[)?",
            self._code,
        )
        sorts: dict[str, Sort] = {"double": "real", "float": "real", "string": "word"}
        sorts["char"] = "word" if found and found[2] else "letter"
        return Read(name, sorts.get(found[1] if found else "", "whole"))


def _loop(node: Node, inner: list[Step]) -> list[Step]:
    first = inner[0]
    if isinstance(first, Read) and first.sort == "letter" and len(inner) == 1:
        return [Read("line", "line")]
    body = node.child_by_field_name("body")
    heading = _text(node)[: len(_text(node)) - len(_text(body))]
    name = re.escape(first.name) if isinstance(first, Read) else "$^"
    ends = re.search(rf"\b{name}\s*!=\s*(-?\d+)", heading) or re.search(
        rf"\b{name}\s*==\s*(-?\d+)\s*\)[\s{{]*break", _text(node)
    )
    return [Loop(tuple(inner), frozenset(re.findall(r"\w+", heading)), ends[1] if ends else "")]


def _scanned(arguments: list[str]) -> Iterator[Read]:
    form, *targets = arguments or [""]
    for (letter, rest), target in zip(_CONVERSION.findall(form.strip('"')), targets, strict=False):
        sorts: dict[str, Sort] = {
            "s": "word",
            "c": "letter",
            "[": "line",
            "f": "real",
            "g": "real",
            "e": "real",
        }
        between = rest.replace("\\n", "").replace("\\t", "")
        is_last = target is targets[-1]
        after = between.rstrip() + "\n" if is_last else between or " "
        yield Read(_variable(target), sorts.get(letter[0], "whole"), after)


def _target(call: Node) -> str:
    """The variable that takes its result."""
    parent = call.parent
    side = parent and (parent.child_by_field_name("declarator") or parent.child_by_field_name("left"))
    return _variable(_text(side)) if side and side != call else ""


def _variable(expression: str) -> str:
    names = re.findall(r"[A-Za-z_]\w*", re.sub(r"\[[^\]]*\]|\+.*", "", expression))
    return str(names[-1]) if names else ""


def _descendants(node: Node) -> Iterator[Node]:
    for child in node.children:
        yield child
        if child.type != "function_definition":
            yield from _descendants(child)


def _text(node: Node | None) -> str:
    return node.text.decode(errors="replace") if node and node.text else ""
