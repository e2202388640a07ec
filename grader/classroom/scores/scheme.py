"""What a rubric's criteria are worth. A class's folder keeps it, so that marking needs no course."""

from decimal import Decimal

from msgspec import Struct
from msgspec.structs import replace

from grader.rubric.model import Criterion, Rubric


class Scheme(Struct, frozen=True, kw_only=True):
    """Each name means what it does in `Rubric`."""

    name: str
    title: str
    max_score: Decimal
    criteria: tuple[Criterion, ...]
    functions: tuple[Criterion, ...]
    languages: dict[str, tuple[Criterion, ...]]

    def in_language(self, language: str) -> "Scheme":
        return replace(self, criteria=self.languages.get(language, self.criteria))


def scheme_of(rubric: Rubric) -> Scheme:
    return Scheme(
        name=rubric.name,
        title=rubric.title,
        max_score=rubric.max_score,
        criteria=_bare(rubric.criteria),
        functions=_bare(rubric.functions),
        languages={name: _bare(rubric.in_language(name).criteria) for name in rubric.languages},
    )


def _bare(criteria: tuple[Criterion, ...]) -> tuple[Criterion, ...]:
    return tuple(
        Criterion(**{field: getattr(each, field) for field in Criterion.__struct_fields__})
        for each in criteria
    )
