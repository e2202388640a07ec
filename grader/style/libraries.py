"""What the code takes from libraries, in either language, and the patterns that rubrics match it with."""

from collections.abc import Iterable
from fnmatch import fnmatchcase

from grader.result import Finding
from grader.style.code import Code
from grader.style.outline import UNKNOWN, Use


def uses(code: Code, functions: tuple[str, ...]) -> list[Use]:
    """The library names in these functions and their helpers. Code that they never reach does not count."""
    if code.dialect == "python":
        from grader.style.python import uses as python

        return list(python.uses(code.python_outline, code.roots(functions)))
    from grader.style.c import uses as c

    return list(c.uses(code.c_outline, code.roots(functions)))


def imports(code: Code, functions: tuple[str, ...]) -> list[Use]:
    """Every import and include or, if Python functions are given, the imports that they draw on."""
    if code.dialect == "python":
        from grader.style.python import uses as python

        outline = code.python_outline
        return list(
            python.imports(outline.reach(code.roots(functions)) if functions else [*outline.definitions])
        )
    from grader.style.c import uses as c

    return list(c.imports(code.c))


def matches(name: str, patterns: Iterable[str]) -> bool:
    """A pattern covers the names under it: `scipy` covers `scipy.ndimage.convolve`."""
    dotted = (pattern.replace("::", ".") for pattern in patterns)
    return any(fnmatchcase(name, each) or fnmatchcase(name, f"{each}[./]*") for each in dotted)


def with_methods(calls: tuple[str, ...], code: Code) -> tuple[str, ...]:
    """`values.cumsum()` is `numpy.cumsum(values)` by another spelling, and `list.sort` is `values.sort()`."""
    if code.dialect != "python":
        return calls
    pairs = [call.partition(".")[::2] for call in calls]
    methods = [name for owner, name in pairs if owner in ("list", "dict", "set", "str", "tuple") and name]
    if names := [name for owner, name in pairs if owner == "numpy"]:
        import numpy

        methods += (name for name in names if hasattr(numpy.ndarray, name))
    return (*calls, *(f"[{UNKNOWN}].{name}" for name in methods))


def may_match(name: str, patterns: Iterable[str]) -> bool:
    """Whether a name whose end is only known at run time could turn out to match."""
    return name.endswith(UNKNOWN) and any(pattern.startswith(name[:-1].lstrip("?.")) for pattern in patterns)


def findings(found: Iterable[Use], remark: str) -> list[Finding]:
    """One for each line, in order."""
    by_line = {(use.file.path, use.line): use for use in found}
    first_few = (by_line[place] for place in sorted(by_line)[:50])
    return [use.file.finding(use.line, remark.format(use.name.removeprefix(UNKNOWN))) for use in first_few]
