"""Shapes from dimensions, text and other curves. All are exact but helices and sweeps. Angles are in degrees."""

from collections.abc import Iterable
from typing import Any, Literal, TypedDict, Unpack

from numpy.typing import ArrayLike

from . import _core
from ._arguments import (
    ColorLike,
    PathLike,
    as_choice,
    as_color,
    as_count,
    as_list,
    as_point,
    as_points,
    in_millimetres,
    require,
)
from ._errors import InvalidArgumentError, warn
from ._features import handles_of
from ._model import Model
from ._splines import Curve, Surface
from ._waiting import wait_for

__all__ = [
    "box",
    "capped",
    "circle",
    "closed_curve",
    "cone",
    "conic",
    "cylinder",
    "extrude",
    "helix",
    "loft",
    "prism",
    "revolve",
    "ruled",
    "sphere",
    "sweep",
    "text",
    "torus",
]

_ORIGIN = (0, 0, 0)
_Z = (0, 0, 1)


class _Labels(TypedDict, total=False):
    name: str
    color: ColorLike | None
    unit: Literal["mm"] | None


def _axis(center: ArrayLike, direction: ArrayLike) -> Any:
    return as_point(center, "center"), as_point(direction, "axis")


def circle(
    radius: float | tuple[float, float],
    *,
    center: ArrayLike = _ORIGIN,
    axis: ArrayLike = _Z,
    angles: tuple[float, float] = (0, 360),
) -> Curve:
    """A circle or an arc, counter-clockwise about the axis; with two radii, an ellipse.

    >>> carreau.make.circle(2, angles=(0, 90)).points.round(9).tolist()
    [[2.0, 0.0, 0.0], [2.0, 2.0, 0.0], [0.0, 2.0, 0.0]]
    """
    radii = as_list(radius, "the radius").tolist()
    return Curve._wrap(_core.ellipse(radii * 2 if len(radii) == 1 else radii, _axis(center, axis), angles))


def conic(start: ArrayLike, corner: ArrayLike, end: ArrayLike, weight: float) -> Curve:
    """The arc whose end tangents meet at `corner`: of an ellipse for a weight below 1, and of a hyperbola above."""
    return Curve._wrap(_core.conic(as_point(start, "start"), as_point(corner, "corner"), as_point(end, "end"), weight))


def helix(radius: float, pitch: float, turns: float, *, center: ArrayLike = _ORIGIN, axis: ArrayLike = _Z) -> Curve:
    """Rises by `pitch` in each turn, and is left-handed if that is negative. Its parameter counts the turns."""
    return Curve._wrap(_core.helix(radius, pitch, turns, _axis(center, axis)))


def text(string: str, height: float, font: PathLike = "") -> list[Curve]:
    """The closed outlines of text in the xy plane. `height` is that of capitals, and `font` a file or a name.

    >>> len(carreau.make.text("Bo", 10, "DejaVu Sans"))
    5
    """
    require(string, str, "the text")
    curves, remarks = wait_for(lambda _: _core.text(string, height, font))
    warn(remarks)
    return [Curve._wrap(curve) for curve in curves]


def closed_curve(points: ArrayLike, degree: int = 3, weights: ArrayLike | None = None) -> Curve:
    """The periodic uniform B-spline of these control points, on [0, 1]."""
    return Curve._wrap(
        _core.closed_curve(as_count(degree, "the degree"), as_points(points), as_list(weights, "weights"))
    )


def revolve(profile: Curve, angle: float = 360, *, center: ArrayLike = _ORIGIN, axis: ArrayLike = _Z) -> Surface:
    """u goes around the axis, and v is the profile's parameter. A profile that crosses the axis is refused."""
    require(profile, Curve, "the profile")
    return Surface._wrap(_core.revolve(profile._handle, _axis(center, axis), angle))


def extrude(curve: Curve, offset: ArrayLike) -> Surface:
    """curve(u) + v * offset."""
    require(curve, Curve, "the curve")
    return Surface._wrap(_core.extrude(curve._handle, as_point(offset, "the offset")))


def ruled(first: Curve, second: Curve) -> Surface:
    """Straight lines from one curve to the other."""
    return Surface._wrap(_core.ruled(*handles_of((first, second), Curve, "each curve")))


def loft(sections: Iterable[Curve], *, closed: bool = False, align: bool = True) -> Surface:
    """A cubic spline through the sections. `align` lines up their directions, their starts and their corners."""
    handles = handles_of(sections, Curve, "each section")
    return Surface._wrap(wait_for(lambda _: _core.loft(handles, bool(closed), bool(align))))


def sweep(
    profile: Curve,
    path: Curve,
    *,
    twist: float = 0,
    end_scale: float = 1,
    tolerance: float = 1e-4,
    frame: Literal["minimal", "frenet"] = "minimal",
) -> Surface:
    """Carries the profile from where it stands at the path's start. `tolerance` is a fraction of its size."""
    section, spine = handles_of((profile, path), Curve, "a profile or a path")
    chosen = as_choice(_core.SweepFrame, frame, "frame")
    return Surface._wrap(wait_for(lambda _: _core.sweep(section, spine, twist, end_scale, tolerance, chosen)))


def _labelled(part: _core.Part, name: str = "", color: ColorLike | None = None, unit: str | None = None) -> Model:
    has_unit = in_millimetres(unit)
    return Model._wrap(_core.Model([part.labelled(name, as_color(color))], [], has_unit))


def capped(walls: Surface | Iterable[Surface], **labels: Unpack[_Labels]) -> Model:
    """Closes the flat ends of tubes. An end inside another is a hole. The name, colour and unit are as for Model.

    >>> walls = [carreau.make.extrude(carreau.make.circle(radius), (0, 0, 1)) for radius in (3, 2)]
    >>> round(carreau.make.capped(walls).measure().volume / np.pi, 9)
    5.0
    """
    handles = handles_of([walls] if isinstance(walls, Surface) else walls, Surface, "each wall")
    if not handles:
        raise InvalidArgumentError("there are no walls")
    return _labelled(wait_for(lambda _: _core.capped(handles)).part(0), **labels)


def prism(outlines: Curve | Iterable[Curve] | Model, offset: ArrayLike, **labels: Unpack[_Labels]) -> Model:
    """Solids from flat, closed curves, or from what a drawing fills. A curve inside another is a hole, and curves
    that cross are united.

    >>> squares = [carreau.make.closed_curve([(a, a), (a + 2, a), (a + 2, a + 2), (a, a + 2)], 1) for a in (0, 1)]
    >>> round(carreau.make.prism(squares, (0, 0, 1)).measure().volume, 9)
    7.0
    """
    if isinstance(outlines, Model):
        drawing = outlines._handle
        handles = wait_for(lambda _: _core.filled_outlines(drawing))
        labels.setdefault("unit", outlines.unit)
    else:
        handles = handles_of([outlines] if isinstance(outlines, Curve) else outlines, Curve, "each outline")
    if not handles:
        raise InvalidArgumentError("there are no outlines; a model must be a flat drawing with something filled")
    direction = as_point(offset, "the offset")
    return _labelled(wait_for(lambda _: _core.prism(handles, direction)).part(0), **labels)


def box(size: ArrayLike, *, corner: ArrayLike = _ORIGIN, **labels: Unpack[_Labels]) -> Model:
    """A solid with its sides along the axes."""
    return _labelled(_core.box(as_point(size, "size"), as_point(corner, "corner")).part(0), **labels)


def sphere(radius: float, *, center: ArrayLike = _ORIGIN, axis: ArrayLike = _Z, **labels: Unpack[_Labels]) -> Model:
    return _labelled(_core.sphere(radius, _axis(center, axis)).part(0), **labels)


def torus(
    radius: float, tube: float, *, center: ArrayLike = _ORIGIN, axis: ArrayLike = _Z, **labels: Unpack[_Labels]
) -> Model:
    return _labelled(_core.torus(radius, tube, _axis(center, axis)).part(0), **labels)


def cone(
    radius: float,
    top_radius: float,
    height: float,
    *,
    center: ArrayLike = _ORIGIN,
    axis: ArrayLike = _Z,
    **labels: Unpack[_Labels],
) -> Model:
    """A solid that stands on `center`. One radius may be 0."""
    return capped(Surface._wrap(_core.cone(radius, top_radius, height, _axis(center, axis))), **labels)


def cylinder(
    radius: float, height: float, *, center: ArrayLike = _ORIGIN, axis: ArrayLike = _Z, **labels: Unpack[_Labels]
) -> Model:
    """A solid that stands on `center`."""
    return cone(radius, radius, height, center=center, axis=axis, **labels)
