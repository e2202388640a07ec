"""Reads an entry of `pictures`, such as `noise 40x30 high=9`."""

import re
from pathlib import Path

from grader.errors import RubricError
from grader.rubric.model import PictureSpec
from grader.rubric.setting import Text

MAX_PIXELS = 25_000_000
_PICTURE = re.compile(
    r"(?P<source>.+?)(?:\s+(?P<width>\d{1,9})x(?P<height>\d{1,9}))?(?P<options>(\s+\w+=\d{1,9})*)"
)
_MISSPELT_SIZE = re.compile(r"\s\d+\s*[xX*\u00d7]\s*\d+$")


def read_picture(path: Path, text: Text) -> PictureSpec:
    match = _PICTURE.fullmatch(text.strip())
    if not match or _MISSPELT_SIZE.search(match["source"]):
        raise RubricError(path, text.line, f"'{text}' is not a picture, such as `noise 40x30` or `cat.png`")
    size = (int(match["width"]), int(match["height"])) if match["width"] else None
    if size and not 1 <= size[0] * size[1] <= MAX_PIXELS:
        raise RubricError(path, text.line, f"'{text}' is outside the limit of 1 to {MAX_PIXELS:,} pixels")
    options = tuple((key, int(value)) for key, value in re.findall(r"(\w+)=(\d+)", match["options"]))
    return PictureSpec(match["source"], size, options, text.strip(), text.line)
