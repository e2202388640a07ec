"""Damage that leaves a cached file well-formed."""

import pytest

from grader.cases.gold_cache import cached_gold
from grader.grading import Grader
from grader.storage.cache import sealed, unsealed
from tests.support import MINI


def test_every_changed_bit_and_every_cut_is_noticed():
    whole = sealed(b"content")
    assert unsealed(whole) == b"content"
    for at in range(len(whole)):
        flipped = [whole[:at] + bytes([whole[at] ^ 1 << bit]) + whole[at + 1 :] for bit in range(8)]
        for damaged in (whole[:at], *flipped):
            with pytest.raises(ValueError, match="damaged"):
                unsealed(damaged)


def test_zeroed_answers_are_made_again_and_do_not_reach_a_running_grader(mini, tmp_path, monkeypatch):
    monkeypatch.setenv("GRADER_CACHE", str(tmp_path))
    cached_gold(mini.rubric, mini.rubric.seed)
    running = Grader(mini.rubric, sandbox=mini.sandbox)
    (path,) = (tmp_path / "gold").iterdir()
    whole = path.read_bytes()
    with path.open("r+b") as file:
        file.seek(-800, 2)
        file.write(bytes(700))
    assert path.read_bytes() != whole
    assert running.grade(MINI / "mini.py").score == 10
    assert Grader(mini.rubric, sandbox=mini.sandbox).grade(MINI / "mini.py").score == 10
    assert path.read_bytes() == whole
