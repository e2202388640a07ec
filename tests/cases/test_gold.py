import os
from collections import Counter

import numpy as np
import pytest
from numpy.random import RandomState

from grader import load_rubric
from grader.cases.gold_cache import cached_gold, gold_digest
from grader.cases.gold_file import encode_gold
from grader.cases.plan import plan_calls
from grader.errors import RubricError
from grader.values.arrays.pictures.generators import GENERATORS
from grader.values.model import LARGE
from tests.support import edited


@pytest.fixture
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("GRADER_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache" / "gold"


def gold_of(course, seed=1):
    return cached_gold(load_rubric(course / "rubrics/mini.yaml"), seed)


def rewrite(path, *replacements):
    path.write_text(edited(path, *replacements))


def inputs(gold, *, hidden):
    return [
        each.tobytes() for case in gold.cases if case.hidden == hidden for each in case.arguments.values()
    ]


def test_cached_gold_is_used_without_running_the_reference(course, cache):
    marker = course / "loads"
    rewrite(
        course / "reference/mini/mini.py",
        ("import numpy", f"open({str(marker)!r}, 'a').write('x')\nimport numpy"),
    )
    built = gold_of(course)
    loads = marker.read_text()
    assert encode_gold(gold_of(course)) == encode_gold(built)
    assert marker.read_text() == loads


@pytest.mark.parametrize(
    ("file", "old", "new"),
    [
        ("reference/mini/mini.py", "255 - image", "254 - image // 2"),
        ("rubrics/mini.yaml", "noise 7x3", "noise 7x4"),
        ("rubrics/mini.yaml", "[1, 2, 3]", "[1, 2, 4]"),
        ("rubrics/mini.yaml", "for-tests-only", "another"),
    ],
)
def test_gold_is_rebuilt_when_what_it_is_made_from_changes(course, cache, file, old, new):
    before = encode_gold(gold_of(course))
    rewrite(course / file, (old, new))
    assert encode_gold(gold_of(course)) != before


def test_gold_is_rebuilt_when_a_photograph_changes(course):
    (photograph := course / "datasets/a.png").parent.mkdir()
    photograph.write_bytes(b"one")
    rewrite(course / "rubrics/mini.yaml", ("noise 7x3", "a.png"))
    rubric = load_rubric(course / "rubrics/mini.yaml")
    before = gold_digest(rubric, 1)
    photograph.write_bytes(b"two")
    assert gold_digest(rubric, 1) != before


@pytest.mark.parametrize("kept", [0, 10, 200, -40])
def test_a_damaged_cache_is_rebuilt(course, cache, kept):
    whole = encode_gold(gold_of(course))
    (file,) = cache.iterdir()
    file.write_bytes(whole[:kept])
    assert encode_gold(gold_of(course)) == whole == file.read_bytes()


def test_the_oldest_gold_is_dropped_when_the_cache_is_full(course, cache, monkeypatch):
    monkeypatch.setattr("grader.cases.gold_cache.BYTES_KEPT", len(encode_gold(gold_of(course, seed=1))) + 100)
    (oldest,) = cache.iterdir()
    os.utime(oldest, (0, 0))
    gold_of(course, seed=2)
    assert oldest.exists()
    gold_of(course, seed=3)
    assert not oldest.exists()
    assert len(list(cache.iterdir())) == 2


def test_a_cache_that_cannot_be_written_costs_nothing_else(course, cache):
    cache.parent.write_text("a file in the way")
    assert gold_of(course).cases


def test_only_hidden_cases_draw_on_the_private_seed(course, cache):
    before = gold_of(course)
    rewrite(course / "rubrics/mini.yaml", ("for-tests-only", "another"))
    after = gold_of(course)
    assert inputs(after, hidden=False) == inputs(before, hidden=False)
    assert inputs(after, hidden=True) != inputs(before, hidden=True)
    assert inputs(gold_of(course, seed=2), hidden=False) != inputs(after, hidden=False)


def test_a_reference_that_works_in_place_changes_no_input(course, cache):
    clean = encode_gold(gold_of(course))
    rewrite(course / "reference/mini/mini.py", ("return image // 2", "image //= 2"))
    assert encode_gold(gold_of(course)) == clean


@pytest.mark.parametrize(
    ("new", "message"),
    [
        ("255 - imgae", r"mini\.py:5: invert on noise 6x6 raised NameError"),
        ("255 -", r"mini\.py:5: invalid syntax"),
        ("image.T", r"inverse has the shape \(7, 3\), but is declared as \(3, 7\)"),
        ("image / 2", "values that uint8 cannot hold"),
        ("None", "gives no result"),
    ],
)
def test_a_faulty_reference_is_the_course_s_error(course, cache, new, message):
    rewrite(course / "reference/mini/mini.py", ("255 - image", new))
    with pytest.raises(RubricError, match=message):
        gold_of(course)


def test_the_plan_repeats_and_shuffles_with_large_and_hidden_calls_last(hsl):
    plan = plan_calls(hsl.gold.cases, 7)
    assert set(Counter(call.case for call in plan).values()) == {2}
    assert len({call.case.function for call in plan[:30]}) == 4
    phases = [(call.case.hidden, call.case.size > LARGE) for call in plan]
    assert phases == sorted(phases)
    order = [call.case for call in plan]
    assert order == [call.case for call in plan_calls(hsl.gold.cases, 7)]
    assert order != [call.case for call in plan_calls(hsl.gold.cases, 8)]


@pytest.mark.parametrize("name", GENERATORS)
@pytest.mark.parametrize("size", [(1, 1), (1, 9), (9, 1), (5, 8)])
def test_every_generator_fills_every_size_with_bytes(name, size):
    picture = GENERATORS[name](RandomState(1), size)
    assert picture.shape == (*size, 3)
    assert np.array_equal(picture, picture.astype(np.uint8))


def test_generators_reach_the_edges_that_they_are_named_for():
    def pixels(name):
        return GENERATORS[name](RandomState(1), (12, 12)).reshape(-1, 3).astype(int)

    assert set(pixels("midtones").max(axis=1) + pixels("midtones").min(axis=1)) == {254, 255, 256, 257}
    assert len({tuple(np.argsort(pixel)) for pixel in pixels("hues")}) == 6
    assert all(len(set(pixel)) < 3 for pixel in pixels("ties"))
    assert {(0, 0, 0), (255, 255, 255)} <= set(map(tuple, pixels("extremes")))
