"""Jinja, set up for self-contained pages in which every value is shown as text."""

from binascii import b2a_base64
from functools import cache
from pathlib import Path

import jinja2
from markupsafe import Markup

from grader.report import priority, text

TEMPLATES = Path(__file__).with_name("templates")


@cache
def environment(*folders: Path) -> jinja2.Environment:
    """Finds templates in `folders`, then the report's own: `page.html`, `theme.css`, `parts.html`."""
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, TEMPLATES]),
        autoescape=True,
        finalize=_as_text,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    pages.filters.update(
        name_of=text.name_of,
        place_of=text.place_of,
        png_url=png_url,
        points=text.points,
        sample_place=text.sample_place,
        shortened=text.shortened,
        status_of=priority.status_of,
        unit_of=text.unit_of,
    )
    pages.globals.update(
        LONGEST_PRINTED=text.LONGEST_PRINTED,
        STATUS_WORDS=text.STATUS_WORDS,
        shown_failure=priority.shown_failure,
        shown_failures=priority.shown_failures,
    )
    return pages


def png_url(png: bytes) -> Markup:
    return Markup("data:image/png;base64," + b2a_base64(png, newline=False).decode("ascii"))


def _as_text(value: object) -> object:
    return text.visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value
