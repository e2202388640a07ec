"""The framing between the grader and a Python worker: a length, JSON, then the raw bytes of any values."""

import io
import json
import struct
from typing import Annotated, Any, Protocol, TypeAlias, TypeVar

import msgspec
from msgspec import Meta, Struct

T = TypeVar("T")
LENGTH = struct.Struct("<I")
MAX_MESSAGE_BYTES = 256 * 1024
ANSWERERS = {"arrays": "grader.values.arrays.wire.confined", "scripts": "grader.values.scripts.confined"}
"""By kind, the module whose `Answerer` makes its calls in a worker."""


def frame(message: dict[str, Any]) -> bytes:
    try:
        body = msgspec.json.encode(message)
    except (UnicodeEncodeError, TypeError):  # A lone surrogate, or a subclass of str, in a student's text.
        body = json.dumps(message, ensure_ascii=False).encode(errors="replace")
    return LENGTH.pack(len(body)) + body


Short: TypeAlias = Annotated[str, Meta(max_length=1000)]


class Garbled(Exception):
    """The worker said something that the protocol does not allow."""


class Error(Struct, frozen=True):
    type: Short
    text: Short
    name: Short
    lines: Annotated[tuple[tuple[Short, int], ...], Meta(max_length=5)]


class Raised(Struct, frozen=True, tag="raised"):
    error: Error
    seconds: Annotated[float, Meta(ge=0)] = 0.0


class Channel(Protocol):
    """The grader's end of a worker."""

    def send(self, *parts: bytes | memoryview) -> None: ...

    def receive(self, size: int) -> bytearray: ...

    def receive_into(self, buffer: memoryview) -> None: ...


class Module(Protocol):
    """In the worker: the student's module, once it is loaded."""

    @property
    def functions(self) -> dict[str, Any]: ...

    @property
    def names(self) -> dict[str, Any]: ...

    def describe(self, error: BaseException) -> dict[str, Any]:
        """The fields of an `Error`."""


class Answerer(Protocol):
    """A kind's end in the worker."""

    def read(self, request: dict[str, Any], stream: io.BufferedIOBase) -> None:
        """Take in whatever follows the request."""

    def answer(self, request: dict[str, Any], module: Module) -> tuple[dict[str, Any], list[Any]]:
        """Make the call. Gives the reply, and the bytes to follow it."""


def receive_message(worker: Channel, decoder: msgspec.json.Decoder[T]) -> T:
    (length,) = LENGTH.unpack(worker.receive(LENGTH.size))
    if length > MAX_MESSAGE_BYTES:
        raise Garbled
    try:
        return decoder.decode(worker.receive(length))
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise Garbled from error
