"""Finds what real CUDA has and this runner lacks. Such a program goes to a person, and is not failed."""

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
    "textures and surfaces": r"(?:tex|surf)(?:[123]D|Cubemap)\w*"
    r"|cuda\w*(?:Texture|Surface|Array|ChannelDesc)\w*",
    "CUDA's libraries": r"cu(?:blas|dnn|fft|rand|solver|sparse)(?:[A-Z_]\w*)?",
    "CUDA graphs": r"cudaGraph\w+",
    "pitched 3-D memory": r"cuda(?:Malloc3D|Memcpy3D\w*|PitchedPtr|Extent)",
    "inline PTX": r"asm|__asm__",
}
_FEATURE = re.compile("|".join(f"({pattern})" for pattern in _FEATURES.values()))
# As g++ and clang put it.
_UNDECLARED = re.compile(
    r"'(?:::)?(\w+)' (?:was not declared|does not name a type|has not been declared)"
    r"|(?:undeclared identifier|unknown type name|no template named|incomplete type) '(?:\w+ )?(\w+)'"
    r"|aggregate '(\w+)|no arguments to '(\w+)'"
)
_NO_MEMBER = re.compile(
    r"'(?:struct )?(?:cuda|(?:st_)?wb)\w+'.* has no member named '(\w+)'"
    r"|no member named '(\w+)' in '(?:cuda|st_wb)"
)
_REAL_NAME = re.compile(
    r"""(?:make_)?cu(?:da\w|[A-Z])\w*|CU(?:DA|[_a-z]|BLAS|DNN|FFT|PTI|RAND|SOLVER|SPARSE)\w*|__\w+
    |(?:nv|NV)(?:tx|ml|rtc|TX|ML|RTC|_)\w*|(?:make_)?(?:u?long|u?longlong|double)4_(?:16|32)a|texture
    |surface|half2?
    |libraryPropertyType\w*|(?:MAJOR|MINOR)_VERSION|PATCH_LEVEL|checkCudaErrors|getLastCudaError|sdk[A-Z]\w+
    |(?:erfc?inv|erfcx|normcdfinv|cyl_bessel_i[01])f?|r?normf|rnorm|ballot|d(?:add|sub|mul)|float2double
    |u?(?:int|ll)2double|double2ull
    # The labs' library.
    |(?:st_|en_)?wb[A-Z_]\w*|WB_\w+|MD5\w+|md5byte|json11|sole|solutionJSON|x(?:Malloc|Realloc|Free)
    |_(?:abs|almostEqual\w*|envSessionId|logger|timer|cuda\w+)|rankCount|uuid|isMasterQ|MPI_\w+""",
    re.VERBOSE,
)
# As plain words, or like a name of ours, these are taken for the real thing only where they are called.
_REAL_IF_CALLED = re.compile(
    r"norm|all|any|sessionId|byteSwap|double2(?:u?int|ll)|syncthreads_(?:and|or|count)"
    r"|(?:u?int|float)(?:2|_as_)(?:u?int|float)"
)
_FOR_THE_REWRITER = ("__global__", "__device__", "__shared__", "__constant__", "__managed__")
_SPELLED_OUT = 8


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
    """A name of CUDA's or of wb.h's that is in none of our `headers`, unless it is a misspelling of one."""
    known = {*re.findall(r"\w+", re.sub("//.*", "", headers)), *_FOR_THE_REWRITER}
    for error in errors:
        if member := _NO_MEMBER.search(error.message):
            name, is_real = member[1] or member[2], True
        elif match := _UNDECLARED.search(error.message):
            name = match[match.lastindex or 0]
            is_real = bool(_REAL_NAME.fullmatch(name))
        else:
            continue
        is_called = _REAL_IF_CALLED.fullmatch(name) and re.search(rf"\b{name} *\(", error.code)
        if is_called or (is_real and name not in known and not _is_misspelling(name, known)):
            yield Use(name, error.file, error.line)


def _is_misspelling(name: str, known: set[str]) -> bool:
    """Of case or underscores, or by one small letter. Real names differ by a digit or a capital."""
    folded = {each.replace("_", "").lower() for each in known if len(each) >= _SPELLED_OUT}
    if name.replace("_", "").lower() in folded:
        return True
    if len(name) < _SPELLED_OUT or re.match("__(?!sync|shared|global)", name):
        return False
    return any(_is_one_slip(name, each) for each in known if abs(len(each) - len(name)) <= 1)


def _is_one_slip(a: str, b: str) -> bool:
    start = _shared_length(a, b)
    end = _shared_length(a[start:][::-1], b[start:][::-1])
    was, now = a[start : len(a) - end], b[start : len(b) - end]
    is_small = (len(was) <= 1 and len(now) <= 1) or (len(was) == 2 and was == now[::-1])
    return is_small and bool(re.fullmatch("[a-z]+", was + now)) and not re.search("[gs]et$", a[: start + 3])


def _shared_length(a: str, b: str) -> int:
    return next((at for at, (x, y) in enumerate(zip(a, b, strict=False)) if x != y), min(len(a), len(b)))


def explanation(uses: list[Use]) -> str:
    first_uses = list({use.feature: use for use in reversed(uses)}.values())[::-1][:5]
    listed = "; ".join(f"{use.feature} at line {use.line} of {use.file}" for use in first_uses)
    return (
        f"The program uses what cannot be run here without a GPU: {listed}. "
        "That is no mistake: a person will grade it. For a score now, do without it."
    )
