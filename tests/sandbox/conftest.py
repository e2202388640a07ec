import os

import pytest


@pytest.fixture
def confined(mini):
    if not {"landlock", "seccomp"} <= set(mini.sandbox.layers):
        assert not os.environ.get("CI"), "CI must have every layer"
        pytest.skip("this machine lacks Landlock or seccomp")
    return mini
