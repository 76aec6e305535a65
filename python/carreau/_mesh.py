"""Triangle meshes."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from . import _core, _to_trimesh
from ._arguments import Floats, PathLike, as_choice, as_count, as_path, as_tolerance
from ._devices import Backend, evaluator_for
from ._errors import Findings
from ._pickles import Envelope, seal, unseal
from ._waiting import OnProgress, wait_for

Indices = NDArray[np.uint32]
Number = TypeVar("Number", bound=np.generic)

# Of the diagonal. Down to this tolerance, a float's rounding takes a few percent of it.
_FINEST_FOR_FLOATS = 1e-5


def _joined(arrays: list[NDArray[Number]], empty: NDArray[Number]) -> NDArray[Number]:
    whole = arrays[0] if len(arrays) == 1 else np.concatenate([empty, *arrays])
    whole.flags.writeable = False
    return whole


def _unit(vectors: Floats) -> Floats:
    lengths = np.linalg.norm(vectors, axis=-1, keepdims=True)
    result: Floats = vectors / np.where(lengths > 0, lengths, 1)
    return result


@dataclass(frozen=True, eq=False)
class PartMesh:
    """The mesh of one part, in its own coordinates. The arrays are the mesher's own memory."""

    vertices: Floats
    triangles: Indices
    face_starts: NDArray[np.uint64]
    """Face i owns the triangles from face_starts[i] up to face_starts[i + 1]."""

    @property
    def face_ids(self) -> NDArray[np.int64]:
        counts = np.diff(self.face_starts).astype(np.int64)
        return np.repeat(np.arange(len(counts)), counts)


class Mesh:
    """What `Model.mesh` gives. Faces that meet share vertices, so a solid's mesh is watertight by index.

    The arrays are read-only. For one part that stands where it is, `vertices` and `triangles` are the mesher's own
    memory; for an assembly they are placed once, when first used, and `parts` has the unplaced ones.

    >>> mesh = carreau.make.sphere(1).mesh("0.1%")
    >>> len(mesh.vertices) - len(mesh.triangles) // 2
    2
    >>> bool(np.allclose(mesh.normals, mesh.vertices))
    True
    """

    _handle: _core.Mesh
    _model: _core.Model
    _suits_floats: bool
    failures: tuple[str, ...]
    """A sentence for each promise that was missed."""

    def __init__(self) -> None:
        raise TypeError("a Mesh comes from Model.mesh")

    @property
    def tolerance(self) -> float:
        """As a length; 0 for a uniform grid."""
        return self._handle.tolerance

    @property
    def error_bound(self) -> float:
        """Bounds the distance between mesh and model everywhere, apart from `edge_gap`."""
        return self._handle.error_bound

    @property
    def edge_gap(self) -> float:
        """The model's own flaw: the widest gap between an edge and a face that it borders."""
        return self._handle.edge_gap

    @property
    def open_edges(self) -> int:
        return self._handle.open_edges

    @property
    def crossings(self) -> int:
        """Pairs of triangles of one body that pass through each other."""
        return self._handle.crossings

    @property
    def is_closed(self) -> bool:
        return self.open_edges == 0 and self._triangle_count > 0

    @cached_property
    def parts(self) -> tuple[PartMesh, ...]:
        """One for each of the model's parts, however often it is placed."""
        meshes = map(self._handle.part, range(self._model.part_count))
        return tuple(PartMesh(each.positions, each.triangles, each.face_starts) for each in meshes)

    @cached_property
    def _placed(self) -> list[tuple[int, Floats]]:
        return [(each.part, np.array(each.matrix)) for each in self._model.placements()]

    @property
    def _triangle_count(self) -> int:
        return sum(len(self.parts[each.part].triangles) for each in self._model.placements())

    @staticmethod
    def _moved(points: Floats, matrix: Floats) -> Floats:
        return points if np.array_equal(matrix, np.eye(4)) else points @ matrix[:3, :3].T + matrix[:3, 3]

    @staticmethod
    def _outward(triangles: Indices, matrix: Floats) -> Indices:
        return triangles[:, ::-1] if np.linalg.det(matrix) < 0 else triangles

    @cached_property
    def vertices(self) -> Floats:
        """(n, 3)."""
        return _joined(
            [self._moved(self.parts[part].vertices, matrix) for part, matrix in self._placed], np.empty((0, 3))
        )

    @cached_property
    def triangles(self) -> Indices:
        """(m, 3) indices of vertices, counter-clockwise seen from outside."""
        arrays, first = [], 0
        for part, matrix in self._placed:
            own = self._outward(self.parts[part].triangles, matrix)
            arrays.append(own + np.uint32(first) if first else own)
            first += len(self.parts[part].vertices)
        return _joined(arrays, np.empty((0, 3), np.uint32))

    @cached_property
    def face_ids(self) -> NDArray[np.int64]:
        """(m,): the place in `Model.faces` of each triangle's face."""
        arrays, first = [], 0
        for part, _ in self._placed:
            arrays.append(self.parts[part].face_ids + first)
            first += self._model.part(part).face_count
        return _joined(arrays, np.empty(0, np.int64))

    @cached_property
    def corner_normals(self) -> Floats:
        """(m, 3, 3): the exact outer normal of each triangle's face at its corners."""
        arrays = []
        for part, matrix in self._placed:
            mesh = self._handle.part(part)
            arrays.append(
                _unit(mesh.normals @ np.linalg.inv(matrix[:3, :3]))[self._outward(mesh.triangle_normals, matrix)]
            )
        return _joined(arrays, np.empty((0, 3, 3)))

    @cached_property
    def normals(self) -> Floats:
        """(n, 3): exact where the model is smooth, and at a crease the mean of the faces' normals by their angles."""
        corners = self.vertices[self.triangles]
        sides = _unit(np.roll(corners, -1, axis=1) - corners)
        angles = np.arccos(np.clip(-np.einsum("ijk,ijk->ij", sides, np.roll(sides, 1, axis=1)), -1, 1))
        weighted = (self.corner_normals * angles[..., None]).reshape(-1, 3)
        sums = [np.bincount(self.triangles.ravel(), weighted[:, axis], len(self.vertices)) for axis in range(3)]
        return _joined([_unit(np.column_stack(sums).astype(np.float64))], np.empty((0, 3)))

    @cached_property
    def polylines(self) -> tuple[Floats, ...]:
        """The points along each of `Model.curves`."""
        lines = ((line, matrix) for part, matrix in self._placed for line in self._handle.part(part).polylines)
        return tuple(self._moved(np.reshape(line, (-1, 3)), matrix) for line, matrix in lines)

    def write(
        self,
        path: PathLike,
        *,
        unit: Literal["mm", "cm", "m", "in", "ft"] | None = None,
        up: Literal["y", "z"] | None = None,
        ascii: bool = False,
        threads: int = 0,
    ) -> None:
        """Writes .stl, .obj, .ply, .glb or .3mf. By default a GLB from CAD is in metres with y up, and the others are
        as the model is. An existing file is replaced only once the new one is complete.
        """
        options = _core.MeshWriteOptions(
            None if unit is None else as_choice(_core.LengthUnit, "inch" if unit == "in" else unit, "unit"),
            None if up is None else as_choice(_core.UpAxis, up, "up"),
            bool(ascii),
        )
        findings = Findings()
        self._write(path, options, threads, findings)
        findings.warn()

    def _write(self, path: PathLike, options: _core.MeshWriteOptions, threads: int, findings: Findings) -> None:
        findings.remarks += _core.write_mesh(
            as_path(path), self._model, self._handle, options, as_count(threads, "threads")
        )
        if self._suits_floats or not self.tolerance or not _core.rounds_to_float(as_path(path), self._model):
            return
        bound = self.error_bound + float(np.linalg.norm(self.vertices, axis=1).max(initial=0)) * 2**-24
        if bound > self.tolerance:
            findings.failures.append(
                f"{path}: its 32-bit floats raise the error's bound to {bound:.3g}; .3mf and .obj keep it"
            )

    def to_trimesh(self) -> Any:
        """One `trimesh.Trimesh` of all that is placed, with the faces' colours.

        >>> carreau.make.torus(3, 1).mesh().to_trimesh().euler_number
        0
        """
        return _to_trimesh.whole(self)

    def to_scene(self) -> Any:
        """A `trimesh.Scene` with a geometry for each part, and a node for each instance."""
        return _to_trimesh.scene(self)

    def __repr__(self) -> str:
        state = "closed" if self.is_closed else f"{self.open_edges} open edges"
        return f"<Mesh of {self._triangle_count} triangles, {state}, error at most {self.error_bound:.3g}>"

    def __getstate__(self) -> tuple[Envelope, Envelope, bool, tuple[str, ...]]:
        return (
            seal(_core.pack_model(self._model)),
            seal(_core.pack_mesh(self._handle)),
            self._suits_floats,
            self.failures,
        )

    def __setstate__(self, state: tuple[Envelope, Envelope, bool, tuple[str, ...]]) -> None:
        self._model = _core.unpack_model(unseal(state[0]))
        self._handle = _core.unpack_mesh(unseal(state[1]), self._model)
        self._suits_floats, self.failures = state[2:]


@dataclass(frozen=True)
class MeshRequest:
    """The arguments of `Model.mesh`."""

    tolerance: float | str
    angle: float
    max_edge: float | str | None = None
    grid: int | None = None
    backend: Backend = "cpu"
    device: int | None = None
    threads: int = 0
    rounds_to_float: bool | None = None
    """None leaves room for floats if that costs little."""

    def run(self, model: _core.Model, findings: Findings, progress: OnProgress = None) -> Mesh:
        evaluator = evaluator_for(self.backend, self.device, self.threads)
        tolerance, relative = as_tolerance(self.tolerance)

        @cache
        def diagonal() -> float:
            return float(np.linalg.norm(np.subtract(*model.bounding_box()))) if model.placements() else 0

        mesh = Mesh.__new__(Mesh)
        mesh._model, mesh._suits_floats = model, bool(self.rounds_to_float)
        if self.rounds_to_float is None and _core.rounds_to_float("near the origin.glb", model):
            mesh._suits_floats = tolerance >= _FINEST_FOR_FLOATS * (1 if relative else diagonal())
        grid = None if self.grid is None else as_count(self.grid, "grid")
        options = _core.MeshOptions(
            tolerance, relative, self.angle, grid, mesh._suits_floats, as_count(self.threads, "threads")
        )
        if self.max_edge is not None:
            longest, is_fraction = as_tolerance(self.max_edge, "max_edge")
            options.max_edge = longest * (diagonal() if is_fraction else 1)
        mesh._handle, failures = wait_for(lambda state: _core.mesh(model, evaluator, options, state), progress)
        mesh.failures = tuple(failures)
        findings.failures += failures
        if turned := mesh._handle.turned_faces:
            findings.remarks.append(f"{turned} of the faces turned over, to agree with the others about the outer side")
        return mesh
