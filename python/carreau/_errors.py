"""Exceptions and warnings."""

import os
import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field


class Error(Exception):
    """The base of Carreau's exceptions. Its message is fit for a user."""


class InvalidArgumentError(Error, ValueError):
    """An argument breaks a rule: decreasing knots, a parameter outside the domain, and so on."""


class FileError(Error, OSError):
    """A file cannot be read, understood or written. The message names the file, the place and the cause."""


class DeviceError(Error, RuntimeError):
    """There is no Vulkan device, it lacks a feature, or it failed."""


class InternalError(Error, RuntimeError):
    """Carreau found a fault in its own work."""


class CarreauWarning(UserWarning):
    """Something was left out or assumed."""


class PromiseWarning(CarreauWarning):
    """A face is lost, or a result misses its tolerance. To make that an exception:

    >>> import warnings
    >>> with warnings.catch_warnings():
    ...     warnings.simplefilter("error", carreau.PromiseWarning)
    ...     ball = carreau.make.sphere(1).mesh()
    """


def warn(messages: Iterable[str], category: type[CarreauWarning] = CarreauWarning) -> None:
    """Blames the caller's line outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back and os.path.dirname(frame.f_code.co_filename) == os.path.dirname(__file__):
        level, frame = level + 1, frame.f_back
    for message in messages:
        warnings.warn(message, category, stacklevel=level)


@dataclass
class Findings:
    """Warnings that are still to be given. Python's own way of collecting them is not safe among threads."""

    remarks: list[str] = field(default_factory=list)
    failures: list[str] = field(default_factory=list)

    def warn(self) -> None:
        warn(self.remarks)
        warn(self.failures, PromiseWarning)
