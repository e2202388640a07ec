import sys

import pytest

from grader.submission.python.newer_syntax import find_newer


@pytest.mark.parametrize(
    ("code", "minor"),
    [
        ('x = f"{d["w"]}"', 12),
        ("x = f'{d['a']:>{d['w']}} {{ \\N{DASH}' + f'{y!r}'", 12),
        ("x = f\"{'\\n'.join(rows)}\"", 12),
        ('x = f"{f"{f"{y}"}"}"', 12),
        ('x = f"{a +\n b}"', 12),
        ("type Row[T] = list[T]", 12),
        ("def first[T: (int, list[int])](a: T): pass", 12),
        ("class Box[T = int]: pass", 13),
        ("x = t'{y}'", 14),
        ("try: pass\nexcept ValueError, KeyError: pass", 14),
        ("x = [*row for row in rows]", 15),
    ],
)
def test_the_version_is_named(code, minor):
    found = find_newer(f"'type a = b'  # t'c'\n{code}\ny = 1\n")
    if minor <= sys.version_info.minor:
        assert found is None
    else:
        assert (found[0], found[2]) == (f"3.{minor}", ((2, 2 + code.count("\n")),))


@pytest.mark.parametrize(
    "code",
    [
        'x = f"{d["w"}"',
        'x = f"{y"',
        'x = f"{}"',
        'x = f"{a b}"',
        'x = f"C:\\Users\\{y}"',
        'x = "{d["w"]}"',
        "try: pass\nexcept ValueError, error: pass",
        "print 'a'\nx = t'{y}'",
    ],
)
def test_a_mistake_is_not_newer_syntax(code):
    assert find_newer(code) is None
