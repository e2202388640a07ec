"""Follows a Python program from its top level, and notes each value that it reads."""

import ast
import re
from collections.abc import Iterator

from grader.authoring.from_program.reads import Loop, Read, Reading, Sort, Step

_SOURCE = re.compile(r"input|(?:sys\.)?stdin\.read(?:line|lines)?")
_MAIN_GUARD = re.compile(r"__name__ == '__main__'")


def python_reading(tree: ast.Module) -> Reading:
    values = (each.value for each in ast.walk(tree) if isinstance(each, ast.Constant))
    constants = tuple(each for each in values if type(each) is int)
    return Reading(
        tuple(_arguments(tree)), tuple(_Walk(tree).steps(tree, None)), constants, ast.unparse(tree)
    )


def is_program(tree: ast.Module) -> bool:
    """As opposed to a module of functions, which may well end by showing them at work."""
    unguarded = [
        each
        for each in tree.body
        if not (isinstance(each, ast.If) and _MAIN_GUARD.match(ast.unparse(each.test)))
    ]
    definitions = [each for each in tree.body if isinstance(each, ast.FunctionDef | ast.ClassDef)]
    if not definitions or any(each.name == "main" for each in definitions):
        reading = python_reading(tree)
        return bool(reading.steps or reading.arguments) or (not definitions and _only_prints(tree))
    reading = python_reading(ast.Module(unguarded, []))
    return bool(reading.steps or reading.arguments)


def _only_prints(tree: ast.Module) -> bool:
    return "print(" in ast.unparse(tree) and not any(isinstance(each, ast.Assign) for each in tree.body)


def _arguments(tree: ast.Module) -> Iterator[Read]:
    code = ast.unparse(tree)
    for name, options in re.findall(r"\.add_argument\('(\w+)'(.*)", code):
        yield Read(name, _sort(options.replace("type=", "").replace(",", "(").replace(")", "("), "word"))
    places = map(int, re.findall(r"\bargv\[(\d)\]", code))
    for number in range(1, (max(places, default=0) or 2 * ("argv[1:]" in code)) + 1):
        use = re.search(rf"(?:(\w+) = )?.*\bargv\[(?:{number}|1:)\].*", re.sub(r"(?m)^ +", "", code))
        line = use[0] if use else ""
        sort = "file" if "open(" in line else _sort(line, "word")
        yield Read((use and use[1]) or "argument", sort, source=f"argv[{number}]")


class _Walk:
    def __init__(self, tree: ast.Module) -> None:
        self._functions = {each.name: each for each in tree.body if isinstance(each, ast.FunctionDef)}
        self._open: list[str] = []
        self._code = ast.unparse(tree)

    def steps(self, node: ast.AST, statement: ast.AST | None) -> Iterator[Step]:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            return
        statement = node if isinstance(node, ast.stmt) else statement
        if isinstance(node, ast.Call) and _SOURCE.fullmatch(ast.unparse(node.func)):
            yield from self._read(node, statement or node)
        elif isinstance(node, ast.For | ast.comprehension) and ast.unparse(node.iter).endswith("stdin"):
            name = ast.unparse(node.target)
            yield Loop((Read(name, self._sort_of_use(name)),))
        elif isinstance(node, ast.For | ast.While | ast.ListComp | ast.GeneratorExp):
            yield from self._loop(node, statement)
        else:
            for child in ast.iter_child_nodes(node):
                yield from self.steps(child, statement)
            if isinstance(node, ast.Call):
                yield from self._called(ast.unparse(node.func), statement)

    def _called(self, name: str, statement: ast.AST | None) -> list[Step]:
        if name not in self._functions or name in self._open:
            return []
        self._open.append(name)
        steps = [step for each in self._functions[name].body for step in self.steps(each, None)]
        self._open.pop()
        targets = _targets(statement)
        if len(steps) == len(targets) == 1 and isinstance(steps[0], Read):
            return [Read(targets[0], steps[0].sort)]
        return steps

    def _loop(
        self, node: ast.For | ast.While | ast.ListComp | ast.GeneratorExp, statement: ast.AST | None
    ) -> Iterator[Step]:
        if isinstance(node, ast.For):
            heading, body = node.iter, list[ast.AST](node.body)
        elif isinstance(node, ast.While):
            heading, body = node.test, [node.test, *node.body]
        else:
            heading, body = node.generators[0].iter, [node.elt]
        if ast.unparse(heading).endswith("stdin"):
            yield Loop((Read("line", _sort(ast.unparse(node), "line")),))
            return
        before = [] if isinstance(node, ast.While) else list(self.steps(heading, statement))
        inner = tuple(step for each in body for step in self.steps(each, statement))
        names = set(re.findall(r"\w+", ast.unparse(heading)))
        if inner and len(before) == 1 and ast.unparse(heading).startswith("range("):
            before, names = [Read("count", "whole")], {"count"}
        yield from before
        name = inner[0].name if inner and isinstance(inner[0], Read) else "$^"
        text = ast.unparse(node)
        ends = re.search(rf"\b{name}\)? (?:!= (-?\d+|'\w+')|== (-?\d+|'\w+'):\s+break)", text)
        if isinstance(node, ast.While) and not ends and "EOFError" not in text:
            yield from inner  # It asks again until the answer will do.
        elif inner:
            yield Loop(inner, frozenset(names), (ends[1] or ends[2]).strip("'") if ends else "")

    def _read(self, call: ast.Call, statement: ast.AST) -> Iterator[Step]:
        source = ast.unparse(call)
        line = next(each for each in ast.unparse(statement).split("\n") if source in each).replace(
            source, "INPUT"
        )
        names = _targets(statement) or ["value"]
        if re.search(r"stdin\.read(?:lines)?\(", source):
            yield Loop((Read(names[0], _sort(line, "line")),))
        elif split := re.search(r"INPUT(?:\.strip\(\))?\.split\((?:'(.)')?\)", line):
            sort = _sort(line, "word")
            if len(names) == 1:
                yield Loop((Read(names[0], sort, " "),))
            else:
                yield from (
                    Read(each, sort, "\n" if each == names[-1] else split[1] or " ") for each in names
                )
        else:
            own = re.search(r"\b(?:int|float)\(INPUT", line)
            yield Read(names[0], _sort(own[0], "line") if own else self._sort_of_use(names[0]))

    def _sort_of_use(self, name: str) -> Sort:
        use = re.search(rf"\b(?:int|float)\({re.escape(name)}\b", self._code)
        return _sort(use[0] if use else "", "line")


def _targets(statement: ast.AST | None) -> list[str]:
    if isinstance(statement, ast.Assign | ast.AnnAssign | ast.AugAssign):
        target = statement.targets[0] if isinstance(statement, ast.Assign) else statement.target
        parts = target.elts if isinstance(target, ast.Tuple) else [target]
        return [re.findall(r"\w+", ast.unparse(each))[0] for each in parts]
    return []


def _sort(code: str, otherwise: Sort) -> Sort:
    return (
        "real" if re.search(r"\bfloat[(,]", code) else "whole" if re.search(r"\bint[(,]", code) else otherwise
    )
