"""Finds what real CUDA has and this runner lacks. Such a program goes to a person, and is not failed."""

import difflib
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from grader.result import Finding
from grader.runners.cuda.rewrite.declarations import find_declarations
from grader.runners.cuda.rewrite.launches import find_launches
from grader.runners.cuda.rewrite.tokens import Tokens

_FEATURES = {
    "warp intrinsics": r"__(?:shfl(?:_up|_down|_xor)?|ballot|any|all|(?:match|reduce)_\w+?)(?:_sync)?"
    r"|__syncwarp|__activemask",
    "Thrust": r"thrust",
    "CUB": r"cub",
    "cooperative groups": r"cooperative_groups|cudaLaunchCooperativeKernel",
    "tensor cores": r"nvcuda|wmma",
    "half precision": r"__half2?|__nv_bfloat16|__float2half\w*|__half2float",
    "textures and surfaces": r"tex[123]D\w*|surf[123]D\w+|cuda\w*(?:Texture|Surface|Array|ChannelDesc)\w*",
    "CUDA's libraries": r"cu(?:blas|dnn|fft|rand|solver|sparse)(?:[A-Z_]\w*)?",
    "CUDA graphs": r"cudaGraph\w+",
    "pitched 3-D memory": r"cuda(?:Malloc3D|Memcpy3D\w*|PitchedPtr|Extent)",
    "inline PTX": r"asm|__asm__",
}
_FEATURE = re.compile("|".join(f"({pattern})" for pattern in _FEATURES.values()))
_UNDECLARED = re.compile(
    r"'((?:cuda|cu|wb)[A-Z]\w+|__[a-z]\w+)' (?:was not declared|does not name a type|has not been declared)"
    r"|'struct cudaDeviceProp'.* has no member named '(\w+)'"
)
_SLIP_OF_THE_PEN = 0.88


class Use(NamedTuple):
    feature: str
    file: str
    line: int


def uses_by_name(tokens: Tokens) -> list[Use]:
    """These count only if the program does not compile: a student may have defined such a name."""
    uses = []
    for index in range(len(tokens)):
        if (match := _FEATURE.fullmatch(tokens[index])) and match.lastindex:
            uses.append(Use(f"{list(_FEATURES)[match.lastindex - 1]} ({match[0]})", *tokens.place(index)))
    return uses


def uses_in_kernels(tokens: Tokens) -> Iterator[Use]:
    """These would compile, and then go wrong."""
    launches = set(find_launches(tokens))
    for declaration in find_declarations(tokens):
        if "__global__" in declaration.words:
            for index in range(declaration.end, tokens.partner(declaration.end)):
                if index in launches:
                    yield Use("a launch from inside a kernel", *tokens.place(index))
        for index in range(declaration.end, tokens.partner(declaration.end)):
            if tokens.spell(index, "malloc", "(") or (tokens[index] == "new" and tokens[index + 1] != "("):
                yield Use(f"allocation in device code ({tokens[index]})", *tokens.place(index))


def uses_among_errors(errors: Iterable[Finding], headers: str) -> Iterator[Use]:
    """A name that looks like CUDA's and is in none of our `headers`, unless it is a misspelling of one."""
    known = {name.lower() for name in re.findall(r"\w+", headers)} | {
        "__global__",
        "__shared__",
        "__device__",
    }
    for error in errors:
        if match := _UNDECLARED.search(error.message):
            name = match[1] or match[2]
            if not difflib.get_close_matches(name.lower(), known, 1, _SLIP_OF_THE_PEN):
                yield Use(name, error.file, error.line)


def explanation(uses: list[Use]) -> str:
    first_uses = list({use.feature: use for use in reversed(uses)}.values())[::-1][:5]
    listed = "; ".join(f"{use.feature} at line {use.line} of {use.file}" for use in first_uses)
    return (
        f"The program uses what cannot be run here without a GPU: {listed}. "
        "That is no mistake: a person will grade it. For a score now, do without it."
    )
