"""Vulkan devices, and the back ends of evaluation."""

import functools
import os
from typing import Literal

from . import _core
from ._arguments import as_count
from ._errors import InvalidArgumentError

Backend = Literal["cpu", "gpu", "reference"]


def devices() -> list[str]:
    """The names of the Vulkan devices, by the numbers that `device=` takes. Raises DeviceError if there is none."""
    return _core.devices()


@functools.cache
def _device_of_process(_process: int, index: int | None) -> _core.Device:
    """A forked process can neither use its parent's device nor close it."""
    cache = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return _core.open_device(index, os.path.join(cache, "carreau") if os.path.isabs(cache) else "")


def open_device(index: int | None) -> _core.Device:
    return _device_of_process(os.getpid(), None if index is None else as_count(index, "device"))


@functools.cache
def _evaluator_on(device: _core.Device) -> _core.Evaluator:
    return device.evaluator()


def evaluator_for(backend: Backend, device: int | None, threads: int) -> _core.Evaluator:
    if backend == "gpu":
        return _evaluator_on(open_device(device))
    if backend not in ("cpu", "reference"):
        raise InvalidArgumentError(f"backend must be one of cpu, gpu, reference, not {backend!r}")
    if device is not None:
        raise InvalidArgumentError("a device is only for backend='gpu'")
    return _core.cpu_evaluator(as_count(threads, "threads")) if backend == "cpu" else _core.reference_evaluator()
