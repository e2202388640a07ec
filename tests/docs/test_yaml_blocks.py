"""Every YAML block is a rubric, a file of mistakes, or a part of either."""

import json

import pytest
import yaml
from jsonschema import Draft7Validator

from grader.cases.mistake_file import MistakeFile
from grader.rubric.yaml_reader import read_yaml
from tests.docs.pages import PAGES, blocks
from tests.support import ROOT

BLOCKS = [block for page in PAGES for block in blocks(page) if block.language == "yaml"]
SCHEMA = (ROOT / "rubrics/rubric.schema.json").read_text("utf-8")
MISTAKE_KEYS = set(MistakeFile.__struct_fields__) - {"format"}


def nothing_required(node):
    return {key: value for key, value in node.items() if key != "required" or not isinstance(value, list)}


WHOLE, PARTIAL = json.loads(SCHEMA), json.loads(SCHEMA, object_hook=nothing_required)


def faults(data):
    """A part may come from any level of a rubric, and may leave out keys that are required there."""
    if "format" in data:
        return [error.message for error in Draft7Validator(WHOLE).iter_errors(data)]
    validator = Draft7Validator(PARTIAL)
    levels = [each for each in (PARTIAL, *PARTIAL["definitions"].values()) if "properties" in each]
    found = [[error.message for error in validator.evolve(schema=each).iter_errors(data)] for each in levels]
    return found[0] if all(found) else []


@pytest.mark.parametrize("block", BLOCKS, ids=lambda block: block.place)
def test_a_block_fits_its_format(block, tmp_path):
    data = yaml.safe_load(block.text)
    if MISTAKE_KEYS & set(data):
        (path := tmp_path / "mistakes.yaml").write_text("format: 1\n" * ("format" not in data) + block.text)
        read = read_yaml(path, MistakeFile)
        assert all(len(getattr(read, key)) == len(data[key]) for key in MISTAKE_KEYS & set(data))
    else:
        assert faults(data) == []


@pytest.mark.parametrize(
    "text", ["compare: {tolerence: 1}", "functions: {f: {points: [1]}}", "{format: 1, functions: {f: {}}}"]
)
def test_a_wrong_block_is_noticed(text):
    assert faults(yaml.safe_load(text))
