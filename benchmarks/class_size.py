"""Time and memory of `grader class` on a made-up hsl class.

    python benchmarks/class_size.py 300 3000
    python benchmarks/class_size.py 300 --same-grades

Each class is a Canvas zip of different files, half numpy and half C, a third of them with a mistake.
Gold is cached first. The benchmark fails if the wrong students lose points.
"""

import argparse
import csv
import os
import re
import resource
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple

import psutil

ROOT = Path(__file__).resolve().parents[1]
SOLUTIONS = {"hsl.py": ROOT / "reference/hsl/hsl.py", "mp6.c": ROOT / "reference/hsl/solutions/mp6.c"}
FUNCTIONS = ("convert_RGB_to_HSL", "convert_HSL_to_RGB", "compute_sobel_kernels", "equalize_intensities")
FUNCTION_POINTS = 70
MISTAKES = {
    "hsl.py": [
        ("3 * C + B - R", "3 * C + R - B"),
        ("N = (L - C) // 2", "N = (L - C + 1) // 2"),
        ("luma[:, :-2] - luma[:, 2:]", "luma[:, 2:] - luma[:, :-2]"),
        ("(511 * K + P - 1) // P - 1", "510 * K // P"),
        ("np.maximum(C, 1)", "np.maximum(C, 1)[1:]"),
    ],
    "mp6.c": [
        ("3 * C + B - R", "3 * C + R - B"),
        ("(L[i] - C) / 2", "(L[i] - C + 1) / 2"),
        ("y * width + x", "y * height + x"),
        ("int64_t table[LUMAS]", "static int64_t table[LUMAS]"),
        ("if (C == 0)", "if (C < 0)"),
    ],
}


class Measurement(NamedTuple):
    seconds: float
    cpu_seconds: float
    main_megabytes: float
    total_megabytes: float


def has_mistake(student: int) -> bool:
    return student % 3 == 0


def submission(student: int) -> tuple[str, str]:
    name = list(SOLUTIONS)[student % 2]
    text = SOLUTIONS[name].read_text(encoding="utf-8")
    if has_mistake(student):
        old, new = MISTAKES[name][student // 6 % len(MISTAKES[name])]
        if old not in text:
            sys.exit(f"{SOLUTIONS[name]} no longer holds '{old}'")
        text = text.replace(old, new)
    return name, re.sub(r"\b(SECTOR|widest_chroma)\b", rf"\1_{student}", text)


def write_class(path: Path, size: int) -> Path:
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in range(1, size + 1):
            name, text = submission(student)
            archive.writestr(f"student_{student}_{student + 10**6}_{name}", text)
    return path


def grade(inbox: Path, output: Path, jobs: int) -> Measurement:
    command = [sys.executable, "-m", "grader", "class", "hsl", inbox, "-o", output, "--jobs", str(jobs)]
    cpu_before, start = children_cpu(), time.perf_counter()
    process = psutil.Popen(command, cwd=ROOT, stdout=subprocess.DEVNULL)
    main = total = 0
    while True:
        with suppress(psutil.Error):
            main = max(main, process.memory_info().rss)
            total = max(total, sum(map(resident_share, [process, *process.children(recursive=True)])))
        with suppress(psutil.TimeoutExpired):
            if status := process.wait(0.5):
                sys.exit(f"grader class exited with {status}")
            return Measurement(
                time.perf_counter() - start, children_cpu() - cpu_before, main / 1e6, total / 1e6
            )


def resident_share(process: psutil.Process) -> int:
    """Shared pages are split among their users. A confined worker may show only its whole resident size."""
    try:
        return process.memory_full_info().pss
    except psutil.AccessDenied:
        return process.memory_info().rss


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def checked_grades(output: Path, size: int) -> list[dict[str, str]]:
    with (output / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    losers = {int(row["id"]) for row in rows if sum(float(row[each]) for each in FUNCTIONS) < FUNCTION_POINTS}
    if len(rows) != size or losers != set(filter(has_mistake, range(1, size + 1))):
        sys.exit(f"{output}: the wrong students lost points")
    return rows


@contextmanager
def busy_cores() -> Iterator[None]:
    spinners = [
        subprocess.Popen([sys.executable, "-c", "while True: pass"]) for _ in range(os.cpu_count() or 1)
    ]
    try:
        yield
    finally:
        for spinner in spinners:
            spinner.kill()
            spinner.wait()


def show(size: int, run: str, measured: Measurement) -> None:
    print(f"| {size} | {run} | " + " | ".join(f"{each:.1f}" for each in measured) + " |", flush=True)


def measure(folder: Path, size: int, jobs: int, *, same_grades: bool) -> None:
    inbox, output = write_class(folder / "class.zip", size), folder / "first"
    show(size, f"{jobs} jobs", grade(inbox, output, jobs))
    grades = checked_grades(output, size)
    show(size, "again, unchanged", grade(inbox, output, jobs))
    if same_grades:
        show(size, "1 job", grade(inbox, folder / "one", 1))
        with busy_cores():
            show(size, f"{jobs} jobs, every core loaded", grade(inbox, folder / "loaded", jobs))
        if any(checked_grades(folder / each, size) != grades for each in ("one", "loaded")):
            sys.exit("The grades differ between runs")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("sizes", nargs="*", type=int, default=[300])
    parser.add_argument("--jobs", type=int, default=2)
    parser.add_argument("--same-grades", action="store_true", help="also with one job, and under load")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        grade(write_class(Path(scratch, "warm.zip"), 1), Path(scratch, "warm"), 1)
    print("| Students | Run | Seconds | CPU seconds | Main process, MB | All processes, MB |")
    print("|---|---|---|---|---|---|")
    for size in arguments.sizes:
        with tempfile.TemporaryDirectory() as scratch:
            measure(Path(scratch), size, arguments.jobs, same_grades=arguments.same_grades)


if __name__ == "__main__":
    main()
