"""One worker's trouble is one task's."""

import os
import signal
import time
from functools import partial

import psutil
import pytest

from threadgen.batch.task import Settings, make
from threadgen.web import tasks
from threadgen.workers import BusyError, TimeLimitError, WorkerDiedError, Workers


def test_a_death_fails_only_its_own_task():
    with Workers(1) as workers:
        before, death, after = (workers.submit(*c) for c in ((abs, -1), (signal.raise_signal, 15), (abs, -2)))
        assert (before.result(), after.result()) == (1, 2)
        with pytest.raises(WorkerDiedError, match="SIGTERM"):
            death.result()


def test_a_death_between_tasks_fails_none():
    with Workers(1) as workers:
        process = psutil.Process(workers.submit(os.getpid).result())
        process.kill()
        while process.status() != psutil.STATUS_ZOMBIE:
            time.sleep(0.01)
        assert workers.submit(abs, -1).result() == 1


def test_a_task_is_stopped_at_the_limit():
    with Workers(1, seconds=0.1) as workers, pytest.raises(TimeLimitError, match=r"0\.1 s"):
        workers.submit(time.sleep, 600).result()


def test_printing_and_errors_do_not_disturb_the_answers():
    with Workers(1) as workers:
        assert workers.submit(os.write, 1, b"noise").result() == 5
        with pytest.raises(RuntimeError, match="ZeroDivisionError"):
            workers.submit(divmod, 1, 0).result()


def test_the_queue_is_bounded_and_no_process_outlives_a_shutdown():
    workers = Workers(1, waiting=1)
    pid = workers.submit(os.getpid).result()
    futures = [workers.submit(time.sleep, 600) for _ in range(2)]
    with pytest.raises(BusyError):
        workers.submit(abs, 1)
    workers.shutdown(cancel_futures=True)
    assert all(each.done() for each in futures)
    assert not psutil.pid_exists(pid)


def test_no_worker_loads_the_kernel():
    settings = Settings((".step", ".brep", ".stl", ".dxf"), 0.05, None, False, "")
    with Workers(1, prepare=partial(tasks.prepare, ".step")) as workers:
        workers.submit(make, {"part": "nut", "thread": "Tr20x4", "style": "flange"}, "a", settings).result()
        loaded = workers.submit(eval, "set(__import__('sys').modules)").result()
    assert "exporters.solid.step" in loaded
    assert not {"OCP", "cadquery", "ezdxf", "trimesh"} & loaded
