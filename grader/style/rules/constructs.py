"""Each function, with the helpers that it calls, has some constructs and calls, and lacks others."""

from collections.abc import Collection, Iterator

from grader.result import Finding
from grader.rubric.rules import Constructs
from grader.style.code import Code, is_own
from grader.style.libraries import matches, may_match, uses, with_methods
from grader.style.outline import Definition
from grader.style.routines import Routine, reach, recursive_calls
from grader.style.verdict import Verdict, combine, failed, passed, review

_WORDS = {
    "recursion": "recursion",
    "loop": "a loop",
    "for": "a `for` loop",
    "while": "a `while` loop",
    "comprehension": "a comprehension",
    "if": "an `if`",
    "switch": "`match` or `switch`",
    "raise": "`raise` or `throw`",
    "global": "a global variable",
    "slice": "a slice",
    "f_string": "an f-string",
    "shared_memory": "shared memory",
    "constant_memory": "constant memory",
}


def check(code: Code, settings: Constructs) -> Verdict:
    routines, known = _routines(code)
    verdicts: list[Verdict] = []
    for name in code.scope(settings.functions) if settings.functions else code.attempted:
        entries = code.entry_definitions((name,))
        if code.is_program:
            entries = (
                [each for each in entries if "main" in each.names] or code.outline.named("main") or entries
            )
        if not entries:
            return review(f"`{name}` cannot be made out in the code, so a person will judge it.")
        function = _Function(name, [routines[each] for each in entries], code)
        verdicts += (function.has(each, is_known=each in known) for each in settings.require)
        verdicts += map(function.lacks, settings.forbid)
        verdicts += map(function.calls, settings.calls)
    return combine(verdicts)


def _routines(code: Code) -> tuple[dict[Definition[object], Routine], Collection[str]]:
    """And the constructs that the language has."""
    if code.dialect == "python":
        from grader.style.python import routines as python

        return python.routines(code.python_outline, code.python), python.CONSTRUCTS
    from grader.style.c import routines as c

    return c.routines(code.c_outline), c.CONSTRUCTS[code.dialect]


class _Function:
    def __init__(self, name: str, entries: list[Routine], code: Code) -> None:
        self._name, self._entries, self._code = name, entries, code
        self._reached = {certain: reach(entries, certain=certain) for certain in (True, False)}
        self._own = {
            each for each in self._reached[False] if each in entries or is_own(each.definition, code)
        }

    def has(self, construct: str, *, is_known: bool) -> Verdict:
        words = _WORDS.get(construct, f"`{construct}`")
        if sure := self._find(construct, f"This is {words}.", certain=True):
            return passed(f"`{self._name}` uses {words}.", sure[:1])
        if not is_known:
            return review(f"This language does not have {words}. A person will decide.", self._header(""))
        if doubtful := self._find(construct, f"This may be {words}.", certain=False) + self._unread():
            return review(f"A person will check that `{self._name}` uses {words}.", doubtful)
        advice = " Make it call itself on a smaller problem." if construct == "recursion" else ""
        return failed(
            f"`{self._name}` must use {words}, and does not.{advice}", self._header(f"Use {words} here.")
        )

    def lacks(self, construct: str) -> Verdict:
        words = _WORDS.get(construct, f"`{construct}`")
        if sure := self._find(construct, f"This is {words}.", certain=True):
            place = f"on line {sure[0].line} of {sure[0].file}"
            return failed(f"`{self._name}` must not use {words}, and does {place}.", sure)
        if doubtful := self._find(construct, f"This may count as {words}.", certain=False) + self._unread():
            return review(f"A person will check that `{self._name}` does without {words}.", doubtful)
        return passed(f"`{self._name}` does without {words}.")

    def calls(self, pattern: str) -> Verdict:
        patterns = with_methods((pattern,), self._code)
        own = {
            call.certain and routine in self._reached[True]
            for routine in self._reached[False]
            for call in routine.calls
            if call.target.is_function and matches(call.target.name, (pattern, f"*.{pattern}"))
        }
        used = [each.name for each in uses(self._code, (self._name,))]
        if True in own or any(matches(each, patterns) for each in used):
            return passed(f"`{self._name}` calls `{pattern}`.")
        if own or self._unread() or any(may_match(each, patterns) for each in used):
            message = f"A person will check that `{self._name}` calls `{pattern}`."
            return review(
                message, self._unread() or self._header("What this calls is only known when it runs.")
            )
        return failed(
            f"`{self._name}` must call `{pattern}`, and does not.", self._header(f"Call `{pattern}` here.")
        )

    def _find(self, construct: str, remark: str, *, certain: bool) -> list[Finding]:
        found = [(each, line) for each, line in self._places(construct, certain=certain) if each in self._own]
        if certain and any(each.is_function for each in self._entries):
            found = [(each, line) for each, line in found if each.runs_when_used]
        found.sort(key=lambda place: (place[0] not in self._entries, place[1]))
        return [each.definition.file.finding(line, remark) for each, line in found[:50]]

    def _places(self, construct: str, *, certain: bool) -> Iterator[tuple[Routine, int]]:
        reached = self._reached[certain]
        if construct == "recursion":
            return recursive_calls(reached, certain=certain)
        return ((each, line) for each in reached for kind, line in each.constructs if kind == construct)

    def _unread(self) -> list[Finding]:
        places = (
            (each, line) for each in self._reached[False] if each in self._own for line in each.unread[:3]
        )
        return [
            each.definition.file.finding(line, "The grader cannot read this line.") for each, line in places
        ]

    def _header(self, remark: str) -> list[Finding]:
        first = self._entries[0].definition
        return [first.file.finding(first.line, remark or "This is the function.")]
