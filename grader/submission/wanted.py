"""What a rubric asks students to hand in, and the starters that they begin from."""

from collections.abc import Mapping, Sequence
from pathlib import Path, PurePosixPath

from msgspec import Struct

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

    def functions(self, language: str) -> frozenset[str]:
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
    names = [function.id for function in rubric.functions]
    any_kind = [function.id for function in rubric.functions if not function.parameters]
    return Wanted(rubric.languages, names, starters(rubric), rubric.template_folder, any_kind)


def starters(rubric: Rubric) -> dict[str, str]:
    """The starter's text in each language that has one."""
    files = {name: starter_files(rubric, name) for name in rubric.languages}
    return {name: "\n".join(map(read_course_text, paths)) for name, paths in files.items() if paths}


def starter_files(rubric: Rubric, language: str) -> list[Path]:
    """One file or none, except that a program's starter is every C++ source and header beside the handout."""
    if language == "cpp":
        suffixes = scan.CPP_SUFFIXES | scan.HEADER_SUFFIXES
        return [path for path in sorted(rubric.template_folder.rglob("*")) if path.suffix in suffixes]
    path = rubric.template_folder / rubric.languages[language].file
    return [path] if path.is_file() else []
