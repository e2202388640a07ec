"""Turns a failed system call into the machine's fault."""

from collections.abc import Iterator
from contextlib import contextmanager

from grader.errors import MachineError


def machine_error(doing: str, error: OSError) -> MachineError:
    """`doing` completes "could not"."""
    return MachineError(f"This machine could not {doing}: {error.strerror or error}.")


@contextmanager
def machine_must(doing: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise machine_error(doing, error) from error
