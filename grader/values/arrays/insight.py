"""This kind's `Insight`."""

from grader.values.arrays.diagnosis.advice import advice
from grader.values.arrays.diagnosis.features import features
from grader.values.arrays.diagnosis.samples import steady_outputs
from grader.values.arrays.explaining.describe import describe, listing, miss, result_figures, with_figures
from grader.values.arrays.explaining.marks import (
    is_blank,
    is_near,
    mark_of,
    mistake_mark,
    parts,
    resembles,
    stands_out,
    wrong_outputs,
)
from grader.values.arrays.explaining.progress import progress
from grader.values.arrays.paste.python import python_lines
from grader.values.arrays.released import contents, secret_samples

__all__ = [
    "advice",
    "contents",
    "describe",
    "features",
    "is_blank",
    "is_near",
    "listing",
    "mark_of",
    "miss",
    "mistake_mark",
    "parts",
    "progress",
    "python_lines",
    "resembles",
    "result_figures",
    "secret_samples",
    "stands_out",
    "steady_outputs",
    "with_figures",
    "wrong_outputs",
]
