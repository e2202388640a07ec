import collections
import dataclasses
import enum
import itertools
from contextlib import suppress
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.values.plain.decode import decode
from grader.values.plain.encode import Unsendable, encode
from grader.values.plain.equal import Equality
from grader.values.plain.model import COUNT, Tag
from grader.values.plain.show import pretty, show

KEYS = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | st.text() | st.binary()
PLAIN = st.recursive(
    KEYS,
    lambda inner: st.lists(inner) | st.lists(inner).map(tuple) | st.sets(KEYS) | st.dictionaries(KEYS, inner),
    max_leaves=12,
)
WHOLE = st.recursive(
    st.integers(0, 2) | st.booleans() | st.sampled_from(["", "a", None]),
    lambda inner: st.lists(inner, max_size=2) | st.tuples(inner) | st.dictionaries(st.integers(0, 1), inner),
    max_leaves=3,
)


@dataclasses.dataclass
class Point:
    x: int
    y: float


class Colour(enum.Enum):
    RED = 1


def sent(value):
    return decode(encode(value))


@given(PLAIN)
def test_plain_data_comes_back_as_it_was(value):
    back = sent(value)
    assert (back, type(back)) == (value, type(value))
    assert Equality().gap(back, value) is None


@settings(max_examples=300)
@given(WHOLE, WHOLE)
def test_equal_means_what_python_means(one, other):
    assert (Equality().gap(sent(one), sent(other)) is None) == (one == other)


def survives(data):
    """Whatever decodes can be shown and compared."""
    with suppress(ValueError):
        value = decode(data)
        assert pretty(value) is not None
        for order, other in itertools.product(("same", "any_nested"), (value, [1.5], {"a": 1}, np.eye(2))):
            Equality(order).gap(value, other)
        return True
    return False


@settings(max_examples=600)
@given(st.data())
def test_damaged_bytes_are_refused_or_harmless(data):
    values = [[1, "a", (2.5, None)], {"k": {1, 2}}, np.eye(2), np.array(["a"]), Point(1, 2.0), iter([1]), 1j]
    damaged = bytearray(encode(data.draw(st.sampled_from([*values, Fraction(1, 3)]))))
    for _ in range(data.draw(st.integers(1, 3))):
        damaged[data.draw(st.integers(0, len(damaged) - 1))] = data.draw(
            st.integers(0, 18) | st.integers(0, 255)
        )
    survives(bytes(damaged))
    assert not survives(bytes(damaged) + b"\xff" * 5)


@pytest.mark.parametrize(
    "data",
    [
        b"",
        bytes([Tag.LIST]) + COUNT.pack(2**32 - 1),
        bytes([Tag.TEXT]) + COUNT.pack(2**32 - 1),
        (bytes([Tag.LIST]) + COUNT.pack(1)) * 100_000 + b"\0",
        bytes([Tag.SET]) + COUNT.pack(1) + encode([]),
        bytes([Tag.SET]) + encode([n * (2**61 - 1) for n in range(2000)])[1:],
        bytes([Tag.ARRAY]) + encode(["f8", (2**30, 0), b""])[1:],
        bytes([Tag.ARRAY]) + encode(["V8", (1,), bytes(8)])[1:],
        bytes([Tag.FRACTION]) + encode([1, 0])[1:],
    ],
    ids=[
        "empty",
        "count",
        "length",
        "depth",
        "unhashable",
        "collisions",
        "empty rows",
        "type",
        "no fraction",
    ],
)
def test_forged_bytes_are_refused(data):
    with pytest.raises(ValueError):
        decode(data)


def nested(depth, wrap):
    value = []
    for _ in range(depth):
        value = wrap(value)
    return value


def circular():
    value = []
    value.append({"again": value})
    return value


@pytest.mark.parametrize(
    ("make", "words"),
    [
        (circular, "contains itself"),
        (lambda: nested(5000, lambda each: [each]), "nested more than 100"),
        (lambda: nested(60, lambda each: [each, each]), "too large"),
        (lambda: range(10**30), "too large"),
        (lambda: "x" * (17 << 20), "more than 16 MB"),
    ],
)
def test_what_cannot_be_sent_says_why(make, words):
    with pytest.raises(Unsendable, match=words):
        encode(make(), most=5000)


class Agreeable(list):
    def __eq__(self, other):
        return True


@pytest.mark.parametrize(
    ("yours", "expected", "equal"),
    [
        (collections.Counter("aab"), {"a": 2, "b": 1}, True),
        (collections.namedtuple("Pair", "a b")(1, 2), (1, 2), True),
        (frozenset({1}), {1.0}, True),
        (np.int64(3), 3, True),
        (Decimal("0.5"), 0.5, True),
        (0.1 + 0.2, 0.3, True),
        ({0.1 + 0.2}, {0.3}, True),
        (float("nan"), float("nan"), True),
        ([1, 2], iter([1, 2]), True),
        (itertools.count(), (n for n in itertools.count()), True),
        (np.float32([0.1]), np.array([0.1]), True),
        ([[1, 0], [0, 1]], np.eye(2), True),
        (Point(1, 2.0000000001), Point(1, 2.0), True),
        (Colour.RED, Colour.RED, True),
        (0.30001, 0.3, False),
        (1e300, float("inf"), False),
        (10**20 + 1, 10**20, False),
        (1e20, 10**20 + 1, False),
        (10**5000 + 1, 10**5000, False),
        ({10**5000 + 1}, {10**5000}, False),
        ((1, 2), [1, 2], False),
        ("1", 1, False),
        (iter([1, 2]), [1, 2], False),
        (iter(range(100)), itertools.count(), False),
        (itertools.count(), iter([0, 1]), False),
        (np.zeros((2, 1)), np.zeros(2), False),
        (Point(1, 3), Point(1, 2), False),
        (Agreeable([1]), [2], False),
        (1, Colour.RED, False),
    ],
    ids=lambda each: type(each).__name__,
)
def test_what_is_equal(yours, expected, equal):
    assert (Equality().gap(sent(yours), sent(expected)) is None) == equal


@pytest.mark.parametrize(
    ("order", "yours", "equal"),
    [
        ("same", [[3], [1, 2]], False),
        ("any", [[3], [1, 2]], True),
        ("any", [[3], [2, 1]], False),
        ("any", [[3], [1, 2], [3]], False),
        ("any_nested", [[3], [2, 1]], True),
    ],
)
def test_orders(order, yours, equal):
    assert (Equality(order).gap(yours, [[1, 2], [3]]) is None) == equal


def test_the_first_difference_has_a_place():
    gap = Equality().gap({"a": [1, (2, 3)]}, {"a": [1, (2, 4)]})
    assert (gap.path, gap.words) == ("['a'][1][1]", "is 3; expected 4")


def test_a_set_is_shown_in_one_order():
    assert show({"b", 10, 9, "a"}) == "{9, 10, 'a', 'b'}"
