"""Notes that need no run of any code."""

from grader.authoring.audit.encoding import audit_encoding
from grader.authoring.audit.twins import audit_twins
from grader.values.model import Gold
from tests.programs.courses import rubric_in

TEXT = "functions: {whole: {points: 1}, greet: {points: 1}, half: {points: 1, examples: half(4)}}"
REFERENCE = "whole = 3\ndef greet(): return 'Grüße'\ndef half(n): return n / 2\n"


def test_a_guessed_encoding_is_noted(tmp_path):
    assert audit_encoding(rubric_in(tmp_path, TEXT, {"lab.py": REFERENCE})) == []
    (section,) = audit_encoding(rubric_in(tmp_path, TEXT, {"lab.py": REFERENCE.encode("cp1252")}))
    assert [each.startswith("lab.py is not in UTF-8") for each in section.notes] == [True]


def test_only_what_takes_inputs_could_be_a_table_of_answers(tmp_path):
    (section,) = audit_twins(rubric_in(tmp_path, TEXT, {"lab.py": REFERENCE}), Gold(1, ()))
    assert ["of half" in each and "type hints" in each for each in section.notes] == [True]
