"""Prints the peers' scores for each pair of files in some folders, as JSON. It runs in their environment.

Each peer is tried with its own settings, and with shorter runs of tokens, which suit short programs.
"""

import json
import sys
from itertools import combinations
from pathlib import Path

import compare50
import copydetect
from compare50 import _api, _data, comparators, passes

COPYDETECT_RUNS = (25, 15)
COMPARE50_PASSES = {
    "structure": (passes.structure, 25, 35),
    "structure, runs of 12": (passes.structure, 12, 12),
    "text": (passes.text, 25, 35),
}
_prints, _overlaps, _tokens = {}, {}, {}


def by_copydetect(files: list[Path], run: int) -> dict[str, list[tuple[str, str, float]]]:
    """Its report orders pairs by the number of tokens that overlap, and shows their share too."""
    keys = {file: (file.suffix, file.read_bytes(), run) for file in files}
    for file, key in keys.items():
        _prints[key] = _prints.get(key) or copydetect.CodeFingerprint(str(file), run, 1)
    by_tokens, by_share = [], []
    for a, b in combinations(files, 2):
        if (both := (keys[a], keys[b])) not in _overlaps:
            _overlaps[both] = copydetect.compare_files(*map(_prints.get, both))[:2]
        tokens, shares = _overlaps[both]
        by_tokens.append((a.stem, b.stem, float(tokens)))
        by_share.append((a.stem, b.stem, float(max(shares))))
    return {
        f"copydetect: runs of {run}, by tokens": by_tokens,
        f"copydetect: runs of {run}, by share": by_share,
    }


def by_compare50(files: list[Path], kind: type, run: int, sure_run: int) -> list[tuple[str, str, float]]:
    preprocessor = _data.Preprocessor(kind.preprocessors)
    submissions = [
        compare50.Submission(file.parent, [file.name], preprocessor=preprocessor) for file in files
    ]
    kind.comparator = comparators.Winnowing(k=run, t=sure_run)
    scores = compare50.rank(submissions, [], set(), kind, n=len(files) ** 2)
    return [(each.sub_a.files[0].name.stem, each.sub_b.files[0].name.stem, each.score) for each in scores]


def remembered_tokens(file: _data.File, tokens=_data.File.tokens) -> list:
    """Most files are in many classes."""
    key = (file.name.suffix, file.read(), *file.submission.preprocessor.preprocessors)
    _tokens[key] = _tokens.get(key) or tokens(file)
    return _tokens[key]


def scores(folder: Path) -> dict:
    files = sorted(folder.iterdir())
    found = {name: each for run in COPYDETECT_RUNS for name, each in by_copydetect(files, run).items()}
    return found | {f"compare50: {name}": by_compare50(files, *own) for name, own in COMPARE50_PASSES.items()}


if __name__ == "__main__":
    _api.Executor, _data.File.tokens = _api.FauxExecutor, remembered_tokens
    with _api.progress_bar("", disable=True):
        print(json.dumps([scores(Path(each)) for each in sys.argv[1:]]))
