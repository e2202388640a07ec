from tests.faults.injection import Injection


def test_no_failure_of_the_machine_changes_a_stored_grade(tmp_path):
    injection = Injection(tmp_path)
    scores = {student: score for student, (score, _) in injection.undisturbed.items()}
    assert scores["right_python"] == scores["right_c"] == 11
    assert scores["broken_c"] < scores["overflowing_c"] <= 7
    for seed in range(301, 311):  # A run that is stopped at its start shows little, so another follows it.
        injection.round(seed, one_in=400)
        if injection.counts["grades stored"]:
            break
    assert injection.counts["grades stored"]
    assert sum(injection.counts[f"{kind} failures"] for kind in ("write", "fork", "pipe"))
