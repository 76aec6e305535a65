"""Waits for a long call in a way that shows progress and heeds Ctrl-C."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

from . import _core

Result = TypeVar("Result")
OnProgress = Callable[[float], object] | None

POLL_SECONDS = 0.05


def wait_for(work: Callable[[_core.Progress], Result], on_progress: OnProgress = None) -> Result:
    """Python handles signals only on its main thread, and only between calls, so the work gets a thread of its own.

    After an exception here, work that reports progress stops at its next report. Any other runs out in the background.
    """
    progress = _core.Progress()
    if on_progress is None and threading.current_thread() is not threading.main_thread():
        return work(progress)
    outcome: Future[Result] = Future()

    def run() -> None:
        try:
            outcome.set_result(work(progress))
        except BaseException as error:
            outcome.set_exception(error)

    thread = threading.Thread(target=run, name="carreau")
    try:
        if on_progress is not None:
            on_progress(0.0)
        try:
            thread.start()
        except RuntimeError:  # There is none to be had, as while the interpreter ends.
            run()
        while True:
            try:
                outcome.exception(POLL_SECONDS)
                break
            except TimeoutError:
                pass
            if on_progress is not None:
                on_progress(progress.fraction)
    except BaseException:
        progress.cancel()
        raise
    result = outcome.result()
    if on_progress is not None:
        on_progress(1.0)
    return result
