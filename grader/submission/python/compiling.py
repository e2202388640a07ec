"""What Python's compiler says of a text. Compiling runs nothing, but must go through `within_limits`."""

import warnings

_NAME = "<submission>"


def first_error(code: str, flags: int = 0) -> tuple[int, str] | None:
    """The line and message of a syntax error."""
    return compiled(code, flags)[0]


def compiled(code: str, flags: int = 0) -> tuple[tuple[int, str] | None, list[tuple[int, str]]]:
    """The syntax error, and the warnings."""
    found = None
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            compile(code, _NAME, "exec", flags, dont_inherit=True, optimize=0)
        except (SyntaxError, ValueError) as error:
            found = (getattr(error, "lineno", 0) or 0, str(getattr(error, "msg", error)))
    return found, [(each.lineno, str(each.message)) for each in caught if each.filename == _NAME]
