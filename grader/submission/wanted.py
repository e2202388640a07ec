"""What a rubric asks students to hand in, and the starters that they begin from."""

import re
from collections.abc import Collection, Mapping, Sequence
from pathlib import Path, PurePosixPath

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.course_code import read_course_text
from grader.rubric.model import Rubric
from grader.rubric.schema import Language
from grader.submission import scan

PYTHON = "python"
_PROGRAM_LANGUAGES = ("cpp", "cuda")


class Wanted(Struct, frozen=True):
    languages: Mapping[str, Language]
    function_names: Sequence[str] = ()
    """They tell the main file where its name does not."""
    starters: Mapping[str, str] = {}
    """The text for each language. It tells real work from an untouched starter."""
    handout: Path | None = None
    """The folder of files that students are given."""
    any_kind: Sequence[str] = ()
    """Those of the names that may be a class or a variable too."""
    program_stems: Sequence[str] = ()
    """In a rubric with `programs`, that of each file to hand in. Empty text stands for the language's own."""
    entry_points: Sequence[str] = ()
    """What a compiled program must define: `main`, or what its driver calls."""
    provided: Collection[str] = ()

    @property
    def graded_names(self) -> frozenset[str]:
        """The functions, and the stem of the Python file."""
        stems = [self.file(PYTHON).stem] if PYTHON in self.languages else []
        return frozenset([*self.function_names, *stems])

    @property
    def file_names(self) -> str:
        return " or ".join(each.file for each in self.languages.values())

    def file(self, language: str) -> PurePosixPath:
        return PurePosixPath(self.languages[language].file)

    def of_program(self, stem: str) -> "Wanted":
        """As if that program's file were each language's."""
        files = {
            name: str(self.file(name).with_stem(stem or self.file(name).stem)) for name in self.languages
        }
        languages = {name: replace(each, file=files[name]) for name, each in self.languages.items()}
        return replace(self, languages=languages, function_names=() if stem else self.function_names)

    def functions(self, language: str) -> frozenset[str]:
        if self.program_stems:
            return frozenset([*self.function_names, *(() if language == PYTHON else self.entry_points)])
        return frozenset(["main"] if language in _PROGRAM_LANGUAGES else self.function_names)

    def defined_in(self, text: str, language: str) -> frozenset[str]:
        """Every function, and each class or variable that is asked for."""
        functions = scan.functions_of(text, python=language == PYTHON)
        if language != PYTHON or not self.any_kind:
            return functions
        return functions | scan.classes_and_variables(text).intersection(self.any_kind)

    def language_by_name(self, path: PurePosixPath) -> str | None:
        suffix = scan.plain_name(path).suffix
        own = [name for name in self.languages if self.file(name).suffix.lower() == suffix]
        if suffix in (".ipynb", ".pyw", ".py3"):
            own.append(PYTHON)
        elif suffix in scan.CPP_SUFFIXES or suffix == ".c":
            own += ["cpp", "c"]
        return next((name for name in own if name in self.languages), None)

    def language_by_content(self, text: str, *, strict: bool) -> str | None:
        """If `strict`, only the functions that the rubric asks for count."""
        for name in sorted(self.languages, key=lambda name: (name == "cuda") != ("__global__" in text)):
            defined = self.defined_in(text, name)
            if defined & self.functions(name) if strict else defined:
                return name
        return None


def wanted_by(rubric: Rubric) -> Wanted:
    functions = rubric.without_programs().functions
    names = [function.id for function in functions]
    any_kind = [function.id for function in functions if not function.parameters]
    wanted = Wanted(rubric.languages, names, starters(rubric), rubric.template_folder, any_kind)
    if not (programs := [each.program for each in rubric.functions if each.program]):
        return wanted
    stems = dict.fromkeys([""] * bool(functions) + [each.stem for each in programs])
    called = {name for each in programs for name in _called_by(rubric, each.driver)}
    return replace(
        wanted, program_stems=list(stems), entry_points=sorted(called), provided=set(rubric.provided)
    )


def _called_by(rubric: Rubric, driver: str) -> frozenset[str]:
    """Library functions are among them, which does no harm."""
    if not driver:
        return frozenset({"main"})
    texts = {
        name: read_course_text(path) for name, path in rubric.provided.items() if path.suffix[:2] == ".c"
    }
    called = frozenset(re.findall(r"\b(\w+)\s*\(", scan.code_of(texts[driver], python=False)))
    return called.difference(*(scan.functions_of(text, python=False) for text in texts.values()))


def starters(rubric: Rubric) -> dict[str, str]:
    """The starter's text in each language that has one."""
    files = {name: starter_files(rubric, name) for name in rubric.languages}
    return {name: "\n".join(map(read_course_text, paths)) for name, paths in files.items() if paths}


def starter_files(rubric: Rubric, language: str) -> list[Path]:
    """Each file that students write. In C++, every source and header beside the handout."""
    if language == "cpp":
        suffixes = scan.CPP_SUFFIXES | scan.HEADER_SUFFIXES
        return [path for path in sorted(rubric.template_folder.rglob("*")) if path.suffix in suffixes]
    names = dict.fromkeys(rubric.file_of(each, language) for each in rubric.functions)
    return list(filter(Path.is_file, (rubric.template_folder / name for name in names)))
