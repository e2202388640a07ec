"""Follows the tutorial word for word: saves each file, runs each command, and expects each output."""

import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.support import ROOT

BLOCK = re.compile(r"(?:Save this as `(?P<path>[^`]+)`:\n\n)?```(?P<kind>\w+)\n(?P<text>.*?)```", re.DOTALL)


@pytest.mark.slow
def test_the_tutorial(tmp_path):
    (command := tmp_path / "bin" / "grader").parent.mkdir()
    command.write_text(f'#!/bin/sh\nexec "{sys.executable}" -m grader "$@"\n')
    command.chmod(0o755)
    path = os.pathsep.join([str(command.parent), str(Path(sys.executable).parent), os.defpath])
    folder, printed = tmp_path, ""
    for block in BLOCK.finditer((ROOT / "docs/tutorials/python.md").read_text()):
        if block["path"]:
            (folder / block["path"]).parent.mkdir(parents=True, exist_ok=True)
            (folder / block["path"]).write_text(block["text"])
        elif block["kind"] == "sh":
            done = subprocess.run(
                ["bash", "-ec", block["text"] + "pwd"],
                cwd=folder,
                env=os.environ | {"PATH": path, "PYTHONPATH": str(ROOT)},
                capture_output=True,
                text=True,
            )
            assert done.returncode == 0, done.stdout + done.stderr
            folder, printed = Path(done.stdout.splitlines()[-1]), done.stdout
        else:
            assert block["kind"] == "text"
            for line in block["text"].splitlines():
                assert line in printed

    for name in ("median", "lists"):
        yaml_files = [folder / f"rubrics/{name}.yaml", *folder.glob(f"reference/{name}/*.yaml")]
        assert sum(len(file.read_text().splitlines()) for file in yaml_files) < 40
    assert (tmp_path / "median-students/check.py").is_file()
