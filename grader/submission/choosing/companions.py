"""The files that go with the main one: the helpers that it uses, text files and data."""

import posixpath
import re
import sys
from collections.abc import Iterator, Sequence
from pathlib import PurePosixPath

from msgspec.structs import replace

from grader.result import Finding
from grader.storage.text import decode_text
from grader.submission import limits, scan
from grader.submission.choosing.candidates import Source
from grader.submission.listing.entries import Entry, safe_path
from grader.submission.model import SourceFile, Submission
from grader.submission.wanted import PYTHON, Wanted

_LIBRARIES = sys.stdlib_module_names | {"numpy", "PIL", "cv2", "scipy", "matplotlib", "skimage"}
_LIBRARY_IMPORT = rf"\bfrom[ \t]+(?:{'|'.join(sorted(_LIBRARIES))})\b[^;\n]*"
_TEXT_SUFFIXES = frozenset({".txt", ".md", ".rst"})
_NEVER_DATA = (
    frozenset(
        {".py", ".pyc", ".pyd", ".pth", ".ipynb", ".c", ".cu", ".o", ".a", ".so", ".dll", ".exe", ".gch"}
    )
    | scan.CPP_SUFFIXES
    | scan.HEADER_SUFFIXES
    | scan.ARCHIVE_SUFFIXES
)


def assemble(main: Source, sources: Sequence[Source], entries: Sequence[Entry], wanted: Wanted) -> Submission:
    """Source files that the main one does not use are left out, so that they cost no style points."""
    kin = [each for each in sources if each.language == main.language and each is not main]
    header = wanted.languages[main.language].header.lower()
    if not wanted.languages[main.language].own_header:
        entries = [each for each in entries if scan.plain_name(each.path).name != header]
    root, notes = main.path.parent, [each.note for each in main.notebook.left_out]
    text = main.text
    if main.is_python:
        kin += _written_modules(main)
        text += _imports_of_other_parts(main, kin, wanted, notes)
        helpers = _python_helpers(replace(main, text=text), kin, notes)
    elif main.language == "cpp":
        root, helpers = _program_files(main, kin, entries)
    else:
        text, helpers = _c_files(main, kin, entries, wanted)
    # A program's files may have any names. Others are called by the name that the rubric expects.
    name = main.path.name if main.language == "cpp" else wanted.file(main.language).name
    if name in helpers:  # A helper has that name, as in `from blur import TOP`.
        name = f"{main.path.stem}{wanted.file(main.language).suffix}"
    own = str(main.path.relative_to(root).with_name(name))
    helpers.pop(own, None)
    taken = {each.path for each in sources} | {root / path for path in (own, *helpers)}
    rest = [each for each in entries if each.path.is_relative_to(root) and each.path not in taken]
    texts, data = _texts_and_data(rest, root, "\n".join([main.text, *helpers.values()]), notes)
    saved = {
        str(safe_path(path)): text.encode() for path, text in main.notebook.written if path[-3:] != ".py"
    }
    data = tuple((dict(data) | {path: saved[path] for path in saved.keys() - texts.keys() - {"."}}).items())
    others = tuple(SourceFile(path, text) for path, text in (helpers | texts).items())
    graded = SourceFile(own, text)
    return Submission(main.language, main.path.name, graded, others, data, tuple(notes), main.notebook)


def _written_modules(main: Source) -> Iterator[Source]:
    for name, text in main.notebook.written:
        if name.endswith(".py"):
            yield Source(
                main.path.parent / safe_path(name), PYTHON, text, scan.functions_of(text, python=True)
            )


def _imports_of_other_parts(main: Source, kin: Sequence[Source], wanted: Wanted, notes: list[Finding]) -> str:
    """Work may come as a script for each question. One that repeats a function is a draft, not a part."""
    taken, used, lines = set(main.functions), scan.imported_names(main.text), ""
    for other in kin:
        name, offered = scan.original_name(other.path), other.functions & wanted.functions(main.language)
        if not offered or offered & taken or name.stem in used:
            continue
        if name.suffix == ".py" and name.stem.isidentifier() and other.path.parent == main.path.parent:
            lines += f"\nfrom {name.stem} import {', '.join(sorted(offered))}\n"
            taken |= offered
        else:
            notes.append(Finding(f"{other.path} was not graded. Move its functions into {main.path}."))
    return lines


def _python_helpers(main: Source, kin: Sequence[Source], notes: list[Finding]) -> dict[str, str]:
    root = main.path.parent
    inside = {_module_name(each.path) for each in kin if each.path.is_relative_to(root)}
    waiting, unlikely = {}, set()
    # The shortest name comes last, so `util-1.py` or `util.ipynb` stands in only where there is no `util.py`.
    for each in sorted(kin, key=lambda each: -len(each.path.name)):
        name, is_inside = scan.original_name(each.path), each.path.is_relative_to(root)
        # One from above or beside the main file's folder moves into it, as after `sys.path.append("..")`.
        if name.suffix.lower() in (".py", ".ipynb") and (is_inside or _module_name(each.path) not in inside):
            path = each.path.relative_to(root) if is_inside else each.path
            waiting[path.with_name(f"{name.stem}.py")] = each
            unlikely |= {each.path} if name.suffix.lower() == ".ipynb" or not is_inside else set()
    helpers, users = {}, [main]
    for user in users:
        names = scan.imported_names(user.text)
        # `from skimage import color` does not mean the `color.py` of another week.
        own = scan.imported_names(re.sub(_LIBRARY_IMPORT, "", user.text)) - _LIBRARIES if unlikely else names
        for path in [
            path
            for path, each in waiting.items()
            if _module_name(path) in (own if each.path in unlikely else names)
        ]:
            helper = waiting.pop(path)
            if len(path.parts) == 1 and path.stem in _LIBRARIES and not _uses(user, helper):
                notes.append(Finding(f"{path} was left out, as it would hide the library of that name."))
            else:
                helpers[str(path.with_suffix(".py"))] = helper.text
                users.append(helper)
    return helpers


def _module_name(path: PurePosixPath) -> str:
    return path.parent.name if path.stem == "__init__" else path.stem


def _uses(user: Source, helper: Source) -> bool:
    """Whether `user` takes from a module only names that `helper` defines, so means it and not a library."""
    module, code = helper.path.stem, scan.code_of(user.text, python=True)
    if re.search(rf"\bfrom \.+(?:{module} import|\s*import .*\b{module})\b", code):
        return True
    defined = helper.functions | set(re.findall(r"^(?:class )?(\w+) *[=:(]", helper.text, re.MULTILINE))
    aliases = "|".join([module, *re.findall(rf"\bimport {module} as (\w+)", code)])
    taken = set(re.findall(rf"(?<![\w.])(?:{aliases})\.(\w+)", code))
    for names in re.findall(rf"\bfrom {module} import (\([^()]*\)|.*)", code):
        if names.strip() == "*":
            taken |= defined & set(re.findall(r"\w+", code))
        taken |= set(re.findall(r"\w+", re.sub(r"\bas \w+", "", names)))
    return bool(taken) and taken <= defined


def _c_files(
    main: Source, kin: Sequence[Source], entries: Sequence[Entry], wanted: Wanted
) -> tuple[str, dict[str, str]]:
    """The main text; and what it includes, with each source that defines a function that it lacks.

    An include is pointed at the file that it means, wherever that lay on the student's machine.
    """
    header = wanted.languages[main.language].header
    texts = {"": main.text}
    defined = {"main", *main.functions}
    users = [""]
    for user in users:
        folder = PurePosixPath(user).parent
        meant: dict[str, str] = {}
        for name in scan.included_names(texts[user]):
            path = safe_path(posixpath.normpath(folder / name.replace("\\", "/")))
            if header and scan.plain_name(path).name == header.lower():
                path = PurePosixPath(header)
            if str(path) not in texts:
                if not (entry := _nearest(path, main.path.parent, entries)):
                    meant |= (
                        {name: posixpath.relpath(f"/{path}", f"/{folder}")} if str(path) == header else {}
                    )
                    continue
                texts[str(path)] = included = decode_text(entry.read())
                defined |= scan.functions_of(included, python=False)
                users.append(str(path))
            meant[name] = posixpath.relpath(f"/{path}", f"/{folder}")
        texts[user] = scan.with_includes(texts[user], meant, header)
        called = set(re.findall(r"\b(\w+)\s*\(", scan.code_of(texts[user], python=False))) - defined
        called |= {*wanted.function_names, *wanted.entry_points} - defined
        for other in kin:
            clashes = other.functions & defined & {"main", *wanted.function_names, *wanted.entry_points}
            if other.path.parent == main.path.parent and other.functions & called and not clashes:
                texts[other.path.name] = other.text
                defined |= other.functions
                called -= other.functions
                users.append(other.path.name)
    return texts.pop(""), texts


def _nearest(path: PurePosixPath, root: PurePosixPath, entries: Sequence[Entry]) -> Entry | None:
    """Case does not matter, as it does not on Windows and macOS."""
    named = [
        each
        for each in entries
        if path.name.lower() in (each.path.name.lower(), scan.plain_name(each.path).name)
        and each.size <= limits.SOURCE_BYTES
    ]
    return min(named, key=lambda each: (each.path != root / path, each.path.parent != root), default=None)


def _program_files(
    main: Source, kin: Sequence[Source], entries: Sequence[Entry]
) -> tuple[PurePosixPath, dict[str, str]]:
    """Every source and header, less copies and other programs; and the folder that holds them all."""
    parts = {main.path: main}
    names = {scan.plain_name(main.path)}
    headers = {each.path.stem for each in entries if each.path.suffix.lower() in scan.HEADER_SUFFIXES}
    for each in sorted(kin, key=lambda each: (each.path.parent != main.path.parent, len(str(each.path)))):
        second_main = "main" in each.functions and any("main" in part.functions for part in parts.values())
        is_library = each.path.stem in headers - {"main"}  # Its own `main` is a test of it.
        is_copy = scan.plain_name(each.path) in names and any(
            each.functions & part.functions for part in parts.values()
        )
        if (is_library or not second_main) and not is_copy:
            parts[each.path] = each
            names.add(scan.plain_name(each.path))
    texts = {path: part.text for path, part in parts.items()}
    room = limits.ALL_SOURCE_BYTES
    for entry in entries:
        if entry.path.suffix.lower() in scan.HEADER_SUFFIXES and entry.size <= min(room, limits.SOURCE_BYTES):
            texts[entry.path] = decode_text(entry.read())
            room -= entry.size
    root = PurePosixPath(posixpath.commonpath([path.parent for path in texts]))
    return root, {str(path.relative_to(root)): text for path, text in texts.items() if path != main.path}


def _texts_and_data(
    entries: Sequence[Entry], root: PurePosixPath, code: str, notes: list[Finding]
) -> tuple[dict[str, str], tuple[tuple[str, bytes], ...]]:
    texts, data = {}, {}
    for entry in _within_limits(entries, code, notes):
        path = entry.path.relative_to(root)
        is_text = path.suffix.lower() in _TEXT_SUFFIXES or path.name.lower() == "readme"
        if is_text and entry.size <= limits.SOURCE_BYTES:
            texts[str(path)] = decode_text(entry.read())
        else:
            data[str(path)] = entry.read()
    return texts, tuple(data.items())


def _within_limits(entries: Sequence[Entry], code: str, notes: list[Finding]) -> Iterator[Entry]:
    """Files that the code names get the room first."""
    usable = [
        each
        for each in entries
        if each.path.suffix.lower() not in _NEVER_DATA and each.path.name.lower() != "makefile"
    ]
    room, left_out = limits.ALL_DATA_BYTES, []
    for entry in sorted(usable, key=lambda each: (each.path.name not in code, each.size)):
        if entry.size > min(room, limits.FILE_BYTES):
            left_out.append(entry.path.name)
        else:
            room -= entry.size
            yield entry
    if left_out:
        more = f" and {len(left_out) - 3:,} more" if len(left_out) > 3 else ""
        notes.append(
            Finding(
                f"Left out for size: {', '.join(left_out[:3])}{more}. Data files may take "
                f"{limits.megabytes(limits.FILE_BYTES)} each "
                f"and {limits.megabytes(limits.ALL_DATA_BYTES)} in all."
            )
        )
