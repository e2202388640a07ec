"""What a Python worker may say, and how the grader reads it. Every length, type and shape is distrusted."""

import math
from typing import Annotated, TypeAlias

import msgspec
import numpy as np
from msgspec import Meta, Struct

from grader.arrays import Array
from grader.runners.interface import raw_bytes
from grader.runners.python.wire import DTYPES, LENGTH, MAX_MESSAGE_BYTES
from grader.sandbox.process import Process

Short: TypeAlias = Annotated[str, Meta(max_length=1000)]
Place: TypeAlias = tuple[Short, int, int]
Shape: TypeAlias = Annotated[tuple[Annotated[int, Meta(ge=0, lt=1 << 31)], ...], Meta(max_length=32)]


class Garbled(Exception):
    """The worker said something that the protocol does not allow."""


class Error(Struct, frozen=True):
    type: Short
    text: Short
    name: Short
    lines: Annotated[tuple[tuple[Short, int], ...], Meta(max_length=5)]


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


class Raised(Struct, frozen=True, tag="raised"):
    error: Error
    seconds: Annotated[float, Meta(ge=0)] = 0.0


class NotNumbers(Struct, frozen=True, tag="not_numbers"):
    text: Short


class Returned(Struct, frozen=True, tag="returned"):
    seconds: Annotated[float, Meta(ge=0)]
    changed: tuple[Short, ...]
    overwrote: bool
    outputs: tuple[tuple[str, Shape], ...]


Message: TypeAlias = At | Loaded | Raised | NotNumbers | Returned
_decoder: msgspec.json.Decoder[Message] = msgspec.json.Decoder(Message)


def receive_message(worker: Process) -> Message:
    (length,) = LENGTH.unpack(worker.receive(LENGTH.size))
    if length > MAX_MESSAGE_BYTES:
        raise Garbled
    try:
        return _decoder.decode(worker.receive(length))
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise Garbled from error


def receive_array(worker: Process, dtype: str, shape: tuple[int, ...], max_values: int) -> Array | None:
    """None for an array too large to be right: the worker sends only its shape."""
    if dtype not in DTYPES:
        raise Garbled
    if math.prod(shape) > max_values:
        return None
    try:
        array = np.empty(shape, dtype)
    except ValueError as error:
        raise Garbled from error
    worker.receive_into(raw_bytes(array))
    return array
