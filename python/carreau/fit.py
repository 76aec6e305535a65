"""Splines through or near points. An array of (n, 3) or (n, 2) gives a curve, and one of (n, m, 3) a surface."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import as_choice, as_count, as_optional_point, as_points, as_tolerance
from ._errors import InvalidArgumentError, PromiseWarning, warn
from ._splines import Curve, Surface
from ._waiting import wait_for

__all__ = ["Fit", "interpolate", "least_squares"]

_Method = Literal["natural", "clamped", "not-a-knot", "periodic", "hermite", "catmull-rom", "monotone", "polynomial"]
_Spacing = Literal["chordal", "centripetal", "uniform", "x"]


@dataclass(frozen=True)
class Fit:
    """The errors are distances between each point and the spline at that point's parameter."""

    spline: Curve | Surface
    max_error: float
    rms_error: float


def interpolate(
    points: ArrayLike,
    method: _Method = "natural",
    *,
    parameters: _Spacing = "chordal",
    across: _Method = "natural",
    start_tangent: ArrayLike | None = None,
    end_tangent: ArrayLike | None = None,
    tangents: ArrayLike | None = None,
) -> Curve | Surface:
    """A spline through the points. On a surface, `method` is for u, the first index, and `across` for v.

    >>> cubic = carreau.fit.interpolate([(x, x**3) for x in range(5)], "not-a-knot", parameters="x")
    >>> cubic(2.5).round(9).tolist()
    [2.5, 15.625, 0.0]
    """
    given = as_points(points, dimensions=(2, 3))
    along, spacing = (
        as_choice(_core.Interpolation, method, "method"),
        as_choice(_core.Spacing, parameters, "parameters"),
    )
    ends = as_optional_point(start_tangent, "start_tangent"), as_optional_point(end_tangent, "end_tangent")
    slopes = np.empty((0, 3)) if tangents is None else as_points(tangents, "tangents")
    if given.ndim == 2:
        return Curve._wrap(wait_for(lambda _: _core.interpolate(given, along, spacing, *ends, slopes)))
    if any(ends) or len(slopes):
        raise InvalidArgumentError("tangents are only for a curve")
    rows, other = given.swapaxes(0, 1).reshape(-1, 3), as_choice(_core.Interpolation, across, "across")
    return Surface._wrap(wait_for(lambda _: _core.interpolate_grid(rows, len(given), along, other, spacing)))


def least_squares(
    points: ArrayLike,
    *,
    control_points: int | tuple[int, int] | None = None,
    tolerance: float | str | None = None,
    degree: int = 3,
    parameters: _Spacing = "chordal",
    keep_ends: bool = False,
) -> Fit:
    """A spline near the points, with so many `control_points`, or within a `tolerance` such as 0.1 or "1%".

    >>> x = np.linspace(0, 6, 500)
    >>> carreau.fit.least_squares(np.column_stack([x, np.sin(x)]), tolerance=1e-3).max_error <= 1e-3
    True
    """
    given = as_points(points, dimensions=(2, 3))
    flat = given if given.ndim == 2 else given.swapaxes(0, 1).reshape(-1, 3)
    counts = [as_count(each, "control_points") for each in np.ravel([] if control_points is None else control_points)]
    if len(counts) >= given.ndim:
        raise InvalidArgumentError("control_points is one number, or two for a surface")
    along, across = (*counts, None, None)[:2]
    length = None
    if tolerance is not None:
        length, relative = as_tolerance(tolerance)
        length *= float(np.linalg.norm(np.ptp(flat, axis=0))) if relative and len(flat) else 1
    spacing = as_choice(_core.Spacing, parameters, "parameters")
    options = _core.LeastSquaresOptions(as_count(degree, "the degree"), spacing, along, across, length, bool(keep_ends))
    if given.ndim == 2:
        curve, *errors = wait_for(lambda _: _core.least_squares(flat, options))
        fit = Fit(Curve._wrap(curve), *errors)
    else:
        surface, *errors = wait_for(lambda _: _core.least_squares_grid(flat, len(given), options))
        fit = Fit(Surface._wrap(surface), *errors)
    if length is not None and fit.max_error > length:
        warn([f"the largest error, {fit.max_error:.3g}, is above the tolerance of {length:.3g}"], PromiseWarning)
    return fit
