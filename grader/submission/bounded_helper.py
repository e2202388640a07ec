"""The script behind `bounded`: it calls the functions that the grader names, until its input ends."""

import faulthandler
import marshal
import os
import sys
import time
from importlib import import_module

# The grader watches time and memory. This only ends a helper whose grader was killed in mid-call.
_ORPHAN_SECONDS = 300


def main(memory_bytes: str, package_parent: str, *import_path: str) -> None:
    sys.path[:] = [package_parent, *sys.path, *import_path]
    import_module("grader")

    del sys.path[0]  # It may be a course, or a student's repository.
    if sys.platform == "linux":
        import resource

        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        if soft == resource.RLIM_INFINITY or soft > int(memory_bytes):
            resource.setrlimit(resource.RLIMIT_DATA, (int(memory_bytes), hard))
    while True:
        module, name, arguments = marshal.load(sys.stdin.buffer)
        faulthandler.dump_traceback_later(_ORPHAN_SECONDS, exit=True)
        function = getattr(import_module(module), name)
        try:
            outcome = ("returned", None if arguments is None else function(*arguments))
        except (MemoryError, RecursionError):
            outcome = ("exhausted", None)
        except Exception as error:
            outcome = ("raised", repr(error))
        faulthandler.cancel_dump_traceback_later()
        reply = marshal.dumps((*outcome, time.process_time()))
        sys.stdout.buffer.write(len(reply).to_bytes(8) + reply)
        sys.stdout.buffer.flush()


if __name__ == "__main__":
    try:
        main(*sys.argv[1:])
    finally:
        os._exit(0)
