"""What a kind of value offers. The other packages pass its cases and outputs along without looking inside.

A kind is a package with three modules, which load at different times: `calls` for every grading, `insight`
once something fails, and `solution` when gold is made.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, Protocol, TypeAlias

from grader.result import Failure, Figure, Miss, Reproduction
from grader.rubric.model import Function, Group
from grader.values.model import Case, Mark, Mismatch, Outputs, Variation
from grader.values.outcome import Fault, Outcome, Probe
from grader.values.wire import Channel, Raised

if TYPE_CHECKING:
    from grader.values.features import Feature

Own: TypeAlias = Any
"""A case or a mismatch of the kind's own class."""
Outcomes: TypeAlias = Mapping[Own, Sequence[Outcome | None]]
"""Those of each public case of one function, with None for a call that passed."""
Reply: TypeAlias = tuple[Outputs, Fault | Raised | None, float]
"""The outputs, what went wrong, and the seconds that the student's code took."""
Fails: TypeAlias = Callable[[Case], bool | None]
"""Whether a smaller case fails as the first did. None asks for no more tries."""


class Calls(Protocol):
    def request(self, common: dict[str, Any], function: Function, case: Own) -> Sequence[bytes | memoryview]:
        """What asks a Python worker for one call. `common` holds what every kind sends."""

    def reply(self, worker: Channel, function: Function, case: Own) -> Reply:
        """Reads the answer to it."""

    def compare(self, case: Own, outputs: Outputs, function: Function | None = None) -> Mismatch | None:
        """None if the outputs are right."""

    def fits(self, case: Own, function: Function) -> bool:
        """Whether a case that was read from a student's repository is whole. It may raise if not."""


class Insight(Protocol):
    def describe(self, function: Function, case: Own, outcome: Outcome, mismatch: Own) -> Failure:
        """A mismatch in words."""

    def with_figures(
        self, failure: Failure, function: Function, case: Own, outcome: Outcome, mismatch: Own | None
    ) -> Failure: ...

    def result_figures(self, function: Function, case: Own, outputs: Outputs) -> tuple[Figure, ...]:
        """Of a call that passed, for a person to judge."""

    def advice(
        self, function: Function, case: Own, outcome: Outcome, outcomes: Outcomes, shown: Case
    ) -> tuple[str, str]:
        """Sentences on what is right and what is not, and on a pattern that names the cause.

        Either may be empty. Each must hold of every one of the `outcomes`, or speak of only some,
        among which is the case that the report has `shown`.
        """

    def features(self, function: Function, case: Own, outcome: Outcome | None) -> Iterable["Feature"]:
        """What can be said of the case, the likelier causes first. `outcome` is None if it passed."""

    def parts(self, case: Own) -> Mapping[str, Case]:
        """By output, a case that asks for that output alone. Empty if they cannot be judged apart."""

    def miss(self, case: Own, outcome: Outcome, mismatch: Own | None) -> Miss | None:
        """None if its values cannot be told in a line."""

    def listing(self, case: Own) -> list[str]:
        """Lines that show an instructor the case and its answer."""

    def python_lines(self, probe: Probe, file: str) -> Reproduction | None: ...

    def progress(self, outcomes: Outcomes) -> Iterable[tuple[Case, list[float]]]:
        """From 0 for doing nothing to 1 for being right. The list is empty where doing nothing is right."""

    def steady_outputs(self, outcomes: Sequence[Outcome]) -> Outputs | None:
        """What every one of these calls of one case gave. None if they differ."""

    def wrong_outputs(self, case: Own, outputs: Outputs) -> list[str]:
        """The names of those that differ at all from the answer."""

    def is_blank(self, case: Own, name: str, output: Any) -> bool:
        """Whether code that does nothing gives this."""

    def mark_of(self, case: Own, outputs: Outputs) -> Mark: ...

    def mistake_mark(self, case: Own, outputs: Outputs, *, for_credit: bool) -> Mark:
        """With all that it takes to know the mistake again under other rounding."""

    def resembles(self, case: Own, outputs: Outputs, mark: Mark) -> bool:
        """They differ from those that left the mark only in what is left open, as far as it can tell."""

    def stands_out(self, case: Own, mark: Mark) -> bool:
        """The mark lies so far from the answer that resembling it means something."""

    def is_near(self, case: Own, outputs: Outputs, others: Outputs, mismatch: Own | None) -> bool:
        """They differ by rounding alone, at least where the mismatch lies."""

    def secret_samples(self, case: Own) -> Iterator[bytes]:
        """Stretches of the case that would not turn up in a file by chance."""

    def contents(self, case: Own) -> Iterator[bytes]:
        """All that those are taken from."""


class Builder(Protocol):
    def cases(self, function: Function, group: Group) -> Iterable[Case]:
        """Asked for each group in the rubric's order."""

    def varied(self, case: Own, variation: Variation) -> Case | None:
        """A hidden case that is much like this one. None if there can be none."""


class Confined(Protocol):
    """A course's code, running in a worker as a student's would."""

    def call(self, function: Function, case: Case, repeat: int = 0) -> Outcome: ...

    def restart(self) -> None:
        """The next call meets nothing that earlier ones left."""


class Launch(Protocol):
    def __call__(self, source: str, beside: Mapping[str, str], program: Function | None = None) -> Confined:
        """Takes the main file's text, and other files' by name. A program has a reference of its own."""


class OutOfTime(BaseException):
    """No Exception, so that the code which it stops cannot catch it."""


class Solution(Protocol):
    """The reference, or an edit of it. Raises RubricError if the course's code or the rubric fails."""

    def builder(self, seed: int) -> Builder: ...

    def run(self, function: Function, case: Own) -> tuple[Outputs, str]:
        """Its outputs, and a name for the fault if there is one. Raises OutOfTime."""

    def shrunk(self, function: Function, case: Own, mismatch: Own | None, fails: Fails, calls: int) -> Case:
        """The smallest case that still fails. Each try takes so many `calls`, and its budget counts them."""
