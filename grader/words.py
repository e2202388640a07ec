"""Lists and counts, as a sentence has them."""

from collections.abc import Sequence


def listed(parts: Sequence[str], last: str = "and") -> str:
    """Such as "a, b and c"."""
    return f"{', '.join(parts[:-1])} {last} {parts[-1]}" if len(parts) > 1 else parts[0]


def counted(count: int, noun: str) -> str:
    """Such as "1 line" and "1,024 lines"."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"
