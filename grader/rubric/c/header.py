"""What a course's header adds to the declared parameters: arrays of rows, and its own struct for a pixel."""

import posixpath
import re
from pathlib import Path

from msgspec.structs import replace

from grader.errors import RubricError
from grader.rubric.c.prototype import Declared, bare_code, prototype_in
from grader.rubric.course_code import read_course_text
from grader.rubric.model import CForm, Function, Parameter, Rubric

_HEADER_SUFFIXES = (".h", ".hpp", ".hh", ".hxx", ".cuh", ".inl")
_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*["<]([^">\n]+)[">]', re.MULTILINE)
_ATTRIBUTE = re.compile(r"__attribute__\s*\(\((?:[^()]|\([^()]*\))*\)\)")
_COLOURS = ("red", "green", "blue")


def course_headers(rubric: Rubric) -> dict[str, Path]:
    """Every header beside the starter, and whatever a language's `header` includes."""
    folder = rubric.template_folder
    paths = (path for path in sorted(folder.rglob("*")) if path.suffix.lower() in _HEADER_SUFFIXES)
    named = {path.relative_to(folder).as_posix(): path for path in paths if path.is_file()}
    found = {name: path for name, path in named.items() if "/." not in f"/{name}"}
    for header in filter(None, (each.header for each in rubric.languages.values())):
        found |= with_includes(rubric, header)
    return found


def with_includes(rubric: Rubric, header: str) -> dict[str, Path]:
    """The header, and the files beside the starter that it includes, directly or not."""
    folder, names = rubric.template_folder, [header]
    for name in names:
        for included in _INCLUDE.findall(read_course_text(folder / name)):
            nearby = (posixpath.join(posixpath.dirname(name), included), included)
            elsewhere = (each for each in rubric.provided if each.endswith(f"/{included}"))
            paths = (each for each in map(posixpath.normpath, (*nearby, *elsewhere)) if each[0] not in "./")
            if (path := next((each for each in paths if (folder / each).is_file()), name)) not in names:
                names.append(path)
    return {name: folder / name for name in names}


def with_c_forms(rubric: Rubric) -> Rubric:
    """A provided header that has such parameters counts as the `header`, if none is named."""
    language = rubric.languages["c"]
    provided = [name for name in rubric.provided if name.endswith(_HEADER_SUFFIXES) and "/" not in name]
    for header in [language.header] if language.header else provided:
        if not (rubric.template_folder / header).is_file():
            continue
        texts = map(read_course_text, with_includes(rubric, header).values())
        code = _ATTRIBUTE.sub(" ", "\n".join(map(bare_code, texts)))
        functions = tuple(_with_forms(rubric.path, each, code) for each in rubric.functions)
        if any(each.c_form for function in functions for each in function.parameters):
            languages = rubric.languages | {"c": replace(language, header=header)}
            return replace(rubric, functions=functions, languages=languages)
    return rubric


def _with_forms(path: Path, function: Function, code: str) -> Function:
    prototype, declared = prototype_in(code, function.id), function.c_parameters
    if prototype is None or len(prototype.parameters) != len(declared):
        return function  # The compiler says what differs.
    pairs = list(zip(declared, prototype.parameters, strict=True))
    names = {theirs.name: ours.name for ours, theirs in pairs}
    forms = {ours.name: _form(path, ours, theirs, names, code) for ours, theirs in pairs}
    parameters = (replace(each, c_form=forms.get(each.name)) for each in function.parameters)
    return replace(function, parameters=tuple(parameters))


def _form(path: Path, ours: Parameter, theirs: Declared, names: dict[str, str], code: str) -> CForm | None:
    members = _members(theirs.type, code)
    if not ours.shape or not (members or len(theirs.lengths) > 1):
        return None
    if theirs.stars and theirs.depth > 1:
        problem = f"'{ours.name}' is one block, row after row, so it cannot be the header's `{theirs.text}`"
        raise RubricError(path, ours.line, problem)
    last = ours.shape[-1]
    if members and (last is None or last.text != str(len(members))):
        problem = f"{theirs.type} has {len(members)} members, so the shape of '{ours.name}' must end in that"
        raise RubricError(path, ours.line, f"{problem} number")
    if not theirs.depth and ours.is_output:
        raise RubricError(path, ours.line, f"'{ours.name}' is an output, but the header passes a copy of it")
    inner = "".join(f"[{each}]" for each in theirs.lengths[1:])
    varies = not names.keys().isdisjoint(re.findall(r"\w+", inner))
    element = theirs.type if members else ours.c_type
    const = "const " if re.match(r"[^*\[]*\bconst\b", theirs.text) else ""
    lengths = "[]" * theirs.stars + "".join(f"[{each}]" for each in theirs.lengths)
    lengths = re.sub(r"\w+", lambda word: names.get(word[0], word[0]), lengths)
    # Only C has arrays of varying length, and it takes a `void *` for any pointer.
    pointer = "void *" if varies else f"{element} (*){inner}" if inner else f"{element} *"
    return CForm(
        declaration=f"{const}{element} {ours.name}{lengths}",
        cast=f"({pointer})" if theirs.depth else f"*({pointer})",
        struct=theirs.type if members else "",
        channels=_channels(members),
    )


def _members(type_name: str, code: str) -> list[str]:
    """Their names, if the type is a struct."""
    name = type_name.removeprefix("struct ")
    alias = re.search(rf"\btypedef\s+struct\s+(\w+)\s+{name}\s*;", code)
    found = re.search(rf"\bstruct\s+{alias[1] if alias else name}\s*\{{([^{{}}]*)\}}", code) or re.search(
        rf"\btypedef\s+struct\s*\w*\s*\{{([^{{}}]*)\}}\s*{name}\s*[,;]", code
    )
    members = re.findall(r"(\w+)\s*(?:\[\s*(\d{1,2})\s*\]\s*)?[,;]", found[1]) if found else []
    return [member for member, count in members for _ in range(int(count or 1))]


def _channels(members: list[str]) -> tuple[int, ...]:
    """The channel that each member holds: by name if three are named as colours, and otherwise in order."""
    named = [_colour(member) for member in members]
    if len(members) in (3, 4) and sorted(named) == list(range(len(members))):
        return tuple(named)
    return tuple(range(len(members)))


def _colour(member: str) -> int:
    """3 stands for alpha, or anything else."""
    words = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+", member)
    for index, colour in enumerate(_COLOURS):
        if colour in member.lower() or colour[0] in map(str.lower, words):
            return index
    return 3
