"""Every rule against the labelled spellings in data/; its README gives the format."""

import re
import subprocess
from dataclasses import replace
from functools import cache
from pathlib import Path

import msgspec
import pytest

from grader.result import Finding
from grader.rubric.rules import Rules
from grader.rubric.setting import Text
from grader.style.judge import judge
from grader.style.verdict import failed, passed
from tests.style.spellings import code_of, read_spellings

SPELLINGS = read_spellings(Path(__file__).parent / "data")


def compiler_warnings(code):
    main = code.submission.main
    language = "c" if code.dialect == "c" else "c++"
    command = ["gcc", "-Wall", "-S", "-o", "-", "-x", language, "-"]
    printed = subprocess.run(command, input=main.text, capture_output=True, text=True, check=False).stderr
    found = re.findall(r"^<stdin>:(\d+):\d+: ((?:warning|error).*)", printed, re.MULTILINE)
    return tuple(Finding(message, main.path, int(line)) for line, message in found)


@cache
def verdict_of(rule, name):
    entry = SPELLINGS[rule][name]
    code = code_of(entry)
    if rule == "attempt":
        return passed("") if len(code.attempted) == len(code.functions) > 0 else failed("")
    warnings = compiler_warnings(code) if rule == "warnings" and code.dialect != "python" else ()
    code = replace(code, warnings=warnings, earning=frozenset(() if "course" in entry else code.scope(())))
    rules = msgspec.convert({rule: entry.get("settings", {})}, Rules, dec_hook=lambda _, text: Text(text))
    return judge(rules, code)


@pytest.mark.parametrize("rule", SPELLINGS)
def test_no_verdict_is_wrong(rule):
    verdicts = {name: verdict_of(rule, name) for name in SPELLINGS[rule]}
    wrong = {
        name: each
        for name, each in verdicts.items()
        if each.status not in (SPELLINGS[rule][name]["label"], "review")
    }
    assert not wrong, "\n".join(f"{name}: {verdict}" for name, verdict in wrong.items())


@pytest.mark.parametrize("rule", SPELLINGS)
def test_few_are_left_for_review(rule):
    clear = [name for name, entry in SPELLINGS[rule].items() if entry["label"] != "review"]
    left = [name for name in clear if verdict_of(rule, name).status == "review"]
    assert len(left) <= len(clear) / 10, left


@pytest.mark.parametrize("rule", sorted(SPELLINGS.keys() - {"attempt"}))
def test_lost_points_come_with_a_line(rule):
    for name in SPELLINGS[rule]:
        verdict = verdict_of(rule, name)
        assert verdict.status == "passed" or any(each.line for each in verdict.findings), name
