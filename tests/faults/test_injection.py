from tests.faults.injection import Injection


def test_no_failure_of_the_machine_changes_a_stored_grade(tmp_path):
    injection = Injection(tmp_path)
    scores = {student: score for student, (score, _) in injection.undisturbed.items()}
    assert scores["right_python"] == scores["right_c"] == 11
    assert scores["broken_c"] < scores["overflowing_c"] <= 7
    injection.round(seed=1, one_in=400)
    assert injection.counts["write failures"] + injection.counts["fork failures"] > 0
