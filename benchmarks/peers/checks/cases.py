"""The same cases for every other tool: the grader's own gold, saved by compare.py."""

import os

import numpy as np

FUNCTIONS = ("invert", "threshold", "mirror", "smooth")
GOLD = dict(np.load(os.environ["GOLD_FILE"]))
CASES = [(name, number) for name in FUNCTIONS for number in range(len(GOLD["inputs"]))]


def is_right(function, name, number):
    return np.array_equal(function(GOLD["inputs"][number].copy()), GOLD[name][number])
