import json
import os
from pathlib import Path

import plain
import pytest

CASES = json.loads(Path(os.environ["GOLD_FILE"]).read_text())


@pytest.mark.parametrize(("name", "argument", "expected"), CASES)
def test_case(name, argument, expected):
    assert getattr(plain, name)(argument) == expected
