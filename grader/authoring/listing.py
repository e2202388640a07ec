"""A rubric's cases, for its author to read."""

from collections.abc import Iterable, Iterator
from textwrap import indent

from grader.report.text import visible
from grader.rubric.model import Function
from grader.values.kinds import insight_of
from grader.values.model import Gold
from grader.words import counted


def case_listing(functions: Iterable[Function], gold: Gold) -> Iterator[str]:
    for function in functions:
        for group in function.groups:
            cases = [each for each in gold.cases if (each.function, each.group) == (function.id, group.name)]
            note = ", hidden from students" * group.hidden
            yield visible(f"{function.id}, {group.name}: {counted(len(cases), 'case')}{note}")
            for case in cases:
                first, *rest = map(visible, insight_of(case.kind).listing(case))
                yield "\n".join([indent(first, "  "), *(indent(each, "    ") for each in rest)])
            yield ""
