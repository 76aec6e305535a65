"""Models: what is read, meshed, drawn and written."""

from __future__ import annotations

import tempfile
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Literal, Unpack

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core, _geomdl_json
from ._arguments import (
    ColorLike,
    Floats,
    PathLike,
    Rgba,
    as_color,
    as_count,
    as_matrix,
    as_path,
    as_point,
    in_millimetres,
    require,
)
from ._devices import Backend
from ._errors import DeviceError, FileError, Findings
from ._features import Face, Measures
from ._mesh import Mesh, MeshRequest
from ._pickles import Envelope, seal, unseal
from ._pictures import Drawing, Painter
from ._splines import Curve, Surface
from ._waiting import OnProgress, wait_for
from ._wrapper import Wrapper

Shape = Curve | Surface | Face
MODEL_EXTENSIONS = (*_core.model_extensions, ".json")


@dataclass(frozen=True, eq=False)
class Instance:
    """A node of the assembly tree."""

    name: str
    part: int | None
    """A place in `Model.parts`; None for a node that only groups its children."""
    parent: int | None
    """An earlier place in `Model.instances`."""
    matrix: Floats
    """From its own coordinates to its parent's."""
    color: Rgba | None


class Model(Wrapper[_core.Model]):
    """Parts of faces and curves, and the instances that place them. It is immutable.

    This makes one part; `merge` makes an assembly. Faces whose borders coincide are joined.

    >>> dome = carreau.make.revolve(carreau.make.circle(2, axis=(0, 1, 0), angles=(0, 90)))
    >>> model = carreau.Model(dome, name="dome", color="#d04020", unit="mm")
    >>> model
    <Model 'dome' of 1 face, in mm>
    >>> round(model.measure().area / np.pi, 9)
    8.0
    """

    def __init__(
        self,
        shapes: Shape | Iterable[Shape],
        *,
        name: str = "",
        color: ColorLike | None = None,
        unit: Literal["mm"] | None = None,
    ) -> None:
        has_unit = in_millimetres(unit)
        faces, curves = [], []
        for shape in [shapes] if isinstance(shapes, Shape) else shapes:
            require(shape, (Curve, Surface, Face), "each shape")
            if isinstance(shape, Curve):
                curves.append(shape._handle)
            else:
                faces.append((shape if isinstance(shape, Face) else Face(shape))._handle)
        self._handle = _core.Model([_core.Part(faces, curves).labelled(name, as_color(color))], [], has_unit)

    @property
    def unit(self) -> Literal["mm"] | None:
        """A file that names any unit is read in millimetres."""
        return "mm" if self._handle.in_millimetres else None

    @property
    def name(self) -> str:
        """Of its only part, or else of the only root of its tree."""
        if self._handle.part_count == 1:
            return self._handle.part(0).name
        roots = [each for each in self._handle.instances() if each.parent is None]
        return roots[0].name if len(roots) == 1 else ""

    @cached_property
    def faces(self) -> tuple[Face, ...]:
        """Those of each instance, where it places them."""
        return tuple(map(Face._wrap, self._handle.faces()))

    @cached_property
    def curves(self) -> tuple[Curve, ...]:
        """The same for the curves that stand alone."""
        return tuple(map(Curve._wrap, self._handle.curves()))

    @cached_property
    def edges(self) -> tuple[Curve, ...]:
        """The same for the edges that a CAD file gives."""
        return tuple(map(Curve._wrap, self._handle.edges()))

    @cached_property
    def parts(self) -> tuple[Model, ...]:
        """Each once, as a model in its own coordinates."""
        parts = map(self._handle.part, range(self._handle.part_count))
        return tuple(Model._wrap(_core.Model([part], [], self._handle.in_millimetres)) for part in parts)

    @property
    def instances(self) -> tuple[Instance, ...]:
        return tuple(
            Instance(
                each.name, each.part, each.parent, np.array(each.matrix), tuple(each.color) if each.color else None
            )
            for each in self._handle.instances()
        )

    @property
    def bounding_box(self) -> Floats:
        """Its lowest and its highest corner, to 0.01% of the diagonal."""
        return np.array(self._handle.bounding_box())

    def mesh(
        self,
        tolerance: float | str = "0.05%",
        *,
        angle: float = 30,
        max_edge: float | str | None = None,
        grid: int | None = None,
        backend: Backend = "cpu",
        device: int | None = None,
        threads: int = 0,
        progress: OnProgress = None,
    ) -> Mesh:
        """A mesh that is nowhere further from the model than `tolerance`, or else a PromiseWarning.

        `tolerance` and `max_edge` are lengths, or fractions of the diagonal such as "0.01%". `angle` bounds the turn of
        the normal along an edge, in degrees. `grid` samples each face uniformly instead. The mesh is the same for any
        number of `threads`, where 0 means all. `progress` is called on the caller's thread with the fraction done, and
        may raise.
        """
        findings = Findings()
        mesh = MeshRequest(tolerance, angle, max_edge, grid, backend, device, threads).run(
            self._handle, findings, progress
        )
        findings.warn()
        return mesh

    def measure(self, *, tolerance: float = 1e-10, threads: int = 0) -> Measures:
        """Length, area, volume, centroid and inertia, to about that relative error.

        >>> round(carreau.make.cone(3, 0, 4).measure().volume / np.pi, 9)
        12.0
        """
        found = wait_for(lambda _: _core.measure(self._handle, tolerance, as_count(threads, "threads")))
        centroid, inertia, box = map(np.array, (found.centroid, found.inertia, found.box))
        return Measures(found.length, found.area, found.volume, centroid, inertia, box, found.open_edges)

    def section(self, point: ArrayLike, normal: ArrayLike) -> Model:
        """The flat faces in which a plane cuts the solids."""
        plane = as_point(point, "the point"), as_point(normal, "the normal")
        return Model._wrap(wait_for(lambda _: _core.cross_section(self._handle, plane)))

    def selected(self, *patterns: str) -> Model:
        """Only the instances, parts and bodies whose names match, with * and ? as in a shell."""
        return Model._wrap(self._handle.selected(patterns))

    def transformed(self, matrix: ArrayLike) -> Model:
        """Under an invertible affine map, whose matrix multiplies columns."""
        return Model._wrap(self._handle.transformed(as_matrix(matrix)))

    def exploded(self, amount: float = 1) -> Model:
        """Each placed part moves away from the middle, by `amount` times its distance."""
        return Model._wrap(self._handle.exploded(amount))

    def edited(self, edit: Callable[[Curve | Surface], Curve | Surface | None]) -> Model:
        """With each surface and curve replaced by what `edit` makes of it, in its part's coordinates. None removes it.
        A face keeps its loops, so its parameters should keep their meaning.

        >>> carreau.make.sphere(1).edited(lambda each: each.elevated("u")).faces[0].surface.degree
        (3, 2)
        """

        def edit_handle(handle: _core.Curve | _core.Surface) -> _core.Curve | _core.Surface | None:
            given = Curve._wrap(handle) if isinstance(handle, _core.Curve) else Surface._wrap(handle)
            result = edit(given)
            require(result, (type(given), type(None)), "the result of an edit")
            return None if result is None else result._handle

        return Model._wrap(self._handle.edited(edit_handle))

    def write(self, path: PathLike) -> None:
        """Writes the exact shapes as .step, .iges, .obj, .bpt or geomdl's .json. What a format cannot hold is a
        warning."""
        findings = Findings()
        self._write(as_path(path), 0, findings)
        findings.warn()

    def _write(self, path: Path, threads: int, findings: Findings) -> None:
        if path.suffix.lower() == ".json":
            _core.write_text(path, _geomdl_json.compose(self._handle, str(path), findings))
        elif path.suffix.lower() in {*_core.mesh_extensions} - {*MODEL_EXTENSIONS}:
            raise FileError(f"{path}: this is a format for meshes, so call model.mesh().write")
        else:
            findings.remarks += _core.write_model(path, self._handle, threads)

    @cached_property
    def _painter(self) -> Painter:
        return Painter(self._handle)

    def render(self, size: tuple[int, int] = (1280, 720), **options: Unpack[Drawing]) -> NDArray[np.uint8]:
        """A picture of that width and height, as rows of sRGB and opacity. It needs a Vulkan device.

        The options are those of `carreau render`: view, projection, eye, target, up, fov, ortho, quality, background,
        shade, section, edges, wireframe, control_net, knot_lines, combs, pixel_error, line_scale and device.

        >>> carreau.make.torus(3, 1).render(size=(80, 60), view="top").shape
        (60, 80, 4)
        """
        return self._painter.draw(size, options).pixels.reshape(size[1], size[0], 4)

    def write_png(self, path: PathLike, size: tuple[int, int] = (1280, 720), **options: Unpack[Drawing]) -> None:
        """Saves what `render` draws."""
        self._painter.draw(size, options).write(as_path(path))

    def _repr_png_(self) -> bytes | None:
        """For notebooks, which show the text instead on a machine that cannot draw."""
        with tempfile.TemporaryDirectory() as folder:
            try:
                self.write_png(Path(folder, "model.png"), (720, 480), background="none")
            except DeviceError:
                return None
            return Path(folder, "model.png").read_bytes()

    def __repr__(self) -> str:
        placed = [self._handle.part(each.part) for each in self._handle.placements()]
        counts = {"face": sum(part.face_count for part in placed), "curve": sum(part.curve_count for part in placed)}
        held = (
            " and ".join(f"{count} {kind}{'s' * (count > 1)}" for kind, count in counts.items() if count) or "nothing"
        )
        held += f" in {len(placed)} instances" * (len(placed) > 1) + ", in mm" * bool(self.unit)
        return f"<Model {self.name!r} of {held}>" if self.name else f"<Model of {held}>"

    def __getstate__(self) -> Envelope:
        return seal(_core.pack_model(self._handle))

    def __setstate__(self, state: Envelope) -> None:
        self._handle = _core.unpack_model(unseal(state))


def merge(models: Iterable[Model]) -> Model:
    """One assembly of all the models, as they stand.

    >>> carreau.merge(carreau.make.sphere(1, center=(3 * i, 0, 0)) for i in range(4))
    <Model of 4 faces in 4 instances>
    """
    given = list(models)
    for each in given:
        require(each, Model, "each model")
    return Model._wrap(_core.merged([each._handle for each in given]))
