from grader.similarity.pages import write_pages
from tests.browser import PHONE, lowest_contrast, scrolls_sideways
from tests.similarity.works import BOWLING, compare, work, works

HOSTILE = "</code><img src=x onerror=alert(1)><script>alert(2)</script>"


def test_a_pair_is_shown_side_by_side_as_text(tmp_path, open_page):
    copy = BOWLING["a"].replace("rolls", "balls").replace("place = 0", f"place = 0  # {HOSTILE}")
    own = work("z", {"<b>.py": f"{copy}print(max(3, 4) ** 5)\n"}, name=HOSTILE)
    write_pages(tmp_path, "bowling", compare([*works(BOWLING), own]))
    page = open_page(tmp_path / "similar.html", viewport=PHONE)
    assert HOSTILE in page.inner_text("#close")
    assert not scrolls_sideways(page)

    page.get_by_role("link", name="Side by side").click()
    left, right = (each.bounding_box() for each in page.locator("#matches .listing").all()[:2])
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] < right["x"]
    marked = "\n".join(page.locator("#files .marked").all_inner_texts())
    assert all(each in marked for each in ("rolls.append(10)", "balls.append(10)", HOSTILE))
    assert "** 5" in page.inner_text("#files")
    assert "** 5" not in marked
    assert not scrolls_sideways(page)
    assert lowest_contrast(page)[0] >= 4.5


def test_a_page_shows_the_wording_that_a_short_pair_shares(tmp_path):
    usual = "def total(values):\n    return sum(values)\n"
    odd = f"# Adds up all of the numbrs, and then gives it back\n{usual.replace('values', 'numbrs')}"
    texts = {"a": f"{odd}# Not in the other.\n", "z": odd} | dict.fromkeys("bcdefghijk", usual)
    write_pages(tmp_path, "total", compare(works(texts)))
    page = (tmp_path / "similar/pair-1.html").read_text(encoding="utf-8")
    assert "few or no others do: <code>numbrs</code></p>" in page
    assert page.count('marked"><span>1</span><code># Adds up') == 2
    assert '"line"><span>4</span><code># Not in the other' in page
