"""The class's commonest mistakes, with one row for each bug."""

from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace

from grader.classroom.mistakes import MistakeMade
from grader.classroom.scores.table import Row

Shared = tuple[MistakeMade, list[Row]]


def commonest_mistakes(rows: Sequence[Row]) -> list[Shared]:
    """Those that are known or shared, with the students who made each."""
    alike: defaultdict[tuple[str, str], list[tuple[MistakeMade, Row]]] = defaultdict(list)
    for row in rows:
        for mistake in (each for each in row.mistakes if each.is_own):
            alike[mistake.criterion, mistake.key].append((mistake, row))
    shared = (
        (min((each for each, _ in made), key=lambda each: len(each.description)), [row for _, row in made])
        for made in alike.values()
        if made[0][0].known or len(made) > 1
    )
    return sorted(_joined(list(shared)), key=lambda each: (-len(each[1]), each[0].criterion, each[0].key))


def _joined(shared: Sequence[Shared]) -> list[Shared]:
    """A bug in a helper shows in each function that uses it: in the same students, with one cause or none."""
    bugs: defaultdict[tuple[tuple[str, ...], str], list[Shared]] = defaultdict(list)
    for mistake, makers in shared:
        bugs[tuple(row.id for row in makers), mistake.description if mistake.known else ""].append(
            (mistake, makers)
        )
    return [
        (replace(own[0][0], criterion=", ".join(dict.fromkeys(each.criterion for each, _ in own))), own[0][1])
        for own in bugs.values()
    ]
