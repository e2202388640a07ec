"""Python's text for an object holds its address, which is another in each run."""

import re

_ADDRESS = re.compile(r" at 0x[0-9a-fA-F]{6,16}(?=[>;,])")


def without_addresses(text: str, expected: str = "") -> str:
    """For showing, and never for comparing. If the `expected` text has one, they are data, and stay."""
    return text if _ADDRESS.search(expected) else _ADDRESS.sub("", text)
