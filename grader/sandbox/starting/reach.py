"""Works out what a job may read: the system and the interpreter, less everything that must stay secret.

Landlock cannot take a folder out of an allowed tree, so a tree that holds a secret is allowed child by child.
"""

import importlib.util
import os
import site
import sys
import sysconfig
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import NamedTuple

_SYSTEM = """
    /bin /lib /lib32 /lib64 /usr/bin /usr/lib /usr/lib32 /usr/lib64 /usr/libexec /usr/include
    /usr/local/bin /usr/local/lib /usr/local/lib64 /usr/local/libexec /usr/local/include
    /usr/share/fonts /usr/share/zoneinfo /nix/store
    /etc/ld.so.cache /etc/localtime /dev/zero /dev/urandom /dev/random /proc/cpuinfo /sys/devices/system/cpu
""".split()  # noqa: SIM905
_PACKAGE = Path(__file__).resolve().parents[2]


class Reach(NamedTuple):
    readable: tuple[str, ...]
    listable: tuple[str, ...]
    """Folders whose names, but not contents, can be seen: `import` lists the folders on its path."""


@cache
def import_path() -> tuple[str, ...]:
    """The standard library and installed packages. Not `sys.path`, which may hold a course or a checkout."""
    standard = [sysconfig.get_path("stdlib"), sysconfig.get_config_var("DESTSHARED")]
    standard += [entry for entry in sys.path if Path(entry).name in ("lib-dynload", "DLLs")]
    installed = [
        entry for entry in sys.path if entry in (*site.getsitepackages(), site.getusersitepackages())
    ]
    for package in ("numpy", "msgspec", "py_landlock", "pyseccomp"):
        if (spec := importlib.util.find_spec(package)) and spec.origin:
            installed.append(str(Path(spec.origin).parents[1 if spec.submodule_search_locations else 0]))
    return tuple(dict.fromkeys(entry for entry in (*standard, *installed) if entry and Path(entry).is_dir()))


def system_reach(secrets: Iterable[Path], tools: Iterable[Path] = (), *, packages: bool = True) -> Reach:
    """`tools` are more trees to allow, such as a compiler that is installed outside the system's folders."""
    imported = import_path() if packages else ()
    trees = [*map(Path, (*_SYSTEM, *imported)), Path(sys.base_prefix, "lib"), *tools]
    roots = {tree.resolve() for tree in trees if tree.exists()}
    hidden = {Path(os.path.realpath(secret)) for secret in secrets} | _installed_graders(roots)
    ancestors = {parent for secret in hidden for parent in secret.parents}
    readable: list[Path] = []
    listable: list[Path] = []

    def allow(path: Path) -> None:
        if path not in ancestors:
            readable.append(path)
            return
        with suppress(OSError):
            for child in path.iterdir():
                # A link needs no rule: what counts is the place that it leads to.
                if child not in hidden and not child.is_symlink():
                    allow(child)

    for root in sorted(roots):
        if set(root.parents).isdisjoint(readable):  # Each rule costs every job.
            allow(root)
    listable += [path for entry in imported if (path := Path(entry).resolve()) in ancestors]
    return Reach(tuple(map(str, dict.fromkeys(readable))), tuple(map(str, listable)))


def _installed_graders(roots: set[Path]) -> set[Path]:
    """This package and any other copy: a wheel carries the bundled course's answers."""
    homes = list(roots)
    homes += [home / name for home in homes for name in _names_in(home) if name.startswith("python3")]
    homes += [home / name for home in homes for name in _names_in(home) if name.endswith("-packages")]
    return {_PACKAGE} | {copy.resolve() for home in homes if os.path.lexists(copy := home / _PACKAGE.name)}


def _names_in(folder: Path) -> list[str]:
    if not os.path.isdir(folder):  # noqa: PTH112 (never raises)
        return []  # Listing a file, such as python3.dll, fails with another error on each system.
    try:
        return os.listdir(folder)  # noqa: PTH208 (a path for each of thousands is slow)
    except (FileNotFoundError, NotADirectoryError, PermissionError):
        return []
