"""This kind's `Calls`."""

from grader.values.arrays.compare import compare
from grader.values.arrays.released import fits
from grader.values.arrays.wire.python import reply, request

__all__ = ["compare", "fits", "reply", "request"]
