"""How each language spells the edits that all of them share."""

from collections.abc import Mapping

from msgspec import Struct

from grader.edits.syntax import ITEMS, NUMBERS, REAL, WHOLE
from grader.edits.tokens import C_CHANGES, PYTHON_CHANGES


class Wrapper(Struct, frozen=True):
    """Something left out round a value."""

    form: str
    """`{0}` is the value, and `{1}` the value as an operand."""
    rank: int
    sorts: tuple[str, ...]
    roles: tuple[str, ...] = ("value", "argument", "operand", "bound", "iterable")
    needs: str = ""
    """A word that must be in the file."""


class Dialect(Struct, frozen=True, eq=False):
    is_python: bool
    near: Mapping[str, tuple[str, ...]]
    """The likeliest replacements of a token."""
    families: tuple[tuple[str, ...], ...]
    """Any token of one of these may have been meant for any other."""
    wrappers: tuple[Wrapper, ...]
    negation: str
    either: str
    both: str
    end: str = ""
    """Of a statement."""

    def others(self, token: str) -> dict[str, int]:
        """With their ranks."""
        kin = {each: 2 for family in self.families if token in family for each in family if each != token}
        return kin | dict.fromkeys(self.near.get(token, ()), 1)


def _families(text: str) -> tuple[tuple[str, ...], ...]:
    return tuple(tuple(each.replace("~", " ") for each in family.split()) for family in text.split(";"))


_SHARED = "< <= > >= == !=; & | ^; << >>; &= |= ^= =; <<= >>=; sin cos;"
_WHOLE_VALUE = ("value",)

PYTHON = Dialect(
    is_python=True,
    near=PYTHON_CHANGES
    | {"+": ("-", "*"), "*": ("+", "/", "//", "**"), "//": ("/", "%", "*"), "%": ("//", "/")}
    | {"=": ("+=",), "+=": ("-=", "=", "*="), "any": ("all",), "all": ("any",), "in": ("not in",)},
    families=_families(
        f"""{_SHARED} + - * / // % **; = += -= *= /= //= %=; is ==; is~not !=; is is~not; in not~in; in ==;
        not~in !=; True False None; min max sum len; argmin argmax; floor ceil round int; int float str;
        floor ceil round rint trunc; list tuple set sorted; sorted reversed; sort reverse; append extend;
        append add; add update; pop popleft; append appendleft; remove discard pop; keys values items;
        lower upper title capitalize; strip lstrip rstrip; find rfind index count; startswith endswith;
        isalpha isdigit isalnum isspace islower isupper; union intersection difference; copy deepcopy;
        zeros ones empty; zeros_like ones_like empty_like; sum mean; mean median; cumsum sum; std var;
        uint8 int8 uint16 int16 int32 int64 float32 float64; [] () {{}} set() None [[]] '' 0"""
    ),
    wrappers=(
        *(Wrapper(f"{name}({{0}})", 4, NUMBERS) for name in ("int", "abs", "round", "float")),
        Wrapper("-{1}", 4, NUMBERS),
        Wrapper("max(0, {0})", 4, NUMBERS, _WHOLE_VALUE),
        Wrapper("{1} ** 2", 5, NUMBERS, ("operand",)),
        *(Wrapper(f"{name}({{0}})", 4, (ITEMS,)) for name in ("list", "tuple", "sorted", "len", "set")),
        *(Wrapper(f"{{1}}{after}", 4, (ITEMS,)) for after in (".copy()", "[::-1]", "[1:]", "[:-1]")),
        *(Wrapper(f"{{1}}{after}", 5, (ITEMS,)) for after in (".strip()", ".split()", "[0]", "[1]")),
        Wrapper("{1}.lower()", 4, (ITEMS,), ("value", "argument", "bound", "iterable", "base")),
        Wrapper("{1}.items()", 4, (ITEMS,), ("iterable",)),
        Wrapper("{1}.values()", 4, (ITEMS,), ("iterable", "argument")),
        Wrapper("range(len({0}))", 4, (ITEMS,), ("iterable",)),
        Wrapper("range({0})", 4, NUMBERS, ("iterable",)),
        *(
            Wrapper(form, 4, (ITEMS, *NUMBERS), ("value", "argument", "operand"))
            for form in ("[{0}]", "({0},)")
        ),
        Wrapper("str({0})", 5, NUMBERS),
        *(Wrapper(f"{{1}}.astype({to})", 3, (ITEMS,), needs="numpy") for to in ("int", "float")),
        Wrapper("np.clip({0}, 0, 255)", 4, (ITEMS, *NUMBERS), ("value", "base"), "np."),
        Wrapper("np.round({0})", 4, (ITEMS, *NUMBERS), ("value", "base"), "np."),
        Wrapper("{1}.T", 5, (ITEMS,), needs="numpy"),
    ),
    negation="not {}",
    either="or",
    both="and",
)

C = Dialect(
    is_python=False,
    near=C_CHANGES
    | {"+": ("-", "*"), "*": ("+", "/"), "/": ("*", "%"), "=": ("+=",), "+=": ("-=", "=", "*=")},
    families=_families(
        f"""{_SHARED} + - * / %; = += -= *= /= %=; & &&; | ||; floor ceil round; floorf ceilf roundf;
        abs fabs; tolower toupper; isalpha isdigit isalnum isspace islower isupper"""
    ),
    wrappers=(
        Wrapper("(double){1}", 3, (WHOLE,), ("operand",)),
        Wrapper("(long long){1}", 4, (WHOLE,), ("operand",)),
        Wrapper("(int){1}", 4, (REAL,)),
        Wrapper("{1} + 0.5", 4, (REAL,), _WHOLE_VALUE),
        Wrapper("abs({0})", 4, (WHOLE,), ("value", "argument")),
        Wrapper("fabs({0})", 4, (REAL,), needs="math"),
        Wrapper("-{1}", 4, NUMBERS, ("value", "argument")),
        Wrapper("(unsigned char){1}", 5, (WHOLE,), ("operand",), "char"),
    ),
    negation="!{}",
    either="||",
    both="&&",
    end=";",
)
