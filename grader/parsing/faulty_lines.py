"""Makes Python parse, by leaving out each line with a syntax error. It runs in `within_limits`."""

import ast
import re
import warnings

_MOST_REPAIRS = 60
_MOST_REREAD = 500_000
_DEFINITION = re.compile(r"def\s+(\w+)\s*(\([\w\s,]*\))?")
_OPENS_BLOCK = re.compile(r"(if|elif|else|for|while|try|except|finally|with|class)\b")


def parsable(text: str) -> tuple[str | None, dict[int, str]]:
    """The text with its faulty lines changed, or None if they are too many; and each one's error."""
    lines = text.replace("\0", " ").split("\n")
    errors: dict[int, str] = {}
    for _ in range(min(_MOST_REPAIRS, 2 + _MOST_REREAD // (len(text) + 1))):
        try:
            _parse_quietly("\n".join(lines))
        except SyntaxError as error:
            line = min(max(error.lineno or 1, 1), len(lines))
            errors.setdefault(line, error.msg)
            lines = _repaired(lines, line - 1, error)
        except ValueError:
            break
        else:
            return "\n".join(lines), errors
    return None, errors


def tree_of(text: str) -> ast.Module:
    """For a text that `parsable` gave."""
    return _with_functions_lifted(_parse_quietly(text))


def is_main_guard(node: ast.AST) -> bool:
    left = getattr(node.test, "left", None) if isinstance(node, ast.If) else None
    return isinstance(left, ast.Name) and left.id == "__name__"


def _with_functions_lifted(tree: ast.Module) -> ast.Module:
    """A function under `with`, or under the test for `__main__`, is graded like one at the top level."""
    defined = {node.name for node in tree.body if isinstance(node, ast.FunctionDef)}
    body: list[ast.stmt] = []
    for node in tree.body:
        body.append(node)
        if isinstance(node, ast.With | ast.If) and (isinstance(node, ast.With) or is_main_guard(node)):
            lifted = dict.fromkeys(
                each for each in node.body if isinstance(each, ast.FunctionDef) and each.name not in defined
            )
            node.body = [
                ast.copy_location(ast.Pass(), each) if each in lifted else each for each in node.body
            ]
            body += lifted
    return ast.Module(body, [])


def _parse_quietly(text: str) -> ast.Module:
    with warnings.catch_warnings(action="ignore"):
        return ast.parse(text)


def _repaired(lines: list[str], index: int, error: SyntaxError) -> list[str]:
    if isinstance(error, TabError):
        return [line.expandtabs(8) for line in lines]
    line = lines[index]
    code = line.lstrip()
    margin = line[: len(line) - len(code)]
    above = next((at for at in reversed(range(index)) if lines[at].split("#")[0].strip()), None)
    if isinstance(error, IndentationError) and above is not None:
        margin = lines[above][: -len(lines[above].lstrip())]
        if error.msg.startswith("expected"):
            return [*lines[:above], lines[above].split("#")[0] + " pass", *lines[above + 1 :]]
        stand_in = code
    else:
        stand_in = _stand_in(code)
    if margin + stand_in == line:
        # The fault starts higher up, as in a bracket that spans several lines.
        return ["" if at in (index, above) else each for at, each in enumerate(lines)]
    return [*lines[:index], margin + stand_in, *lines[index + 1 :]]


def _stand_in(code: str) -> str:
    """A valid line that keeps the block structure of a faulty one."""
    if definition := _DEFINITION.match(code):
        return f"def {definition[1]}{definition[2] or '(*arguments)'}:"
    if code.startswith("except") and code != "except Exception:":
        return "except Exception:"
    return "if ...:" if _OPENS_BLOCK.match(code) else "pass"
