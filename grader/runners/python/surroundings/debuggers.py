"""A breakpoint that was left in costs nothing: nobody is there to answer it."""

from typing import Any

from grader.runners.python.surroundings.patches import nothing, patch_on_import, replacing

_ENTRIES = dict.fromkeys(("set_trace", "post_mortem", "pm"), nothing)


def ignore_breakpoints() -> None:
    patch_on_import(
        {
            "pdb": _pdb,
            "ipdb": replacing(**_ENTRIES),
            "pudb": replacing(**_ENTRIES),
            "IPython": replacing(embed=nothing),
            "IPython.core.debugger": replacing(set_trace=nothing),
        }
    )


def _pdb(pdb: Any) -> None:
    vars(pdb).update(_ENTRIES)
    pdb.Pdb.set_trace = nothing
