"""Runs a data-flow rule on an entry in the format of data/README.md."""

import importlib
import re
from decimal import Decimal
from pathlib import Path

import pytest
import yaml

from grader.rubric.expression import Expression
from grader.rubric.model import Function, Parameter
from grader.rubric.rules import Scoped
from grader.rubric.schema import Comparison, Limits
from grader.style.code import Code
from grader.submission.model import SourceFile, Submission

FILE_NAMES = {"python": "main.py", "c": "main.c", "cpp": "main.cpp"}


def function_of(name, rows):
    parameters = tuple(
        Parameter(each, role, kind, tuple(Expression(str(length)) for length in shape))
        for names, role, kind, *shape in rows
        for each in names.split()
    )
    common = {"section": "", "title": "", "points": Decimal(1), "extra_credit": False, "needs": (), "line": 1}
    calls = {"groups": (), "comparison": Comparison(), "limits": Limits(), "all_or_nothing": False}
    return Function(id=name, parameters=parameters, **common, **calls)


def with_snippets(text, snippets):
    def written_out(match):
        return match[1] + snippets[match[2]].rstrip("\n").replace("\n", "\n" + match[1])

    return re.sub(r"( *)\$([A-Z_]+)", written_out, text) if snippets else text


@pytest.fixture(scope="session")
def verdict_on():
    signatures = yaml.safe_load((Path(__file__).parent / "data" / "signatures.yaml").read_bytes())
    rubrics = {name: tuple(function_of(*each) for each in rows.items()) for name, rows in signatures.items()}

    def verdict(rule, entry):
        (dialect,) = FILE_NAMES.keys() & entry.keys()
        main = SourceFile(FILE_NAMES[dialect], with_snippets(entry[dialect], entry.get("snippets")))
        others = tuple(SourceFile(*each) for each in entry.get("files", {}).items())
        code = Code(Submission(dialect, main.path, main, others), dialect, functions=rubrics[entry["rubric"]])
        check = importlib.import_module(f"grader.style.flow.{rule}").check
        return check(code, Scoped(functions=tuple(entry["functions"])))

    return verdict
