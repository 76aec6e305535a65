"""Faces, and the measures of points, curves and faces."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._arguments import ColorLike, Floats, Rgba, as_color, as_point, require
from ._pickles import Envelope, seal, unseal
from ._splines import Curve, Surface, model_of
from ._waiting import wait_for
from ._wrapper import Wrapper


def handles_of(splines: Iterable[Curve] | Iterable[Surface], kind: type, name: str) -> list[Any]:
    given: list[Any] = list(splines)
    for each in given:
        require(each, kind, name)
    return [each._handle for each in given]


class Face(Wrapper[_core.Face]):
    """A surface, perhaps trimmed. It is immutable.

    Each of `loops` is a closed chain of curves whose x and y are u and v. The face is what an odd number of them
    enclose, or with none the whole surface. Its outer side is that of Su x Sv, unless it is `reversed`.

    >>> square = carreau.Surface([[(0, 0), (0, 4)], [(4, 0), (4, 4)]])
    >>> disc = carreau.Face(square, [[carreau.make.circle(0.25, center=(0.5, 0.5))]])
    >>> round(carreau.dimensions(disc).area, 6)
    3.141593
    """

    def __init__(
        self,
        surface: Surface,
        loops: Iterable[Iterable[Curve]] = (),
        *,
        reversed: bool = False,
        name: str = "",
        color: ColorLike | None = None,
    ) -> None:
        require(surface, Surface, "the surface")
        paths = [handles_of(loop, Curve, "each piece of a loop") for loop in loops]
        self._handle = _core.Face(surface._handle, paths, bool(reversed), name, as_color(color))

    @property
    def surface(self) -> Surface:
        return Surface._wrap(self._handle.surface)

    @property
    def loops(self) -> list[list[Curve]]:
        return [[Curve._wrap(path) for path in loop] for loop in self._handle.loops]

    @property
    def reversed(self) -> bool:
        return self._handle.reversed

    @property
    def name(self) -> str:
        return self._handle.name

    @property
    def color(self) -> Rgba | None:
        """In sRGB, with its opacity."""
        return tuple(self._handle.color) if self._handle.color else None

    def __repr__(self) -> str:
        return f"<Face {self.name!r} with {len(self.loops)} loops, on {self.surface!r}>"

    def __getstate__(self) -> Envelope:
        return seal(_core.pack_model(model_of([self._handle], [])))

    def __setstate__(self, state: Envelope) -> None:
        (self._handle,) = _core.unpack_model(unseal(state)).faces()


@dataclass(frozen=True, eq=False)
class Measures:
    """Of the exact shapes. The centroid and the inertia are of the volume, or else of the area or the length."""

    length: float
    """Of the curves that stand alone."""
    area: float
    volume: float | None
    """None unless the model is closed."""
    centroid: Floats
    inertia: Floats
    """About the centroid, at density 1."""
    bounding_box: Floats
    open_edges: int


@dataclass(frozen=True, eq=False)
class Dimensions:
    """What a feature is. What does not apply is None."""

    shape: str
    """One of point, line, circle, plane, cylinder, cone, sphere, torus and spline."""
    length: float | None
    area: float | None
    radius: float | None
    minor_radius: float | None
    half_angle: float | None
    """Of a cone, in degrees."""
    center: Floats | None
    axis: Floats | None
    """A point and a direction."""
    plane: Floats | None
    """A point and the outer normal."""


@dataclass(frozen=True, eq=False)
class Relation:
    """How two features lie to each other. What does not apply is None."""

    distance: float
    """The least, within their borders."""
    nearest: Floats
    """The two points that have it."""
    center_distance: float | None
    axis_distance: float | None
    """Between axes, or parallel planes."""
    angle: float | None
    """From 0 to 90 degrees."""


Feature = Face | Surface | Curve | ArrayLike


def _handle_of(feature: Feature) -> Any:
    if isinstance(feature, Surface):
        return Face(feature)._handle
    return feature._handle if isinstance(feature, Face | Curve) else as_point(feature, "a feature that is no spline")


def dimensions(feature: Feature) -> Dimensions:
    """What a point, a curve or a face is. A spline that is round or flat is recognised.

    >>> wall = carreau.dimensions(carreau.make.cylinder(17.5, 10).faces[0])
    >>> wall.shape, round(2 * wall.radius, 9)
    ('cylinder', 35.0)
    """
    found = wait_for(lambda _: _core.dimensions(_handle_of(feature)))
    center, axis, plane = (None if each is None else np.array(each) for each in (found.center, found.axis, found.plane))
    return Dimensions(
        found.shape, found.length, found.area, found.radius, found.minor_radius, found.half_angle, center, axis, plane
    )


def relation(first: Feature, second: Feature) -> Relation:
    """The distances and the angle between two points, curves or faces.

    >>> apart = carreau.relation(carreau.make.circle(1), carreau.make.circle(2, center=(10, 0)))
    >>> round(apart.distance, 9), round(apart.axis_distance, 9)
    (7.0, 10.0)
    """
    start, end, centers, axes, angle = wait_for(lambda _: _core.relation(_handle_of(first), _handle_of(second)))
    return Relation(math.dist(start, end), np.array([start, end]), centers, axes, angle)
