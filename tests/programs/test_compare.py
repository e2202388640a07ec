"""Comparing runs, with no process. In an output, `|` is a read of a new line and `^` one within a line."""

import re

import pytest

from grader.values.programs.compare import compare
from grader.values.programs.explaining.describe import failure_of
from grader.values.programs.model import RUN, Given, ProgramCase, Ran, Rules


def ran(text, **more):
    data = text.encode(errors="surrogateescape")
    places = [(each.start() - n, each[0]) for n, each in enumerate(re.finditer(rb"[|^]", data))]
    reads = tuple((at, at) for at, sign in places if sign == b"|")
    within = tuple(at for at, sign in places if sign == b"^")
    return Ran(re.sub(rb"[|^]", b"", data), reads, reads_within=within, **more)


def case_of(expected, **rules):
    right = ran(expected) if isinstance(expected, str) else expected
    return ProgramCase(
        function="p", group="g", label="x", hidden=False, given=Given(), expected=right, rules=Rules(**rules)
    )


NUMBERS = {"output": "numbers"}


@pytest.mark.parametrize(
    ("expected", "yours", "rules"),
    [
        ("a\nb\n", "a  \r\nb\t\r\n\n", {}),
        ("Height: |  #\n ##\n", "\nHow tall, from 1 to 8?\n|  #\n ##\n", {}),
        ("|7\n", "Enter 2 numbers\nFirst |Second (2 of 2) |7\nPress any key to continue...", {}),
        ("a: |b: ^7\n", "Number 1 > |Number 2 > ^7\n", NUMBERS),
        ("|Reversed: cba\n", "Reversed: |cba\n", {}),
        ("Text: |what? ^now: ^go\n|", "Say it: |what? now: go\n", {}),
        ("Age: |Adult\n", "Welcome!\n42\nYour age? |Adult\n", {}),
        ("|7\n", "Adder 2.0\n|^7\n", NUMBERS),
        ("x =   0.00\n", "x =  -0.00\n", {}),
        ("2.50 and 1e3\n", "2.5, 1000", NUMBERS),
        ("0.3", "0.30000000000000004", NUMBERS),
        ("10-20", "10 to 20", NUMBERS),
        ("area 3.14\n", "area 3.1416\n", {"tolerance": "0.01"}),
        ("200", "201", NUMBERS | {"tolerance": "0.01 * abs(expected)"}),
        ("a b\nc", "A\nB  C", {"output": "words", "ignore_case": True}),
        ("1\n2\n", "2\n1\n", {"any_order": True}),
        ("Step 1\nTotal: 5\n", "Hello\nTotal:  5\n", {"after": "Total: "}),
        ("usage: p N\n", "usage: p N \n", {"after": "Total:"}),
    ],
)
def test_these_agree(expected, yours, rules):
    assert compare(case_of(expected, **rules), {RUN: ran(yours)}) is None


@pytest.mark.parametrize(
    ("expected", "yours", "rules", "words"),
    [
        ("|2 |4 |6 |\n", "|9 |9 |9 |\n", {}, "is expected"),
        ("Enter 3 numbers > |3\n", "Enter 3 numbers > |", NUMBERS, "prints nothing"),
        ("n: |Must be positive\nn: |4\n", "n: |n: |4\n", {}, "is expected"),
        ("|3\n", "|1 ^2 ^3\n", NUMBERS, "prints 1, where 3"),
        ("a: |1\n", "b: |1\n", {"prompts": True}, "is expected"),
        ("Menu\nn: |4\n", "Hello\nn: |4\n", {}, 'where "Menu" is expected'),
        ("n: |4\n", "Hello\nn: |5\n", {}, 'prints "5"'),
        ("n: |4\n", "Hello\n|4\n", {"output": "exact"}, "is expected"),
        ("  #\n", "#\n", {}, "its spacing differs"),
        ("Yes\n", "yes\n", {}, "its letter case differs"),
        ("1 2\n", "12\n", {}, '"12", where "1 2"'),
        ("a\n", "a\r\n", {"output": "exact"}, "its spacing differs"),
        ("ab\n", "ab\0\udcff\n", {}, r'"ab\x00\xff"'),
        ("a\nb\n", "a\n", {}, '"b" is missing'),
        ("5\n", "-5\n", NUMBERS, "prints -5"),
        ("12345678901234567890", "12345678901234567891", NUMBERS, "is expected"),
        ("3.14", "3.2", NUMBERS | {"tolerance": "0.01"}, "prints 3.2"),
        ("1", "nan", NUMBERS | {"tolerance": "9"}, "prints NaN"),
        ("Total: 5\n", "5\n", {"after": "Total:"}, 'prints no "Total:"'),
    ],
)
def test_these_differ(expected, yours, rules, words):
    case, own = case_of(expected, **rules), ran(yours)
    assert words in failure_of(case, own, compare(case, {RUN: own})).message


@pytest.mark.parametrize(
    ("files", "rules", "part"),
    [
        ({"a.txt": b"one \r\n", "b.bin": b"\0\n", "log": b"x"}, {}, None),
        ({"a.txt": b"one\n", "b.bin": b"\0"}, {}, "file"),
        ({"a.txt": b"one\n"}, {}, "missing file"),
        ({"b.bin": b"\0\n", "c.bin": b""}, {"files": ("*.bin",)}, "extra file"),
    ],
)
def test_text_files_compare_as_output_does_and_others_by_bytes(files, rules, part):
    mismatch = compare(
        case_of(ran("", files={"a.txt": b"one\n", "b.bin": b"\0\n"}), **rules), {RUN: ran("", files=files)}
    )
    assert (mismatch and mismatch.part) == part


@pytest.mark.parametrize(
    ("expected", "yours", "is_right"),
    [
        ("Bill: |Tip: |11.5\n", "The bill\n|Tip percent\n|11.5\n", True),
        ("Bill: |Tip: |11.5\n", "|\nTip, 0 to 100\n|11.5\n", True),
        ("Bill: |Tip: |11.5\n", "|Tip percent\n|12\n", False),
        ("Bill: |Tip: |11.5\n", "|10\n|11.5\n", False),
        ("||11.5\n", "|Too low\n|11.5\n", False),
        ("n: |Too high\nn: |Right\n", "|Too low\n|Right\n", False),
        ("n: |n: |Right\n", "n: |Too low\nn: |Right\n", False),
    ],
)
def test_a_bare_line_is_a_prompt_only_where_the_reference_has_nothing_else(expected, yours, is_right):
    assert (compare(case_of(expected), {RUN: ran(yours)}) is None) == is_right
