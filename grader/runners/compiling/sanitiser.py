"""AddressSanitizer's settings, and its reports put in a student's words."""

import re
import shutil
import sys
from collections.abc import Sequence
from itertools import pairwise

from msgspec import Struct

from grader.result import Finding
from grader.runners.stops import out_of_memory
from grader.sandbox.job import MEGABYTE
from grader.submission.model import Submission
from grader.values.outcome import Fault
from grader.words import counted

# Division is checked too, because only some processors trap on a zero divisor.
SANITISE = ("-fsanitize=address,integer-divide-by-zero", "-fno-sanitize-recover=all", "-g")
# The sanitiser of gcc 12 and older crashes at random on a position-independent program on newer kernels.
FIXED_ADDRESS = ("-no-pie",) if sys.platform == "linux" else ()
FILL_LOCALS = "-ftrivial-auto-var-init=pattern"
"""Makes an unset variable hold the same wrong value in every run, on every machine."""
SANITISER_BYTES = 128 * MEGABYTE
_OPTIONS = (
    "detect_leaks=0:handle_abort=1:handle_sigill=1:print_legend=0:color=never:quarantine_size_mb=16"
    ":max_malloc_fill_size=268435456:max_allocation_size_mb=2048:alloc_dealloc_mismatch=0:abort_on_error=0"
)
# A confined program cannot start clang's symboliser, and gcc's takes a fifth of a second for each crash.
# `symbols.with_lines` does their work afterwards, once for each address.
_ALONE = ":external_symbolizer_path=" + ":symbolize=0" * bool(shutil.which("addr2line"))
_ALONE *= sys.platform == "linux"
ENVIRONMENT = (
    ("ASAN_OPTIONS", _OPTIONS + _ALONE),
    ("UBSAN_OPTIONS", "print_stacktrace=1:color=never" + _ALONE),
)

_START = re.compile(
    r"(?:AddressSanitizer:DEADLYSIGNAL\n|={65}\n){0,2}"
    r"==\d+==\s*ERROR: AddressSanitizer:? (?:attempting )?([\w-]+)"
    r"|[\w./-]{1,100}:\d+:\d+: runtime error: (division)"
)
_FRAME = re.compile(r"^\s+#\d+ 0x[0-9a-f]+ in (.*?):(\d{1,9})(?::\d+)?$", re.MULTILINE)
_ADDRESS = re.compile(r"on (?:unknown )?address 0x([0-9a-f]{1,16})")
_REGISTERS = re.compile(r"address (0x[0-9a-f]{1,16}) \(pc \w+ bp (0x[0-9a-f]{1,16})")
_LOCAL = re.compile(r"'(\w+)'[^\n]*<== Memory access")
_GLOBAL = re.compile(r"is located (\d{1,9}) bytes [\w ]+ global variable '(?!grader_)(\w+)'")
_CHECK_INDEX = "Check the index, and any loop's bounds: the last element of an array of n is n - 1."
_CHECK_NULL = "Test a pointer for NULL before you use it, also one that `fopen` or `malloc` gave."
_PASS_ADDRESS = "`scanf` needs the address of each number or character, as in `&count`."
_SCANS_A_VALUE = re.compile(r'scanf\s*\([^"]*"[^"]*%\d*[hl]*[cdfiu][^"]*"[^&]*\)')
_BLOCK = re.compile(r"is located [\w ]+ (\d{1,12})-byte region")
# Unless it reads lines itself, the sanitiser names only its own library.
_IN_LIBRARY = re.compile(
    r"#0 [^\n]*(?:libasan|libclang_rt| in \w*?(?:str(?:n?cpy|n?cat|len|cmp)|printf|puts))"
)
_POINTER_BYTES = 8
_CAUSES = {
    "division": ("divided by zero", "Handle the case where the divisor is 0 before you divide."),
    "FPE": ("divided by zero", "Handle the case where the divisor is 0 before you divide."),
    "stack-overflow": (
        "overflowed the stack",
        "Look for endless recursion, or put a huge array on the heap.",
    ),
    "heap-use-after-free": ("used memory after freeing it", "Free it only after its last use."),
    "double-free": ("freed the same memory twice", "Free each block once."),
    "free": ("freed memory that malloc did not give it", "The caller owns the arrays that it passes in."),
    "stack-use-after-scope": ("used a local variable after its block ended", "Declare it further out."),
    "stack-use-after-return": (
        "used a local variable after its function returned",
        "Declare it in the caller.",
    ),
    "memcpy-param-overlap": ("copied between overlapping ranges with memcpy", "Use memmove."),
    "ABRT": ("aborted (SIGABRT)", "Look for a failed assert, a call to abort or an uncaught exception."),
}
_MEMORY = ("allocator", "requested", "out", "out-of-memory", "allocation-size-too-big", "calloc")


class Buffer(Struct, frozen=True):
    """Where an argument lay in the worker."""

    name: str
    address: int
    count: int
    item_size: int

    def distance(self, address: int) -> int:
        return max(self.address - address, address - (self.address + self.count * self.item_size), 0)


class Report(Struct, frozen=True):
    printed: str
    """The student's own output, which came before the report."""
    findings: tuple[Finding, ...]
    fault: Fault | None


def check_choices(*if_sanitised: str) -> tuple[tuple[str, ...], ...]:
    """The flags to try with a compiler, from the most checks to none."""
    sanitised = (*SANITISE, *if_sanitised, *FIXED_ADDRESS)
    return (*sanitised, FILL_LOCALS), sanitised, (FILL_LOCALS,), ()


def read_report(output: str, folder: str, submission: Submission, buffers: Sequence[Buffer] = ()) -> Report:
    start = _START.search(output)
    if start is None:
        return Report(output, (), None)
    kind, text = start[1] or start[2], output[start.start() :]
    first_stack = re.split(r"\n\n", text[max(text.find("    #0 "), 0) :], maxsplit=1)[0]
    findings = findings_in(first_stack, folder, submission)[:5]
    if (
        kind == "stack-overflow"
        and (at := _REGISTERS.search(text))
        and 0 < int(at[1], 16) - int(at[2], 16) < 1 << 20
    ):
        kind = "stack-buffer-overflow"  # Above the frame lies the stack's other end: an index ran off it.
    if kind in _MEMORY:
        fault = out_of_memory(findings)
    elif kind in _CAUSES:
        fault = Fault("crash", *_CAUSES[kind], findings)
    else:
        fault = _bad_access(kind, text, buffers, findings)
    return Report(output[: start.start()], findings, fault)


def read_reports(output: str, folder: str, submission: Submission) -> list[Report]:
    """Each report of a program that went on after the first."""
    starts = [each.start() for each in _START.finditer(output)]
    return [read_report(output[start:end], folder, submission) for start, end in pairwise([*starts, None])]


def findings_in(stack: str, folder: str, submission: Submission) -> tuple[Finding, ...]:
    """The student's lines among its frames, the innermost first."""
    found = (_finding(place, int(line), folder, submission) for place, line in _FRAME.findall(stack))
    return tuple(dict.fromkeys(filter(None, found)))


def _finding(place: str, line: int, folder: str, submission: Submission) -> Finding | None:
    """`place` is a function and then a file, and either may have spaces in it."""
    place = place.replace(f" {folder}/", " ").replace(" ./", " ").replace("/./", "/")
    files = [file for file in submission.sources if place.endswith(f" {file.path}")]
    return max(files, key=lambda file: len(file.path)).finding(line, "") if files else None


def _bad_access(kind: str, text: str, buffers: Sequence[Buffer], findings: tuple[Finding, ...]) -> Fault:
    writes = bool(re.search(r"^WRITE of size|caused by a WRITE", text, re.MULTILINE))
    verb = "wrote" if writes else "read"
    address = int(match[1], 16) if (match := _ADDRESS.search(text)) else -1
    nearest = min(buffers, key=lambda buffer: buffer.distance(address), default=None)
    guarded = kind in ("SEGV", "BUS", "use-after-poison", "unknown-crash")
    if guarded and nearest and nearest.distance(address) < (1 << 20) + nearest.count * nearest.item_size:
        index = (address - nearest.address) // nearest.item_size
        if 0 <= index < nearest.count and kind in ("SEGV", "BUS"):
            advice = "The caller still needs it: write to the outputs only."
            return Fault("changed_input", f"wrote to its const input {nearest.name}", advice, findings)
        place = (
            f"past the end of {nearest.name}" if 0 <= index < nearest.count else f"{nearest.name}[{index}]"
        )
        message = f"{verb} {place}, out of bounds ({nearest.name} has {nearest.count:,} elements)"
        return Fault("crash", message, _CHECK_INDEX, findings)
    if "flow" in kind:
        neighbours = sorted(_GLOBAL.findall(text), key=lambda each: int(each[0]))
        names = _LOCAL.findall(text) + [name for _, name in neighbours]
        if block := _BLOCK.search(text):
            return _beyond_block(verb, int(block[1]), text, findings)
        array = f"its array '{names[0]}'" if names else "an array of its own"
        return Fault(
            "crash",
            f"{verb if ' of size' in text else 'went'} out of bounds of {array}",
            _CHECK_INDEX,
            findings,
        )
    if kind in ("SEGV", "BUS"):
        where = "through a null pointer" if 0 <= address < 4096 else "memory that is not its own"
        message = f"crashed with a segmentation fault (SIGSEGV): it {verb} {where}"
        advice = _CHECK_NULL if 0 <= address < 4096 else "Check each index and pointer."
        is_scan = writes and findings and _SCANS_A_VALUE.search(findings[0].code)
        return Fault("crash", message, _PASS_ADDRESS if is_scan else advice, findings)
    return Fault("crash", f"crashed ({kind})", "Check each index, size and pointer.", findings)


def _beyond_block(verb: str, size: int, text: str, findings: tuple[Finding, ...]) -> Fault:
    """The fault is as often in the size that was asked for as in the index."""
    advice = f"{_CHECK_INDEX} Check the size that was allocated too."
    if _IN_LIBRARY.search(text.partition(" is located ")[0]):
        advice = "Check the size that was allocated. A string needs one more byte, and a '\\0' stored there."
    elif size == _POINTER_BYTES and findings and re.search(r"->[^[]*$", findings[0].code):
        advice = "That is the size of a pointer. For a struct, allocate `sizeof *p`, not `sizeof p`."
    message = f"{verb} out of bounds of an allocated block of {counted(size, 'byte')}"
    return Fault("crash", message, advice, findings)


def memory_caps() -> object:
    """The sanitiser reserves terabytes, so what works without a cap may not work under one."""
    if sys.platform == "win32":
        return None
    import resource

    return resource.getrlimit(resource.RLIMIT_AS), resource.getrlimit(resource.RLIMIT_DATA)
