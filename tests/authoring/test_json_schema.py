import json

import pytest
import yaml
from jsonschema import Draft7Validator

from grader.authoring.json_schema import FILE, rubric_schema
from grader.authoring.new import SAMPLE
from grader.errors import RubricError
from grader.rubric.course import bundled_course
from grader.rubric.load import load_rubric
from tests.support import ROOT, edited

VALIDATOR = Draft7Validator(json.loads(rubric_schema()))
MINI = ROOT / "tests/data/course/rubrics/mini.yaml"


def errors(text):
    return [error.message for error in VALIDATOR.iter_errors(yaml.safe_load(text))]


def test_the_committed_schema_is_current():
    Draft7Validator.check_schema(VALIDATOR.schema)
    assert (ROOT / "rubrics" / FILE).read_text() == rubric_schema(), "run `make schema`"


@pytest.mark.parametrize(
    "path",
    [*bundled_course().rubric_files().values(), *SAMPLE.rubric_files().values()],
    ids=lambda path: path.stem,
)
def test_every_bundled_rubric_validates(path):
    assert errors(path.read_text()) == []


@pytest.mark.parametrize(
    ("old", "new", "is_right"),
    [
        ("[noise 11x13]", "noise 11x13", True),
        ("{seconds: 0.4, megabytes: 128}", "", True),
        ("seconds: 0.4", "seconds: 4e-1", True),
        ("returns: int64", "returns: int64\n    compare: {tolerance: 0.5, either: [[1, 2]]}", True),
        ("returns: int64", "returns: int64\n    compare:\n    needs: halve", True),
        ("total: 10", "criteria: {intro: {points: 1, rules: {intro: , warnings: {}}}}", True),
        ("for-tests-only", "123456", True),
        ("hidden: true", "hiden: true", False),
        ("hidden: true", "hidden: maybe", False),
        ("format: 1", "format: 2", False),
        ("returns: int64", "returns: int64\n    stdin: five", False),
        ("returns: int64", "returns: int64\n    compare: {output: words}", False),
        ("hidden: true", "hidden: true\n    examples: [invert(1)]", False),
        ("    points: 2\n", "", False),
        ("points: 2", "points: two", False),
        ("seconds: 0.4", "seconds: 0", False),
        ("  c: {", "  rust: {", False),
        ("[noise 11x13]", "{noise: 11x13}", False),
    ],
)
def test_it_agrees_with_the_loader(old, new, is_right, tmp_path):
    (path := tmp_path / "mini.yaml").write_text(text := edited(MINI, (old, new)))
    assert (errors(text) == []) == is_right
    if is_right:
        load_rubric(path)
    else:
        with pytest.raises(RubricError):
            load_rubric(path)
