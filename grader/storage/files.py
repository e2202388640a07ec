"""Reading files with a clear error, and writing them so that a reader never sees half of one."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO

from grader.errors import MachineError, UsageError

_MACHINES = ("ENOSPC", "EDQUOT", "EFBIG", "EIO", "EMFILE", "ENFILE", "ENOMEM", "ESTALE")


def is_the_machines(error: BaseException) -> bool:
    """Whether no file's content or path can have caused it."""
    return isinstance(error, OSError) and errno.errorcode.get(error.errno or 0) in _MACHINES


def _kind_of(error: OSError) -> type[UsageError]:
    return MachineError if is_the_machines(error) else UsageError


def unreadable(path: object, error: OSError) -> UsageError:
    return _kind_of(error)(f"{path}: cannot be read: {error.strerror}")


def unwritable(path: Path, error: OSError) -> UsageError:
    cause = "a file is in the way of its folder" if isinstance(error, FileExistsError) else error.strerror
    return _kind_of(error)(f"{path}: cannot be written: {cause}")


def read_file(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise unreadable(path, error) from error


def write_atomically(path: Path, content: bytes | str, *, private: bool = False) -> None:
    """Replace `path` in one step, making its folder if need be. Text is written as UTF-8."""
    with replacing(path, private=private) as file:
        file.write(content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content)


@contextmanager
def replacing(path: Path, *, private: bool = False) -> Iterator[BinaryIO]:
    """A new file, which takes the place of `path` if the block ends well."""
    partial = path.with_name(f".{path.name}.{os.urandom(6).hex()}.partial")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        mode = 0o600 if private else 0o666
        try:
            with open(partial, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
                yield file
            partial.replace(path)
        except BaseException:
            partial.unlink(missing_ok=True)
            raise
    except OSError as error:
        raise unwritable(path, error) from error


def require_room(folder: Path, size: int) -> None:
    """Raises MachineError unless a file of `size` bytes would fit in `folder`, a temporary one."""
    import shutil
    import tempfile

    if (free := shutil.disk_usage(folder).free) < size:
        raise MachineError(
            f"{tempfile.gettempdir()}: the disk is nearly full. It has {free >> 20} MB free, and grading "
            f"may need {size >> 20} MB. Make room, or set TMPDIR to a folder on another disk."
        )
    with tempfile.TemporaryFile(dir=folder) as file:  # A quota, or a cap on a file's size, shows only so.
        if os.name == "posix":
            file.seek(size - 1)
        file.write(b"0")


def files_under(folder: Path, suffix: str = "") -> list[tuple[str, str]]:
    """Each file's name within it, and its path, in order. Hidden ones and Python's caches are left out."""
    found: list[tuple[str, str]] = []
    for parent, folders, names in os.walk(folder):
        folders[:] = [each for each in folders if each[0] != "." and each != "__pycache__"]
        start = "".join(f"{each}/" for each in Path(parent).relative_to(folder).parts)
        paths = ((start + each, f"{parent}{os.sep}{each}") for each in names if each[0] != ".")
        found += (each for each in paths if each[0].endswith(suffix) and os.path.isfile(each[1]))  # noqa: PTH113
    return sorted(found)


def digest_of(path: str | Path) -> bytes:
    import hashlib

    with open(path, "rb", buffering=0) as file:  # noqa: PTH123
        return hashlib.sha256(file.readall()).digest()
