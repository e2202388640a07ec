"""The report in a real browser."""

import pytest

from grader.report.store import write_result
from tests.browser import PHONE, lowest_contrast, scrolls_sideways
from tests.report.samples import AWKWARD, SPELLED_OUT, awkward_result, mixed_result, result_of


@pytest.fixture
def show(open_page, tmp_path):
    return lambda result, **options: open_page(write_result(result, tmp_path), **options)


def test_the_score_and_the_next_step_fill_a_phones_first_screen(show):
    page = show(mixed_result(), viewport=PHONE)
    assert page.inner_text("#score").split() == ["25", "/", "55", "Provisional"]
    assert page.inner_text("#next h2") == "sobel"
    box = page.locator("#next").bounding_box()
    assert box["y"] + box["height"] < PHONE["height"]
    assert not scrolls_sideways(page)


def test_a_failure_shows_its_facts_and_enlarged_pictures(show):
    page = show(mixed_result())
    text = " ".join(page.inner_text("main").split())
    for fact in ("11 of 12", "S[0, 1] is 0; expected 2", "L = 1", "mp6.c, line 41", "row 6", "Mind 32-bit"):
        assert fact in text
    sizes = page.locator("img:visible").evaluate_all("all => all.map(img => [img.naturalWidth, img.width])")
    assert [natural for natural, _ in sizes] == [4] * 4
    assert all(shown > 150 for _, shown in sizes)


def test_text_has_good_contrast_in_light_and_dark(show):
    page, backgrounds = show(mixed_result()), set()
    for scheme in ("light", "dark"):
        page.emulate_media(color_scheme=scheme)
        ratio, text = lowest_contrast(page)
        assert ratio >= 4.5, (scheme, text)
        backgrounds.add(page.evaluate("getComputedStyle(document.documentElement).backgroundColor"))
    assert len(backgrounds) == 2


def test_the_keyboard_follows_the_link_and_opens_a_group(show):
    page = show(mixed_result())
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    assert page.locator(":target h3").inner_text() == "sobel"
    earlier_call = page.get_by_text("to_hsl on noise 5x5")
    assert not earlier_call.is_visible()
    page.locator("summary", has_text="ramps").focus()
    for key in ("Tab", "Enter"):
        page.keyboard.press(key)
    assert earlier_call.is_visible()


def test_print_shows_what_is_folded_away_in_dark_ink(show):
    page = show(mixed_result(), color_scheme="dark")
    folded = ("to_hsl on noise 5x5", "index was read.")
    assert not any(text in page.inner_text("main") for text in folded)
    page.emulate_media(media="print")
    assert all(text in page.inner_text("main") for text in folded)
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(27, 32, 41)"


def test_a_students_text_stays_visible_text(show):
    page = show(awkward_result(AWKWARD + "x" * 150), viewport=PHONE)
    assert page.locator("script").count() == 0
    assert all(SPELLED_OUT in each for each in page.locator("pre, .prose").all_inner_texts())
    assert page.locator("pre").count() == 7
    assert page.text_content("body").replace("\n", "").isprintable()
    assert not scrolls_sideways(page)


def test_a_compile_error_is_shown_at_the_top(show):
    page = show(result_of(problem="mp6.c does not compile.", compiler_output="mp6.c:3: error: expected ';'"))
    assert "mp6.c:3: error: expected ';'" in page.inner_text("#next")
