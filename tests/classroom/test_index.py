"""The overview of a real run, in a real browser."""

from grader.classroom.mistakes import MistakeMade
from grader.classroom.publishing.commonest import commonest_mistakes
from grader.classroom.publishing.index import distribution
from grader.classroom.scores.table import Row
from tests.browser import PHONE, browser, lowest_contrast, open_page, scrolls_sideways  # noqa: F401
from tests.classroom.inboxes import write_zip
from tests.support import mini_c, mini_python

AWKWARD = "=É & #1 %41 'q'"


def test_the_bands_hold_their_edges():
    assert distribution([0, 0.29, 0.3, 0.99, 1, 1.2], 1) == [1, 0, 1, 1, 0, 0, 0, 0, 0, 3]


def test_a_known_mistake_is_listed_even_once():
    def row(own, key, known=""):
        return Row(
            id=own, name="", standing="graded", version="", mistakes=(MistakeMade("f", key, known, ""),)
        )

    groups = commonest_mistakes([row("a", "1", "swapped"), row("b", "2"), row("c", "3"), row("d", "3")])
    assert [(each.known, len(rows)) for each, rows in groups] == [("", 2), ("swapped", 1)]


def test_only_attempts_are_listed_and_a_bug_has_one_row():
    def row(own, *mistakes):
        return Row(id=own, name="", standing="graded", version="", mistakes=mistakes)

    blank = MistakeMade("extra", "0", "", "", is_own=False)
    helper = [MistakeMade(name, name, "", "") for name in ("blur", "sharpen")]
    groups = commonest_mistakes([row("a", blank, *helper), row("b", blank, *helper), row("c", blank)])
    assert [(each.criterion, len(rows)) for each, rows in groups] == [("blur, sharpen", 2)]


def test_a_teaching_assistants_visit(classroom, open_page, tmp_path):  # noqa: F811
    classroom.add_manual_criterion()
    files = {
        f"{AWKWARD}/mini.py": "# <script>alert(1)</script>\n" + mini_python(),
        "b/mini.py": mini_python("return 255 - image // 3 * 3"),
        "c/mini.c": mini_c().replace("255 - image[i]", "255 - image[i] / 3 * 3"),
        "d/mini.py": mini_python("return 255 - image // 5 * 5"),
        "e/essay.pdf": "%PDF",
    }
    classroom.inbox = write_zip(tmp_path / "inbox", files)
    classroom.grade(jobs=2)
    page = open_page(classroom.output / "index.html")

    assert page.locator("#mistakes .count").all_inner_texts() == ["2"]
    assert page.locator("#mistakes details a").all_text_contents() == ["b", "c"]
    assert page.locator("#criteria tbody tr").first.inner_text().split()[:2] == ["invert", "20%"]
    assert "essay.pdf is a PDF" in page.inner_text("#attention")

    names = page.locator("#students tbody th:visible")
    page.get_by_role("button", name="Score").press("Enter")
    assert names.all_inner_texts() == ["e", "b", "c", "d", AWKWARD]
    page.get_by_role("button", name="Score").click()
    assert names.first.inner_text() == AWKWARD
    page.fill("#search", "=e")
    assert names.all_inner_texts() == [AWKWARD]

    item = page.locator("#review .item").first
    assert "<script>alert(1)</script>" in item.text_content()
    item.get_by_label("Score").fill("0.25")
    item.get_by_label("Comment").fill('-Short, "but" fine $&')
    classroom.override(page.input_value("#decisions textarea"))
    classroom.grade()
    assert float(classroom.result(AWKWARD)["score"]) == 10.25
    assert classroom.result(AWKWARD)["adjustments"][0]["comment"] == '-Short, "but" fine $&'

    for scheme in ("light", "dark"):
        page = open_page(classroom.output / "index.html", viewport=PHONE, color_scheme=scheme)
        assert not scrolls_sideways(page)
        assert lowest_contrast(page)[0] >= 4.5
    page.locator("#students tbody a").first.click()
    assert page.inner_text("#score").split()[0] == "10.25"


def test_a_shared_note_is_said_once_and_missing_or_unasked_work_is_named(classroom, tmp_path):
    people = "".join(f"Student {name},{number},{name},1,\n" for number, name in enumerate("abcd", 101))
    (book := tmp_path / "book.csv").write_text(f"Student,ID,SIS Login ID,Section,mini (1)\n{people}")
    other = "def count_above(values, limit):\n    return sum(each > limit for each in values)\n"
    late = {"studenta_LATE_101_1_mini.py": mini_python(), "studentb_LATE_102_2_mini.py": mini_python()}
    classroom.hand_in(late | {"studentc_103_3_lists.py": other})
    said = classroom.command("--gradebook", book, "--jobs", "1").stdout
    page = (classroom.output / "index.html").read_text(encoding="utf-8")
    for text in (said, page):
        assert text.count("Canvas marks this late") == 1
        assert "such as 0 (1): Student d." in text
        assert "may be another assignment" in text
    assert "101 (Student a) and 1 more: Canvas" in said
    assert "<dt>To review</dt><dd>1</dd>" in page
    assert 'href="upload.csv"' in page
