"""All that is compared of one file."""

from typing import TypeAlias

from grader.similarity.reading.surface import surface_of
from grader.similarity.reading.traits import UnitTraits, traits_by_unit

Reading: TypeAlias = tuple[list[UnitTraits], bytes]
"""The structure of each unit, and the surface of the whole."""


def reading_of(text: str, language: str, with_unused: bool) -> Reading:
    return traits_by_unit(text, language, with_unused), surface_of(text, language)
