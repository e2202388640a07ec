import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.report.text import points, shortened, visible


@settings(derandomize=True, database=None)
@given(st.text(st.characters(exclude_categories=())), st.integers(10, 40))
def test_any_text_becomes_printable_and_stays_so(text, limit):
    shown = visible(text)
    assert shown.replace("\n", "").replace("\t", "").isprintable()
    assert visible(shown) == shown
    assert len(shortened(text, limit)) <= limit
    assert shortened(text, limit) == shown or shortened(text, limit).endswith(" [cut]")


def test_ordinary_text_in_any_script_is_left_alone():
    assert visible("naïve\t漢字 🙂\r\nשם") == "naïve\t漢字 🙂\nשם"


@pytest.mark.parametrize(("value", "text"), [(0.0, "0"), (100.0, "100"), (2.5, "2.5"), (0.1 + 0.2, "0.3")])
def test_points_have_no_needless_digits(value, text):
    assert points(value) == text
