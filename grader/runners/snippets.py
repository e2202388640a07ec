"""What the languages share when they write lines for a student to paste."""

from functools import cache
from pathlib import Path
from pprint import pformat

import jinja2

from grader.runners.interface import Probe


def render(template: Path, probe: Probe, **values: object) -> str:
    return _template(template).render(probe=probe, function=probe.function, case=probe.case, **values).strip()


def local_names(probe: Probe, taken: set[str]) -> dict[str, str]:
    """A variable for each parameter. One that would hide the function, or a name in `taken`, is renamed."""
    taken = taken | {probe.function.id}
    return {
        each.name: f"{each.name}_" if each.name in taken else each.name for each in probe.function.parameters
    }


def listed(values: object) -> str:
    """Nested lists on one line if they fit, and else wrapped on lines of their own."""
    text = pformat(values, width=80, compact=True)
    return f"\n{text}".replace("\n", "\n        ") if "\n" in text else text


@cache
def _template(path: Path) -> jinja2.Template:
    text = path.read_text(encoding="utf-8")
    code = jinja2.Environment(trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined)
    return code.from_string(text)
