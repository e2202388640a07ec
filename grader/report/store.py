"""A result on disk: result.json, and the report beside it."""

import re
from pathlib import Path
from typing import Any

import msgspec

from grader.errors import UsageError
from grader.report.html import render_report
from grader.report.text import visible
from grader.result import FORMAT, Result
from grader.storage.files import unreadable, write_atomically
from grader.storage.stored import decode_stored

RESULT_FILE = "result.json"
REPORT_FILE = "report.html"
LARGEST_RESULT = 64 * 2**20


def write_result(result: Result, folder: Path) -> Path:
    """Write both files, each in one step, and give the report's path.

    result.json comes last, so whoever finds it can count on the report.
    """
    data = encode_result(result)
    write_atomically(folder / REPORT_FILE, render_report(result))
    write_atomically(folder / RESULT_FILE, data)
    return folder / REPORT_FILE


def read_result(path: Path) -> Result:
    """Read a result.json, or the one in a folder."""
    path = path / RESULT_FILE if path.is_dir() else path
    advice = "Use the grader that wrote it, or grade again."
    try:
        return decode_stored(path, _read(path), Result, FORMAT, advice=advice)
    except ValueError as error:
        raise UsageError(f"{path}: is not a grader's result: {error}") from error


def _read(path: Path) -> bytes:
    try:
        if path.stat().st_size > LARGEST_RESULT:
            raise UsageError(f"{path}: is over {LARGEST_RESULT >> 20} MB, too large to be a result.")
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error


def encode_result(result: Result) -> bytes:
    try:
        data = msgspec.json.encode(result)
    except UnicodeEncodeError:
        # UTF-8 cannot hold the lone surrogates that stand for undecodable bytes.
        data = msgspec.json.encode(_spelled_out(msgspec.to_builtins(result)))
    return safe_json(msgspec.json.format(data, indent=1)) + b"\n"


def safe_json(data: bytes) -> bytes:
    """The same values, with an escape for each character that is unseen or would steer a terminal."""
    if data.isascii() and b"\x7f" not in data:
        return data
    return re.sub(r"[^\0-~]", _escaped, data.decode()).encode()


def _escaped(match: re.Match[str]) -> str:
    import json

    return match[0] if match[0].isprintable() else json.dumps(match[0])[1:-1]


def _spelled_out(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: _spelled_out(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [_spelled_out(each) for each in value]
    return visible(value) if isinstance(value, str) else value
