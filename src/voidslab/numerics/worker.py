"""A process that calls one function on what it is given, so that a crash in the mesher is survived."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from multiprocessing.connection import Connection
from types import ModuleType
from typing import Any, Generic, TypeVar

from voidslab.errors import SetupError

Given = TypeVar("Given")
Reply = TypeVar("Reply")

_THREAD_COUNTS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS")


class Worker(Generic[Given, Reply]):
    """`crashed` makes the reply of a process that has died, from a few words on how it died."""

    def __init__(self, function: Callable[[Given], Reply], crashed: Callable[[str], Reply]) -> None:
        context = multiprocessing.get_context("spawn")  # the same on every system, and safe with threads
        self.pipe, far_end = context.Pipe()
        self.process = context.Process(target=_serve, args=(far_end, function), daemon=True)
        self._crashed = crashed
        with _inherited_settings():
            self.process.start()
        far_end.close()

    def give(self, argument: Given) -> None:
        with suppress(OSError):  # `answer` reports a worker that has died
            self.pipe.send(argument)

    def answer(self) -> Reply:
        try:
            reply: Reply | SetupError = self.pipe.recv()
        except (EOFError, OSError):
            self.process.join()
            code = self.process.exitcode or 0
            if code >= 0:
                return self._crashed(f"exit code {code}")
            return self._crashed(signal.strsignal(-code) or f"signal {-code}")
        if isinstance(reply, SetupError):
            raise reply
        return reply

    def stop(self) -> None:
        self.process.kill()
        self.process.join()
        self.pipe.close()


@contextmanager
def _inherited_settings() -> Iterator[None]:
    """What a worker must be born with: one BLAS thread, and deafness to Ctrl-C, which its parent handles."""
    with ExitStack() as undo:
        # Otherwise each worker would run the caller's script again, unless that has a `__main__` guard.
        undo.callback(sys.modules.__setitem__, "__main__", sys.modules["__main__"])
        sys.modules["__main__"] = ModuleType("__main__")
        for name in _THREAD_COUNTS:
            if name in os.environ:
                undo.callback(os.environ.__setitem__, name, os.environ[name])
            else:
                undo.callback(os.environ.pop, name)
            os.environ[name] = "1"
        if threading.current_thread() is threading.main_thread():
            undo.callback(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, signal.SIG_IGN))
        yield


def _serve(pipe: Connection, function: Callable[[Any], object]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    with suppress(OSError):
        os.dup2(2, 1)  # standard output is for the parent's results, whatever a library prints
    threading.Thread(target=_die_with_parent, daemon=True).start()
    with suppress(EOFError, OSError):
        while True:
            try:
                pipe.send(function(pipe.recv()))
            except SetupError as error:
                pipe.send(error)


def _die_with_parent() -> None:
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)
