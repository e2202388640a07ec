"""The range of values that a picture or a plot spans, and how its numbers are written."""

import numpy as np
from msgspec import Struct

from grader.values.array_type import Array

# Far enough inside the range of a float that sums and differences cannot overflow.
_LARGEST = 1e300


class Scale(Struct, frozen=True):
    """Always includes zero, and `low` is below `high`."""

    low: float
    high: float

    def fractions(self, values: Array) -> Array:
        """0 for `low`, 1 for `high`, and NaN for what is outside or no number."""
        values = as_floats(values)
        inside = (values >= self.low) & (values <= self.high)
        return (np.where(inside, values, np.nan) - self.low) / (self.high - self.low)

    def about_zero(self) -> "Scale":
        """Widened to have zero in its middle, if it has negative values."""
        reach = max(-self.low, self.high)
        return Scale(-reach, reach) if self.low < 0 else self


def shared_scale(trusted: Array, other: Array | None = None) -> Scale:
    """One scale for both. It ignores wild values in `other`, which would flatten everything else."""
    low, high = _extremes(trusted)
    if other is not None:
        other_low, other_high = _extremes(other)
        slack = (high - low) or np.inf
        low = min(low, other_low) if other_low >= low - slack else low
        high = max(high, other_high) if other_high <= high + slack else high
    return Scale(low, high if high > low else 1.0)


def as_floats(values: Array) -> Array:
    """As float64, with NaN in place of each infinity."""
    with np.errstate(all="ignore"):
        floats = np.real(values).astype(np.float64)
    return np.where(np.isfinite(floats), floats.clip(-_LARGEST, _LARGEST), np.nan)


def number_text(value: float, *, signed: bool = False) -> str:
    """Whole numbers in full, and others to six figures."""
    sign = "+" if signed and value else ""
    if isinstance(value, int) or (isinstance(value, float) and value.is_integer() and abs(value) < 1e15):
        return f"{int(value):{sign}d}"
    return f"{value:{sign}.6g}".replace("+nan", "nan").replace("nan", "NaN")


def _extremes(values: Array) -> tuple[float, float]:
    values = np.real(values)
    if values.dtype.kind == "f" and not (finite := np.isfinite(values)).all():
        values = values[finite]
    low, high = float(values.min(initial=0)), float(values.max(initial=0))
    return max(low, -_LARGEST), min(high, _LARGEST)
