"""Searches the finished files of a release for what must stay with the instructor."""

import ast
import gzip
import io
import re
import zipfile
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import NamedTuple

from grader.authoring.bundle import Files, files_under
from grader.authoring.engine import COURSE_FOLDERS, NO_COURSE
from grader.cases.gold_cache import cached_gold
from grader.cases.gold_file import decode_gold
from grader.errors import UsageError
from grader.rubric.model import Rubric
from grader.self_check.repository import GOLD
from grader.storage.text import decode_text
from grader.submission import scan
from grader.values.kinds import insight_of

_SHORTEST_SEED = 8
_SHORTEST_LINE = 4
_MOST_OF_A_FUNCTION = 0.8


class _Secret(NamedTuple):
    what: str
    lines: frozenset[str]
    share: float
    """How many of its lines a file must hold to give it away."""


def refuse_leaks(rubric: Rubric, files: Files) -> None:
    if leaks := list(dict.fromkeys(find_leaks(rubric, files))):
        listed = "".join(f"\n  {leak}" for leak in leaks[:10])
        raise UsageError(
            f"Nothing was released, as it would give answers away:{listed}\n"
            f"Students get all that is in {rubric.template_folder}, and the rubric's hints and checks."
        )


def find_leaks(rubric: Rubric, files: Files) -> Iterator[str]:
    plain = {name: content for name, content in files.items() if not name.endswith(".whl")}
    plain[GOLD] = gzip.decompress(plain[GOLD])
    yield from _hidden_cases(rubric, plain)
    if len(rubric.private_seed) >= _SHORTEST_SEED:
        seed = rubric.private_seed.encode()
        yield from (f"{name} holds the private seed" for name, content in plain.items() if seed in content)
    del plain[GOLD]
    secrets = list(_secrets(rubric))
    yield from _copies(secrets, plain)
    for name in files.keys() - plain.keys() - {GOLD}:
        with zipfile.ZipFile(io.BytesIO(files[name])) as wheel:
            course = [each for each in wheel.namelist() if each.startswith(COURSE_FOLDERS)]
        yield from (f"{name} holds {each}" for each in course if each != NO_COURSE)


def _hidden_cases(rubric: Rubric, files: Files) -> Iterator[str]:
    whole = cached_gold(rubric, rubric.seed)
    hidden = [case for case in whole.cases if case.hidden]
    groups = {(case.function, case.group) for case in hidden}
    for case in decode_gold(memoryview(files[GOLD])).cases:
        if case.hidden or (case.function, case.group) in groups:
            yield f"{GOLD} holds the hidden group '{case.group}' of {case.function}"
    # A hidden group may repeat a public picture, which is then no secret.
    public = [
        each for case in whole.cases if not case.hidden for each in insight_of(case.kind).contents(case)
    ]
    for case in hidden:
        for sample in insight_of(case.kind).secret_samples(case):
            holders = [name for name, content in files.items() if name != GOLD and sample in content]
            if holders and not any(sample in each for each in public):
                yield f"{holders[0]} holds a case of the hidden group '{case.group}'"


def _secrets(rubric: Rubric) -> Iterator[_Secret]:
    graded = [function.id for function in rubric.functions if function.points]
    main_files = {language.file for language in rubric.languages.values()}
    answers = {rubric.reference_of(function).name for function in rubric.functions}
    for name, content in files_under(rubric.reference_folder).items():
        path, text = PurePosixPath(name), decode_text(content)
        place = f"reference/{rubric.name}/{name}"
        if name in rubric.provided and path.name not in answers:
            continue  # The reference's copy of what everyone gets.
        if path.parts[0] == "demo":
            continue  # A flawed sample may leave a function as the starter has it.
        for function, body in _bodies(text, graded, python=path.suffix == ".py"):
            yield _Secret(f"the code of {function} from {place}", _lines(body), _MOST_OF_A_FUNCTION)
        # A solution in a folder of its own shares its other files with the starter.
        stands_alone = len(path.parts) <= 2 and path.suffix not in scan.HEADER_SUFFIXES
        if stands_alone or path.name in main_files:
            yield _Secret(f"all of {place}", _lines(text.split("\n")), 1.0)


def _bodies(text: str, names: list[str], *, python: bool) -> Iterator[tuple[str, list[str]]]:
    if python:
        yield from _python_bodies(text, names)
        return
    code = scan.code_of(text, python=False)
    for name in names:
        if start := re.search(rf"\b{name}\s*\([^;{{}}]*\)\s*\{{", code):
            depth = 1
            for brace in re.finditer("[{}]", code[start.end() :]):
                if not (depth := depth + (1 if brace[0] == "{" else -1)):
                    yield name, code[start.end() : start.end() + brace.start()].split("\n")
                    break


def _python_bodies(text: str, names: list[str]) -> Iterator[tuple[str, list[str]]]:
    try:
        tree = ast.parse(text)
    except (SyntaxError, ValueError):
        return
    for node in tree.body:
        if isinstance(node, ast.ClassDef) and node.name in names:
            methods = [each for each in node.body if isinstance(each, ast.FunctionDef)]
            yield node.name, [line for each in methods for line in _python_body(text, each)]
        elif isinstance(node, ast.FunctionDef) and node.name in names:
            yield node.name, _python_body(text, node)


def _python_body(text: str, node: ast.FunctionDef) -> list[str]:
    first = node.body[1 if ast.get_docstring(node) and len(node.body) > 1 else 0]
    return text.split("\n")[first.lineno - 1 : node.end_lineno]


def _lines(lines: Iterable[str]) -> frozenset[str]:
    """Without spaces and remarks. A line that was only commented out still counts."""
    codes = (re.sub(r"\s(#|/\*|// [A-Z]).*", "", line.strip().lstrip("#/*> ")) for line in lines)
    return frozenset(
        code for code in ("".join(each.split()) for each in codes) if len(code) >= _SHORTEST_LINE
    )


def _copies(secrets: list[_Secret], files: Files) -> Iterator[str]:
    for name, content in files.items():
        lines = _lines(decode_text(content).split("\n"))
        for what, secret, share in secrets:
            if secret and len(secret & lines) >= share * len(secret):
                yield f"{name} holds {what}"
