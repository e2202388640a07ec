"""The course's headers, sources and libraries in one build, and whether a failure is theirs."""

import posixpath
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product
from pathlib import Path, PurePosixPath

from msgspec.structs import replace

from grader.errors import MachineError, RubricError
from grader.rubric.c.header import course_headers, with_includes
from grader.rubric.model import Rubric
from grader.runners.compiling.flags import relaxed
from grader.runners.compiling.objects import object_code, shared_object_code
from grader.runners.compiling.toolchain import Compilation, Toolchain
from grader.sandbox.job import SCRATCH_BYTES
from grader.sandbox.sandbox import Workspace
from grader.storage.files import read_file, require_room
from grader.storage.text import decode_text
from grader.submission import scan
from grader.submission.model import SourceFile, Submission

LIBRARIES = ".grader/lib"  # A submission holds no hidden folder.
_C, _CPP, _CUDA = frozenset({".c"}), scan.CPP_SUFFIXES, frozenset({".cu"})
_SOURCES = _C | _CPP | _CUDA
_LIBRARY = re.compile(r".*\.(?:a|o|dylib|so(?:\.\d+)*)")


class Provided:
    """Files under `provided`, the `header` and what they include replace a student's copies.

    Any other header beside the starter is there for a student who hands in none of its name.
    """

    def __init__(self, rubric: Rubric, language: str, own: Mapping[str, bytes] | None = None) -> None:
        """`own` holds the student's files."""
        self._rubric, self._name, self._language = rubric, language, rubric.languages[language]
        own, header = own or {}, self._language.header
        paths = course_headers(rubric) | rubric.provided
        fixed = set(rubric.provided)
        if header and not (self._language.own_header and header in own):
            fixed |= {header} if self._language.own_header else with_includes(rubric, header).keys()
        course = {name: _content(path) for name, path in paths.items()}
        self._fixed = {name: course[name] for name in sorted(fixed)}
        self._copies = {name: of for name in own if (of := self._original_of(name, own[name]))}
        self._own = {name: content for name, content in own.items() if name not in self._copies}
        taken = {PurePosixPath(name).name.lower() for name in self._own}
        spare = {name: each for name, each in course.items() if PurePosixPath(name).name.lower() not in taken}
        self._course = spare | self._fixed
        self._libraries = {
            f"{LIBRARIES}/{PurePosixPath(name).name}": content
            for name, content in self._fixed.items()
            if _LIBRARY.fullmatch(name)
        }
        pointers = {name: _pointer(name, original) for name, original in self._copies.items()}
        self.files = self._own | pointers | self._course | self._libraries
        """All that the build's folder holds."""
        folders = {posixpath.dirname(name) for name in self._course if _suffix(name) in scan.HEADER_SUFFIXES}
        self.flags = tuple(f"-idirafter./{each}" for each in sorted(folders))
        """After the system's folders, so that a course's `time.h` hides no library."""

    def replaces(self, path: str) -> bool:
        """Whether this file of the student's is a copy of the course's."""
        return path in self._copies

    @property
    def data(self) -> dict[str, bytes]:
        """What the code may open as it runs."""
        code = _SOURCES | scan.HEADER_SUFFIXES | {".py"}
        names = (name for name in self._rubric.provided if _suffix(name) not in code)
        return {name: self._fixed[name] for name in names if not _LIBRARY.fullmatch(name)}

    @property
    def libraries(self) -> list[str]:
        """As they lie beside the starter."""
        return [name for name in self._fixed if _LIBRARY.fullmatch(name)]

    def sources(self, *, with_main: bool = True) -> list[str]:
        """Those of this language that no file includes. Of `driver.c` and `driver.cpp`, one is taken."""
        is_cpp = self._name == "cpp" or "++" in self._language.compiler
        suffixes = (_CUDA, _CPP, _C) if self._name == "cuda" else (_CPP, _C) if is_cpp else (_C,)
        code = (each for name, each in (self._own | self._fixed).items() if _is_code(name))
        included = {posixpath.basename(name) for each in code for name in _includes(each)}
        by_stem: dict[str, str] = {}
        for kind, name in product(suffixes, self._fixed):
            if _suffix(name) in kind:
                by_stem.setdefault(posixpath.splitext(name)[0], name)
        units = [name for name in by_stem.values() if posixpath.basename(name) not in included]
        return [name for name in units if with_main or not self.holds_main(name)]

    def holds_main(self, source: str) -> bool:
        return "main" in scan.functions_of(decode_text(self._fixed[source]), python=False)

    def link_flags(self, folder: Path) -> list[str]:
        """For a build in `folder`. They follow the objects, and end with the rubric's own."""
        if not self._libraries:
            return list(self._language.link)
        # By whole path, which a shared library with no name of its own is loaded by.
        linked = [str(folder / name) for name in self._libraries if not name[-1].isdigit()]
        archives = [name for name in linked if name.endswith(".a")]
        home = folder / LIBRARIES
        # Archives come twice, as they may need each other.
        return [*linked, *archives, f"-L{LIBRARIES}", f"-Wl,-rpath,{home}", *self._language.link]

    def objects(
        self, sources: Sequence[str], flags: Sequence[str], toolchain: Toolchain, workspace: Workspace
    ) -> dict[str, bytes] | Compilation:
        """Their object files, built with the rubric's flags and then these.

        Raises RubricError if one does not compile, unless it includes a file that students write.
        """
        made = {}
        for number, source in enumerate(sources):
            used = self._used_by(source)
            is_shared = not self._rests_on_student(used)
            build, files = (shared_object_code, used) if is_shared else (object_code, self.files)
            failures = []
            for dialect in self._dialects(source):
                arguments = [*dialect, *flags, "-ffunction-sections", "-iquote.", *self.flags, f"./{source}"]
                if isinstance(result := build(files, arguments, toolchain, workspace), bytes):
                    made[f"grader_provided_{number}.o"] = result
                    break
                failures.append(result)
            else:
                if not is_shared:
                    return failures[0]
                _require_compiler(toolchain, workspace, failures[0])
                raise self._fault(source, None, failures[0])
        return made

    def blame(self, failed: Compilation, attempt: Callable[[str], Compilation]) -> None:
        """Raises RubricError if the first error is in a course's file, and comes with no student's help too.

        `attempt` compiles a text in place of the student's main file.
        """
        place = next(_places(failed), None)
        if place is None or place[0] not in self._course or self._rests_on_student(self._used_by(place[0])):
            return
        file, line = place
        include = f'#include "{file}"\n'
        others = [name for name in self._course if _suffix(name) in scan.HEADER_SUFFIXES and name != file]
        usual = Path(__file__).with_name("usual_headers.h").read_text(encoding="utf-8")
        texts = [usual + include]
        texts += [f'{usual}#include "{name}"\n{include}' for name in others[:8]]
        starter = self._rubric.template_folder / self._language.file
        if starter.is_file() and posixpath.basename(file) in (text := decode_text(read_file(starter))):
            texts.append(text)  # A header may want something defined first, as the starter shows.
        if all(place in _places(attempt(text)) for text in texts):
            raise self._fault(file, line, failed)

    def _dialects(self, source: str) -> Iterator[tuple[str, ...]]:
        flags = self._language.flags
        yield from dict.fromkeys([relaxed(flags), (*flags, "-w")])
        if _suffix(source) in _C:  # g++ takes it for C++, and `-std=c99` hides POSIX.
            yield (*(each for each in relaxed(flags) if not each.startswith("-std=")), "-x", "c")

    def _used_by(self, file: str) -> dict[str, bytes]:
        """It, and each file with a name that it includes, directly or not."""
        used, unread = {file: self.files[file]}, [file]
        while unread:
            names = {posixpath.basename(each) for each in _includes(self.files[unread.pop()])}
            found = [name for name in self.files if posixpath.basename(name) in names and name not in used]
            used |= {
                name: self.files[name] for name in found if name not in self._copies or name in self._fixed
            }
            unread += [name for name in found if name in used]
        return used

    def _rests_on_student(self, used: Mapping[str, bytes]) -> bool:
        """A header of the starter's that is not fixed may well be unfinished."""
        named = {posixpath.basename(name) for each in used.values() for name in _includes(each)}
        return self._language.file in named or any(name not in self._fixed for name in used)

    def _original_of(self, name: str, content: bytes) -> str | None:
        """A copy may lie in another folder, or be named as a browser names a download."""
        if name in self._fixed:
            return name
        path = PurePosixPath(name)
        for original in filter(_is_code, self._fixed):
            if scan.plain_name(path).name == PurePosixPath(original).name.lower():
                is_beside = path.parent == PurePosixPath(original).parent
                if is_beside or _are_alike(self._fixed[original], content):
                    return original
        return None

    def _fault(self, file: str, line: int | None, failed: Compilation) -> RubricError:
        problem = f"this file of the course's does not compile:\n{failed.output.strip()}"
        return RubricError(self._rubric.template_folder / file, line, problem)


def readable_with(program: Path) -> tuple[str, ...]:
    """What a job needs in order to start a program that was linked in its own folder."""
    libraries = program.parent / LIBRARIES
    return (str(program), *([str(libraries)] if libraries.is_dir() else []))


def without_sources(rubric: Rubric) -> Rubric:
    """For a program that stands alone. The course's sources may call what only a solution defines."""
    kept = {name: path for name, path in rubric.provided.items() if _suffix(name) not in _SOURCES | {".o"}}
    languages = {
        name: replace(each, link=tuple(flag for flag in each.link if "--wrap" not in flag))
        for name, each in rubric.languages.items()
    }
    return replace(rubric, provided=kept, languages=languages)


def _require_compiler(toolchain: Toolchain, workspace: Workspace, failed: Compilation) -> None:
    require_room(workspace.new_folder(), SCRATCH_BYTES)
    if not toolchain.links_with():
        raise MachineError(f"The compiler cannot build a working program on this machine:\n{failed.output}")


def _places(compilation: Compilation) -> Iterator[tuple[str, int]]:
    errors = compilation.errors(Submission("", "", SourceFile("", "")))
    return ((posixpath.normpath(each.file), each.line or 0) for each in errors)


def _content(path: Path) -> bytes:
    """Code is given to the compiler as UTF-8, whatever it was saved as."""
    return decode_text(read_file(path)).encode() if _is_code(path.name) else read_file(path)


def _pointer(copy: str, original: str) -> bytes:
    path = posixpath.relpath(f"/{original}", posixpath.dirname(f"/{copy}"))
    return f'#include "{path}"\n'.encode()


def _includes(content: bytes) -> list[str]:
    return scan.included_names(content.decode(errors="replace"))


def _are_alike(original: bytes, other: bytes) -> bool:
    """The other has most of its lines, or most of its functions."""
    texts = original.decode(errors="replace"), other.decode(errors="replace")
    parts = (
        [set(find(text, python=False)) for text in texts] for find in (scan.code_lines, scan.functions_of)
    )
    return any(2 * len(first & second) > len(first) for first, second in parts)


def _is_code(name: str) -> bool:
    return _suffix(name) in _SOURCES | scan.HEADER_SUFFIXES


def _suffix(name: str) -> str:
    return PurePosixPath(name).suffix.lower()
