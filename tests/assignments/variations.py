"""Other ways to write the bundled assignments, right and lazy, from data/NAME.yaml."""

from pathlib import Path

import yaml

from tests.support import ROOT

DATA = Path(__file__).parent / "data"
ASSIGNMENTS = ("filters", "histeq", "sobel")


def variations(name, kind):
    """The whole text of each submission, by its title."""
    reference = (ROOT / "reference" / name / f"{name}.py").read_text(encoding="utf-8")
    listed = yaml.safe_load((DATA / f"{name}.yaml").read_text(encoding="utf-8"))[kind]
    return {title: f"{reference}\n\n{text}" for title, text in listed.items()}


def every(kind):
    return [(name, title) for name in ASSIGNMENTS for title in variations(name, kind)]
