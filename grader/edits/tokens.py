"""Operators and constants in any language, and the few changes to each that make a mutant."""

import re

from msgspec import Struct


class Token(Struct, frozen=True):
    line: int
    start: int
    """Counted in bytes of UTF-8 from the start of the file, as both parsers count."""
    text: str
    is_spared: bool = False
    """It lies in an assertion, a message or a type, where a change cannot make a right result wrong."""

    @property
    def end(self) -> int:
        return self.start + len(self.text.encode())


def _both_ways(*pairs: tuple[str, str]) -> dict[str, tuple[str, ...]]:
    return {old: (new,) for pair in pairs for old, new in (pair, pair[::-1])}


_COMMON = {
    **_both_ways(("+", "-"), ("+=", "-="), ("&", "|"), ("&=", "|="), ("<<", ">>"), ("==", "!=")),
    **_both_ways(("min", "max"), ("floor", "ceil")),
    **{"*": ("+",), "^": ("|",), "*=": ("+=",), "/=": ("*=",)},
    **{"<": ("<=", ">="), "<=": ("<", ">"), ">": (">=", "<="), ">=": (">", "<")},
}
PYTHON_CHANGES = {
    **_COMMON,
    **_both_ways(("and", "or"), ("True", "False"), ("minimum", "maximum")),
    **{"/": ("*", "//"), "//": ("*",), "%": ("//",), "**": ("*",), "//=": ("*=",)},
}
C_CHANGES = {
    **_COMMON,
    **_both_ways(("&&", "||"), ("true", "false"), ("++", "--"), ("fmin", "fmax"), ("fminf", "fmaxf")),
    **{"/": ("*",), "%": ("/",), "%=": ("/=",)},
}
_WHOLE = re.compile(r"(-?(?:0[xX][\da-fA-F_]+|0[bB][01_]+|0[oO][0-7_]+|[\d_]+))([uUlL]*)")
_FRACTION = re.compile(r"(-?(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?)([fFlL]?)")


def number_in(text: str) -> tuple[int | float, str] | None:
    """Its value, and a suffix such as C's `u` or `f`. None if it is no plain number."""
    if len(text) > 100 or not text.lstrip("-.")[:1].isdigit():
        return None
    try:
        if whole := _WHOLE.fullmatch(text):
            return int(whole[1], 8 if re.fullmatch(r"-?0\d+", whole[1]) else 0), whole[2]
        if fraction := _FRACTION.fullmatch(text):
            return float(fraction[1]), fraction[2]
    except ValueError:
        pass
    return None


def nearby_numbers(text: str) -> tuple[str, ...]:
    match number_in(text):
        case int(number), suffix:
            form = "0x{:X}" if text.lower().startswith("0x") and number else "{}"
            return form.format(number + 1) + suffix, form.format(number - 1) + suffix
        case float(number), suffix:
            return ((repr(float(f"{number * 1.1:.6g}")) if number else "1.0") + suffix,)
    return ()


def with_token(source: bytes, token: Token, new: str) -> bytes:
    """A sign is kept apart from one before it: `a-0` must not become `a--1`."""
    gap = b" " if new[:1] in ("+", "-") and source[: token.start].endswith(new[:1].encode()) else b""
    return source[: token.start] + gap + new.encode() + source[token.end :]
