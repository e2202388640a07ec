"""Reads labelled spellings; data/README.md gives their format."""

import re
from collections import defaultdict
from dataclasses import replace
from decimal import Decimal
from functools import cache
from pathlib import Path

import yaml

from grader.rubric.expression import Expression
from grader.rubric.load import load_rubric
from grader.rubric.model import Function, Parameter
from grader.rubric.schema import Comparison, Limits
from grader.style.code import Code
from grader.submission.model import SourceFile, Submission
from tests.support import ROOT

SIGNATURES = Path(__file__).parent.parent / "dataflow" / "signatures.yaml"
FILE_NAMES = {"python": "main.py", "c": "main.c", "cpp": "main.cpp", "cuda": "main.cu"}
PYTHON_CODE = "def invert(image):\n    return 255 - image"
C_CODE = (
    "void invert(int count, int* image) {\n    while (count--)\n        image[count] = 255 - image[count];\n}"
)


def read_spellings(folder):
    spellings = defaultdict(dict)
    for path in sorted(folder.glob("*.yaml")):
        entries = yaml.load(path.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
        defaults = entries.pop("defaults", {})
        for name, entry in entries.items():
            spellings[path.stem.split("-")[0]][f"{path.stem}: {name}"] = defaults | entry
    return spellings


def function_named(name, signature=()):
    parameters = tuple(
        Parameter(each, role, kind, tuple(Expression(str(length)) for length in shape))
        for names, role, kind, *shape in signature
        for each in names.split()
    )
    common = {"section": "", "title": "", "points": Decimal(1), "extra_credit": False, "needs": (), "line": 1}
    calls = {"parameters": parameters, "groups": (), "comparison": Comparison(), "limits": Limits()}
    return Function(id=name, all_or_nothing=False, **common, **calls)


@cache
def declared_functions(rubric):
    signatures = yaml.safe_load(SIGNATURES.read_bytes())[rubric]
    return tuple(function_named(*each) for each in signatures.items())


def with_snippets(text, snippets):
    def written_out(match):
        return match[1] + snippets[match[2]].rstrip("\n").replace("\n", "\n" + match[1])

    return re.sub(r"( *)\$([A-Z_]+)", written_out, text) if snippets else text


@cache
def bundled(name):
    rubric = load_rubric(ROOT / "rubrics" / f"{name}.yaml")
    files = sorted(rubric.template_folder.glob("*.*"))
    return rubric, [SourceFile(path.name, path.read_text(encoding="utf-8")) for path in files]


def in_course(code, name):
    """With the functions, starter and handout of a bundled assignment."""
    rubric, files = bundled(name)
    language = "python" if code.dialect == "python" else "c"
    main = SourceFile(rubric.languages[language].file, code.submission.main.text)
    starters = {each.file for each in rubric.languages.values()}
    return replace(
        code,
        submission=Submission(language, main.path, main, code.submission.others),
        starter=next(each.text for each in files if each.path == main.path),
        functions=rubric.functions,
        provided=tuple(each for each in files if each.path not in starters),
    )


def code_of(entry):
    (dialect,) = FILE_NAMES.keys() & entry.keys()
    text = with_snippets(entry[dialect], entry.get("snippets"))
    text = text.replace("$CODE", PYTHON_CODE if dialect == "python" else C_CODE).replace("→", "\t")
    main = SourceFile(FILE_NAMES[dialect], text)
    others = tuple(SourceFile(*each) for each in entry.get("files", {}).items())
    handout = SourceFile(
        "README.md" if "README.md" not in entry.get("files", {}) else "handout.md", entry.get("handout", "")
    )
    code = Code(
        Submission(dialect, main.path, main, others), dialect, entry.get("starter", ""), provided=(handout,)
    )
    if "course" in entry:
        return in_course(code, entry["course"])
    if "rubric" in entry:
        return replace(code, functions=declared_functions(entry["rubric"]))
    names = entry.get("functions") or [each.names[0] for each in code.outline.functions]
    is_array = dialect == "python" and not entry.get("takes_any_values")
    signature = [("_array", "in", "uint8", "height", "width")] if is_array else ()
    return replace(code, functions=tuple(function_named(name, signature) for name in names))
