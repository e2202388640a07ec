"""Casts that a device makes differently, and library calls that would escape the checks."""

from grader.runners.cuda.rewrite.tokens import Tokens

_UNSIGNED = frozenset(
    {"unsigned", "unsigned char", "unsigned short", "unsigned int", "uchar", "ushort", "uint"}
    | {f"{prefix}uint{bits}_t" for prefix in ("", "std :: ") for bits in (8, 16, 32)}
)
_LONGEST_TYPE = 3
_BEFORE_AN_EXPRESSION = ("return", "else")
_AFTER_PARAMETERS = ("const", "noexcept", "override", "throw", "__attribute__")
_CHECKED = {"memcpy": "checked_memcpy", "memmove": "checked_memcpy", "memset": "checked_memset"}


def rewrite_casts(tokens: Tokens) -> None:
    types = set(_UNSIGNED)
    for index in tokens.find("typedef", "static_cast", "("):
        if tokens[index] == "typedef":
            for length in range(1, _LONGEST_TYPE + 1):
                if _words(tokens, index + 1, length) in types and tokens[index + length + 2] == ";":
                    types.add(tokens[index + length + 1])
        elif tokens[index] == "static_cast":
            lengths = (n for n in range(1, _LONGEST_TYPE + 1) if tokens[index + n + 2] == ">")
            if _words(tokens, index + 2, next(lengths, 0)) in types:
                tokens.replace(index, "grader_cuda::cast")
        elif (closing := tokens.partner(index)) - index <= _LONGEST_TYPE + 1:
            name = _words(tokens, index + 1, closing - index - 1)
            if name in types and _is_cast(tokens[index - 1], tokens[closing + 1]):
                tokens.append(closing, f"(grader_cuda::Cast<{name}>)")


def _words(tokens: Tokens, start: int, length: int) -> str:
    return " ".join(tokens[index] for index in range(start, start + length))


def _is_cast(before: str, after: str) -> bool:
    """As against `sizeof(unsigned)`, or a list of parameters."""
    starts_an_operand = after[:1].isalnum() or after[:1] in ("_", "(", "-", "*")
    is_a_name = before.isidentifier() and before not in _BEFORE_AN_EXPRESSION
    return starts_an_operand and after not in _AFTER_PARAMETERS and not is_a_name


def rewrite_memory_calls(tokens: Tokens) -> None:
    for index in tokens.find(*_CHECKED):
        start = index - 2 if tokens.spell(index - 2, "std", "::") else index
        before = tokens[start - 1]
        is_the_librarys = before in (";", "{", "}", ")", "else") and tokens[index + 1] == "("
        if is_the_librarys:
            for qualifier in range(start, index):
                tokens.replace(qualifier, "")
            tokens.replace(index, f"grader_cuda::{_CHECKED[tokens[index]]}")
