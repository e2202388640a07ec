"""How long `grader review` takes to answer in a large class.

    python benchmarks/review_speed.py 3000

A few hsl submissions are really graded, and their stored results are copied to make up the class. A third
have a mistake. Everyone starts with two overrides. Each action is timed over HTTP with all the requests that
the page makes for it, while the files catch up behind. The benchmark fails if grades.csv ends up wrong.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from collections import defaultdict
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode

import psutil
from class_size import ROOT, grade, write_class
from msgspec.structs import replace

from grader.classroom.ledger import read_ledger, write_ledger
from grader.classroom.store import Store
from grader.lms.enrolment import Parcel, Recipient

ORIGINALS, ROUNDS = 6, 20
MARKED = "convert_HSL_to_RGB"


def enlarge(folder: Path, size: int) -> None:
    ledger = read_ledger(folder)
    store, entries = Store(folder, ledger.scheme.name), []
    lines = ["student,criterion,score,comment"]
    for number in range(size):
        entry = ledger.entries[number % len(ledger.entries)]
        original, own = entry.student.id, str(10_000 + number)
        store.keep(own, store.record(original, entry.key))
        store.write_source(own, store.handed_in(original).submission, ())
        entries.append(replace(entry, student=replace(entry.student, id=own, name=f"Student {number}")))
        lines += [f"{own},late,0,Excused for reason {number % 40}.", f"{own},,,Remark number {number}."]
    ids = [each.student.id for each in entries]
    returning = replace(
        ledger.returning,
        recipients=tuple(Recipient(each, each) for each in ids),
        parcels=tuple(Parcel(f"{each}.html", each) for each in ids),
    )
    write_ledger(folder, replace(ledger, entries=tuple(entries), returning=returning))
    (folder / "overrides.csv").write_text("\n".join(lines), encoding="utf-8")


class Page:
    def __init__(self, address: str, server: psutil.Process) -> None:
        self.address, self.server, self.view = address, server, {}
        self.times = defaultdict(list)
        self._open = urllib.request.build_opener(urllib.request.ProxyHandler({})).open

    def ask(self, path: str, body: dict | None = None) -> bytes:
        data = body and json.dumps(body).encode()
        request = urllib.request.Request(self.address + path, data, {"Content-Type": "application/json"})
        with self._open(request) as response:
            return response.read()

    def show(self, **position: str) -> dict:
        at = {key: self.view[key] for key in ("queue", "item") if key in self.view} | position
        self.view = json.loads(self.ask(f"view?{urlencode(at)}"))
        student = self.view["student"]
        self.ask(f"code/{student['handle']}")
        self.ask(f"report/{student['handle']}")
        return student

    def decide(self, kind: str, **details: object) -> None:
        self.ask("decide", {"kind": kind, "seen": self.view["state"]["revision"], **details})

    @contextmanager
    def timed(self, action: str):
        """The CPU time is that of every thread but the one that renews the files."""
        follower = max(self.server.threads(), key=lambda each: each.user_time).id

        def cpu() -> float:
            own = (each for each in self.server.threads() if each.id != follower)
            return sum(each.user_time + each.system_time for each in own)

        cpu_before, start = cpu(), time.perf_counter()
        yield
        self.times[action].append((time.perf_counter() - start, cpu() - cpu_before))

    def wait_for_files(self) -> float:
        start = time.perf_counter()
        while json.loads(self.ask("state"))["behind"]:
            time.sleep(0.1)
        return time.perf_counter() - start


def mark_singly(page: Page) -> None:
    page.show(queue="everyone")
    for number in range(ROUNDS):
        with page.timed("Go to the next student"):
            handle = page.show(move="next")["handle"]
        with page.timed("Comment on a line"):
            page.decide("remark", student=handle, comment="Why?", at=[0, 3])
            page.show()
        with page.timed("Undo"):
            page.decide("undo")
            page.show()
        with page.timed("Give a score, and go on"):
            page.decide("mark", students=[handle], criterion=MARKED, score="0.25", comment=f"See {number}.")
            page.show(move="next")
    print(f"The files caught up with the last score in {page.wait_for_files():.1f} s.")
    for number in range(ROUNDS):
        with page.timed("Find a student"):
            page.show(search=f"student {number}", item="")


def mark_groups(page: Page) -> None:
    student = page.show(queue="alike", item="")
    handles = [each[0] for each in student["group"]]
    for _ in range(5):
        with page.timed(f"Mark a group of {len(handles)}"):
            page.decide("mark", students=handles, criterion=student["criterion"], score="1", comment="Close.")
            page.show()
        with page.timed("Undo that"):
            page.decide("undo")
            page.show()


def measure(folder: Path) -> None:
    command = [sys.executable, "-m", "grader", "review", folder, "--no-open"]
    start = time.perf_counter()
    with psutil.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True) as server:
        try:
            page = Page(server.stdout.readline().strip(), server)
            print(
                f"Started in {time.perf_counter() - start:.1f} s "
                f"({sum(server.cpu_times()[:2]):.1f} s of CPU)."
            )
            print(f"Every report was written in {page.wait_for_files():.1f} s more.")
            mark_singly(page)
            mark_groups(page)
            page.wait_for_files()
            print(f"The server holds {server.memory_info().rss / 1e6:.0f} MB.")
        finally:
            server.terminate()
    print("| Action | Median, ms | Slowest, ms | Mean CPU, ms |\n|---|---|---|---|")
    for action, pairs in page.times.items():
        seconds, cpu = zip(*pairs, strict=True)
        figures = (statistics.median(seconds), max(seconds), statistics.fmean(cpu))
        print(f"| {action} | " + " | ".join(f"{1000 * each:.0f}" for each in figures) + " |")
    with (folder / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        if sum(row[MARKED] == "0.25" for row in csv.DictReader(file)) != ROUNDS:
            sys.exit("grades.csv does not hold the scores that were given")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("size", nargs="?", type=int, default=3000)
    size = parser.parse_args().size
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch, "graded")
        grade(write_class(Path(scratch, "class.zip"), ORIGINALS), folder, 1)
        enlarge(folder, size)
        measure(folder)


if __name__ == "__main__":
    main()
