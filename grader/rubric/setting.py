"""What the declarations of a rubric's settings are made of."""

from msgspec import Meta


class Text(str):
    """A string that remembers its line, for the checks that come after reading."""

    line: int = 0


class Formula(Text):
    """Python as text, which may be written as a YAML list."""


def about(description: str) -> Meta:
    return Meta(description=description)
