"""Splines to and from SciPy and geomdl. What comes from them is the arguments of Curve or Surface."""

from __future__ import annotations

import importlib
from types import ModuleType
from typing import TYPE_CHECKING, Any

import numpy as np

from ._arguments import Floats, as_floats
from ._errors import InvalidArgumentError

if TYPE_CHECKING:
    from ._splines import Curve, Surface

Arguments = tuple[Any, Any, Any, Any]


def optional_module(name: str, package: str) -> ModuleType:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise ModuleNotFoundError(f"this needs {error.name}: pip install {package}", name=error.name) from None


def _greville(knots: Floats, degree: int) -> Floats:
    """The coefficients of the spline that equals its own parameter."""
    if degree < 1:
        raise InvalidArgumentError("the degree must be at least 1")
    return np.convolve(knots[1:-1], np.full(degree, 1 / degree), "valid")


def _from_coefficients(coefficients: Floats) -> tuple[Floats, Floats | None]:
    """Four are homogeneous."""
    if coefficients.shape[-1] != 4:
        return coefficients, None
    with np.errstate(all="ignore"):
        return coefficients[..., :3] / coefficients[..., 3:], coefficients[..., 3]


def _homogeneous(spline: Curve | Surface) -> Floats:
    weights = (np.ones(spline.points.shape[:-1]) if spline.weights is None else spline.weights)[..., None]
    return np.concatenate([spline.points * weights, weights], axis=-1)


def _coefficients(spline: Curve | Surface, homogeneous: bool) -> Floats:
    if spline.weights is not None and np.ptp(spline.weights) > 0 and not homogeneous:
        raise InvalidArgumentError(
            "SciPy's splines have no weights; pass homogeneous=True, and divide by the last value"
        )
    return _homogeneous(spline) if homogeneous else spline.points.copy()


def curve_from_scipy(spline: Any) -> Arguments:
    if not isinstance(spline, optional_module("scipy.interpolate", "scipy").BSpline):
        raise TypeError(f"a BSpline is needed, not {type(spline).__name__}")
    # FITPACK pads the coefficients to the length of the knots.
    values = as_floats(spline.c, "the coefficients")[: len(spline.t) - spline.k - 1]
    if values.size == len(values):
        values = np.column_stack([_greville(spline.t, spline.k), values])
    points, weights = _from_coefficients(values)
    return points, spline.k, spline.t, weights


def curve_to_scipy(curve: Curve, homogeneous: bool) -> Any:
    interpolate = optional_module("scipy.interpolate", "scipy")
    return interpolate.BSpline(curve.knots.copy(), _coefficients(curve, homogeneous), curve.degree)


def surface_from_scipy(spline: Any) -> Arguments:
    interpolate = optional_module("scipy.interpolate", "scipy")
    if isinstance(spline, interpolate.BivariateSpline):
        knots, degrees, values = spline.get_knots(), spline.degrees, spline.get_coeffs()
    elif isinstance(spline, interpolate.NdBSpline) and len(spline.t) == 2:
        knots, degrees, values = spline.t, spline.k, spline.c
    else:
        raise TypeError(f"an NdBSpline of two variables or a BivariateSpline is needed, not {type(spline).__name__}")
    u, v = (_greville(knots[i], degrees[i]) for i in range(2))
    values = as_floats(values, "the coefficients").reshape(len(u), len(v), -1)
    if values.shape[-1] == 1:
        values = np.dstack([*np.meshgrid(u, v, indexing="ij"), values])
    points, weights = _from_coefficients(values)
    return points, tuple(degrees), tuple(knots), weights


def surface_to_scipy(surface: Surface, homogeneous: bool) -> Any:
    interpolate = optional_module("scipy.interpolate", "scipy")
    return interpolate.NdBSpline(
        tuple(map(np.copy, surface.knots)), _coefficients(surface, homogeneous), surface.degree
    )


def _require_geomdl(spline: Any, parameters: int, kind: str) -> None:
    if getattr(spline, "pdimension", None) != parameters or not hasattr(spline, "ctrlpts"):
        raise TypeError(f"a geomdl {kind} is needed, not {type(spline).__name__}")
    if getattr(spline, "trims", None):
        raise InvalidArgumentError("geomdl's trims are not read; give their curves to Face as its loops")


def curve_from_geomdl(curve: Any) -> Arguments:
    _require_geomdl(curve, 1, "curve")
    return curve.ctrlpts, curve.degree, curve.knotvector, curve.weights if curve.rational else None


def surface_from_geomdl(surface: Any) -> Arguments:
    _require_geomdl(surface, 2, "surface")
    shape = surface.ctrlpts_size_u, surface.ctrlpts_size_v
    weights = np.reshape(surface.weights, shape) if surface.rational else None
    return np.reshape(surface.ctrlpts, (*shape, -1)), tuple(surface.degree), tuple(surface.knotvector), weights


def _geomdl_form(spline: Curve | Surface) -> tuple[ModuleType, Any]:
    module = optional_module("geomdl.BSpline" if spline.weights is None else "geomdl.NURBS", "geomdl")
    return module, (
        spline.points.reshape(-1, 3) if spline.weights is None else _homogeneous(spline).reshape(-1, 4)
    ).tolist()


def curve_to_geomdl(curve: Curve) -> Any:
    module, points = _geomdl_form(curve)
    result = module.Curve(normalize_kv=False)
    result.degree = curve.degree
    result.set_ctrlpts(points)
    result.knotvector = curve.knots.tolist()
    return result


def surface_to_geomdl(surface: Surface) -> Any:
    module, points = _geomdl_form(surface)
    result = module.Surface(normalize_kv=False)
    result.degree_u, result.degree_v = surface.degree
    result.set_ctrlpts(points, *surface.points.shape[:2])
    result.knotvector_u, result.knotvector_v = (knots.tolist() for knots in surface.knots)
    return result
