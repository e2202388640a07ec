"""Text with fields, such as `{len(values)}\\n{values}\\n`, as a program's input or its arguments."""

import re
import shlex
from collections.abc import Callable
from typing import Any

_FIELD = re.compile(r"\{(\{[A-Za-z_][^{}\n]*\})\}|\{([A-Za-z_][^{}\n]*)\}")
_FORMAT = re.compile(r"(.*?)(?::([^:\])]*))?")
_SHELL_PART = re.compile(rf"{_FIELD.pattern}|\\.|['\"]", re.DOTALL)

Evaluate = Callable[[str], Any]


def expressions_in(template: str) -> list[str]:
    return [_parts(field)[0] for _, field in _FIELD.findall(template) if field]


def filled(template: str, evaluate: Evaluate) -> str:
    return _FIELD.sub(lambda found: found[1] or _text_of(found[2], evaluate), template)


def split_filled(template: str, evaluate: Evaluate) -> tuple[str, ...]:
    """A field is as a shell's variable: split at its spaces, unless it stands within quotes.

    Raises ValueError if a quote is left open.
    """
    quote = ""

    def protected(found: re.Match[str]) -> str:
        nonlocal quote
        if found[2]:
            text = _text_of(found[2], evaluate)
            return f"{quote}{shlex.quote(text)}{quote}" if quote else shlex.join(text.split())
        if found[0] in ("'", '"') and quote in ("", found[0]):
            quote = "" if quote else found[0]
        return found[1] or found[0]

    return tuple(shlex.split(_SHELL_PART.sub(protected, template)))


def _parts(field: str) -> tuple[str, str]:
    found = _FORMAT.fullmatch(field)
    assert found, "it matches any line"
    return found[1].strip(), found[2] or ""


def _text_of(field: str, evaluate: Evaluate) -> str:
    expression, form = _parts(field)
    return _written(evaluate(expression), form.removeprefix("lines"), "\n" if form[:5] == "lines" else " ")


def _written(value: Any, form: str, between: str) -> str:
    """Bytes become text that encodes as the same bytes again."""
    if isinstance(value, bytes | bytearray):
        return value.decode(errors="surrogateescape")
    if not isinstance(value, list | tuple | set | dict | range):
        return format(value, form)
    items = list(
        value.items() if isinstance(value, dict) else sorted(value) if isinstance(value, set) else value
    )
    has_rows = any(isinstance(each, list | tuple) for each in items)
    return ("\n" if has_rows else between).join(_written(each, form, " ") for each in items)
