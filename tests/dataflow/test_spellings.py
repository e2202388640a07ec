"""The data-flow rules against the labelled spellings in data/."""

from collections import defaultdict
from pathlib import Path

import pytest

from tests.style.spellings import read_spellings

SPELLINGS = defaultdict(dict)
for rule, entries in read_spellings(Path(__file__).parent / "data").items():
    for name, entry in entries.items():
        SPELLINGS[rule, "python" if "python" in entry else "c"][name] = entry


@pytest.fixture(scope="module", params=SPELLINGS, ids="-".join)
def judged(request, verdict_on):
    """The name, label and verdict of each spelling of one rule in one language."""
    rule, _ = request.param
    return [
        (name, entry["label"], verdict_on(rule, entry)) for name, entry in SPELLINGS[request.param].items()
    ]


def test_no_verdict_is_wrong(judged):
    wrong = [
        f"{name}: {verdict}" for name, label, verdict in judged if verdict.status not in (label, "review")
    ]
    assert not wrong, "\n".join(wrong)


def test_at_most_one_in_ten_is_left_for_review(judged):
    left = [name for name, _, verdict in judged if verdict.status == "review"]
    assert len(judged) >= 50
    assert len(left) <= len(judged) / 10, left


def test_every_verdict_points_at_a_line_of_code(judged):
    for name, _, verdict in judged:
        assert verdict.findings, name
        assert all(each.line and each.code.strip() for each in verdict.findings), name
