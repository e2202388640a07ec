"""The advice for a beginner's exceptions, from the words that this Python has for them."""

import pytest

from grader.runners.python.explain import advice_for
from grader.values.wire import Error


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("class Dog:\n def _init_(self, name): pass\nDog('a')", "two underscores"),
        ("class Dog:\n def __str__(self): pass\nstr(Dog())", "`__str__` must give its text back"),
        ("'5' / 2", "Text is used as a number"),
        ("1.5 < '5'", "Text is used as a number"),
        ("open('C:/Users/Student A/no such file.csv')", "only on your computer"),
        ("open('no such file.csv')", "only its own files"),
    ],
)
def test_the_cause_is_named(code, words):
    with pytest.raises((TypeError, OSError)) as caught:
        exec(code, {})
    assert words in advice_for(Error(type=caught.typename, text=str(caught.value), name="", lines=()), None)
