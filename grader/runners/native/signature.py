"""Says how a student's function differs from the prototype with which it is called. C does not check."""

from grader.rubric.c.prototype import Declared, bare_code, prototype_in
from grader.rubric.model import TYPES, Function, Parameter
from grader.runners.native.harness import prototype
from grader.submission.model import Submission
from grader.values.outcome import Fault
from grader.words import counted

_WHOLE = {"char": 8, "short": 16, "int": 32, "": 32, "long": 64, "long long": 64, "size_t": 64}
_WHOLE |= {c_type: int(name.rpartition("int")[2]) for name, (_, c_type) in TYPES.items() if "_t" in c_type}


def difference(function: Function, submission: Submission) -> Fault | None:
    """Only one that can make a call go wrong. Types that are not C's own are taken on trust."""
    for file in submission.sources:
        if own := prototype_in(bare_code(file.text), function.id, with_body=True):
            if what := _of_parameters(function, own.parameters) or _of_result(function, own.returned):
                advice = f"Define it with exactly this prototype: {prototype(function)}"
                return Fault("wrong_type", what, advice, (file.finding(own.line, ""),))
            break
    return None


def _of_parameters(function: Function, own: tuple[Declared, ...]) -> str:
    wanted = function.c_parameters
    if len(own) != len(wanted):
        return f"takes {counted(len(own), 'parameter')}, but is called with {len(wanted)}"
    names, own_names = [each.name for each in wanted], [each.name for each in own]
    if names != own_names and sorted(names) == sorted(own_names):
        return f"takes ({', '.join(own_names)}), but is called with ({', '.join(names)})"
    for number, (theirs, ours) in enumerate(zip(own, wanted, strict=True), 1):
        if not ours.c_form and _differ(theirs, ours):
            given = f"{ours.c_type} {'*' * ours.is_pointer}{ours.name}"
            return f"has `{theirs.text}` as parameter {number}, but is called with `{given}`"
    return ""


def _of_result(function: Function, own: Declared) -> str:
    wanted = next((each for each in function.parameters if each.role == "return"), None)
    if wanted is None:
        return "returns a pointer, but must fill in the array that it is given" if own.depth else ""
    if own.depth or own.type == "void" or _sort_of(own.type) not in (None, _sort_of(wanted.c_type)):
        return f"returns {own.type}{' *' * own.depth}, but must return {wanted.c_type}"
    return ""


def _differ(theirs: Declared, ours: Parameter) -> bool:
    own, wanted = _sort_of(theirs.type), _sort_of(ours.c_type)
    if own is None:
        return False
    if bool(theirs.depth) != ours.is_pointer or (theirs.stars and theirs.depth > 1):
        return True
    # Whole numbers of any size travel alike, unless they are in an array.
    return own != wanted and (ours.is_pointer or str in (type(own), type(wanted)))


def _sort_of(c_type: str) -> int | str | None:
    """The bits of a whole number, or the name of another kind of number."""
    if c_type in ("float", "double"):
        return c_type
    words = [each for each in c_type.split() if each not in ("signed", "unsigned")]
    return _WHOLE.get(" ".join(words).removesuffix(" int"))
