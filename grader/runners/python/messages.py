"""What a Python worker may say while it loads a module. Every length and type is distrusted."""

from typing import Annotated, TypeAlias

import msgspec
from msgspec import Meta, Struct

from grader.values.wire import Error, Raised, Short

Place: TypeAlias = tuple[Short, int, int]


class StatementError(Struct, frozen=True):
    place: Place
    names: tuple[Short, ...]
    """What the statement would have defined."""
    error: Error


class At(Struct, frozen=True, tag="at"):
    place: Place
    imports: bool


class Loaded(Struct, frozen=True, tag="loaded"):
    errors: Annotated[tuple[StatementError, ...], Meta(max_length=100)]
    functions: tuple[Short, ...]
    has_work: bool = False
    """One of the functions asked for is more than a stub."""
    is_cut_short: bool = False
    """The script was slow, and only what the functions need of its rest was run."""
    has_threads: bool = False


WHILE_LOADING: msgspec.json.Decoder[At | Loaded | Raised] = msgspec.json.Decoder(At | Loaded | Raised)
