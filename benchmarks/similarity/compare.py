"""How well copies are ranked among independent solutions, here and by copydetect and compare50.

    python benchmarks/similarity/compare.py [FOLDER ...]

A folder holds independent solutions to one problem, a file each, in Python, C or C++. For each level of
disguise, three of them are copied, and the class is ranked. Files named `ORIGINAL.copy*` are copies that
were made already, and are ranked as a level of their own. With no folder, those in `data` are used.
"""

import argparse
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations
from pathlib import Path
from random import Random
from statistics import fmean

import disguise_c
import disguise_python

from grader.similarity.compare import Comparison
from grader.similarity.given import Given
from grader.similarity.model import Work
from grader.similarity.profiles import Profiler
from grader.similarity.score import LISTED, STANDS_OUT
from grader.submission.model import SourceFile, Submission

HERE = Path(__file__).resolve().parent
LANGUAGES = {".py": "python", ".c": "c", ".cpp": "cpp"}
LEVELS = (
    "Half of the names",
    "All names, layout and comments",
    "and reordered functions",
    "and dead code",
    "and turned tests and loops",
    "and new variables and idle calls",
)
TOOLS = ("goldgrader", "copydetect", "compare50")
WRITTEN = "Rewritten one by one"
COPIES = 3
Scores = list[tuple[str, str, float]]


def classes(folder: Path, seed: int) -> Iterator[tuple[str, dict[str, str]]]:
    """Each level, with its class's files."""
    files = {each.name: each.read_text(encoding="utf-8") for each in sorted(folder.iterdir())}
    independent = {name: text for name, text in files.items() if ".copy" not in name}
    for name in sorted(files.keys() - independent.keys()):
        yield WRITTEN, independent | {name: files[name]}
    for level, title in enumerate(LEVELS):
        random, copies = Random(f"{folder.name} {level} {seed}"), {}
        for name in map(Path, random.sample(list(independent), min(COPIES, len(independent)))):
            disguise = disguise_python if name.suffix == ".py" else disguise_c
            with suppress(SyntaxError):
                copies[f"{name.stem}.copy{name.suffix}"] = disguise.disguised(files[name.name], level, random)
        if copies:
            yield title, independent | copies


def our_scores(files: dict[str, str], profiler: Profiler) -> Scores:
    works = []
    for name, text in files.items():
        own, submission = (
            Path(name).stem,
            Submission(LANGUAGES[Path(name).suffix], name, SourceFile(name, text)),
        )
        works.append(Work(id=own, owner=own, version="", load=lambda each=submission: each))
    return [(each.a.id, each.b.id, each.score) for each in Comparison(works, profiler).pairs]


def peer_scores(python: Path | None, all_files: list[dict[str, str]]) -> list[dict[str, Scores]]:
    if not python:
        sys.path.append(str(HERE.parent / "peers"))
        from tools import environment

        python = environment("similarity", "copydetect", "compare50") / "python"
    with tempfile.TemporaryDirectory() as scratch:
        folders = [Path(scratch, str(number)) for number in range(len(all_files))]
        for folder, files in zip(folders, all_files, strict=True):
            folder.mkdir()
            for name, text in files.items():
                (folder / name).write_text(text, encoding="utf-8")
        command = [python, HERE / "peer_scores.py", *folders]
        return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)


def is_copy(a: str, b: str) -> bool:
    return a.partition(".copy")[0] == b.partition(".copy")[0]


def average_precision(files: dict[str, str], scores: Scores) -> float:
    """1 if every copy is above every other pair. A copy loses a tie, and an unlisted pair scores 0.

    Two copies are not compared with each other, as the disguise gives them the same dead code.
    """
    listed = {frozenset((a, b)): score for a, b, score in scores}
    names = [Path(name).stem for name in files]
    pairs = (pair for pair in combinations(names, 2) if not all(".copy" in each for each in pair))
    ranked = sorted((-listed.get(frozenset(each), 0), is_copy(*each)) for each in pairs)
    ranks = [rank for rank, (_, copied) in enumerate(ranked, 1) if copied]
    return fmean(found / rank for found, rank in enumerate(ranks, 1))


def best_setting(tool: str, precisions: dict[str, list[float]]) -> str:
    """Chosen afterwards, and for each disguise apart, which favours the peers."""
    mean, setting = max((fmean(own), name) for name, own in precisions.items() if name.startswith(tool))
    return f"{mean:.3f}{setting.removeprefix(tool)}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("folders", nargs="*", type=Path, default=sorted((HERE / "data").iterdir()))
    parser.add_argument("--peers", type=Path, metavar="PYTHON", help="one that has both peers already")
    parser.add_argument("--seeds", type=int, nargs="+", default=[1], help="each draws other copies")
    arguments = parser.parse_args()
    made = [
        each for folder in arguments.folders for seed in arguments.seeds for each in classes(folder, seed)
    ]
    profiler, precisions, copies = Profiler(Given(), {}), defaultdict(dict), defaultdict(list)
    for (level, files), peers in zip(
        made, peer_scores(arguments.peers, [each for _, each in made]), strict=True
    ):
        ours = our_scores(files, profiler)
        for tool, scores in {"goldgrader": ours, **peers}.items():
            precisions[level].setdefault(tool, []).append(average_precision(files, scores))
        found = [score for a, b, score in ours if is_copy(a, b)]
        copies[level] += found + [0] * (sum(".copy" in name for name in files) - len(found))
    print(f"| Disguise | Copies | Listed | Stand out | {' | '.join(TOOLS)} |\n{'|---' * (4 + len(TOOLS))}|")
    for level in filter(copies.__contains__, (*LEVELS, WRITTEN)):
        counts = [sum(each >= least for each in copies[level]) for least in (0, LISTED, STANDS_OUT)]
        means = [best_setting(tool, precisions[level]) for tool in TOOLS]
        print(f"| {' | '.join(map(str, [level, *counts, *means]))} |")
    report_honest_classes(arguments.folders, profiler)


def report_honest_classes(folders: list[Path], profiler: Profiler) -> None:
    print()
    for size in (5, None):
        pairs, scores = 0, []
        for folder in folders:
            files = [each for each in sorted(folder.iterdir()) if ".copy" not in each.name]
            for start in range(0, len(files), size or len(files)):
                part = {each.name: each.read_text(encoding="utf-8") for each in files[start:][:size]}
                pairs += len(part) * (len(part) - 1) // 2
                scores += [score for _, _, score in our_scores(part, profiler)]
        print(
            f"No copies, in {f'classes of {size}' if size else 'whole classes'}: of {pairs} pairs, "
            f"{len(scores)} are listed and {sum(each >= STANDS_OUT for each in scores)} stand out."
        )


if __name__ == "__main__":
    main()
