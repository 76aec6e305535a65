"""Reads Rhino's .3dm files: rhino3dm decodes them, and Carreau's face builder trims their surfaces."""

from collections import Counter
from typing import Any

import numpy as np

from . import _core
from ._arguments import Floats, Rgba
from ._errors import FileError, Findings, InvalidArgumentError
from ._interop import optional_module
from ._waiting import OnProgress

SIGNATURE = b"3D Geometry File Format"

# As for STEP. A small file can nest blocks into more instances than any memory holds.
_DEEPEST_BLOCK = 256
_MOST_INSTANCES = 10_000_000


def _knot_vector(knots: Any, order: int) -> _core.KnotVector:
    """Rhino leaves out the first knot and the last, which have no effect."""
    values = list(knots.ToList())
    return _core.KnotVector(order - 1, np.array([values[0], *values, values[-1]]))


def _net(points: list[Any], rational: bool) -> tuple[Floats, Floats]:
    net = np.array([(point.X, point.Y, point.Z, point.W) for point in points])
    with np.errstate(all="ignore"):
        return net[:, :3] / net[:, 3:], net[:, 3].copy() if rational else np.empty(0)


def _curve(curve: Any) -> _core.Curve:
    nurbs = curve.ToNurbsCurve()
    if nurbs is None:
        raise InvalidArgumentError("a curve has no NURBS form")
    points = nurbs.Points
    return _core.Curve(
        _knot_vector(nurbs.Knots, nurbs.Order), *_net([points[i] for i in range(len(points))], nurbs.IsRational)
    )


def _surface(surface: Any) -> _core.Surface:
    nurbs = surface.ToNurbsSurface()
    if nurbs is None:
        raise InvalidArgumentError("a surface has no NURBS form")
    points = nurbs.Points
    net = _net([points[i, j] for j in range(points.CountV) for i in range(points.CountU)], nurbs.IsRational)
    return _core.Surface(_knot_vector(nurbs.KnotsU, nurbs.OrderU), _knot_vector(nurbs.KnotsV, nurbs.OrderV), *net)


def _color(rgba: Any) -> Rgba | None:
    """Black is what Rhino gives to all that has no colour, and it shades that white."""
    red, green, blue, alpha = (each / 255 for each in rgba)
    return None if red == green == blue == 0 else (red, green, blue, alpha or 1.0)


class _Reader:
    def __init__(self, rhino: Any, file: Any, hidden: bool, threads: int) -> None:
        self.rhino, self.file, self.takes_hidden, self.threads = rhino, file, hidden, threads
        self.objects = {each.Attributes.Id: each for each in file.Objects}
        self.layers = {each.Index: each for each in file.Layers}
        self.layers_by_id = {each.Id: each for each in file.Layers}
        self.findings = Findings()
        self.left_out: Counter[str] = Counter()
        self.hidden_count = 0
        self.parts: list[_core.Part] = []
        self.part_of: dict[Any, int | None] = {}
        self.instances: list[_core.Instance] = []
        self.layer_nodes: dict[Any, int] = {}
        units = file.Settings.ModelUnitSystem
        self.has_unit = units.name not in ("None", "Unset", "CustomUnits")
        self.scale = rhino.UnitSystem.UnitScale(units, rhino.UnitSystem.Millimeters) if self.has_unit else 1.0
        if units.name == "CustomUnits":
            self.findings.remarks.append("its unit is a custom one, so its numbers are taken as they are")

    def add_node(
        self, name: str, part: int | None, parent: int | None, matrix: Floats | None = None, color: Rgba | None = None
    ) -> int:
        if len(self.instances) >= _MOST_INSTANCES:
            raise InvalidArgumentError(f"its blocks make over {_MOST_INSTANCES} instances")
        self.instances.append(
            _core.Instance(name, part, parent, (np.eye(4) if matrix is None else matrix).tolist(), color)
        )
        return len(self.instances) - 1

    def layers_above(self, attributes: Any) -> list[Any]:
        """The object's own layer first."""
        chain: list[Any] = []
        layer = self.layers.get(attributes.LayerIndex)
        while layer is not None and len(chain) < len(self.layers):
            chain.append(layer)
            layer = self.layers_by_id.get(layer.ParentLayerId)
        return chain

    def node_of_layer(self, attributes: Any) -> int | None:
        node = None
        for layer in reversed(self.layers_above(attributes)):
            if layer.Id not in self.layer_nodes:
                self.layer_nodes[layer.Id] = self.add_node(layer.Name or "", None, node)
            node = self.layer_nodes[layer.Id]
        return node

    def color_of(self, attributes: Any, of_block: Rgba | None, in_block: bool) -> Rgba | None:
        source, layer = attributes.ColorSource.name, self.layers.get(attributes.LayerIndex)
        if source == "ColorFromObject":
            return _color(attributes.ObjectColor)
        if source == "ColorFromParent" and in_block:
            return of_block
        if source == "ColorFromMaterial":
            by_layer = attributes.MaterialSource.name != "MaterialFromObject"
            index = layer.RenderMaterialIndex if layer is not None and by_layer else attributes.MaterialIndex
            if 0 <= index < len(self.file.Materials):
                material = self.file.Materials[index]
                return _color((*material.DiffuseColor[:3], max(1, 255 * (1 - material.Transparency))))
        return None if layer is None else _color(layer.Color)

    def in_millimetres(self, spline: Any) -> Any:
        return spline if self.scale == 1 else spline.transformed(np.diag([self.scale] * 3 + [1]).tolist())

    def part_from_brep(self, brep: Any, label: str) -> _core.Part:
        faces = []
        for face in (brep.Faces[i] for i in range(len(brep.Faces))):
            borders = [loop for loop in face.Loops if loop.LoopType.name in ("Outer", "Inner")]
            # A trim without an edge is a pole.
            loops = [
                [(trim.EdgeIndex, trim.IsReversed) for trim in loop.Trims if trim.EdgeIndex >= 0] for loop in borders
            ]
            faces.append(
                _core.BrepFace(
                    self.in_millimetres(_surface(face.UnderlyingSurface())), loops, face.OrientationIsReversed
                )
            )
        edges = [self.in_millimetres(_curve(brep.Edges[i])) for i in range(len(brep.Edges))]
        part, remarks, failures = _core.build_part(faces, edges, brep.IsSolid, self.threads)
        self.findings.remarks += [f"{label}: {each}" for each in remarks]
        self.findings.failures += [f"{label}: {each}" for each in failures]
        return part

    def part_from(self, geometry: Any, label: str) -> _core.Part | None:
        if geometry is not None and geometry.ObjectType.name == "ClipPlane":  # Its class is Surface.
            self.left_out["ClippingPlane"] += 1
            return None
        if isinstance(geometry, self.rhino.Extrusion):
            geometry = geometry.ToBrep(True)
            if geometry is None:
                raise InvalidArgumentError("the extrusion has no valid form")
        if isinstance(geometry, self.rhino.Brep):
            return self.part_from_brep(geometry, label)
        if isinstance(geometry, self.rhino.Surface):
            return _core.Part([_core.Face(self.in_millimetres(_surface(geometry)), [], False, "", None)], [])
        if isinstance(geometry, self.rhino.Curve):
            return _core.Part([], [self.in_millimetres(_curve(geometry))])
        self.left_out["unknown" if geometry is None else type(geometry).__name__] += 1
        return None

    def part_index(self, item: Any) -> int | None:
        """An object of a block is built once."""
        attributes = item.Attributes
        if attributes.Id not in self.part_of:
            self.part_of[attributes.Id] = None
            label = f"object {attributes.Name!r}" if attributes.Name else f"object {attributes.Id}"
            try:
                part = self.part_from(item.Geometry, label)
                if part is not None and part.face_count + part.curve_count > 0:
                    _core.Model([part], [], False)  # Checks it, so that a bad one costs only itself.
                    self.part_of[attributes.Id] = len(self.parts)
                    self.parts.append(part.labelled(attributes.Name or "", None))
            except InvalidArgumentError as error:
                self.findings.failures.append(f"{label} could not be read: {error}")
        return self.part_of[attributes.Id]

    def add(
        self, item: Any, parent: int | None = None, of_block: Rgba | None = None, blocks: tuple[Any, ...] = ()
    ) -> None:
        attributes, geometry = item.Attributes, item.Geometry
        if not self.takes_hidden and not (
            attributes.Visible and all(each.Visible for each in self.layers_above(attributes))
        ):
            self.hidden_count += 1
            return
        color = self.color_of(attributes, of_block, bool(blocks))
        if not isinstance(geometry, self.rhino.InstanceReference):
            if (part := self.part_index(item)) is not None:
                self.add_node(
                    attributes.Name or "", part, parent if blocks else self.node_of_layer(attributes), None, color
                )
            return
        block = self.file.InstanceDefinitions.FindId(geometry.ParentIdefId)
        members = [self.objects.get(each) for each in block.GetObjectIds()] if block is not None else []
        matrix = np.array([[getattr(geometry.Xform, f"M{row}{column}") for column in range(4)] for row in range(4)])
        matrix[:3, 3] *= self.scale
        name = attributes.Name or (block.Name if block is not None else None) or "block"
        if not members or None in members:
            self.findings.failures.append(
                f"block {name!r} could not be read: its objects are missing, or in another file"
            )
        elif geometry.ParentIdefId in blocks or len(blocks) >= _DEEPEST_BLOCK:
            self.findings.failures.append(f"block {name!r} could not be read: it holds itself, or lies too deep")
        elif not (np.isfinite(matrix).all() and np.linalg.det(matrix) != 0 and np.array_equal(matrix[3], (0, 0, 0, 1))):
            self.findings.failures.append(f"block {name!r} could not be read: its transform is flat, or not affine")
        else:
            node = self.add_node(name, None, parent if blocks else self.node_of_layer(attributes), matrix)
            for member in members:
                self.add(member, node, color, (*blocks, geometry.ParentIdefId))

    def read(self, progress: OnProgress) -> _core.Model:
        placed = [each for each in self.objects.values() if not each.Attributes.IsInstanceDefinitionObject]
        for index, item in enumerate(placed):
            self.add(item)
            if progress is not None:
                progress((index + 1) / len(placed))
        if self.left_out:
            counts = ", ".join(f"{count} {kind}" for kind, count in sorted(self.left_out.items()))
            self.findings.remarks.append(f"objects that are no splines are left out: {counts}")
        if self.hidden_count:
            self.findings.remarks.append(f"{self.hidden_count} hidden left out; hidden=True takes them too")
        if not self.parts:
            raise InvalidArgumentError(
                "; ".join(["it holds no curve or surface", *self.findings.failures[:1], *self.findings.remarks])
            )
        return _core.Model(self.parts, self.instances, self.has_unit)


def read(
    content: bytes, name: str, hidden: bool, threads: int, progress: OnProgress, findings: Findings
) -> _core.Model:
    rhino = optional_module("rhino3dm", "'carreau[rhino]'")
    file = rhino.File3dm.FromByteArray(content) if content.startswith(SIGNATURE) else None
    if file is None:
        raise FileError(f"{name}: this is no Rhino file, or it is damaged")
    reader = _Reader(rhino, file, hidden, threads)
    try:
        model = reader.read(progress)
    except InvalidArgumentError as error:
        raise FileError(f"{name}: {error}") from None
    findings.remarks += [f"{name}: {each}" for each in reader.findings.remarks]
    findings.failures += [f"{name}: {each}" for each in reader.findings.failures]
    return model
