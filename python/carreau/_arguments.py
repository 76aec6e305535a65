"""Turns what users pass into what the extension takes."""

import enum
import math
import operator
import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._errors import InvalidArgumentError

Floats = NDArray[np.float64]
PathLike = str | os.PathLike[str]
ColorLike = str | Sequence[float]
Rgba = tuple[float, float, float, float]
Choice = TypeVar("Choice", bound=enum.Enum)


def as_floats(values: ArrayLike, name: str) -> Floats:
    """Always a copy, which no other thread can change once the extension has checked it."""
    try:
        if values is None or np.iscomplexobj(values):
            raise TypeError(f"not {values!r:.40}")
        return np.array(values, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError) as error:
        raise InvalidArgumentError(f"{name} must be an array of real numbers: {error}") from None


def as_list(values: ArrayLike | None, name: str) -> Floats:
    array = as_floats([] if values is None else values, name)
    if array.ndim > 1:
        raise InvalidArgumentError(f"{name} must have one dimension, not the shape {array.shape}")
    return array.reshape(-1)


def as_points(values: ArrayLike, name: str = "points", dimensions: Sequence[int] = (2,)) -> Floats:
    """Points of a plane get a z of 0."""
    array = as_floats(values, name)
    if array.ndim not in dimensions or array.shape[-1] not in (2, 3):
        shapes = " or ".join(["", "(3,)", "(n, 3)", "(n, m, 3)"][count] for count in dimensions)
        raise InvalidArgumentError(f"{name} must have the shape {shapes}, or 2 for the 3, not {array.shape}")
    return array if array.shape[-1] == 3 else np.concatenate([array, np.zeros_like(array[..., :1])], axis=-1)


def as_point(values: ArrayLike, name: str) -> Any:
    point = as_points(values, name, (1,))
    if not np.isfinite(point).all():
        raise InvalidArgumentError(f"{name} must be finite")
    return point.tolist()


def as_optional_point(values: ArrayLike | None, name: str) -> Any:
    return None if values is None else as_point(values, name)


def as_matrix(values: ArrayLike) -> Any:
    matrix = as_floats(values, "the matrix")
    if matrix.shape not in ((3, 3), (3, 4), (4, 4)):
        raise InvalidArgumentError(f"the matrix must be 3 x 3, 3 x 4 or 4 x 4, not of the shape {matrix.shape}")
    whole = np.eye(4)
    whole[: matrix.shape[0], : matrix.shape[1]] = matrix
    return whole.tolist()


def as_count(value: int, name: str, most: int = 2**31 - 1) -> int:
    count = operator.index(value)
    if not 0 <= count <= most:
        raise InvalidArgumentError(f"{name} must be from 0 to {most}, not {count}")
    return count


def as_choice(kind: type[Choice], text: str, name: str) -> Choice:
    choices = {key.replace("_", "-"): value for key, value in kind.__members__.items()}
    if not isinstance(text, str) or text.replace("_", "-") not in choices:
        raise InvalidArgumentError(f"{name} must be one of {', '.join(choices)}, not {text!r}")
    return choices[text.replace("_", "-")]


def as_color(color: ColorLike | None) -> Rgba | None:
    if color is None:
        return None
    named = {"white": "#ffffff", "black": "#000000", "none": "#00000000"}
    if not isinstance(color, str):
        parts = as_list(color, "a colour").tolist()
    elif re.fullmatch(r"#([0-9a-fA-F]{2}){3,4}", text := named.get(color, color)):
        parts = [byte / 255 for byte in bytes.fromhex(text[1:])]
    else:
        parts = []
    if len(parts) not in (3, 4) or not all(0 <= part <= 1 for part in parts):
        raise InvalidArgumentError(
            f"a colour is white, black, none, #RRGGBB, or 3 or 4 numbers from 0 to 1, not {color!r}"
        )
    return parts[0], parts[1], parts[2], parts[3] if len(parts) == 4 else 1.0


def as_tolerance(tolerance: float | str, name: str = "the tolerance") -> tuple[float, bool]:
    """The number, and whether it is a fraction of the diagonal."""
    relative = isinstance(tolerance, str) and tolerance.rstrip().endswith("%")
    try:
        value = float(str(tolerance).rstrip()[:-1]) / 100 if relative else float(tolerance)
    except (TypeError, ValueError, OverflowError):
        value = math.nan
    if not 0 < value < math.inf:
        raise InvalidArgumentError(
            f"{name} must be a positive length, or a fraction such as '0.01%', not {tolerance!r}"
        )
    return value, relative


def in_millimetres(unit: str | None) -> bool:
    if unit not in ("mm", None):
        raise InvalidArgumentError(f"a model's unit is 'mm' or None, not {unit!r}")
    return unit == "mm"


def as_path(path: PathLike) -> Path:
    """A lone dash is a file's name here, and no standard stream."""
    result = Path(os.fsdecode(path))
    if "\0" in str(result):
        raise InvalidArgumentError("a file's name cannot hold a null character")
    return result.absolute() if str(result) == "-" else result


def require(value: object, kind: type | tuple[type, ...], name: str) -> None:
    if not isinstance(value, kind):
        kinds = " or ".join(each.__name__ for each in (kind if isinstance(kind, tuple) else (kind,)))
        raise TypeError(f"{name} must be a {kinds}, not {type(value).__name__}")
