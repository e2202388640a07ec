"""A criterion's pictures for a page that is not ours: sized to need no styling, and to fit a limit."""

import io

from msgspec import Struct

from grader.report.pages import png_url
from grader.report.priority import shown_failures
from grader.report.text import one_line
from grader.result import CriterionResult, Figure, Panel, Result

_SIDES = (192, 128, 96, 64)
_THINNEST = 16
_MOST_PICTURES = 6
_CHARACTERS_AROUND_A_PICTURE = 500


class Thumbnail(Struct, frozen=True):
    label: str
    caption: str
    url: str


def thumbnails(result: Result, criterion: CriterionResult, characters: int) -> list[Thumbnail]:
    """The input and first wrong output of its first failure, all at the largest size that fits."""
    drawn = (failure.figures for failure in shown_failures(result, criterion) if failure.figures)
    figures = [each for each in next(drawn, criterion.figures) if any(panel.png for panel in each.panels)]
    panels = [(figure, panel) for figure in figures[:2] for panel in figure.panels if panel.png]
    panels = panels[-_MOST_PICTURES:]
    room = characters - _CHARACTERS_AROUND_A_PICTURE * len(panels)
    for side in _SIDES:
        found = [_thumbnail(figure, panel, side) for figure, panel in panels]
        if sum(len(each.url) for each in found) <= room:
            return found
    return []


def _thumbnail(figure: Figure, panel: Panel, side: int) -> Thumbnail:
    from PIL import Image

    shape = (2, 1) if panel.axes else (panel.width, panel.height)
    across, down = (max(_THINNEST, length * side // max(shape)) for length in shape)
    picture = Image.open(io.BytesIO(panel.png), formats=["PNG"]).resize(
        (across, down), Image.Resampling.NEAREST
    )
    if picture.mode == "RGB":
        picture = picture.quantize(method=Image.Quantize.FASTOCTREE)
    picture.save(png := io.BytesIO(), "PNG")
    label = one_line(f"{figure.title.removeprefix('Output: ')}: {panel.label}")
    return Thumbnail(label, panel.caption, str(png_url(png.getvalue())))
