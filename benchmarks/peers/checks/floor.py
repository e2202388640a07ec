"""The least that any tool could do: import numpy and make each call once."""

import cases
import four

print(sum(cases.is_right(getattr(four, name), name, number) for name, number in cases.CASES), "passed")
