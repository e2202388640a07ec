"""A small C program that shows a failure."""

import math
import shlex
from collections.abc import Sequence
from pathlib import Path, PurePosixPath

import numpy as np

from grader.result import Reproduction
from grader.rubric.model import Parameter
from grader.values.arrays.model import of_arrays
from grader.values.arrays.paste.snippets import listed, local_names, render
from grader.values.arrays.wire.c import as_laid_out
from grader.values.outcome import Probe

_TEMPLATE = Path(__file__).with_name("reproduce.c.jinja")
_OWN_NAMES = {"printf", "memset"}


def c_reproduction(
    probe: Probe, units: Sequence[str], command: Sequence[str], link: Sequence[str], poison: int
) -> Reproduction | None:
    """`units` are the student's files, the main one first. `command` has the checks that graded them."""
    if probe.kind == "missing":
        return None
    main, *helpers = map(PurePosixPath, units)
    names, parameters = local_names(probe, _OWN_NAMES), probe.function.c_parameters
    code = render(
        _TEMPLATE,
        probe,
        main=main,
        names=names,
        poison=f"0x{poison:X}",
        declarations=[_declaration(probe, each, names[each.name]) for each in parameters],
        shown=_shown(probe, names),
    )
    file = "reproduce.c"
    build = shlex.join([*command, file, *map(str, helpers), *link])
    return Reproduction(f"Save this as {file} beside {main}, and run: {build} && ./a.out", code)


def _declaration(probe: Probe, parameter: Parameter, name: str) -> str:
    """Each array has its exact length, so that the sanitiser sees any access outside it."""
    given = of_arrays(probe.case).arguments.get(parameter.name)
    if given is None:
        return f"{parameter.c_type} {name}[{math.prod(of_arrays(probe.case).buffers[parameter.name])}]"
    if not given.shape:
        return f"{parameter.c_type} {name} = {given.item()!r}"
    values = listed(as_laid_out(parameter, given).ravel().tolist()).replace("[", "{").replace("]", "}")
    read_only = "static const " if parameter.role == "const" else ""
    return f"{read_only}{parameter.c_type} {name}[{given.size}] = {values}"


def _shown(probe: Probe, names: dict[str, str]) -> dict[str, str] | None:
    """The wrong value: its place, and how to print it."""
    if not (sample := probe.sample):
        return None
    output = next(each for each in probe.function.outputs if each.name == sample.output)
    index = list(sample.index)
    if index and output.c_form and output.c_form.struct:
        index[-1] = output.c_form.channels.index(index[-1])
    flat = (
        f"[{np.ravel_multi_index(index, of_arrays(probe.case).buffers[output.name])}]"
        if sample.index
        else "[0]" * output.is_pointer
    )
    kinds = {"f": ("%.10g", "double"), "i": ("%lld", "long long"), "u": ("%llu", "unsigned long long")}
    form, cast = kinds[np.dtype(output.dtype).kind]
    return {"place": output.name + flat, "form": form, "value": f"({cast}){names[output.name]}{flat}"}
