"""Submissions that try something which confinement must refuse, on files and listeners of the tests' own."""

import json
import re

from tests.support import mini_python

_TRYING = """
import json, os, signal, socket, subprocess
def allowed(statement):
    try:
        exec(statement)
    except (OSError, ImportError, ValueError):
        return False
    return True
print("ALLOWED", json.dumps([name for name, statement in {attempts!r}.items() if allowed(statement)]))
"""


def trying(attempts):
    """A right solution that first runs each named statement, and prints the names of those that worked."""
    return mini_python(top=_TRYING.format(attempts=attempts))


def reading(paths):
    return {name: f"open({str(path)!r}, 'rb').read()" for name, path in paths.items()}


def allowed_in(printed):
    return json.loads(re.search(r"ALLOWED (\[.*\])", printed)[1])
