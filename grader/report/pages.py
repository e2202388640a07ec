"""Jinja, set up for self-contained pages in which every value is shown as text."""

import re
from binascii import b2a_base64
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
from jinja2.bccache import Bucket
from markupsafe import Markup

from grader.errors import UsageError
from grader.report import breakdown, contrast, priority, suspect, text
from grader.storage.cache import cache_folder, cached_file, read_sealed, sealed
from grader.storage.files import write_atomically

TEMPLATES = Path(__file__).with_name("templates")
_CODE = re.compile(r"`([^`\n]+)`")


class _CompiledTemplates(jinja2.BytecodeCache):
    """Compiling takes far longer than drawing. A cache that is damaged or read-only costs only that time."""

    def load_bytecode(self, bucket: Bucket) -> None:
        if kept := read_sealed(self._file(bucket)):
            bucket.bytecode_from_string(kept)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError, UsageError):
            cache_folder().mkdir(mode=0o700, parents=True, exist_ok=True)
            self._file(bucket).parent.mkdir(mode=0o700, exist_ok=True)
            write_atomically(self._file(bucket), sealed(bucket.bytecode_to_string()), private=True)

    @staticmethod
    def _file(bucket: Bucket) -> Path:
        return cached_file("templates", (bucket.key, jinja2.__version__))


@cache
def environment(*folders: Path) -> jinja2.Environment:
    """Finds templates in `folders`, then the report's own: `page.html`, `theme.css`, `parts.html`."""
    pages = jinja2.Environment(
        loader=jinja2.FileSystemLoader([*folders, TEMPLATES]),
        bytecode_cache=_CompiledTemplates(),
        autoescape=True,
        finalize=_as_text,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    pages.filters.update(
        before_deduction=breakdown.before_deduction,
        deduction_of=breakdown.deduction_of,
        deduction_title=breakdown.deduction_title,
        stages_of=breakdown.stages_of,
        place_of=text.place_of,
        png_url=png_url,
        points=text.points,
        prose=prose,
        headline=contrast.headline,
        clearest_contrast=contrast.clearest_contrast,
        shortened=text.shortened,
        status_of=priority.status_of,
        suspect_sentence=suspect.suspect_sentence,
        quoted_rows=suspect.quoted_rows,
        edit_rows=suspect.edit_rows,
        edit_title=suspect.edit_title,
        timing_note=text.timing_note,
        unit_of=text.unit_of,
    )
    pages.globals.update(
        LONGEST_PRINTED=text.LONGEST_PRINTED,
        stage_icon=breakdown.stage_icon,
        stage_words=breakdown.stage_words,
        group_words=breakdown.group_words,
        STATUS_WORDS=text.STATUS_WORDS,
        shown_failure=priority.shown_failure,
        shown_failures=priority.shown_failures,
        told_failure=priority.told_failure,
        was_stopped=priority.was_stopped,
    )
    return pages


def prose(words: str, limit: int = 4000) -> Markup:
    """What stands between backticks is set as code. All of it stays text."""
    parts = _CODE.split(text.shortened(words, limit))
    return Markup().join(
        Markup("<code>{}</code>").format(each) if at % 2 else each for at, each in enumerate(parts)
    )


def png_url(png: bytes) -> Markup:
    return Markup("data:image/png;base64," + b2a_base64(png, newline=False).decode("ascii"))


def _as_text(value: object) -> object:
    return text.visible(value) if isinstance(value, str) and not isinstance(value, Markup) else value
