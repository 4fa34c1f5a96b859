"""An executor whose processes fail one at a time.

`ProcessPoolExecutor` gives up every task when one process dies, cannot stop a task that hangs, and runs the
caller's script again in each process. A library may crash or hang, and users' scripts have no main guard.
"""

import gc
import os
import pickle
import queue
import signal
import subprocess
import sys
import threading
from collections.abc import Callable
from concurrent.futures import Executor, Future
from contextlib import suppress
from functools import partial
from typing import Any

from catalog.base.errors import InternalError, ThreadgenError

_TASKS_PER_PROCESS = 500
"""After these a process is replaced, so that whatever a library leaks is given back."""
_ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
_QUICKER = {
    "PYDANTIC_DISABLE_PLUGINS": "1",
    # Or glibc gives back each large array, and a tenth of the next task's time goes into page faults.
    "MALLOC_MMAP_THRESHOLD_": str(32 * 2**20),
    "MALLOC_TRIM_THRESHOLD_": str(64 * 2**20),
}
_START = "from threadgen.workers import _serve; _serve()"


class WorkerDiedError(InternalError):
    """The process ended in the middle of a task."""


class TimeLimitError(ThreadgenError):
    """The task was stopped."""


class BusyError(ThreadgenError):
    """The queue is full."""


def cores() -> int:
    """That this process may run on."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Workers(Executor):
    """`count` processes. A task gets `seconds`, and at most `waiting` tasks queue for a free process.

    With `prepare`, each process is started ahead of its first task and calls that. Others start on demand.
    """

    def __init__(
        self,
        count: int,
        seconds: float | None = None,
        waiting: int | None = None,
        prepare: Callable[[], object] | None = None,
    ) -> None:
        self._seconds = seconds
        self._prepare = prepare
        self._room = threading.Semaphore(sys.maxsize if waiting is None else count + waiting)
        self._tasks: queue.SimpleQueue[tuple[Future[Any], Callable[[], Any]] | None] = queue.SimpleQueue()
        self._closed = self._aborted = False
        self._slots = [_Slot() for _ in range(count)]
        self._threads = [threading.Thread(target=self._work, args=[s], daemon=True) for s in self._slots]
        for thread in self._threads:
            thread.start()

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        if self._closed:
            raise RuntimeError("cannot schedule new futures after shutdown")
        if not self._room.acquire(blocking=False):
            raise BusyError("Too many requests are waiting. Try again in a moment.")
        future: Future[Any] = Future()
        self._tasks.put((future, partial(fn, *args, **kwargs)))
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """With `cancel_futures`, running tasks are stopped too."""
        self._closed = True
        self._aborted = cancel_futures
        for slot in self._slots:
            self._tasks.put(None)
            if cancel_futures:
                slot.retire()
        for thread in self._threads if wait else ():
            thread.join()

    def _work(self, slot: "_Slot") -> None:
        while True:
            if self._prepare and not slot.process and not self._closed:
                with suppress(Exception):  # the next task meets the same fault, and reports it
                    slot.call(self._prepare, None)
            if not (task := self._tasks.get()):
                break
            future, call = task
            if self._aborted:
                future.cancel()
            if not future.set_running_or_notify_cancel():
                self._room.release()
                continue
            try:
                if slot.process and slot.process.poll() is not None:  # it died while idle: no task's fault
                    slot.close()
                if self._prepare and not slot.process:
                    slot.call(self._prepare, None)
                settle = partial(future.set_result, slot.call(call, self._seconds))
            except Exception as error:
                settle = partial(future.set_exception, error)
            self._room.release()
            settle()
            del task, future, settle  # or an idle thread would hold on to its last result
        slot.close()


class _Slot:
    """One process, and its successors."""

    def __init__(self) -> None:
        self.process: subprocess.Popen[bytes] | None = None
        self._done = 0
        self._retired = False

    def call(self, task: Callable[[], Any], seconds: float | None) -> Any:
        message = pickle.dumps(task)
        late = threading.Event()
        process = self.process = self.process or _start()
        assert process.stdin and process.stdout
        if self._retired:
            process.kill()

        def stop() -> None:
            late.set()
            process.kill()

        timer = threading.Timer(min(seconds or threading.TIMEOUT_MAX, threading.TIMEOUT_MAX), stop)
        timer.daemon = True
        timer.start()
        try:
            pickle.dump(message, process.stdin)
            process.stdin.flush()
            succeeded, result = pickle.load(process.stdout)
        except (OSError, EOFError, pickle.UnpicklingError):
            with suppress(subprocess.TimeoutExpired):
                process.wait(1)
            self.close()
            if late.is_set():
                raise TimeLimitError(
                    f"It was stopped at the limit of {seconds:g} s. Use a shorter or a simplified part."
                ) from None
            raise WorkerDiedError(f"Its worker process died: {_cause(process.returncode)}.") from None
        finally:
            timer.cancel()
        self._done += 1
        if late.is_set() or self._done >= _TASKS_PER_PROCESS:
            self.close()
        if not succeeded:
            raise result
        return result

    def retire(self) -> None:
        """May be called from any thread."""
        self._retired = True
        if process := self.process:
            process.kill()

    def close(self) -> None:
        process = self.process
        self.process = None
        self._done = 0
        if process:
            with suppress(OSError), process:
                process.kill()


def _start() -> "subprocess.Popen[bytes]":
    environment = _ONE_THREAD | _QUICKER | dict(os.environ) | {"PYTHONPATH": os.pathsep.join(sys.path)}
    # In a session of its own, Ctrl-C reaches only the parent, which then ends its workers.
    return subprocess.Popen(
        [sys.executable, "-P", "-c", _START],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        env=environment,
        start_new_session=True,
    )


def _cause(status: int) -> str:
    """
    >>> _cause(3), _cause(-11)
    ('exit status 3', 'signal SIGSEGV')
    """
    if status >= 0:
        return f"exit status {status}"
    name = next((each.name for each in signal.Signals if each == -status), -status)
    return f"signal {name}{', perhaps for lack of memory' if name == 'SIGKILL' else ''}"


def _serve() -> None:
    """The worker's side. It ends when its parent does, which closes the pipe."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(50_000)  # imports and tasks make many objects, and little garbage
    answers = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a library may print
    with suppress(EOFError, BrokenPipeError):
        while True:
            answers.write(_answer(pickle.load(sys.stdin.buffer)))
            answers.flush()
    os._exit(0)


def _answer(message: bytes) -> bytes:
    try:
        return pickle.dumps((True, pickle.loads(message)()))
    except ThreadgenError as error:
        return pickle.dumps((False, error))
    except Exception as error:  # a library's own classes may not pickle, or would load it in the parent
        return pickle.dumps((False, RuntimeError(f"{type(error).__name__}: {error}")))
