"""A file tree of the job's own, for Linux without Landlock. It holds what Landlock would allow, and no more.

The tree is made in a user namespace, so it takes no privilege.
"""

import ctypes
import os
import re
import sys
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from grader.sandbox.job import Job
from grader.sandbox.layers.privileges import check, libc

_NEW_USERS_AND_MOUNTS = 0x10000000 | 0x20000
_READ_ONLY, _REMOUNT, _BIND, _RECURSIVE, _PRIVATE = 1, 32, 1 << 12, 1 << 14, 1 << 18
# A user namespace may not lift these. They have the same numbers in `statvfs` and in `mount`.
_KEPT_FLAGS = os.ST_NOSUID | os.ST_NODEV | os.ST_NOEXEC
# It holds links alone, through which Debian and Fedora reach compilers and libraries.
_ALTERNATIVES = "/etc/alternatives"
_MAX_LINKS = 40


def apply(job: Job) -> None:
    _enter_namespaces()
    scratch = os.open(job.scratch, os.O_PATH)
    # The new root covers the scratch folder, so nothing is made outside, and nothing is left behind.
    tree = _Tree(job.scratch)
    # A compiler's children must each find their own entry.
    processes = "/proc" if job.toolchain else f"/proc/{os.getpid()}"
    tree.add((*job.readable, _ALTERNATIVES, os.devnull, processes))
    programs = (*job.command[:1], *dict(job.environment).get("PATH", os.defpath).split(os.pathsep))
    for path in (*job.readable, *job.listable, *sys.path, *programs, "/proc/self"):
        tree.copy_links_to(path)
    tree.make_folder(job.scratch)
    tree.seal()
    _mount(f"/proc/self/fd/{scratch}", tree.root + job.scratch, _BIND)
    os.close(scratch)
    os.chroot(tree.root)
    os.chdir(job.scratch)


def _enter_namespaces() -> None:
    user, group = os.geteuid(), os.getegid()
    check(libc.unshare(_NEW_USERS_AND_MOUNTS))
    maps = {"setgroups": "deny", "uid_map": f"{user} {user} 1", "gid_map": f"{group} {group} 1"}
    for name, text in maps.items():
        Path("/proc/self", name).write_bytes(text.encode())
    _mount("", "/", _RECURSIVE | _PRIVATE)


class _Tree:
    """Each path in it is the same as outside."""

    def __init__(self, root: str) -> None:
        self.root = root
        self._folders = {"/"}
        self._mounted: set[str] = set()
        _mount("tmpfs", root, 0, kind="tmpfs")

    def add(self, paths: Iterable[str]) -> None:
        """With the links that lie beside them, such as /lib or a library's short name."""
        neighbourhoods = {"/"}
        for path in sorted({os.path.realpath(each) for each in paths if os.access(each, os.F_OK)}):
            place = Path(path)
            if self._mounted.isdisjoint(map(str, place.parents)):
                self.make_folder(str(place.parent))
                (Path.mkdir if place.is_dir() else Path.touch)(Path(self.root + path))
                _mount(path, self.root + path, _BIND | _RECURSIVE)
                self._mounted.add(path)
                neighbourhoods.add(str(place.parent))
        for folder in neighbourhoods - {"/proc"}:
            with suppress(PermissionError), os.scandir(folder) as entries:
                for entry in entries:
                    if entry.is_symlink():
                        self._copy_link(entry.path)

    def copy_links_to(self, path: str) -> None:
        """Those on the way, so that the name leads where it does outside."""
        if path in self._mounted:
            return
        reached, ahead, links = Path("/"), list(Path(path).parts), 0
        while ahead and links < _MAX_LINKS:
            step = Path(os.path.normpath(reached / ahead.pop(0)))
            try:
                ahead[:0] = step.readlink().parts
            except OSError:
                reached = step
            else:
                self._copy_link(str(step))
                links += 1

    def make_folder(self, path: str) -> None:
        if path not in self._folders:
            Path(self.root + path).mkdir(parents=True, exist_ok=True)
            self._folders.add(path)

    def seal(self) -> None:
        """Each mount has to be made read-only by itself, those that came inside another too."""
        for line in Path("/proc/self/mountinfo").read_bytes().splitlines():
            place = os.fsdecode(re.sub(rb"\\(\d{3})", lambda code: bytes([int(code[1], 8)]), line.split()[4]))
            if f"{place}/".startswith(f"{self.root}/"):
                _mount("", place, _REMOUNT | _BIND | _READ_ONLY | os.statvfs(place).f_flag & _KEPT_FLAGS)

    def _copy_link(self, path: str) -> None:
        link = Path(path)
        if self._mounted.isdisjoint(map(str, link.parents)):
            self.make_folder(str(link.parent))
            with suppress(FileExistsError, FileNotFoundError):
                Path(self.root + path).symlink_to(link.readlink())


def _mount(source: str, target: str, flags: int, kind: str = "") -> None:
    check(libc.mount(os.fsencode(source), os.fsencode(target), kind.encode(), ctypes.c_ulong(flags), None))
