"""The script that the sandbox runs in a clean interpreter: the fork server, a probe, or one spawned job."""

import gc
import json
import os
import signal
import sys
from pathlib import Path


def main(import_path: str, mode: str, place: str, layers: str, report: str = "") -> None:
    gc.disable()  # Importing makes no garbage, and the grader is waiting.
    if sys.platform == "linux":
        # Sent to a whole service, they would pass for a job's crash. Jobs end with the grader anyway.
        for number in (signal.SIGTERM, signal.SIGHUP):
            signal.signal(number, signal.SIG_IGN)
    sys.path[:] = [str(Path(__file__).parents[2])]
    sys.path += json.loads(import_path)
    import grader  # noqa: F401

    # The folder above the package may be a course. Its modules now load through the package itself.
    del sys.path[0]
    from grader.sandbox.job import Job
    from grader.sandbox.layers import confine
    from grader.sandbox.starting import startup

    gc.freeze()  # Or a forked worker's first collection would copy every page.
    gc.enable()
    names = layers.split(",") if layers else []
    if mode == "serve":
        from grader.sandbox.starting.fork_server import serve

        serve(Path(place), names, _serve_calls)
    elif mode == "probe":
        print(json.dumps(confine.probe(place, names)), flush=True)
    else:
        startup.load((job := Job.decode(Path(place).read_bytes())).modules)
        startup.start(job, names, _serve_calls, _descriptor(int(report)))
    os._exit(0)  # The grader is waiting, and tearing numpy down takes longer than anything else here.


def _serve_calls() -> None:
    from grader.runners.python.worker import serve_calls  # It is among the job's `modules`.

    serve_calls()


def _descriptor(inherited: int) -> int:
    if sys.platform == "win32":
        import msvcrt

        return msvcrt.open_osfhandle(inherited, os.O_WRONLY)
    return inherited


if __name__ == "__main__":
    main(*sys.argv[1:])
