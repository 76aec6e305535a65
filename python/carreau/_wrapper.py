"""The base of the classes that stand for an object of the extension."""

from typing import Generic, Self, TypeVar

Handle = TypeVar("Handle")


class Wrapper(Generic[Handle]):
    _handle: Handle

    @classmethod
    def _wrap(cls, handle: Handle) -> Self:
        wrapper = cls.__new__(cls)
        wrapper._handle = handle
        return wrapper
