"""Meshes and assemblies for trimesh."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from ._errors import warn
from ._interop import optional_module

if TYPE_CHECKING:
    from ._mesh import Mesh

_PLAIN = (0.66, 0.76, 0.86, 1.0)


def _trimesh_for(mesh: Mesh) -> Any:
    if any(mesh._model.part(part).curve_count for part, _ in mesh._placed):
        warn(["the curves are left out of a Trimesh; Mesh.polylines has them"])
    return optional_module("trimesh", "trimesh")


def _geometry(trimesh: Any, mesh: Mesh, arrays: Any, colors: list[Any]) -> Any:
    # Users change a Trimesh in place, so it gets vertices of its own.
    result = trimesh.Trimesh(arrays.vertices.copy(), arrays.triangles, process=False)
    if any(colors):
        result.visual.face_colors = np.round(255 * np.array([each or _PLAIN for each in colors])).astype(np.uint8)[
            arrays.face_ids
        ]
    if mesh._model.in_millimetres:
        result.units = "mm"
    return result


def whole(mesh: Mesh) -> Any:
    model = mesh._model
    colors = [own or each.color for each in model.placements() for own in model.part(each.part).face_colors]
    return _geometry(_trimesh_for(mesh), mesh, mesh, colors)


def _unique(name: str, taken: dict[str, int]) -> str:
    result = name
    while result in taken:
        taken[name] += 1
        result = f"{name}-{taken[name]}"
    taken[result] = 1
    return result


def scene(mesh: Mesh) -> Any:
    trimesh, model = _trimesh_for(mesh), mesh._model
    result = trimesh.Scene()
    placements = {each.instance: each for each in model.placements() if len(mesh.parts[each.part].triangles)}
    geometries: dict[tuple[int, tuple[float, ...]], str] = {}
    geometry_names: dict[str, int] = {}
    node_names = {result.graph.base_frame: 1}
    nodes: list[str] = []
    for index, instance in enumerate(model.instances()):
        link = {"matrix": instance.matrix, "frame_from": None if instance.parent is None else nodes[instance.parent]}
        name = instance.name
        if placement := placements.get(index):
            part, key = model.part(placement.part), (placement.part, tuple(placement.color or ()))
            if key not in geometries:
                geometries[key] = _unique(part.name or "part", geometry_names)
                colors = [own or placement.color for own in part.face_colors]
                result.geometry[geometries[key]] = _geometry(trimesh, mesh, mesh.parts[placement.part], colors)
            link["geometry"], name = geometries[key], name or part.name
        nodes.append(_unique(name or "instance", node_names))
        result.graph.update(nodes[-1], **link)
    return result
