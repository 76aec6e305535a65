"""Splines through or near points. An array of (n, 3) or (n, 2) gives a curve, and one of (n, m, 3) a surface."""

from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import Floats, as_choice, as_count, as_optional_point, as_points, as_tolerance
from ._errors import InvalidArgumentError, PromiseWarning, warn
from ._splines import Curve, Surface
from ._waiting import wait_for

__all__ = ["Fit", "interpolate", "least_squares", "scattered"]

_Method = Literal["natural", "clamped", "not-a-knot", "periodic", "hermite", "catmull-rom", "monotone", "polynomial"]
_Spacing = Literal["chordal", "centripetal", "uniform", "x", "projected"]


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
    corners: bool = False,
) -> Curve | Surface:
    """A spline through the points. On a surface, `method` is for u, the first index, and `across` for v. With
    `corners`, a natural or periodic curve keeps those of a profile.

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
        return Curve._wrap(wait_for(lambda _: _core.interpolate(given, along, spacing, *ends, slopes, bool(corners))))
    if any(ends) or len(slopes) or corners:
        raise InvalidArgumentError("tangents and corners are only for a curve")
    rows, other = given.swapaxes(0, 1).reshape(-1, 3), as_choice(_core.Interpolation, across, "across")
    return Surface._wrap(wait_for(lambda _: _core.interpolate_grid(rows, len(given), along, other, spacing)))


_Counts = int | tuple[int, int] | None


def _goal(
    points: Floats, control_points: _Counts, tolerance: float | str | None, most_counts: int
) -> tuple[int | None, int | None, float | None]:
    """The control points along u and v, and the tolerance as a length."""
    counts = [as_count(each, "control_points") for each in np.ravel([] if control_points is None else control_points)]
    if len(counts) > most_counts:
        raise InvalidArgumentError("control_points is one number, or two for a surface")
    along, across = (*counts, None, None)[:2]
    if tolerance is None:
        return along, across, None
    length, relative = as_tolerance(tolerance)
    return along, across, length * (float(np.linalg.norm(np.ptp(points, axis=0))) if relative and len(points) else 1)


def _checked(spline: Curve | Surface, errors: tuple[float, float, float | None], tolerance: float | None) -> Fit:
    largest, rms, overshoot = errors
    if tolerance is not None and largest > tolerance:
        warn([f"the largest error, {largest:.3g}, is above the tolerance of {tolerance:.3g}"], PromiseWarning)
    if overshoot is not None:
        warn([f"between the points the curve may swing out by {overshoot:.3g}; they may be noisy or out of order"])
    return Fit(spline, largest, rms)


def least_squares(
    points: ArrayLike,
    *,
    control_points: _Counts = None,
    tolerance: float | str | None = None,
    degree: int = 3,
    parameters: _Spacing = "chordal",
    keep_ends: bool = False,
    closed: bool = False,
) -> Fit:
    """A spline near the points, with so many `control_points`, or within a `tolerance` such as 0.1 or "1%". A curve
    needs the fewest with "projected" `parameters`. A `closed` curve is periodic.

    >>> x = np.linspace(0, 6, 500)
    >>> carreau.fit.least_squares(np.column_stack([x, np.sin(x)]), tolerance=1e-3).max_error <= 1e-3
    True
    """
    given = as_points(points, dimensions=(2, 3))
    flat = given if given.ndim == 2 else given.swapaxes(0, 1).reshape(-1, 3)
    goal = _goal(flat, control_points, tolerance, given.ndim - 1)
    spacing = as_choice(_core.Spacing, parameters, "parameters")
    options = _core.LeastSquaresOptions(as_count(degree, "the degree"), spacing, *goal, bool(keep_ends), bool(closed))
    if given.ndim == 2:
        curve = wait_for(lambda _: _core.least_squares(flat, options))
        return _checked(Curve._wrap(curve[0]), curve[1:], goal[2])
    surface = wait_for(lambda _: _core.least_squares_grid(flat, len(given), options))
    return _checked(Surface._wrap(surface[0]), surface[1:], goal[2])


def scattered(
    points: ArrayLike, *, control_points: _Counts = None, tolerance: float | str | None = None, degree: int = 3
) -> Fit:
    """A surface near (n, 3) points in no order, by default within 0.1%. It is a height above the xy plane, whose x and
    y are then its parameters, unless another plane suits the points much better.

    >>> x, y = np.random.default_rng(1).random((2, 500))
    >>> carreau.fit.scattered(np.column_stack([x, y, x * y])).spline(0.5, 0.5).round(4).tolist()
    [0.5, 0.5, 0.25]
    """
    given = as_points(points)
    goal = _goal(given, control_points, "0.1%" if control_points is None and tolerance is None else tolerance, 2)
    options = _core.LeastSquaresOptions(as_count(degree, "the degree"), _core.Spacing.chordal, *goal, False, False)
    surface = wait_for(lambda _: _core.scattered(given, options))
    return _checked(Surface._wrap(surface[0]), surface[1:], goal[2])
