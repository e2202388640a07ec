"""The settings of the style rules, as a rubric writes them."""

from msgspec import Struct


class Rules(Struct, frozen=True):
    """The rules that a style criterion must all pass."""
