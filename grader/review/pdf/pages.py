"""A PDF's pages as pictures. A browser's own viewer would run the scripts that a PDF can hold."""

import json
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import lru_cache
from pathlib import Path

import msgspec

from grader.errors import UsageError
from grader.sandbox.job import MEGABYTE, Job
from grader.sandbox.process import Stopped
from grader.sandbox.sandbox import Sandbox
from grader.sandbox.starting.reach import import_path
from grader.sandbox.watching.watch import Allowance
from grader.storage.files import read_file

_FIRST_BATCH, _BATCH = 2, 8
_ALLOWANCE = Allowance(cpu_seconds=15, waiting_seconds=15, resident_bytes=1024 * MEGABYTE)


class Pages(msgspec.Struct, frozen=True):
    count: int
    """Of the whole document."""
    pictures: tuple[bytes, ...]
    """Each is a JPEG."""


class PageDrawer:
    """Draws in the sandbox, as the file is a student's and the library is written in C++."""

    def __init__(self, secret: Path) -> None:
        self._secret = secret.resolve()
        self._thread = ThreadPoolExecutor(1)  # A sandbox is for one thread.
        self._sandbox: Sandbox | None = None
        self._remembered = lru_cache(maxsize=16)(self._draw)

    def pages(self, file: Path, start: int, hidden: Sequence[str]) -> Pages:
        """Some pages from `start` on, with the `hidden` words covered."""
        return self._thread.submit(self._remembered, read_file(file), start, tuple(hidden)).result()

    def close(self) -> None:
        self._thread.shutdown(cancel_futures=True)
        if self._sandbox:
            self._sandbox.close()

    def _draw(self, data: bytes, start: int, hidden: tuple[str, ...]) -> Pages:
        self._sandbox = self._sandbox or Sandbox()
        python = Path(getattr(sys, "_base_executable", sys.executable)).resolve()
        script = Path(__file__).with_name("draw.py").read_bytes()
        request = [import_path(), start, start + (_BATCH if start else _FIRST_BATCH), hidden]
        with self._sandbox.workspace([self._secret]) as workspace:
            folder = workspace.new_folder({"draw.py": script})
            command = (str(python), "-I", "-S", str(folder / "draw.py"), json.dumps(request))
            job = Job(str(workspace.new_folder()), command, readable=(str(python), str(folder)))
            try:
                process = workspace.start(job, _ALLOWANCE)
                process.send(data)
                return msgspec.json.decode(process.finish(limit=64 * MEGABYTE)[0], type=Pages)
            except (Stopped, ValueError) as error:
                raise UsageError(
                    "This PDF cannot be shown. It may be damaged, locked or too heavy."
                ) from error
