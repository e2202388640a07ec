import cases
import four
import pytest


@pytest.mark.parametrize(("name", "number"), cases.CASES)
def test_case(name, number):
    assert cases.is_right(getattr(four, name), name, number)
