"""A function with declared `parameters`, and what its cases are made from."""

from typing import Literal, TypeAlias

from msgspec import Struct

from grader.rubric.expression import Expression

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
