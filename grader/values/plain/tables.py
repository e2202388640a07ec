"""pandas frames and series as rows of plain data, so that the grader itself needs no pandas."""

import sys
from typing import Any

from grader.values.plain.model import MAX_VALUES


def table_parts(value: Any) -> list[Any] | None:
    """The fields of a `Table`, or None for any other value."""
    pandas = sys.modules.get("pandas")
    if pandas is None or not type(value).__module__.startswith("pandas"):
        return None
    if isinstance(value, pandas.Index | pandas.api.extensions.ExtensionArray):
        value = pandas.Series(list(value[:MAX_VALUES]), dtype=object)
    if not isinstance(value, pandas.DataFrame | pandas.Series):
        return None
    is_series = value.ndim == 1
    frame = value.to_frame() if is_series else value
    # Enough to pass the limit, which then refuses it, and no more.
    frame = frame.iloc[: MAX_VALUES // (frame.shape[1] + 1) + 1]
    rows = [[_cell(pandas, each) for each in row] for row in frame.itertuples(index=False, name=None)]
    index = [_cell(pandas, each) for each in frame.index]
    # A filtered frame keeps its old numbers or not, by its author's choice. A series' numbers may be keys.
    is_numbered = frame.index.name is None and frame.index.dtype.kind in "iu"
    is_numbered &= not is_series or index == list(range(len(index)))
    columns = [""] if is_series else [_cell(pandas, each) for each in frame.columns]
    return [is_series, columns, index, is_numbered, rows if columns else [[] for _ in index]]


def _cell(pandas: Any, value: Any) -> Any:
    """Every sort of missing value is one."""
    if pandas.api.types.is_scalar(value) and pandas.isna(value):
        return float("nan")
    return str(value) if isinstance(value, pandas.Interval | pandas.Period) else value
