"""The fault injection of tests/faults, over many seeds. FAULT_ROUNDS sets how many."""

import os

from tests.faults.injection import Injection


def test_no_failure_of_the_machine_changes_a_stored_grade(tmp_path):
    injection = Injection(tmp_path)
    for seed in range(int(os.environ.get("FAULT_ROUNDS", "8"))):
        injection.round(seed, one_in=(150, 400, 700, 1000)[seed % 4])
        print(dict(injection.counts))
    assert all(injection.counts[f"{kind} failures"] for kind in ("write", "fork", "pipe"))
