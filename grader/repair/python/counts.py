"""What the grader's two sides of `confined.py` share."""

from pathlib import Path
from typing import Annotated

import msgspec
from msgspec import Meta, Struct

STEPS_PER_UNIT = 2000


class Count(Struct, frozen=True):
    steps: Annotated[int, Meta(ge=0)] = 0
    lines: tuple[tuple[str, int], ...] = ()
    is_sound: bool = True
    """The edited code compiled."""


COUNT = msgspec.json.Decoder(Count)


def confined_source() -> str:
    return Path(__file__).with_name("confined.py").read_text(encoding="utf-8")
