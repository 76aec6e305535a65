"""The JSON files of geomdl, which hold either curves or surfaces."""

import json
from typing import Any

import numpy as np

from . import _core
from ._errors import FileError, Findings, InvalidArgumentError
from ._splines import Curve, Surface, model_of


def _surface_from(entry: Any) -> Surface:
    if entry.get("trims", {}).get("data"):
        raise InvalidArgumentError("it has trims, which are not read")
    net, shape = entry["control_points"], (entry["size_u"], entry["size_v"])
    return Surface(
        np.reshape(net["points"], (*shape, -1)),
        (entry["degree_u"], entry["degree_v"]),
        (entry["knotvector_u"], entry["knotvector_v"]),
        np.reshape(net["weights"], shape) if "weights" in net else None,
    )


def parse(content: bytes, name: str) -> _core.Model:
    place = "it is no file of geomdl"
    faces, curves = [], []
    try:
        shape = json.loads(content)["shape"]
        for index, entry in enumerate(shape["data"]):
            place = f"{shape['type']} {index}"
            if shape["type"] == "surface":
                faces.append(_core.Face(_surface_from(entry)._handle, [], False, entry.get("name", ""), None))
            elif shape["type"] == "curve":
                net = entry["control_points"]
                curves.append(Curve(net["points"], entry["degree"], entry["knotvector"], net.get("weights"))._handle)
            else:
                raise InvalidArgumentError("only curves and surfaces are read")
        if not faces and not curves:
            raise FileError(f"{name}: it holds no curve or surface")
        return model_of(faces, curves)
    except KeyError as key:
        raise FileError(f"{name}: {place}: {key} is missing") from None
    except (ValueError, TypeError, AttributeError, RecursionError) as error:
        raise FileError(f"{name}: {place}: {error}") from None


def _entry(spline: Curve | Surface, **fields: object) -> dict[str, object]:
    net: dict[str, object] = {"points": spline.points.reshape(-1, 3).tolist()}
    if spline.weights is not None:
        net["weights"] = spline.weights.ravel().tolist()
    return {"type": "spline", "rational": spline.weights is not None, "dimension": 3, **fields, "control_points": net}


def _surface_entry(face: _core.Face) -> dict[str, object]:
    surface = Surface._wrap(face.surface)._clamped()
    surface = surface.reversed("u") if face.reversed else surface
    (degree_u, degree_v), (u, v), (size_u, size_v, _) = surface.degree, surface.knots, surface.points.shape
    entry = _entry(surface, degree_u=degree_u, degree_v=degree_v, size_u=size_u, size_v=size_v)
    return entry | {"knotvector_u": u.tolist(), "knotvector_v": v.tolist()} | ({"name": face.name} if face.name else {})


def compose(model: _core.Model, name: str, findings: Findings) -> str:
    faces = model.faces()
    curves = [Curve._wrap(each.restricted(each.knots.domain)) for each in model.curves()]
    if any(face.loops for face in faces):
        raise FileError(f"{name}: the model has trimmed faces, which are not written as JSON; write .step")
    if not faces and not curves:
        raise FileError(f"{name}: the model is empty")
    if faces and curves:
        findings.remarks.append(f"{name}: the curves are left out, since this format holds either those or surfaces")
    if model.in_millimetres or len(model.placements()) > 1 or any(face.color for face in faces):
        findings.remarks.append(f"{name}: this format holds no unit, colours or assembly")
    data = [_surface_entry(face) for face in faces]
    data = data or [_entry(curve, degree=curve.degree, knotvector=curve.knots.tolist()) for curve in curves]
    return json.dumps({"shape": {"type": "surface" if faces else "curve", "count": len(data), "data": data}})
