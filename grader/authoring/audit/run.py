"""The whole audit of a rubric."""

from msgspec.structs import replace

from grader.authoring.audit.credit import audit_credit
from grader.authoring.audit.encoding import audit_encoding
from grader.authoring.audit.generated import audit_generated
from grader.authoring.audit.mistakes import MistakeAudit
from grader.authoring.audit.model import Audit, Track, untracked
from grader.authoring.audit.mutants import audit_mutants
from grader.authoring.audit.points import audit_points
from grader.authoring.audit.solution_mistakes import audit_solution_mistakes
from grader.authoring.audit.solutions import SolutionAudit
from grader.authoring.audit.starters import audit_starters
from grader.authoring.audit.twins import audit_twins
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.grading import Grader
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox
from grader.values.model import Gold


def audit(
    rubric: Rubric, sandbox: Sandbox, *, seeds: int, mutants: bool = True, track: Track = untracked
) -> Audit:
    """Uses the rubric's seed and those that follow it. Only the first one's gold goes into the cache."""
    rubric = replace(rubric, find_line=False)  # Much that it grades is wrong on purpose.
    grader = Grader(rubric, sandbox=sandbox)
    solutions, mistakes = SolutionAudit(rubric, sandbox), MistakeAudit(rubric, sandbox)
    for seed in range(rubric.seed, rubric.seed + seeds):
        gold = grader.gold if seed == rubric.seed else _gold_under(seed, rubric, sandbox)
        solutions.run(gold, track)
        mistakes.run(gold, track)
    sections = [audit_points(rubric), solutions.section(), audit_starters(grader), mistakes.section()]
    sections += audit_encoding(rubric)
    sections += audit_credit(grader, track)
    sections += audit_twins(rubric, grader.gold)
    sections += audit_generated(rubric, grader.gold)
    sections += audit_solution_mistakes(grader, track)
    if mutants:
        sections.append(audit_mutants(rubric, sandbox, grader.gold, track))
    return Audit(rubric.name, tuple(sections))


def _gold_under(seed: int, rubric: Rubric, sandbox: Sandbox) -> Gold:
    with Reference(rubric, sandbox) as reference:
        return build_gold(reference, seed)
