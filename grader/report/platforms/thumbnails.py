"""A criterion's pictures for a page that is not ours: sized to need no styling, and to fit a limit."""

import io

from msgspec import Struct

from grader.report.pages import png_url
from grader.report.priority import shown_failures
from grader.report.text import one_line
from grader.result import CriterionResult, Panel, Result

_SIDES = (256, 192, 128, 96, 64, 48)
_THINNEST = 16
_MOST_PICTURES = 6
_CHARACTERS_AROUND_A_PICTURE = 500


class Thumbnail(Struct, frozen=True):
    label: str
    url: str


def thumbnails(result: Result, criterion: CriterionResult, characters: int) -> list[Thumbnail]:
    """The input and first wrong output of its first failure, with labels, in so many characters."""
    drawn = (failure.figures for failure in shown_failures(result, criterion) if failure.figures)
    figures = [each for each in next(drawn, criterion.figures) if any(panel.png for panel in each.panels)]
    panels = [(figure, panel) for figure in figures[:2] for panel in figure.panels if panel.png]
    panels = panels[-_MOST_PICTURES:]
    share = characters // max(1, len(panels)) - _CHARACTERS_AROUND_A_PICTURE
    return [
        Thumbnail(one_line(f"{figure.title}: {panel.label}"), url)
        for figure, panel in panels
        if (url := _fitted(panel, share))
    ]


def _fitted(panel: Panel, characters: int) -> str:
    """Empty if even the smallest size is too long."""
    from PIL import Image

    picture = Image.open(io.BytesIO(panel.png), formats=["PNG"])
    width, height = (2, 1) if panel.axes else (panel.width, panel.height)
    for side in _SIDES:
        across, down = (max(_THINNEST, length * side // max(width, height)) for length in (width, height))
        png = io.BytesIO()
        picture.resize((across, down), Image.Resampling.NEAREST).save(png, "PNG")
        if len(url := png_url(png.getvalue())) <= characters:
            return str(url)
    return ""
