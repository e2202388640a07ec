"""The reference and each other correct solution must get full marks, under every seed."""

from collections import defaultdict
from pathlib import Path

from msgspec.structs import replace

from grader.authoring.audit.model import Section, Track, under
from grader.grading import Grader
from grader.report.contrast import clearest_contrast, contrast_lines
from grader.result import CriterionResult, Result
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox
from grader.submission.reference import references
from grader.values.model import LARGE, Gold
from grader.words import counted

SLOW_SECONDS = 2.0


class SolutionAudit:
    def __init__(self, rubric: Rubric, sandbox: Sandbox) -> None:
        self._rubric, self._sandbox = rubric, sandbox
        self._references = {path: (own, submission) for path, own, submission in references(rubric)}
        others = sorted((rubric.reference_folder / "solutions").glob("[!._]*"))
        self._paths = [*self._references, *others]
        self._seeds: list[int] = []
        self._slow: set[Path] = set()
        self._losses: defaultdict[tuple[Path, str], dict[int, CriterionResult]] = defaultdict(dict)
        self._notes: dict[str, None] = {}

    def run(self, gold: Gold, track: Track) -> None:
        """A slow solution meets the large cases under the first seed only."""
        self._seeds.append(gold.seed)
        small = replace(gold, cases=tuple(case for case in gold.cases if case.size <= LARGE))
        may_spare = len(self._seeds) == 1 and len(small.cases) < len(gold.cases)
        for path in track(self._paths, f"Seed {gold.seed}: solutions"):
            if path in self._slow:
                self._note(path, f"is slow, so it met the large cases {under(self._seeds[:1])} only")
            result = self._grade(path, small if path in self._slow else gold)
            if may_spare and result.student_seconds > SLOW_SECONDS:
                self._slow.add(path)
            self._record(path, result)

    def section(self) -> Section:
        faults = [self._fault(path, by_seed) for (path, _), by_seed in self._losses.items()]
        names = ", ".join(map(self._name, self._paths))
        summary = (
            f"{counted(len(self._paths), 'solution')} under {counted(len(self._seeds), 'seed')}: {names}."
        )
        return Section("Correct solutions get full marks", " ".join([summary, *self._notes]), tuple(faults))

    def _grade(self, path: Path, gold: Gold) -> Result:
        if path in self._references:
            rubric, submission = self._references[path]
            with Grader(rubric, gold=gold, sandbox=self._sandbox) as grader:
                return grader.grade_submission(submission)
        with Grader(self._rubric, gold=gold, sandbox=self._sandbox) as grader:
            return grader.grade(path)

    def _record(self, path: Path, result: Result) -> None:
        for criterion in result.criteria:
            if criterion.status == "passed" or self._awaits_a_person(criterion):
                continue
            if path not in self._references and criterion.extra_credit and _is_absent(criterion):
                self._note(path, f"leaves out the extra credit {criterion.id}")
            else:
                self._losses[path, "" if result.problem else criterion.id].setdefault(result.seed, criterion)

    def _awaits_a_person(self, criterion: CriterionResult) -> bool:
        """True where the rubric asks for a review, and not where a rule merely could not tell."""
        if criterion.status != "review":
            return False
        ruled = any(each.id == criterion.id and each.rules for each in self._rubric.style_criteria)
        return bool(criterion.waits_on) or not ruled

    def _fault(self, path: Path, by_seed: dict[int, CriterionResult]) -> str:
        first = next(iter(by_seed.values()))
        verdict = "is left for review on" if first.status == "review" else "loses points on"
        return (
            f"{self._name(path)} {verdict} {first.id} {under(list(by_seed))}. "
            f"{first.message}{self._dispute(path, first)}"
        )

    def _dispute(self, path: Path, criterion: CriterionResult) -> str:
        """Where two right solutions differ, the reference has decided what the handout leaves open."""
        failures = (group.failure for group in criterion.groups if group.failure)
        contrast = next(filter(None, map(clearest_contrast, failures)), None)
        if path in self._references or contrast is None:
            return ""
        advice = (
            " If it is right, this case is disputed. Rule it out with `where`, or accept both answers with "
            "`order`, `tolerance` or `check` under `compare`."
        )
        return "\n".join([advice, *contrast_lines(contrast)])

    def _note(self, path: Path, remark: str) -> None:
        self._notes[f"{self._name(path)} {remark}."] = None

    def _name(self, path: Path) -> str:
        return path.relative_to(self._rubric.reference_folder).as_posix()


def _is_absent(criterion: CriterionResult) -> bool:
    kinds = {group.failure.kind for group in criterion.groups if group.failure}
    return kinds == {"missing"}
