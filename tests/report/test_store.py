import json
from pathlib import Path

import pytest

from grader.errors import UsageError
from grader.report.store import LARGEST_RESULT, read_result, write_result
from tests.report.samples import SPELLED_OUT, awkward_result, mixed_result


def test_a_result_comes_back_as_it_was_written(tmp_path):
    report = write_result(mixed_result(), tmp_path / "new")
    assert report == tmp_path / "new" / "report.html"
    assert sorted(path.name for path in report.parent.iterdir()) == ["report.html", "result.json"]
    assert read_result(report.with_name("result.json")) == read_result(report.parent) == mixed_result()


def is_within(stored, read):
    if isinstance(stored, dict):
        return all(key in read and is_within(value, read[key]) for key, value in stored.items())
    if isinstance(stored, list):
        return len(stored) == len(read) and all(map(is_within, stored, read))
    return stored == read


def test_a_result_in_format_1_opens_whole(tmp_path):
    """The file stands for what users have stored, so it is never made again."""
    path = Path(__file__).with_name("data") / "result-format-1.json"
    report = write_result(read_result(path), tmp_path)
    assert is_within(json.loads(path.read_bytes()), json.loads((tmp_path / "result.json").read_bytes()))
    assert "data:image/png" in report.read_text(encoding="utf-8")


def test_undecodable_text_is_stored_spelled_out(tmp_path):
    write_result(awkward_result(), tmp_path)
    assert json.loads((tmp_path / "result.json").read_bytes())["printed"].startswith(SPELLED_OUT)
    assert read_result(tmp_path).printed.startswith(SPELLED_OUT)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is not a grader's result"),
        (b"\xff\xfe{}", "is not a grader's result"),
        (b"[1]", "Expected `object`"),
        (b'{"format": 1}', "missing required field `assignment`"),
        (b'{"format": 2, "score": []}', "has format 2, but this grader reads format 1"),
        (b'{"x": ' + b"[" * 100_000, "is not a grader's result"),
    ],
    ids=["empty", "binary", "list", "incomplete", "newer", "nested"],
)
def test_a_bad_file_is_refused_by_name(tmp_path, content, cause):
    path = tmp_path / "result.json"
    path.write_bytes(content)
    with pytest.raises(UsageError, match=cause) as refusal:
        read_result(path)
    assert str(path) in str(refusal.value)


def test_a_missing_or_huge_file_is_refused(tmp_path):
    with pytest.raises(UsageError, match="cannot be read"):
        read_result(tmp_path)
    with (tmp_path / "result.json").open("wb") as file:
        file.truncate(LARGEST_RESULT + 1)
    with pytest.raises(UsageError, match="too large"):
        read_result(tmp_path)
