"""The uncommon names, comments and strings that two submissions share, for a person to see."""

from collections.abc import Mapping, Sequence
from contextlib import suppress

from grader.similarity.matches import Stretch
from grader.similarity.model import code_files
from grader.similarity.profiles import Profile
from grader.similarity.reading.surface import Choice, choices_in
from grader.submission.bounded import Budget, TooCostly, within_limits
from grader.submission.model import Submission

_UNCOMMON = 0.6


def choices_of(submission: Submission, profile: Profile) -> list[tuple[str, Choice]]:
    """Each with the path of its file."""
    found, budget = [], Budget()
    for file in code_files(submission):
        with suppress(TooCostly):
            if file.path not in profile.unread:
                read = within_limits(choices_in, file.text, submission.language, budget=budget)
                found += [(file.path, each) for each in read]
    return found


def shared_wording(
    choices: Sequence[tuple[str, Choice]], others: Mapping[int, float]
) -> tuple[list[str], list[Stretch]]:
    """The names, and the lines of the comments and strings. `others` are the other's traits' weights."""
    names, stretches = [], []
    for path, (name, first, last, traits) in choices:
        if 2 * sum(others.get(each, 0) >= _UNCOMMON for each in traits) > len(traits):
            if name:
                names.append(name)
            else:
                stretches.append(Stretch(path, frozenset(range(first, last + 1))))
    return list(dict.fromkeys(names)), stretches
