"""Makes every case of a rubric, with its gold."""

from msgspec.structs import replace

from grader.cases.reference import Reference
from grader.values.model import Gold


def build_gold(reference: Reference, seed: int) -> Gold:
    builders = reference.builders(seed)
    functions = sorted(reference.rubric.functions, key=lambda each: each.kind)  # As a gold file has them.
    groups = (builders[each.kind].cases(each, group) for each in functions for group in each.groups)
    return Gold(seed, tuple(replace(case, number=n) for cases in groups for n, case in enumerate(cases)))
