"""A reference in C or C++ with no `main`: the driver that runs it, and a starter with empty functions."""

import re
from pathlib import Path

from grader.c_grammar import tree_of
from grader.errors import UsageError
from grader.storage.files import read_file
from grader.storage.text import decode_text
from grader.submission import scan


def driver_of(path: Path, source: str) -> Path:
    """The one source beside it whose `main` calls its functions. Raises UsageError if there is not one."""
    own = scan.functions_of(source, python=False)
    found = []
    for each in sorted(filter(Path.is_file, path.parent.glob(f"*{path.suffix}"))):
        code = scan.code_of(decode_text(read_file(each)), python=False)
        defined = scan.functions_of(code, python=False)
        if "main" in defined and own.intersection(re.findall(r"(\w+)\s*\(", code)) - defined:
            found.append(each)
    if len(found) == 1:
        return found[0]
    advice = (
        f"Each of {', '.join(each.name for each in found)} could run it: keep only one beside it."
        if found
        else "Put a driver beside it: a source whose `main` calls its functions and prints the results. "
        "Or write a rubric that declares their `parameters`."
    )
    raise UsageError(f"{path}: has no `main`, so it is no program. {advice}")


def starter_of(source: str, *, plain_c: bool) -> bytes:
    """Its includes, and each function that other files can call, with an empty body."""
    data = source.encode()
    parts = ["\n".join(each.strip() for each in re.findall(r"(?m)^[ \t]*#[ \t]*include.*", source))]
    for node in tree_of(data, plain_c).root_node.children:
        if node.type in ("using_declaration", "type_definition", "struct_specifier"):
            parts.append(data[node.start_byte : node.end_byte].decode().rstrip(";") + ";")
        if node.type != "function_definition" or not (body := node.child_by_field_name("body")):
            continue
        heading = data[node.start_byte : body.start_byte].decode().strip()
        result = re.sub(r"\b(?:extern|inline)\b|[\w:~]+\s*$", "", heading.partition("(")[0]).strip()
        if re.search(r"\bstatic\b", result):
            continue
        value = "0" if result.endswith("*") else f"({result}){{0}}" if plain_c else "{}"
        ending = "" if result in ("void", "") else f"    return {value};\n"
        parts.append(f"{heading}\n{{\n    /* Write this function. */\n{ending}}}")
    return ("\n\n".join(filter(None, parts)) + "\n").encode()
