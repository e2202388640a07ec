"""Keeps gold between runs, under a digest of everything that it is made from."""

import hashlib
from contextlib import suppress
from pathlib import Path

from msgspec.structs import replace

from grader.cases.gold_file import decode_gold, encode_gold
from grader.errors import RubricError, UsageError
from grader.rubric.model import Rubric
from grader.sandbox.sandbox import Sandbox
from grader.storage.cache import cache_folder, unsealed
from grader.storage.files import digest_of, files_under, write_atomically
from grader.values.model import Gold

BYTES_KEPT = 512 << 20
_GOLD_MAKERS = {"cases": ".py", "rubric": ".py", "values": ".py", "edits": "tokens.py"}


def cached_gold(rubric: Rubric, seed: int, sandbox: Sandbox | None = None) -> Gold:
    """A cache that is damaged or cannot be written costs time, and nothing else."""
    path = cache_folder() / "gold" / f"{gold_digest(rubric, seed)}.gold"
    with suppress(OSError, ValueError):  # Read, not mapped: a mapping would show later damage too.
        return decode_gold(unsealed(path.read_bytes()))

    from grader.cases.build import build_gold
    from grader.cases.mistakes import with_mistakes
    from grader.cases.reference import Reference
    from grader.cases.twins import with_twins

    with Reference(rubric, sandbox) as reference:
        gold = with_twins(with_mistakes(build_gold(reference, seed), reference), reference)
    with suppress(UsageError, OSError):
        write_atomically(path, encode_gold(gold), private=True)
        _drop_oldest(path.parent)
    return gold


def _drop_oldest(folder: Path) -> None:
    """The newest file stays, however large it is."""
    files = [(file.stat(), file) for file in folder.glob("*.gold")]
    newer_bytes = 0
    for status, file in sorted(files, key=lambda each: each[0].st_mtime_ns, reverse=True):
        if newer_bytes >= BYTES_KEPT:
            file.unlink()
        newer_bytes += status.st_size


def gold_digest(rubric: Rubric, seed: int) -> str:
    """Changes with the rubric, the reference's folder, the photographs used, and the code that makes gold."""
    if not rubric.reference_file.is_file():
        raise RubricError(rubric.path, None, f"its reference solution {rubric.reference_file} does not exist")
    is_compiled = any(rubric.reference_of(each).suffix != ".py" for each in rubric.functions)
    package = Path(__file__).parents[1]
    sources = {spec.source for each in rubric.functions for group in each.groups for spec in group.pictures}
    files = [
        *sorted(rubric.reference_folder.iterdir()),
        *rubric.provided.values(),
        *(file for each in rubric.functions if each.program for file in each.program.data),
        *(_headers(rubric) if is_compiled else ()),
        package / "edits" / "mutation.py",
        *(rubric.course.datasets / source for source in sorted(sources)),
    ]
    named = [(file.name, str(file)) for file in files if file.is_file()]
    named += [
        each for folder, ending in _GOLD_MAKERS.items() for each in files_under(package / folder, ending)
    ]
    # The model, not the file: the file may have changed since it was loaded.
    functions = [replace(each, path=Path()) for each in rubric.functions]  # A copy has the same gold.
    digest = hashlib.sha256(repr((seed, rubric.private_seed, functions)).encode())
    digest.update(repr(rubric.languages if is_compiled else "").encode())
    for name, file in named:
        try:
            digest.update(name.encode(errors="replace") + digest_of(file))
        except OSError as error:
            raise RubricError(Path(file), None, f"cannot be read: {error.strerror}") from error
    return digest.hexdigest()[:32]


def _headers(rubric: Rubric) -> list[Path]:
    from grader.rubric.c.header import course_headers

    return list(course_headers(rubric).values())
