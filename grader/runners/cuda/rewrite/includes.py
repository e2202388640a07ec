"""The `#include` lines of CUDA's own headers, which are dealt with before the preprocessor runs."""

import re

_INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*[<"]([^>"\n]+)[>"]', re.MULTILINE)
_LAB_LIBRARY = re.compile(r"(?:.*[/\\])?wb(?:[A-Z][A-Za-z]+5?)?\.h")
# What these declare is in the prelude already, or else is reported where it is used.
_TOOLKIT = re.compile(
    r"(?:thrust|cub|cuda|crt|cooperative_groups|nvtx3|nv|cccl)/.*"
    r"|(?:cuda[A-Z]\w+|cupti\w*|nv(?:vm|rtc|ml|perf_\w+|_decode)|cudart_platform|channel_descriptor|helper_\w+"
    r"|(?:library|surface)_types|(?:texture|surface)_(?:indirect_)?functions|fatbinary_section|generated_\w+_meta)\.h"
    r"|(?:.*/)?(?:cuda(?:_\w+)?|cu(?:blas|dnn|fft|rand|solver|sparse|Complex)\w*|cooperative_groups|mma|npp\w*"
    r"|nvToolsExt|sm_\d+_\w+|device_(?:launch_parameters|(?:\w+_)?functions|types)|(?:driver|vector|builtin|texture)_types"
    r"|(?:vector|math|common|driver|texture_fetch)_functions|math_constants|host_(?:defines|config))\.h(?:pp)?"
)


def with_our_headers(source: str, own_files: set[str]) -> str:
    """The student's copy of wb.h gives way to ours. Any other header of theirs is kept, whatever its name."""

    def replacement(include: re.Match[str]) -> str:
        is_own_part = include[1] in own_files and not include[1].endswith("wb.h")
        if _LAB_LIBRARY.fullmatch(include[1]) and not is_own_part:
            return "#include <wb.h>"
        return "" if _TOOLKIT.fullmatch(include[1]) and include[1] not in own_files else include[0]

    return _INCLUDE.sub(replacement, source)
