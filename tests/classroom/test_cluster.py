"""A real scheduler and two workers, all on loopback."""

import os
import subprocess
import sys

import pytest

from grader.errors import UsageError
from tests.support import ROOT, mini_python

distributed = pytest.importorskip("distributed", reason="needs the `cluster` extra")

WORKER = """
import asyncio, sys
from distributed import Worker
async def serve():
    async with Worker(sys.argv[1], host="127.0.0.1", nthreads=1, dashboard_address="127.0.0.1:0") as worker:
        await worker.finished()
asyncio.run(serve())
"""


@pytest.fixture
def cluster(tmp_path):
    settings = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, scheduler_kwargs={"dashboard": False}, **settings) as local:
        environment = {**os.environ, "PYTHONPATH": str(ROOT), "DASK_TEMPORARY_DIRECTORY": str(tmp_path)}
        command = [sys.executable, "-c", WORKER, local.scheduler_address]
        workers = [subprocess.Popen(command, env=environment, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            with distributed.Client(local, set_as_default=False) as client:
                client.wait_for_workers(2, timeout=120)
            yield local, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


@pytest.mark.parametrize("address", ["nonsense://127.0.0.1", "tcp://127.0.0.1:port"])
def test_a_malformed_address_is_refused(classroom, address):
    classroom.hand_in({"a.py": mini_python()})
    with pytest.raises(UsageError, match="no dask scheduler"):
        classroom.grade(scheduler=address, jobs=None)


@pytest.mark.slow
def test_grades_equal_the_local_runs_when_a_worker_is_killed(classroom, cluster, tmp_path):
    local, workers = cluster
    pause = "import time; time.sleep(0.1)"
    classroom.hand_in({f"s{n}.py": mini_python("return image" * (n % 3 == 0), pause) for n in range(20)})
    process = classroom.start("--scheduler", local.scheduler_address)
    workers[0].kill()
    assert len(classroom.finished()) < 20
    assert process.wait() == 0
    on_cluster = classroom.grades()

    classroom.output = tmp_path / "local"
    classroom.grade(jobs=2)
    assert on_cluster == classroom.grades()
    assert sorted(classroom.scores().values()) == ["10"] * 13 + ["6"] * 7
