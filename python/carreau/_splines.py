"""Curves and surfaces."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, Literal, TypedDict, Unpack

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from . import _core, _interop
from ._arguments import Floats, as_choice, as_count, as_floats, as_list, as_matrix, as_points, require
from ._devices import Backend, evaluator_for
from ._errors import InvalidArgumentError
from ._pickles import Envelope, seal, unseal
from ._waiting import wait_for
from ._wrapper import Wrapper

Direction = Literal["u", "v"]
Range = tuple[float, float]

# Fewer samples take less time than the thread that would let them be interrupted.
_MANY_SAMPLES = 100_000
_MOST_DERIVATIVES = 64


class Evaluation(TypedDict, total=False):
    """The options of all evaluation. By default it is in double, by de Boor, on all threads of the processor."""

    backend: Backend
    device: int | None
    threads: int
    algorithm: Literal["de-boor", "de-casteljau"]
    dtype: DTypeLike


def _evaluate(
    call: Callable[[_core.Evaluator, _core.EvalOptions, bool], Any],
    count: int,
    order: int,
    normals: bool,
    backend: Backend = "cpu",
    device: int | None = None,
    threads: int = 0,
    algorithm: str = "de-boor",
    dtype: DTypeLike = np.float64,
) -> Any:
    if np.dtype(dtype) not in (np.float32, np.float64):
        raise InvalidArgumentError(f"dtype must be float32 or float64, not {np.dtype(dtype)}")
    options = _core.EvalOptions(order, normals, as_choice(_core.Algorithm, algorithm, "algorithm"))
    arguments = evaluator_for(backend, device, threads), options, np.dtype(dtype) == np.float32
    return call(*arguments) if count < _MANY_SAMPLES else wait_for(lambda _: call(*arguments))


def _knot_vector(degree: int | None, knots: ArrayLike | None, count: int, domain: Range | None) -> _core.KnotVector:
    if knots is None:
        vector = _core.KnotVector.clamped(
            as_count(min(3, max(count - 1, 1)) if degree is None else degree, "the degree"), count
        )
    else:
        values = as_list(knots, "knots")
        vector = _core.KnotVector(as_count(len(values) - count - 1 if degree is None else degree, "the degree"), values)
    if vector.count != count:
        needed, given = count + vector.degree + 1, len(vector.values)
        raise InvalidArgumentError(f"{count} control points of degree {vector.degree} need {needed} knots, not {given}")
    return vector if domain is None else vector.restricted(domain)


def _direction(text: Direction) -> _core.Direction:
    return as_choice(_core.Direction, text, "the direction")


def model_of(faces: list[_core.Face], curves: list[_core.Curve]) -> _core.Model:
    return _core.Model([_core.Part(faces, curves)], [], False)


class Curve(Wrapper[_core.Curve]):
    """A B-spline curve, rational if it has weights. It is immutable.

    `points` is (n, 3) or (n, 2), not multiplied by the weights. There are n + degree + 1 `knots`; by default they are
    even and clamped to [0, 1], and the degree is 3 or as high as the points allow. `domain` may narrow their range.

    >>> arc = carreau.Curve([(1, 0), (1, 1), (0, 1)], weights=[1, 0.5**0.5, 1])
    >>> arc(0.5).round(4)
    array([0.7071, 0.7071, 0.    ])
    >>> round(2 * arc.length(), 9)
    3.141592654
    """

    def __init__(
        self,
        points: ArrayLike,
        degree: int | None = None,
        knots: ArrayLike | None = None,
        weights: ArrayLike | None = None,
        *,
        domain: Range | None = None,
    ) -> None:
        net = as_points(points)
        self._handle = _core.Curve(_knot_vector(degree, knots, len(net), domain), net, as_list(weights, "weights"))

    @property
    def points(self) -> Floats:
        return self._handle.points

    @property
    def weights(self) -> Floats | None:
        return self._handle.weights if len(self._handle.weights) else None

    @property
    def knots(self) -> Floats:
        return self._handle.knots.values

    @property
    def degree(self) -> int:
        return self._handle.knots.degree

    @property
    def domain(self) -> Range:
        start, end = self._handle.knots.domain
        return start, end

    def __call__(self, t: ArrayLike, derivative: int = 0, **options: Unpack[Evaluation]) -> Floats:
        """The points, or that derivative, at parameters in the domain: an array of the shape of `t`, and then 3."""
        given = as_floats(t, "t")
        order = as_count(derivative, "the derivative", _MOST_DERIVATIVES)
        channels = _evaluate(
            lambda on, *rest: on.curve(self._handle, given.ravel(), *rest), given.size, order, False, **options
        )
        return np.reshape(channels[-1], (*given.shape, 3))

    def length(self) -> float:
        return wait_for(lambda _: self._handle.length())

    def equal_lengths(self, count: int) -> Floats:
        """The parameters of `count` points that cut it into equal lengths, its ends included."""
        return np.array(wait_for(lambda _: self._handle.equal_lengths(as_count(count, "count"))))

    def curvature(self, t: ArrayLike) -> Floats:
        """It is NaN where the curve stands still."""
        given = as_floats(t, "t")
        return np.reshape(
            [math.hypot(*(self._handle.curvature(each) or [math.nan])) for each in given.flat], given.shape
        )

    def refined(self, knots: ArrayLike) -> Curve:
        """The same shape, with these knots inserted."""
        return Curve._wrap(self._handle.refined(as_list(knots, "knots")))

    def elevated(self, by: int = 1) -> Curve:
        """The same shape, of a higher degree."""
        return Curve._wrap(self._handle.elevated(as_count(by, "by")))

    def restricted(self, start: float, end: float) -> Curve:
        """The piece between two parameters."""
        return Curve._wrap(self._handle.restricted((start, end)))

    def reversed(self) -> Curve:
        return Curve._wrap(self._handle.reversed())

    def transformed(self, matrix: ArrayLike) -> Curve:
        """Under an affine map, whose matrix multiplies columns."""
        return Curve._wrap(self._handle.transformed(as_matrix(matrix)))

    def joined(self, other: Curve, order: int = 0) -> Curve:
        """This and then the other, whose first control points move to make `order` derivatives continuous."""
        require(other, Curve, "the other")
        return Curve._wrap(self._handle.joined(other._handle, as_count(order, "order")))

    def derivative(self) -> Curve:
        return Curve._wrap(self._handle.derivative())

    def bezier_segments(self) -> list[Curve]:
        return [Curve._wrap(each) for each in self._handle.bezier()]

    @staticmethod
    def from_scipy(spline: Any) -> Curve:
        """From a `BSpline`. One of a single value y becomes its graph, (t, y, 0).

        >>> from scipy.interpolate import make_interp_spline
        >>> parabola = carreau.Curve.from_scipy(make_interp_spline([0, 1, 2, 3], [0, 1, 4, 9]))
        >>> parabola(1.5).round(9)
        array([1.5 , 2.25, 0.  ])
        """
        return Curve(*_interop.curve_from_scipy(spline))

    def to_scipy(self, *, homogeneous: bool = False) -> Any:
        """A `BSpline`. That has no weights, so a rational curve needs `homogeneous`, which gives (wx, wy, wz, w)."""
        return _interop.curve_to_scipy(self.restricted(*self.domain), homogeneous)

    @staticmethod
    def from_geomdl(curve: Any) -> Curve:
        return Curve(*_interop.curve_from_geomdl(curve))

    def to_geomdl(self) -> Any:
        return _interop.curve_to_geomdl(self.restricted(*self.domain))

    def __eq__(self, other: object) -> bool:
        return self._handle.equals(other._handle) if isinstance(other, Curve) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.degree, self.domain, len(self.points)))

    def __repr__(self) -> str:
        kind = "Curve" if self.weights is None else "rational Curve"
        return f"<{kind} of degree {self.degree}, {len(self.points)} control points, on {list(self.domain)}>"

    def __getstate__(self) -> Envelope:
        return seal(_core.pack_model(model_of([], [self._handle])))

    def __setstate__(self, state: Envelope) -> None:
        (self._handle,) = _core.unpack_model(unseal(state)).curves()


class Surface(Wrapper[_core.Surface]):
    """A tensor-product B-spline surface, rational if it has weights. It is immutable.

    `points[i, j]` is the i-th along u and the j-th along v, and so is `weights[i, j]`. `degree` is one for both or a
    pair, and `knots` and `domain` are pairs; the defaults are those of Curve.

    >>> saddle = carreau.Surface([[(0, 0, 0), (0, 1, 1)], [(1, 0, 1), (1, 1, 0)]])
    >>> saddle(0.5, 0.25)
    array([0.5 , 0.25, 0.5 ])
    >>> saddle.grid([0, 0.5, 1], [0, 1]).shape
    (3, 2, 3)
    """

    def __init__(
        self,
        points: ArrayLike,
        degree: int | tuple[int, int] | None = None,
        knots: tuple[ArrayLike, ArrayLike] | None = None,
        weights: ArrayLike | None = None,
        *,
        domain: tuple[Range, Range] | None = None,
    ) -> None:
        net = as_points(points, dimensions=(3,))
        degrees = degree if isinstance(degree, Sequence | np.ndarray) else (degree, degree)
        pairs: list[Any] = [(None, None) if pair is None else pair for pair in (degrees, knots, net.shape[:2], domain)]
        if any(len(pair) != 2 for pair in pairs):
            raise InvalidArgumentError("a surface's degrees, knots and domains come in pairs, for u and for v")
        u, v = (_knot_vector(*each) for each in zip(*pairs, strict=True))
        given = np.empty(0) if weights is None else as_floats(weights, "weights")
        if weights is not None and given.shape != net.shape[:2]:
            raise InvalidArgumentError(f"weights must have the shape {net.shape[:2]}, not {given.shape}")
        self._handle = _core.Surface(u, v, net.swapaxes(0, 1).reshape(-1, 3), given.T.ravel())

    @property
    def points(self) -> Floats:
        return self._handle.points.reshape(-1, self._handle.u.count, 3).swapaxes(0, 1)

    @property
    def weights(self) -> Floats | None:
        return self._handle.weights.reshape(-1, self._handle.u.count).T if len(self._handle.weights) else None

    @property
    def knots(self) -> tuple[Floats, Floats]:
        return self._handle.u.values, self._handle.v.values

    @property
    def degree(self) -> tuple[int, int]:
        return self._handle.u.degree, self._handle.v.degree

    @property
    def domain(self) -> tuple[Range, Range]:
        return tuple(self._handle.u.domain), tuple(self._handle.v.domain)

    @staticmethod
    def _channel(derivative: tuple[int, int]) -> tuple[int, int]:
        """The total order, and the place among the extension's results."""
        by_u, by_v = (as_count(each, "a derivative", _MOST_DERIVATIVES) for each in derivative)
        order = by_u + by_v
        return order, order * (order + 1) // 2 + by_v

    def _at(self, u: ArrayLike, v: ArrayLike, order: int, channel: int, options: Evaluation) -> Floats:
        pairs = np.stack(np.broadcast_arrays(as_floats(u, "u"), as_floats(v, "v")), axis=-1)
        flat = pairs.reshape(-1, 2)
        channels = _evaluate(
            lambda on, *rest: on.surface(self._handle, flat, *rest), len(flat), order, channel < 0, **options
        )
        return np.reshape(channels[channel], (*pairs.shape[:-1], 3))

    def __call__(
        self, u: ArrayLike, v: ArrayLike, derivative: tuple[int, int] = (0, 0), **options: Unpack[Evaluation]
    ) -> Floats:
        """The points, or that derivative by u and v: an array of the shape that u and v broadcast to, and then 3."""
        return self._at(u, v, *self._channel(derivative), options)

    def normal(self, u: ArrayLike, v: ArrayLike, **options: Unpack[Evaluation]) -> Floats:
        """Unit normals along Su x Sv, and their limit at a pole."""
        return self._at(u, v, 0, -1, options)

    def grid(
        self, u: ArrayLike, v: ArrayLike, derivative: tuple[int, int] = (0, 0), **options: Unpack[Evaluation]
    ) -> Floats:
        """Element [i, j] is at (u[i], v[j]). It is faster than pairs, and each coordinate is contiguous."""
        us, vs = as_list(u, "u"), as_list(v, "v")
        order, channel = self._channel(derivative)
        channels = _evaluate(
            lambda on, *rest: on.grid(self._handle, us, vs, *rest), us.size * vs.size, order, False, **options
        )
        return np.reshape(channels[channel], (len(vs), len(us), 3)).swapaxes(0, 1)

    def curvature(self, u: ArrayLike, v: ArrayLike) -> Floats:
        """The principal curvatures along a last axis, the larger first: positive if convex toward Su x Sv."""
        pairs = np.broadcast(as_floats(u, "u"), as_floats(v, "v"))
        return np.reshape([self._handle.curvature(*pair) or (math.nan, math.nan) for pair in pairs], (*pairs.shape, 2))

    def refined(self, direction: Direction, knots: ArrayLike) -> Surface:
        """The same shape, with these knots inserted."""
        return Surface._wrap(self._handle.refined(_direction(direction), as_list(knots, "knots")))

    def elevated(self, direction: Direction, by: int = 1) -> Surface:
        """The same shape, of a higher degree."""
        return Surface._wrap(self._handle.elevated(_direction(direction), as_count(by, "by")))

    def restricted(self, direction: Direction, start: float, end: float) -> Surface:
        """The piece between two parameters."""
        return Surface._wrap(self._handle.restricted(_direction(direction), (start, end)))

    def reversed(self, direction: Direction) -> Surface:
        """Su x Sv turns over."""
        return Surface._wrap(self._handle.reversed(_direction(direction)))

    def transformed(self, matrix: ArrayLike) -> Surface:
        """Under an affine map, whose matrix multiplies columns."""
        return Surface._wrap(self._handle.transformed(as_matrix(matrix)))

    def joined(self, other: Surface, direction: Direction, order: int = 0) -> Surface:
        """As for a Curve."""
        require(other, Surface, "the other")
        return Surface._wrap(self._handle.joined(other._handle, _direction(direction), as_count(order, "order")))

    def iso_curve(self, along: Direction, at: float) -> Curve:
        """The curve that runs along one direction where the other parameter is `at`."""
        return Curve._wrap(self._handle.iso_curve(_direction(along), at))

    def bezier_patches(self) -> list[Surface]:
        return [Surface._wrap(each) for each in self._handle.bezier()]

    def _clamped(self) -> Surface:
        return self.restricted("u", *self.domain[0]).restricted("v", *self.domain[1])

    @staticmethod
    def from_scipy(spline: Any) -> Surface:
        """From an `NdBSpline` of two variables, or a `BivariateSpline`. One of a single value z becomes (u, v, z)."""
        return Surface(*_interop.surface_from_scipy(spline))

    def to_scipy(self, *, homogeneous: bool = False) -> Any:
        """An `NdBSpline`. `homogeneous` is as for a Curve."""
        return _interop.surface_to_scipy(self._clamped(), homogeneous)

    @staticmethod
    def from_geomdl(surface: Any) -> Surface:
        return Surface(*_interop.surface_from_geomdl(surface))

    def to_geomdl(self) -> Any:
        return _interop.surface_to_geomdl(self._clamped())

    def __eq__(self, other: object) -> bool:
        return self._handle.equals(other._handle) if isinstance(other, Surface) else NotImplemented

    def __hash__(self) -> int:
        return hash((self.degree, self.domain, self.points.shape))

    def __repr__(self) -> str:
        kind = "Surface" if self.weights is None else "rational Surface"
        (p, q), (n, m, _), (u, v) = self.degree, self.points.shape, self.domain
        return f"<{kind} of degree {p} x {q}, {n} x {m} control points, on {list(u)} x {list(v)}>"

    def __getstate__(self) -> Envelope:
        return seal(_core.pack_model(model_of([_core.Face(self._handle, [], False, "", None)], [])))

    def __setstate__(self, state: Envelope) -> None:
        (face,) = _core.unpack_model(unseal(state)).faces()
        self._handle = face.surface
