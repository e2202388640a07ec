"""CPU time of the CUDA runner: one whole grading, and one run on a megapixel under each schedule.

    python benchmarks/cuda_speed.py [--portable] [SOLUTION.cu]

Gold and the runtime are cached first. The benchmark fails if a result is wrong.
"""

import argparse
import os
import resource
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT))

from grader.rubric.load import load_rubric  # noqa: E402
from grader.runners.compiling.toolchain import Toolchain  # noqa: E402
from grader.runners.cuda.build import Builder  # noqa: E402
from grader.sandbox.sandbox import Sandbox  # noqa: E402
from grader.submission.model import SourceFile, Submission  # noqa: E402
from grader.values.arrays.wire.lab_files import input_file, read_answer  # noqa: E402

RUBRIC = ROOT / "rubrics" / "histeq.yaml"
REFERENCE = ROOT / "reference" / "histeq"


def timed(command: list[str | Path], **environment: str) -> tuple[bytes, float]:
    """Its standard output, and the CPU seconds of all its processes."""
    before = sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])
    done = subprocess.run(command, cwd=ROOT, env=os.environ | environment, capture_output=True, check=True)
    return done.stdout, sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2]) - before


def time_grading(solution: Path, folder: Path) -> None:
    command = [sys.executable, "-m", "grader", "grade", RUBRIC, solution, "-o", folder, "--fail-under", "100"]
    for label in ("with an empty cache", "cached"):
        print(f"grader grade, {label}: {timed(command)[1]:.1f} s")


def time_a_megapixel(solution: Path, folder: Path) -> None:
    picture = np.random.default_rng(1).integers(0, 256, (1000, 1000, 3), np.uint8)
    image = runpy.run_path(str(REFERENCE / "helpers.py"))["without_ties"](picture)
    expected = runpy.run_path(str(REFERENCE / "histeq.py"))["equalize"](image)
    (folder / "input.ppm").write_bytes(input_file("input.ppm", image))
    submission = Submission("cuda", solution.name, SourceFile("template.cu", solution.read_text()))
    with Sandbox() as sandbox, sandbox.workspace([]) as workspace:
        rubric = load_rubric(RUBRIC)
        program = Builder(rubric, submission, Toolchain("g++", workspace), workspace).build().program
        assert program, "the solution does not compile"
        for schedule in ("forward", "reverse", "interleaved"):
            answer, seconds = timed([program, folder / "input.ppm"], GRADER_CUDA_RUN=schedule)
            assert np.allclose(read_answer(answer, image.shape), expected, rtol=0, atol=1.001 / 255)
            print(f"1000x1000, {schedule}: {seconds:.2f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("solution", nargs="?", type=Path, default=REFERENCE / "solutions" / "template.cu")
    parser.add_argument("--portable", action="store_true", help="use ucontext, as on other processors")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["GRADER_CACHE"] = str(Path(folder) / "cache")
        os.environ["GRADER_CUDA_PORTABLE"] = "1" if options.portable else ""
        time_grading(options.solution.absolute(), Path(folder))
        time_a_megapixel(options.solution, Path(folder))


if __name__ == "__main__":
    main()
