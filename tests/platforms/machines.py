"""Other machines, on this one. Each is the start of a command line."""

import os
import shutil
import sys
from pathlib import Path

import pytest


def unavailable(reason):
    """Skips the test. In CI, which has installed everything, fails it."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)


def needs(*tools):
    if missing := [tool for tool in tools if not shutil.which(tool)]:
        unavailable(f"not installed: {', '.join(missing)}")


def kernel(traits):
    """See kernel.py for the traits."""
    return (sys.executable, str(Path(__file__).with_name("kernel.py")), traits)
