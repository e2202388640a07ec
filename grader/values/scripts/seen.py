"""What a worker reports of one line of a script."""

from typing import Annotated

from msgspec import Meta, Struct

from grader.values.wire import Error, Short

MAX_PRINTED = 100_000
MAX_REPLY_BYTES = 96 << 20


class Seen(Struct, frozen=True, omit_defaults=True):
    value: bytes = b""
    """Encoded. Empty if the line is no bare expression."""
    problem: Short = ""
    """Why the value cannot be sent."""
    error: Error | None = None
    raised: Annotated[tuple[Short, ...], Meta(max_length=20)] = ()
    """The names of the error's class and of its ancestors."""
    shown: str = ""
    """What the line's own `print` wrote."""
    printed: str = ""
    """What the code that it called wrote."""
    arguments: tuple[bytes, ...] = ()
    """Those of its outermost call, as they are afterwards."""
    inputs: dict[str, bytes] = {}
    """The same before the call, by parameter name. Only the reference is asked for them."""

    @property
    def nbytes(self) -> int:
        return sum(map(len, (self.value, self.shown, self.printed, *self.arguments)))
