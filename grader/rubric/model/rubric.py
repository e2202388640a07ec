"""A whole assignment: its criteria, its languages and the places of its files."""

from decimal import Decimal
from pathlib import Path

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.course import Course
from grader.rubric.model.criteria import Criterion, Function, Group, StyleCriterion
from grader.rubric.schema import Language, Late

REFERENCE_LANGUAGES = {".py": "python", ".c": "c", ".cpp": "cpp"}


class Rubric(Struct, frozen=True, kw_only=True):
    name: str
    title: str
    path: Path
    course: Course
    seed: int
    private_seed: str
    languages: dict[str, Language]
    functions: tuple[Function, ...]
    style_criteria: tuple[StyleCriterion, ...]
    checks: Path | None
    """The course's Python file of its own rules and comparisons."""
    late: Late | None = None
    find_line: bool = True
    show_edit: bool = False
    provided: dict[str, Path] = {}
    """The course's files that lie beside every solution, by the names that they have there."""
    drivers: tuple[str, ...] = ()
    """In a rubric with `programs`, those of them that hold a `main`."""

    @property
    def criteria(self) -> tuple[Criterion, ...]:
        return (*self.functions, *self.style_criteria)

    def function(self, name: str) -> Function:
        return next(each for each in self.functions if each.id == name)

    def in_language(self, language: str) -> "Rubric":
        """Without the groups of other languages. Those that remain share each function's points."""

        def applying(groups: tuple[Group, ...]) -> tuple[Group, ...]:
            return tuple(group for group in groups if not group.only or language in group.only)

        lab = self.languages[language].lab if language in self.languages else None
        rubric = self._graded_under(lab.function) if lab else self
        functions = (
            replace(each, groups=applying(each.groups), stages=each.stages if lab else {})
            for each in rubric.functions
        )
        return replace(rubric, functions=tuple(functions))

    def file_of(self, function: Function, language: str) -> str:
        """The one that students write it in."""
        own = self.languages[language].file
        return (
            f"{function.program.stem}{Path(own).suffix}"
            if function.program and function.program.stem
            else own
        )

    def reference_of(self, function: Function) -> Path:
        return (function.program and function.program.reference) or self.reference_file

    def alone(self, function: Function) -> "Rubric":
        """As if this program were the whole assignment: its file is each language's, and its driver alone."""
        assert function.program
        others = set(self.drivers) - {function.program.driver}
        return replace(
            self,
            functions=(replace(function, program=replace(function.program, stem="")),),
            languages={
                name: replace(each, file=self.file_of(function, name))
                for name, each in self.languages.items()
            },
            provided={name: path for name, path in self.provided.items() if name not in others},
        )

    def without_programs(self) -> "Rubric":
        return replace(self, functions=tuple(each for each in self.functions if not each.program))

    def _graded_under(self, name: str) -> "Rubric":
        """One function stands for them all: in its points, and for the criteria that need any of them."""
        ids = {each.id for each in self.functions}
        points = sum((each.points for each in self.functions if not each.extra_credit), Decimal(0))
        function = replace(self.function(name), points=points, needs=(), time_against="")
        criteria = tuple(
            replace(each, needs=tuple(dict.fromkeys(function.id if n in ids else n for n in each.needs)))
            for each in self.style_criteria
        )
        return replace(self, functions=(function,), style_criteria=criteria)

    @property
    def max_score(self) -> Decimal:
        return sum((each.points for each in self.criteria if not each.extra_credit), Decimal(0))

    @property
    def reference_folder(self) -> Path:
        return self.course.root / "reference" / self.name

    @property
    def reference_file(self) -> Path:
        """Where there are only programs, that of the first."""
        if self.functions and (program := self.functions[0].program) and program.reference:
            return program.reference
        paths = [self.reference_folder / f"{self.name}{suffix}" for suffix in REFERENCE_LANGUAGES]
        return next(filter(Path.is_file, paths), paths[0])

    @property
    def reference_language(self) -> str:
        return REFERENCE_LANGUAGES[self.reference_file.suffix]

    @property
    def template_folder(self) -> Path:
        return self.course.root / "student_template" / self.name
