"""What the CUDA tests share."""

import re
import shutil
from pathlib import Path

import yaml

from grader.grading import Grader
from grader.rubric.load import load_rubric

DATA = Path(__file__).parent / "data"


def scenes_grader(folder, sandbox, scenes, hidden=()):
    """A lab with a group for each scene, whose input is the scene's number. One program can play them all."""
    course = shutil.copytree(DATA / "course", folder / "course")
    groups = {name: {"inputs": {"scene": n}, "hidden": name in hidden} for n, name in enumerate(scenes)}
    rubric = {
        "format": 1,
        "private_seed": "anything",
        "limits": {"seconds": 0.5},
        "languages": {
            "cuda": {"file": "scenes.cu", "lab": {"function": "count", "inputs": {"scene": "a.raw"}}}
        },
        "functions": {
            "count": {"points": 100, "parameters": {"scene": "int", "twos": "out int[64]"}, "groups": groups}
        },
    }
    path = course / "rubrics" / "scenes.yaml"
    path.write_text(yaml.safe_dump(rubric, sort_keys=False))
    return Grader(load_rubric(path), sandbox=sandbox)


def marked_lines(text):
    """The number of each line that ends in `// @name`."""
    lines = enumerate(text.split("\n"), 1)
    return {mark[1]: number for number, line in lines if (mark := re.search(r"// @(\w+)$", line))}
