"""Grades a small class while system calls fail and cached files are damaged, and checks what is stored."""

import json
import os
import random
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from tests.classroom.conftest import Classroom
from tests.support import ROOT, mini_c, mini_python

CLASS = {
    "right_python/mini.py": mini_python("image = image + TABLE[0]", "TABLE = [1]\nTABLE[0] = 0"),
    "wrong_python/mini.py": mini_python("return image"),
    "exiting_python/mini.py": mini_python("import os; os._exit(1)"),
    "right_c/mini.c": mini_c(),
    # Only the sanitiser sees this, so a plainer harness would give it full marks.
    "overflowing_c/mini.c": mini_c("volatile char own[4]; own[3 + (width > 0)] = 0;"),
    "broken_c/mini.c": mini_c("no such thing"),
}
STYLE = "criteria:\n  tidy: {points: 1, rules: {warnings: {}}}\n"
_UNSUPPORTED = 77


class Injection:
    def __init__(self, folder):
        if sys.platform != "linux":
            pytest.skip("Calls are made to fail by Linux's seccomp.")
        self.counts = Counter()
        self._folder, self._program = folder, folder / "inject"
        subprocess.run(["gcc", "-o", self._program, Path(__file__).with_name("inject.c")], check=True)
        self._room = Classroom(shutil.copytree(ROOT / "tests/data/course", folder / "course"), folder)
        self._room.rubric.write_text(self._room.rubric.read_text().replace("total: 10\n", "") + STYLE)
        self._room.hand_in(CLASS)
        (folder / "tmp").mkdir()
        assert self._run().returncode == 0
        self.undisturbed, self._table = self._stored(), self._room.grades()

    def round(self, seed, one_in):
        room, chance = self._room, random.Random(seed)
        shutil.rmtree(room.output)
        self._damage(self._folder / "cache", chance)
        run = self._run(self._program, seed, one_in, self._folder / "counts")
        if run.returncode == _UNSUPPORTED:
            pytest.skip("This kernel does not let one process answer another's system calls.")
        for kind, calls, failed in map(str.split, (self._folder / "counts").read_text().splitlines()):
            self.counts.update({f"{kind} calls": int(calls), f"{kind} failures": int(failed)})
        stored, said = self._stored(), f"seed {seed}: {run.stdout}{run.stderr}"
        assert stored == {student: self.undisturbed[student] for student in stored}, said
        stopped = re.search(r"^Error: ", run.stderr, re.MULTILINE) is not None
        assert run.returncode in ((0,) if len(stored) == len(CLASS) and not stopped else (2, 3)), said
        # A worker that is cut off at its start prints a traceback of Python's, before any code of ours runs.
        assert f'File "{ROOT / "grader"}' not in run.stderr, said
        for student, row in room.grades().items() if (room.output / "grades.csv").exists() else ():
            is_fault = (row["status"], row["score"]) == ("grader fault", "")
            assert is_fault or row == self._table[student], said
            self.counts["grader faults"] += is_fault
        self.counts.update({"rounds": 1, "grades stored": len(stored), "runs stopped": stopped})

        self._damage(room.output / "state", chance)
        assert self._run().returncode == 0, said
        assert (self._stored(), room.grades()) == (self.undisturbed, self._table), said

    def _run(self, *prefix):
        room = self._room
        command = [sys.executable, "-m", "grader", "class", room.rubric, room.inbox, "-o", room.output]
        places = {"PYTHONPATH": ROOT, "GRADER_CACHE": self._folder / "cache", "TMPDIR": self._folder / "tmp"}
        return subprocess.run(
            [*map(str, (*prefix, *command)), "--jobs", "1", "--unconfined"],
            env={**os.environ, **places},
            capture_output=True,
            text=True,
            check=False,
            timeout=600,
        )

    def _stored(self):
        paths = self._room.finished()
        return {path.parent.name: _marks(json.loads(path.read_bytes())) for path in paths}

    def _damage(self, folder, chance):
        for path in sorted(folder.rglob("*")):
            if not path.is_file() or not (data := bytearray(path.read_bytes())) or chance.random() > 0.25:
                continue
            at = chance.randrange(len(data))
            harms = [(1, bytes([data[at] ^ 1])), (4096, bytes(len(data[at : at + 4096]))), (len(data), b"")]
            length, instead = chance.choice(harms)
            data[at : at + length] = instead
            path.write_bytes(data)
            self.counts["files damaged"] += 1


def _marks(result):
    return result["score"], [(each["id"], each["status"], each["score"]) for each in result["criteria"]]
