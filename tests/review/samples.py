"""A class with something for every queue."""

import json

REFERENCE = """def by_age(people: list[tuple[str, int]]):
    return sorted(people, key=lambda each: each[1])


def double(n: int):
    return n * 2
"""
RUBRIC = """
    private_seed: for-tests-only
    functions:
      by_age: {points: 4, examples: ['by_age([("b", 9), ("a", 7)])']}
      double: {points: 2, examples: [double(4)]}
    criteria:
      design: {points: 4, manual: true}
"""
HOSTILE = "</script><script>alert(1)</script><img src=x onerror=alert(2)>"
GRADEBOOK = "Student,ID,SIS Login ID,Section,lab (1)\nPoints Possible,,,,10\n" + "".join(
    f"Student {word.title()},{number},{word},1,\n"
    for number, word in enumerate(["alfa", "bravo", "charlie", "delta", "echo"], 1)
)


def pdf(text):
    """One page of text, with a script that a browser's viewer would run on opening it."""
    stream = f"BT /F1 24 Tf 60 720 Td ({text}) Tj ET"
    font = "<</Font<</F1<</Type/Font/Subtype/Type1/BaseFont/Helvetica>>>>>>"
    objects = [
        "<</Type/Catalog/Pages 2 0 R/OpenAction<</S/JavaScript/JS(app.alert(3))>>>>",
        "<</Type/Pages/Kids[3 0 R]/Count 1>>",
        f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 612 792]/Contents 4 0 R/Resources{font}>>",
        f"<</Length {len(stream)}>>\nstream\n{stream}\nendstream",
    ]
    body = "".join(f"{number} 0 obj\n{each}\nendobj\n" for number, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer\n<</Root 1 0 R>>\n%%EOF\n".encode()


def notebook(*codes):
    cells = [("markdown", "My *lab*"), *(("code", each) for each in codes)]
    return json.dumps({"nbformat": 4, "cells": [{"cell_type": kind, "source": text} for kind, text in cells]})


TIES = REFERENCE.replace("each[1]", "each[::-1]")
HANDED_IN = {
    "alfa/code/lab.py": f"# By Student Alfa, alfa@example.edu\n# {HOSTILE}\n{REFERENCE}print({HOSTILE!r})\n",
    "alfa/essay.pdf": pdf("An essay by Alfa"),
    "bravo/lab.py": TIES.replace("n * 2", "n + 2"),
    "charlie/work.ipynb": notebook(
        "%cd /home/charlie", *TIES.replace("n * 2", "n + 2").split("\n\n\n"), "x = 1\nprint(double(x)"
    ),
    "delta/essay.pdf": b"%PDF-1.4 and no more",
}
