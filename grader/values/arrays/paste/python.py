"""A few lines of Python that show a failure."""

from pathlib import Path

from grader.result import Reproduction
from grader.values.array_type import Array
from grader.values.arrays.compare import ArrayMismatch
from grader.values.arrays.model import of_arrays
from grader.values.arrays.paste.snippets import listed, local_names, render
from grader.values.outcome import Probe

_TEMPLATE = Path(__file__).with_name("reproduce.py.jinja")
_OWN_NAMES = {"np", "result", "before", "print", "range", "repr"}


def python_lines(probe: Probe, file: str) -> Reproduction | None:
    """They go into the student's own file, so its name and its top-level code do not matter."""
    if probe.kind in ("missing", "changed_earlier_result"):
        return None
    names, inputs = local_names(probe, _OWN_NAMES), probe.function.inputs
    output = probe.sample.output if probe.sample else _misshapen(probe)
    code = render(
        _TEMPLATE,
        probe,
        inputs={names[each.name]: _literal(of_arrays(probe.case).arguments[each.name]) for each in inputs},
        constants=[names[each.name] for each in inputs if each.role == "const" and each.shape],
        yours=_output(probe, output, names) if output else "",
        misshapen=_misshapen(probe),
    )
    return Reproduction(f"Paste this at the end of {file}, and run that file.", code)


def _misshapen(probe: Probe) -> str:
    mismatch = probe.mismatch
    return mismatch.misshapen[0] if isinstance(mismatch, ArrayMismatch) and mismatch.misshapen else ""


def _literal(array: Array) -> str:
    if not array.shape:
        return repr(array.item())
    if not array.size:
        return f"np.zeros({array.shape}, np.{array.dtype.name})"
    return f"np.array({listed(array.tolist())}, np.{array.dtype.name})"


def _output(probe: Probe, name: str, names: dict[str, str]) -> str:
    """An expression for one output, which an `inout` parameter lets the student return in two ways."""
    outputs = [each.name for each in probe.function.outputs]
    made = [each.name for each in probe.function.outputs if each.role != "inout"]
    whole = "result" if len(outputs) == 1 else f"result[{outputs.index(name)}]"
    if made == outputs:
        return whole
    if not made:
        return f"{names[name]} if result is None else {whole}"
    alone = names[name] if name not in made else "result" if len(made) == 1 else f"result[{made.index(name)}]"
    return f"{whole} if isinstance(result, tuple) and len(result) == {len(outputs)} else {alone}"
