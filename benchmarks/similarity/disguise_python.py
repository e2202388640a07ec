"""Disguising a copy in Python. The levels are those of `compare.py`."""

import ast
import re
from random import Random

UNUSED = ("{0} = {1}", "{0} = [{1}] * {2}", "if False:\n    print({1}, {2})", "{0} = len(str({1})) + {2}")
IDLE = ("assert {1} >= 0", "str({1} * {2})", "if {1} + {2} < 0:\n    raise ValueError({2})")
SPARE = """
def {0}(items, limit={1}):
    total = {2}
    for item in items:
        if item % {2} > limit:
            total += item * {1}
    return total
"""
_MIRRORS = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE, ast.Eq: ast.Eq}


def disguised(text: str, level: int, random: Random) -> str:
    tree = ast.parse(text)
    names = _rename(tree, random)
    if level == 0:
        return half_renamed(text, names, random)
    if level >= 2:
        places = [at for at, each in enumerate(tree.body) if isinstance(each, ast.FunctionDef)]
        for at, node in zip(
            places, random.sample([tree.body[at] for at in places], len(places)), strict=True
        ):
            tree.body[at] = node
    if level >= 4:
        tree = _Rewriter().visit(tree)
    if level >= 5:
        _name_parts(tree, random)
    if level >= 3:
        _pad(tree, UNUSED + IDLE * (level >= 5), random)
    lines = ast.unparse(ast.fix_missing_locations(tree)).split("\n")
    return "\n".join(line + "  # as the handout says" * (random.random() < 0.2) for line in lines) + "\n"


def half_renamed(text: str, names: dict[str, str], random: Random) -> str:
    """As by an editor's search and replace."""
    chosen = random.sample(sorted(names), (len(names) + 1) // 2)
    return re.sub(r"\w+", lambda word: names[word[0]] if word[0] in chosen else word[0], text)


def _fresh(random: Random) -> str:
    return f"v{random.randrange(10**6)}"


def _rename(tree: ast.Module, random: Random) -> dict[str, str]:
    fields = {ast.Name: "id", ast.arg: "arg", ast.FunctionDef: "name", ast.ClassDef: "name"}
    named = [(node, fields[type(node)]) for node in ast.walk(tree) if type(node) in fields]
    bound = [
        getattr(node, field) for node, field in named if not isinstance(getattr(node, "ctx", 0), ast.Load)
    ]
    names = {name: _fresh(random) for name in bound if not name.startswith("__")}
    methods = {node.name for node, _ in named if isinstance(node, ast.FunctionDef)}
    named += [(each, "attr") for each in ast.walk(tree) if getattr(each, "attr", "") in methods]
    for node, field in named:
        setattr(node, field, names.get(getattr(node, field), getattr(node, field)))
    return names


def _blocks(tree: ast.Module) -> list[list[ast.stmt]]:
    blocks = (getattr(node, field, None) for node in ast.walk(tree) for field in ("body", "orelse"))
    return [each for each in blocks if isinstance(each, list) and each]


def _pad(tree: ast.Module, fillers: tuple[str, ...], random: Random) -> None:
    def filled(template: str) -> list[ast.stmt]:
        return ast.parse(template.format(_fresh(random), random.randrange(99), random.randrange(2, 9))).body

    for block in _blocks(tree):
        for at in reversed(range(len(block))):
            block[at:at] = filled(random.choice(fillers)) if random.random() < 0.35 else []
    tree.body[:0] = filled(SPARE)


def _name_parts(tree: ast.Module, random: Random) -> None:
    """Gives parts of expressions variables of their own."""
    for block in _blocks(tree):
        for at in reversed(range(len(block))):
            field = (
                "test" if isinstance(block[at], ast.If) else "iter" if hasattr(block[at], "iter") else "value"
            )
            holder, value = block[at], getattr(block[at], field, None)
            if isinstance(value, (ast.BinOp, ast.Compare)) and not isinstance(value.left, ast.Name):
                holder, field, value = value, "left", value.left
            if value and not isinstance(value, (ast.Name, ast.Constant)) and random.random() < 0.4:
                setattr(holder, field, ast.Name(name := _fresh(random), ast.Load()))
                block.insert(at, ast.Assign([ast.Name(name, ast.Store())], value))


class _Rewriter(ast.NodeTransformer):
    def visit_Compare(self, node):
        self.generic_visit(node)
        if len(node.ops) > 1 or type(node.ops[0]) not in _MIRRORS:
            return node
        return ast.Compare(node.comparators[0], [_MIRRORS[type(node.ops[0])]()], [node.left])

    def visit_AugAssign(self, node):
        self.generic_visit(node)
        return ast.Assign([node.target], ast.BinOp(node.target, node.op, node.value))

    def visit_If(self, node):
        self.generic_visit(node)
        return ast.If(ast.UnaryOp(ast.Not(), node.test), node.orelse, node.body) if node.orelse else node
