"""Prints the peers' scores for each pair of files in some folders, as JSON. It runs in their environment."""

import json
import sys
from itertools import combinations
from pathlib import Path

import compare50
import copydetect
from compare50 import _api, _data, passes


def by_copydetect(files: list[Path]) -> list[tuple]:
    """With its default thresholds. Its report orders pairs by the number of tokens that overlap."""
    prints = {file.stem: copydetect.CodeFingerprint(str(file), 25, 1) for file in files}
    return [(a, b, *copydetect.compare_files(prints[a], prints[b])[:2]) for a, b in combinations(prints, 2)]


def by_compare50(files: list[Path]) -> list[tuple[str, str, float]]:
    """By its `structure` pass, which is the one that it ranks by."""
    preprocessor = _data.Preprocessor(passes.structure.preprocessors)
    submissions = [
        compare50.Submission(file.parent, [file.name], preprocessor=preprocessor) for file in files
    ]
    scores = compare50.rank(submissions, [], set(), passes.structure, n=len(files) ** 2)
    return [(each.sub_a.files[0].name.stem, each.sub_b.files[0].name.stem, each.score) for each in scores]


def scores(folder: Path) -> dict:
    files = sorted(folder.iterdir())
    overlaps = by_copydetect(files)
    return {
        "copydetect, by tokens": [(a, b, float(tokens)) for a, b, tokens, _ in overlaps],
        "copydetect, by share": [(a, b, float(max(shares))) for a, b, _, shares in overlaps],
        "compare50": by_compare50(files),
    }


if __name__ == "__main__":
    _api.Executor = _api.FauxExecutor
    with _api.progress_bar("", disable=True):
        print(json.dumps([scores(Path(each)) for each in sys.argv[1:]]))
