"""Which stages a run's buffers earn. Whole programs are in tests/runners/cuda/test_cuda_stages.py."""

import numpy as np
import pytest

from grader import load_rubric
from grader.errors import RubricError
from grader.values.arrays.making.reference import ArrayReference
from grader.values.arrays.making.stage_gold import stage_forms
from grader.values.arrays.stages.match import Matcher
from grader.values.outcome import Snapshot
from tests.support import ROOT, edited

RUBRIC = ROOT / "rubrics" / "histeq.yaml"
NOISE = np.random.RandomState(1).randint(0, 256, (7, 11, 3))


@pytest.fixture(scope="module")
def reference():
    return ArrayReference(load_rubric(RUBRIC))


@pytest.fixture(scope="module")
def case(reference):
    function = reference.rubric.function("equalize")
    return reference.case(function, function.groups[0], "noise", {"image": (NOISE + 0.5) / 256})


@pytest.fixture(scope="module")
def gold(case):
    return {name: each.forms[0].value for name, each in case.stages.items()}


@pytest.fixture
def statuses(reference, case):
    def follow(name, values):
        return stage_forms(reference.rubric.function("equalize").stages[name], values, reference.evaluate)

    def judge(*arrays, has_reference=True):
        snapshots = [Snapshot(np.asarray(each).tobytes(), "kernel") for each in arrays]
        verdicts = Matcher(case, snapshots, follow if has_reference else None, strict=True).verdicts()
        return " ".join(each.status for each in verdicts.values())

    return judge


@pytest.mark.parametrize("dtype", ["u1", "i2", "i4", "u8", "f4", "f8"])
@pytest.mark.parametrize(
    "layout",
    [
        lambda each: each,
        lambda each: each.transpose(2, 0, 1),
        lambda each: each.transpose(1, 0, 2),
        lambda each: np.pad(each, ((0, 0), (0, 0), (0, 1))),
        lambda each: np.pad(each.reshape(7, -1), ((0, 0), (0, 31))),
        lambda each: np.pad(each.reshape(-1), (1000, 77)),
    ],
    ids=["plain", "planes", "columns", "four-channels", "pitched", "inside-a-pool"],
)
def test_a_stage_is_found_in_any_type_and_layout_but_not_with_one_wrong_value(statuses, gold, dtype, layout):
    assert statuses(layout(gold["bytes"]).astype(dtype)).startswith("right missing")
    spoilt = gold["bytes"].copy()
    spoilt[3, 4, 1] ^= 1
    assert "right" not in statuses(layout(spoilt).astype(dtype))


def test_a_stage_vouches_for_those_that_were_never_stored(statuses, gold):
    assert statuses(np.dstack([gold["grey"]] * 3)).startswith("right right missing")
    assert statuses(gold["histogram"].cumsum().astype("i4")) == "right right right right missing"
    assert statuses(gold["cumulative"].astype("f4")) == "right right right right missing"


def test_one_slip_costs_one_stage(statuses, gold):
    grey = gold["bytes"][..., 1]
    counts = np.bincount(grey.ravel(), minlength=256)
    buffers = gold["bytes"], grey, counts, counts.cumsum() / counts.sum()
    assert statuses(*buffers) == "right wrong follows follows missing"
    assert statuses(*buffers, has_reference=False) == "right wrong unchecked unchecked unchecked"


def test_nothing_is_earned_by_accident(statuses, case):
    image, level = case.arguments["image"], np.arange(256)
    two_greys = np.arange(77, dtype="u1") % 2
    found = statuses(
        *(image, np.zeros(4000), np.ones(4000, "f4"), level, level / 255, NOISE[::-1].astype("u1")),
        *(two_greys, np.bincount(two_greys, minlength=256)),
    )
    assert not {"right", "follows"} & set(found.split()[:4])


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("points: 10\n          value", "points: 40\n          value", "leaves none for the final output"),
        ("points: 10\n          value", "points: -1\n          value", "are negative"),
        ("        bytes:", "        image:", "which no parameter of equalize has"),
    ],
)
def test_wrong_stages_are_refused(tmp_path, old, new, words):
    (path := tmp_path / "histeq.yaml").write_text(edited(RUBRIC, (old, new)))
    with pytest.raises(RubricError, match=words):
        load_rubric(path)


def test_a_buffer_of_a_stage_s_size_is_a_try_at_it_however_wrong(statuses, gold):
    assert statuses(gold["bytes"], 255 - gold["grey"]).startswith("right wrong")
