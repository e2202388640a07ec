"""Cases that many students fail although they pass the examples. The reference may decide what the handout
leaves open."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from msgspec import Struct

from grader.classroom.scores.scheme import Scheme
from grader.classroom.scores.table import Row
from grader.report.text import one_line
from grader.result import Miss

_FEWEST, _LEAST_SHARE = 2, 0.2
_ANSWERS_SHOWN, _MOST_PER_FUNCTION = 4, 3


class Dispute(Struct, frozen=True):
    criterion: str
    case: str
    expected: str
    answers: tuple[tuple[str, int], ...]
    """The students' own, the commonest first, with how many gave each."""
    students: tuple[Row, ...]
    passing_examples: int

    @property
    def notice(self) -> str:
        return one_line(
            f"Disputed: {len(self.students)} of the {self.passing_examples} who pass the examples of "
            f'{self.criterion} fail {self.case}. Their answers are under "Disputed cases" in index.html.'
        )


def disputes(rows: Sequence[Row], rubric: Scheme) -> list[Dispute]:
    found = (
        each for at, function in enumerate(rubric.functions) for each in _of_function(rows, at, function.id)
    )
    unsettled = (each for each in found if any(each.criterion not in row.ruled for row in each.students))
    return sorted(unsettled, key=lambda each: -len(each.students))


def _of_function(rows: Sequence[Row], at: int, name: str) -> Iterator[Dispute]:
    """Of the cases that the same students fail, only the shortest."""
    failing: defaultdict[tuple[str, str], list[tuple[Row, Miss]]] = defaultdict(list)
    right = (row for row in rows if not any(each.criterion == name for each in row.mistakes))
    passing = sum(bool(row.statuses) and row.statuses[at] == "passed" for row in right)
    for row in rows:
        for mistake in (each for each in row.mistakes if each.criterion == name and each.misses):
            passing += 1
            # The course has already ruled on a known mistake.
            for key, miss in {
                (each.case, each.expected): each for each in mistake.misses if not mistake.known
            }.items():
                failing[key].append((row, miss))
    least = max(_FEWEST, _LEAST_SHARE * passing)
    told: set[str] = set()
    for _ in range(_MOST_PER_FUNCTION):
        fresh = {key: sum(row.id not in told for row, _ in each) for key, each in failing.items()}
        if (most := max(fresh.values(), default=0)) < least:
            return
        key = min(
            (key for key, count in fresh.items() if count >= max(least, 0.9 * most)),
            key=lambda each: len(each[0]),
        )
        answers = Counter(miss.yours for _, miss in failing[key]).most_common(_ANSWERS_SHOWN)
        yield Dispute(name, *key, tuple(answers), tuple(row for row, _ in failing[key]), passing)
        told |= {row.id for row, _ in failing[key]}
