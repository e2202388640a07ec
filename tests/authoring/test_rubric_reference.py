"""The generated page of keys. tests/docs checks its links."""

import re

from msgspec import Struct

from grader.authoring.descriptions import description_of, struct_in, without_links
from grader.authoring.rubric_reference import rubric_reference
from grader.cases.mistake_file import MistakeFile
from grader.rubric.schema import RubricFile
from grader.rubric.setting import settings_of
from tests.support import ROOT

PAGE = rubric_reference()


class Undescribed(Struct):
    told: int = 0
    """It is
    described.
    Default: none"""
    untold: int = 0


def settings_beneath(struct):
    for setting in settings_of(struct).values():
        yield setting
        if held := struct_in(setting.type):
            yield from settings_beneath(held)


def test_the_committed_page_is_current():
    assert (ROOT / "docs/reference/rubric.md").read_text("utf-8") == PAGE, "run `make schema`"


def test_every_key_is_described_on_the_page():
    rows = set(re.findall(r"(?m)^\| `(\w+)` \|.*\| (.+) \|$", PAGE))
    for setting in (*settings_beneath(RubricFile), *settings_beneath(MistakeFile)):
        meaning = description_of(setting).meaning
        assert meaning.endswith("."), f"{setting.owner.__name__}.{setting.name} needs a docstring"
        assert (setting.name, meaning) in rows


def test_a_description_is_the_docstring_beneath_its_key():
    told, untold = map(description_of, settings_of(Undescribed).values())
    assert (told.meaning, told.default, untold.meaning) == ("It is described.", "none", "")


def test_an_editor_gets_no_links():
    assert without_links("As [`type[shape]`](a.md#b), or [x](c.md).") == "As `type[shape]`, or x."
