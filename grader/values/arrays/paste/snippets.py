"""What the languages share when they write lines for a student to paste."""

from pathlib import Path
from pprint import pformat

from grader.code_templates import render_code
from grader.values.outcome import Probe


def render(template: Path, probe: Probe, **values: object) -> str:
    return render_code(template, probe=probe, function=probe.function, case=probe.case, **values).strip()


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
