"""Small courses of programs, written out by each test."""

from textwrap import dedent

from grader.rubric.load import load_rubric

CHANGE_PY = """
cents = int(input("Change owed: "))
coins = 0
for coin in (25, 10, 5, 1):
    coins += cents // coin
    cents %= coin
print(f"Coins: {coins}")
"""
CHANGE_C = """
#include <stdio.h>
#include <stdlib.h>

int main(void)
{
    int cents, coins = 0;
    printf("Enter 1 amount from 0 to 500: ");
    scanf("%d", &cents);
    coins += cents / 25 + cents % 25 / 10 + cents % 25 % 10 / 5 + cents % 5;
    printf("Coins: %d\\n", coins);
    return 0;
}
"""


def written(folder, files):
    for name, text in files.items():
        (path := folder / name).parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(text if isinstance(text, bytes) else dedent(text).encode())
    return folder


def rubric_in(folder, text, reference, template=None, datasets=None):
    """The assignment is named `lab`."""
    written(folder / "reference" / "lab", reference)
    written(folder / "student_template" / "lab", template or {})
    written(folder / "datasets", datasets or {})
    return load_rubric(written(folder / "rubrics", {"lab.yaml": "format: 1\n" + dedent(text)}) / "lab.yaml")


def changed(text, old, new):
    assert old in text, old
    return text.replace(old, new)
