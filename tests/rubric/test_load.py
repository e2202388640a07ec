from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader import load_rubric
from grader.cases.build import build_gold
from grader.cases.reference import Reference
from grader.errors import RubricError, UsageError
from tests.support import ROOT, edited

TEXT = (ROOT / "tests/data/course/rubrics/mini.yaml").read_text()


def change(course, *replacements):
    path = course / "rubrics" / "mini.yaml"
    path.write_text(edited(path, *replacements), encoding="utf-8")
    return path


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("    points: 2", "    pionts: 2", "Did you mean 'points'?"),
        ("    hidden: true", "    hiden: true", "Did you mean 'hidden'?"),
        ("    hidden: true", "    hidden: maybe", "true or false"),
        ("  c: {", "  C: {", "Did you mean 'c'?"),
        ("format: 1", "format: 2", "unknown 'format' '2'"),
        ("    points: 2", "    points: two", "must be a number"),
        ("    points: 2", "    points: .nan", "must be a number"),
        ("seconds: 0.4", "seconds: -1", "out of range"),
        ("inverse: out uint8", "inverse: otu uint8", "Did you mean 'out'?"),
        ("inverse: out uint8", "inverse: out unit8", "Did you mean 'uint8'?"),
        ("inout uint8[height, width]", "inout uint8[hieght, width]", "Did you mean 'height'?"),
        ("inverse: out uint8[height, width]", "inverse: out uint8[height, widht]", "Did you mean 'width'?"),
        ("inverse: out uint8[height, width]", "inverse: out uint8", "needs a shape"),
        ("    returns: int64", "    returns: long", "unknown type 'long'"),
        ("    returns: int64", "    needs: [invret]\n    returns: int64", "Did you mean 'invert'?"),
        ("    returns: int64", "    skip: [unsen]\n    returns: int64", "Did you mean 'unseen'?"),
        ("[noise 11x13]", "[nosie 11x13]", "Did you mean 'noise'?"),
        ("    returns: int64", "    returns: float64", "Write `double`."),
        ("    returns: int64", "    returns: bool", "Write `int`"),
        ("    returns: int64", "    compare: {tolerance:1}\n    returns: int64", "a space after the colon"),
        ("    returns: int64", "    compare: [tolerance]\n    returns: int64", "not a list"),
        (
            "    returns: int64",
            "    groups: {a: {hint: Big, new.}}\n    returns: int64",
            "quote text that has a comma",
        ),
        ("    hint: Another size.", "    hint: Note: another size.", "quote text that has ': '"),
        ("[noise 11x13]", "[noise 11 x 13]", "such as `noise 40x30`"),
        ("[noise 11x13]", "[noise]", "needs a size"),
        ("[noise 11x13]", "[noise 11x13 hgih=9]", "Did you mean 'high'?"),
        ("[noise 11x13]", "[noise 11x13 low=9 high=3]", "cannot be made"),
        ("[noise 11x13]", "[noise 90000x90000]", "limit of 1 to 25,000,000 pixels"),
        ("integers(-1000", "integres(-1000", "Did you mean 'integers'?"),
        ("integers(-1000, 1000, 20)", "1 / 0", "ZeroDivisionError"),
        ("integers(-1000, 1000, 20)", "values.sort()", "goes beyond"),
        ("    hint: Another size.", "\thint: Another size.", "not tabs"),
        ("    hint: Another size.", "```", "is '```'. Delete the Markdown fence"),
    ],
)
def test_a_mistake_gets_its_file_line_and_cause(course, old, new, message):
    path = change(course, (old, new))
    with pytest.raises(RubricError) as caught:
        build_gold(Reference(load_rubric(path)), 1)
    line = TEXT[: TEXT.index(old)].count("\n") + 1
    assert str(caught.value).startswith(f"{path}:{line}: ")
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("format: 1\n", "", "needs the key 'format'"),
        ("total: 10", "total: 11", "add up to 10, but `total` is 11"),
        ("private_seed: for-tests-only\n", "", "needs a secret"),
        ("  halve:", "  invert:", "already given on line"),
        ("      values:\n", "      valeus:\n", "Did you mean 'values'?"),
        ("    returns: int64\n", "", "needs an `out` or `inout` parameter"),
        ("    share: 2", "    hidden: true", "cannot be hidden"),
        ("    points: 2", "    points: 2\n    needs: total", "runs in a circle"),
        ("[1, 2, 3]", "[1.5, 2, 3]", "values that int32 cannot hold"),
        ("count: size int", "count: int", "or declare it `size int`"),
        ("[1, 2, 3]", "7", "has 0 dimensions"),
        ("  halve:", "  halves:", "has no function 'halves'. Did you mean 'halve'?"),
    ],
)
def test_an_unsound_rubric_is_refused(course, old, new, message):
    with pytest.raises(RubricError, match=r"mini\.yaml") as caught:
        build_gold(Reference(load_rubric(change(course, (old, new)))), 1)
    assert message in str(caught.value)


ALIAS_BOMB = "a0: &a0 [x, x]\n" + "".join(f"a{n}: &a{n} [*a{n - 1}, *a{n - 1}]\n" for n in range(1, 60))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"a: " + b"[" * 100_000, "limit of 20 levels"),
        (ALIAS_BOMB.encode(), "limit of 50,000 values"),
        (b"a: &a [*a]", "limit of 50,000 values"),
        (b"#" * 300_000, "limit of 256 KB"),
        (b"", "empty"),
        (b"- a list", "`key: value` pairs"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\x01\x02", "YAML"),
    ],
    ids=["nesting", "aliases", "cycle", "size", "empty", "list", "picture"],
)
def test_a_file_past_a_limit_or_of_another_kind_is_refused(tmp_path, content, message):
    (path := tmp_path / "odd.yaml").write_bytes(content)
    with pytest.raises(RubricError) as caught:
        load_rubric(path)
    assert message in str(caught.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_rubric_saved_on_windows_reads_the_same(course, encoding):
    path = change(course, ("Three small functions", "Trois fonctions élémentaires"))
    clean = load_rubric(path)
    path.write_bytes(path.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert load_rubric(path) == clean


def test_scalars_mean_what_they_seem_to(course):
    rubric = load_rubric(change(course, ("Three small functions", "no"), ("seconds: 0.4", "seconds: 1e-1")))
    assert (rubric.title, rubric.functions[0].limits.seconds) == ("no", 0.1)
    assert rubric.max_score == Decimal(10)


def test_a_function_changes_skips_and_adds_groups(course):
    own = "    skip: non-square\n    groups:\n      ordinary: {share: 5}\n      dark: {pictures: black 2x2}\n"
    invert, halve, total = load_rubric(change(course, ("  halve:\n", f"  halve:\n{own}"))).functions
    assert [group.name for group in invert.groups] == ["ordinary", "non-square", "unseen"]
    assert [(group.name, group.share) for group in halve.groups] == [
        ("ordinary", 5),
        ("unseen", 1),
        ("dark", 1),
    ]
    assert halve.groups[0].pictures == invert.groups[0].pictures
    assert [group.name for group in total.groups] == ["ordinary"]


def test_a_name_is_looked_up_in_the_current_course_and_then_the_bundled_one(course, monkeypatch):
    monkeypatch.chdir(course / "reference")
    assert load_rubric("mini").course.root == course
    assert load_rubric("hsl").course.root == ROOT
    with pytest.raises(UsageError, match="Did you mean 'mini'"):
        load_rubric("mimi")
    with pytest.raises(UsageError, match="no such rubric file"):
        load_rubric("rubrics/none.yaml")


@given(st.integers(0, len(TEXT) - 1), st.integers(0, 12), st.text(" \n:-[]{},&*?!x0.'", max_size=3))
def test_no_slip_of_the_keyboard_gives_a_traceback(tmp_path_factory, start, length, typed):
    path = tmp_path_factory.getbasetemp() / "slip.yaml"
    path.write_text(TEXT[:start] + typed + TEXT[start + length :])
    try:
        assert load_rubric(path).functions
    except RubricError as error:
        assert error.path == path
