"""Jinja for source code and scripts, in which nothing is escaped. Pages are drawn by `report.pages`."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import jinja2


def render_code(template: Path, /, **values: object) -> str:
    return _compiled(template).render(values)


@cache
def _compiled(template: Path) -> "jinja2.Template":
    import jinja2

    code = jinja2.Environment(
        trim_blocks=True, lstrip_blocks=True, keep_trailing_newline=True, undefined=jinja2.StrictUndefined
    )
    return code.from_string(template.read_text(encoding="utf-8"))
