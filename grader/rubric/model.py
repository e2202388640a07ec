"""A rubric once it is read and checked: frozen, typed, with shared settings folded into each function."""

from decimal import Decimal
from functools import cached_property
from pathlib import Path
from typing import Literal, TypeAlias

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.course import Course
from grader.rubric.expression import Expression
from grader.rubric.rules import Rules
from grader.rubric.schema import Comparison, Language, Late, Limits, Stage
from grader.rubric.text_programs.model import Program, Runs
from grader.rubric.typed.model import Drawing, Example, Interface

Role: TypeAlias = Literal["size", "in", "const", "inout", "out", "scratch", "return"]

# A rubric's type name -> its numpy and C spellings.
TYPES = {
    **{
        f"{sign}int{bits}": (f"{sign}int{bits}", f"{sign}int{bits}_t")
        for sign in ("", "u")
        for bits in (8, 16, 32, 64)
    },
    "int": ("int32", "int"),
    "float": ("float32", "float"),
    "double": ("float64", "double"),
}
REFERENCE_LANGUAGES = {".py": "python", ".c": "c", ".cpp": "cpp"}


class CForm(Struct, frozen=True):
    """How a course's header spells an array, where that is not a plain pointer."""

    declaration: str
    cast: str
    """What makes the argument from the array's address."""
    struct: str = ""
    """The type of one pixel, whose members lie along the last axis."""
    channels: tuple[int, ...] = ()
    """The index on that axis of each member."""


class Parameter(Struct, frozen=True):
    name: str
    role: Role
    type: str
    shape: tuple[Expression | None, ...] = ()
    """Empty for a scalar. None stands for a length that only the reference knows."""
    line: int = 0
    c_form: CForm | None = None

    @property
    def is_input(self) -> bool:
        return self.role in ("in", "const", "inout")

    @property
    def is_output(self) -> bool:
        return self.role in ("out", "inout", "return")

    @property
    def is_pointer(self) -> bool:
        """In C."""
        return bool(self.shape) or self.role == "out"

    @property
    def dtype(self) -> str:
        return TYPES[self.type][0]

    @property
    def c_type(self) -> str:
        return TYPES[self.type][1]

    @property
    def c_cast(self) -> str:
        """What makes the argument in C from the address of its value."""
        return self.c_form.cast if self.c_form else f"{'' if self.is_pointer else '*'}({self.c_type} *)"


class PictureSpec(Struct, frozen=True):
    """One entry of `pictures`, such as `noise 40x30` or `cat.png`."""

    source: str
    size: tuple[int, int] | None
    """Width and height."""
    options: tuple[tuple[str, int], ...]
    text: str
    line: int


class Binding(Struct, frozen=True):
    """Names that take each of several values in turn."""

    names: tuple[str, ...]
    choices: tuple[Expression, ...]


class Group(Struct, frozen=True):
    """Its cases are each picture with each combination of its bindings' choices."""

    name: str
    pictures: tuple[PictureSpec, ...]
    bindings: tuple[Binding, ...]
    share: Decimal
    hidden: bool
    hint: str
    line: int
    only: tuple[str, ...] = ()
    """The languages that it applies to, if not all."""
    comparison: Comparison | None = None
    """Stands in for the function's."""
    examples: tuple[Example, ...] = ()
    drawing: Drawing | None = None
    """An entry with no `parameters` has one of these two in place of pictures and bindings."""
    runs: Runs | None = None
    """Those of a program. A student's repository has none."""


class Criterion(Struct, frozen=True, kw_only=True):
    id: str
    section: str
    title: str
    points: Decimal
    extra_credit: bool
    needs: tuple[str, ...]
    line: int


class Function(Criterion, frozen=True, kw_only=True, dict=True):
    """A criterion that is judged by calling the function named by its id."""

    parameters: tuple[Parameter, ...]
    """In C order. A C return value comes last, with the role `return`."""
    groups: tuple[Group, ...]
    comparison: Comparison
    limits: Limits
    all_or_nothing: bool
    partly_right: float = 0.0
    plot: Literal["values", "histogram"] | None = None
    time_against: str = ""
    command: str | None = None
    checks: Path | None = None
    """The file that defines its comparison's `check`, if it has one."""
    stray_deduction: Decimal | None = None
    """The share that right output loses for an access out of bounds. With None, such a call fails."""
    leak_deduction: Decimal | None = None
    """The share that it loses for memory that is never freed. With None, leaks are not looked for."""
    stages: dict[str, Stage] = {}
    """Those of the lab that stands for it, in order."""

    interface: Interface | None = None
    """What the reference says of an entry with no `parameters`. A student's repository has none."""
    raises: tuple[str, ...] = ()
    program: Program | None = None
    """Set for an entry of `programs`, which is run and not called."""
    path: Path = Path()
    """The rubric's, for an error that shows only in a call."""

    @property
    def kind(self) -> str:
        """That of its values."""
        return "programs" if self.program else "arrays" if self.parameters else "scripts"

    @property
    def signature(self) -> str:
        """As a student is told it, in Python."""
        inputs, outputs = (", ".join(each.name for each in side) for side in (self.inputs, self.outputs))
        return f"{self.id}({inputs}) -> {outputs}" if self.parameters else self.id

    @property
    def c_parameters(self) -> tuple[Parameter, ...]:
        """Those in its C prototype."""
        return tuple(each for each in self.parameters if each.role != "return")

    @cached_property
    def inputs(self) -> tuple[Parameter, ...]:
        return tuple(each for each in self.parameters if each.is_input)

    @cached_property
    def outputs(self) -> tuple[Parameter, ...]:
        return tuple(each for each in self.parameters if each.is_output)


class StyleCriterion(Criterion, frozen=True, kw_only=True):
    """A criterion that is judged by reading the code: by its rules, or by a person if it has none."""

    rules: Rules | None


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
