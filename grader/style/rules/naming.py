"""Names say what they hold. Short ones are fine where the handout or the maths uses them."""

import re
from collections import Counter
from string import ascii_lowercase

from grader.rubric.rules import Naming
from grader.style.code import Code
from grader.style.layout import layouts
from grader.style.outline import Definition, Variable
from grader.style.verdict import Verdict, failed, passed, review
from grader.submission.model import SourceFile

_TINY_FUNCTION = 4
_HEADER = re.compile(r"\bdef (\w+\([^()]*)")
# Indices, coordinates, sizes and colour channels, and then the usual pairs, as in `dx` and `ky`.
_USUAL = re.compile(
    r"[ijkuvxyzmnrgbwh]|[a-z][xyijrgbhw]|[xyijrgb][a-z]"
    r"|sz|ch|lo|up|to|ok|id|px|pt|im|[dknfop]c|mn|sq|mu|sd|lu|[ns]e|[tu]l"
)
_SAYS_NOTHING = re.compile(
    r"(my|the|some|a)?(foo|bar|baz|qux|bla+h?|stuff|thing(y|s)?|something|whatever|var|variable|func|function|lol"
    r"|junk|dummy|abc|abcd|xyz|asd|qwe|zxc|dostuff|doit|dothing)|.*(asdf|qwer|zxcv).*|(?P<letter>.)(?P=letter){2,}|[lio]{3,}"
)
_VAGUE_WHEN_NUMBERED = re.compile(
    r"te?mp|val(ue)?|num(ber)?|data|arr(ay)?|int|list|res(ult)?|helper|item|arg|obj"
)


def check(code: Code, settings: Naming) -> Verdict:
    known = _course_names(code) | {name.casefold() for name in settings.allow}
    chosen: set[str] = set()
    unclear: dict[str, tuple[SourceFile, Variable]] = {}
    for definition, variables, _ in layouts(code):
        judged = _chosen_by_student(definition, variables, code)
        chosen.update(each.name for each in judged)
        serial = _serial({each.name for each in judged}, known) - set(settings.allow)
        for each in judged:
            if each.name in serial or _is_unclear(each.name, known):
                unclear.setdefault(each.name, (definition.file, each))
    share = len(unclear) / max(len(chosen), 1)
    if len(unclear) <= 1 or share <= 0.2:
        return passed("The names say what they hold.")
    findings = [
        file.finding(each.line, f"`{name}` does not say what it holds.")
        for name, (file, each) in unclear.items()
    ]
    message = f"{len(unclear)} of your {len(chosen)} names say little, such as `{next(iter(unclear))}`."
    if len(unclear) >= 3 and share >= 0.4:
        return failed(
            f"{message} Name each variable for what it holds, and each helper for what it does.", findings
        )
    return review(f"{message} A person will decide whether they are clear enough.", findings)


def _chosen_by_student(
    definition: Definition[object], variables: list[Variable], code: Code
) -> list[Variable]:
    given = {*code.scope(()), *(each.name for function in code.functions for each in function.parameters)}
    given |= {word for header in _HEADER.findall(code.starter) for word in re.findall(r"\w+", header)}
    if definition.is_function and definition.size <= _TINY_FUNCTION and definition.names[0] not in given:
        # In a helper such as `max3(a, b, c)`, only its own name matters.
        variables = variables[:1]
    return [
        each for each in variables if not each.fleeting and each.name.strip("_") and each.name not in given
    ]


def _course_names(code: Code) -> set[str]:
    """The short words of the starter and the handout, and the initials of the rubric's parameters."""
    text = "\n".join([code.starter, *(file.text for file in code.provided)])
    words = {word.casefold() for word in re.findall(r"(?<![\w'.%\\])[^\W\d]\w?(?![\w'])", text)} - {"a"}
    parameters = [each.name.casefold() for function in code.functions for each in function.parameters]
    return words | {*parameters, *(name[0] for name in parameters)}


def _is_unclear(name: str, known: set[str]) -> bool:
    folded = name.casefold().strip("_")
    stem = re.sub(r"[\d_]", "", folded)
    if folded in known or not stem.isascii():
        return False
    if _SAYS_NOTHING.fullmatch(stem) or (folded[-1].isdigit() and _VAGUE_WHEN_NUMBERED.fullmatch(stem)):
        return True
    if len(stem) > 2 or stem in known:
        return False
    is_doubled = len(stem) == 2 and stem[0] == stem[1]
    return _is_unclear(stem[0], known) if is_doubled else not _USUAL.fullmatch(stem)


def _serial(names: set[str], known: set[str]) -> set[str]:
    """Names that only count along: `a, b, c, d` or `x1, x2, x3, x4`."""
    run = next(length for length in range(27) if length == 26 or ascii_lowercase[length] not in names)
    letters = set(ascii_lowercase[:run]) if run >= 4 else set()
    numbered = {name for name in names if re.fullmatch(r"[A-Za-z]\d", name) and name.casefold() not in known}
    series = Counter(name[0] for name in numbered)
    return (set() if letters <= known else letters) | {name for name in numbered if series[name[0]] >= 4}
