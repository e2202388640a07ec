"""A wrong run in words, with the difference marked."""

import re

from msgspec.structs import replace

from grader.result import Contrast, Failure
from grader.values.addresses import without_addresses
from grader.values.marking import marked_pair, unmarked
from grader.values.programs.compare import RunMismatch, file_rules, own_output, rules_for, shown_output
from grader.values.programs.model import Given, ProgramCase, Ran, Rules, is_text, text_of
from grader.values.programs.shell import MOST_SPELLED_BYTES, brief, shell_lines, spelled
from grader.values.programs.text import NUMBER, compared_part, first_difference, is_same, items_of
from grader.words import counted

_NOTHING = "(nothing)"
_MOST_SHOWN, _MOST_GIVEN, _MOST_NAMED = 200_000, 1500, 100
_UNITS = {"numbers": "number", "words": "word"}
_SUBJECTS = {"numbers": "only the numbers", "words": "the words, however they are spaced"}
# What compilers and the sanitiser put in memory that the program never sets.
_UNSET = re.compile(
    r"-(?:16843010|1431655766|1094795586|72340172838076674|6148914691236517206|4702111234474983746)"
    r"|4278124286|\udcfe|\udcaa\udcaa|\udcbe\udcbe|-53140\d{290}|-16947\d{34}"
)
_UNSET_ADVICE = (
    "It prints a variable that was never given a value. Check that each way through your code sets it."
)


def failure_of(case: ProgramCase, ran: Ran, mismatch: RunMismatch) -> Failure:
    name, right, call = mismatch.name, case.right, call_of(case)
    advice, contrast = "", None
    match mismatch.part:
        case "output":
            what, advice, contrast = _of_texts(own_output(ran, case), expected_output(case), case.rules, call)
            what = f"prints {what}"
        case "file" if is_text(right.files[name]):
            texts = (
                text_of(ran.files.get(name, case.given.files.get(name, b""))),
                text_of(right.files[name]),
            )
            what, advice, contrast = _of_texts(*texts, rules=file_rules(case.rules), call=call)
            what, contrast = f"writes to {name} {what}", replace(contrast, subject=f"the file {name}")
        case "file":
            own = ran.files.get(name, case.given.files.get(name, b""))
            what, contrast = _of_bytes(name, own, right.files[name], call)
        case "missing file":
            what = f"does not write the file {name}"
            others = sorted(ran.files.keys() - right.files.keys())
            advice = f"It writes {brief(others[0])}. Check the name." if others else ""
        case "extra file":
            what = f"writes the file {brief(name)}, which it should not"
        case "status":
            what = f"ends with exit status {ran.status}, and should end with {right.status}"
            advice = "The exit status is what `main` returns, or what is given to `exit`."
            advice += " The rest is right." * (case.rules.output != "ignored" or bool(right.files))
            contrast = Contrast(call, unmarked(str(right.status)), unmarked(str(ran.status)), "exit status")
        case _:
            what, advice = "gives a wrong result", name
    if not contrast and case.rules.output == "ignored":
        contrast = Contrast(call, (), ())
    contrast = contrast or Contrast(call, (), unmarked(_shown(own_output(ran, case))), "printed output")
    contrast = replace(contrast, summary=f"It {what}.", facts=_facts(case))
    cause = advice if advice == _UNSET_ADVICE else ""
    message = f"It {what}. The input was {case.label}."
    return Failure("wrong_values", case.label, message, advice, contrast=contrast, cause=cause)


def contrast_of_fault(case: ProgramCase) -> Contrast:
    expected = () if case.rules.output == "ignored" else unmarked(_shown(expected_output(case)))
    return Contrast(call_of(case), expected, (), facts=_facts(case))


def _facts(case: ProgramCase) -> tuple[tuple[str, str], ...]:
    """A condition speaks of inputs by the rubric's names, which the student may never have seen."""
    named = ", ".join(f"{name} = {value}" for name, value in case.inputs.items())
    return (("input", spelled(named)),) if len(case.inputs) > 1 and len(named) <= _MOST_NAMED else ()


def call_of(case: ProgramCase) -> str:
    """Bytes that are no text are only named: spelled out, even a few fill a screen."""
    given = case.given
    binary = sum(len(each) for each in (given.stdin, *given.files.values()) if not is_text(each))
    if given.nbytes <= _MOST_GIVEN and binary <= MOST_SPELLED_BYTES:
        return spelled(shell_lines(given, f"./{case.function}"))
    command = spelled(shell_lines(Given(given.args), f"./{case.function}"))[:_MOST_GIVEN]
    return f"{command}\n# with {case.label}"


def expected_output(case: ProgramCase) -> str:
    """With its prompts, if the marker is in one of them."""
    shown, whole = shown_output(case.right, case.rules), text_of(case.right.output)
    return (
        whole
        if compared_part(shown, case.rules) is None and compared_part(whole, case.rules) is not None
        else shown
    )


def _of_texts(yours: str, expected: str, rules: Rules, call: str) -> tuple[str, str, Contrast]:
    rules, yours = rules_for(expected, rules), without_addresses(yours, expected)
    own, right = compared_part(yours, rules), compared_part(expected, rules) or ""
    subject = _SUBJECTS.get(rules.output, "printed output") + f", after {brief(rules.after)}" * bool(
        rules.after
    )
    if own is None:
        what = f"no {brief(rules.after)}" if yours.strip() else "nothing"
        contrast = Contrast(call, *marked_pair(_shown(expected), _shown(yours)), subject)
        return what, f"Your answer is read from what follows {brief(rules.after)}.", contrast
    slight = slight_difference(own, right, rules)
    shown = [_shown(each, with_spaces="spacing" in slight) for each in (right, own)]
    if rules.output == "numbers":
        shown = [" ".join(NUMBER.findall(each[:_MOST_SHOWN])) or "(no numbers)" for each in (right, own)]
        subject += f" in {brief(own, 120)}" * bool(own)
    contrast = Contrast(call, *marked_pair(*shown), subject + "; · is a space" * ("spacing" in slight))
    if slight:
        return f"the right text, but its {slight} differs", "Copy the expected text exactly.", contrast
    return (
        _first_difference(own, right, rules),
        _UNSET_ADVICE if prints_unset(own, right) else "",
        contrast,
    )


def prints_unset(own: str, right: str) -> bool:
    return bool(_UNSET.search(own)) and not _UNSET.search(right)


def slight_difference(own: str, right: str, rules: Rules) -> str:
    if rules.output == "numbers":
        return ""
    packed = "".join(own.split()), "".join(right.split())
    # `1 2` and `12` differ in more than spacing.
    same_numbers = NUMBER.findall(own) == NUMBER.findall(right)
    if same_numbers and is_same(*packed, rules):
        return "spacing"
    folded = replace(rules, ignore_case=True)
    if is_same(own, right, folded):
        return "letter case"
    return "spacing and letter case" if same_numbers and is_same(*packed, folded) else ""


def _first_difference(own: str, right: str, rules: Rules) -> str:
    if not own.strip():
        return f"nothing, where {brief(right)} is expected"
    if not right.strip():
        return f"{brief(own)}, where nothing is expected"
    unit, at = _UNITS.get(rules.output, "line"), first_difference(own, right, rules) or 0
    plain = rules if rules.any_order else replace(rules, ignore_case=False)
    mine, theirs = (["".join(map(str, item)) for item in items_of(each, plain)] for each in (own, right))
    if at >= min(len(mine), len(theirs)):
        count = counted(len(mine), unit)
        if len(mine) < len(theirs):
            return f"{'only ' * bool(mine)}{count} of {len(theirs):,}: {brief(theirs[at])} is missing"
        return f"{count} in place of {len(theirs):,}: {brief(mine[at])} is extra"
    place = f" as {unit} {at + 1:,}" * (len(theirs) > 1 and not rules.any_order)
    one, other = (each[at][:60] if unit == "number" else brief(each[at]) for each in (mine, theirs))
    return f"{one}{place}, where {other} is expected"


def _of_bytes(name: str, own: bytes, right: bytes, call: str) -> tuple[str, Contrast]:
    pairs = enumerate(zip(own, right, strict=False))
    at = next((at for at, (one, other) in pairs if one != other), min(len(own), len(right)))
    start = max(at - 4, 0)
    sides = marked_pair(*(each[start : start + 16].hex(" ") or _NOTHING for each in (right, own)))
    size = f", and has {len(own):,} bytes in place of {len(right):,}" * (len(own) != len(right))
    what = f"writes a wrong {name}: it differs from byte {at:,} on{size}"
    return what, Contrast(call, *sides, f"the file {name} from byte {start:,}, in hexadecimal")


def _shown(text: str, *, with_spaces: bool = False) -> str:
    shown = spelled(text[:_MOST_SHOWN])
    return (shown.replace(" ", "·") if with_spaces else shown.rstrip("\n")) or _NOTHING
