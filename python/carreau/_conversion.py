"""One file to another, with a record in place of warnings and exceptions."""

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from . import _core
from ._arguments import PathLike, as_path
from ._errors import Error, FileError, Findings
from ._mesh import MeshRequest
from ._model import MODEL_EXTENSIONS
from ._reading import read_quietly

WRITE_EXTENSIONS = tuple(dict.fromkeys((*_core.mesh_extensions, *MODEL_EXTENSIONS)))


@dataclass(frozen=True)
class Record:
    """What became of one file. The figures are None unless a mesh was written."""

    input: Path
    output: Path
    status: Literal["done", "incomplete", "failed"]
    """An incomplete file is written, but lacks a face or misses a promise. A failed one is not written."""
    seconds: float = 0
    triangles: int | None = None
    tolerance: float | None = None
    error_bound: float | None = None
    edge_gap: float | None = None
    open_edges: int | None = None
    messages: tuple[str, ...] = ()
    """The error or the missed promises, and then other warnings."""
    reused: bool = False
    """An earlier run wrote the file, and this is its record."""


def convert(
    input: PathLike,
    output: PathLike,
    *,
    tolerance: float | str = "0.05%",
    angle: float = 30,
    max_edge: float | str | None = None,
    hidden: bool = False,
    threads: int = 0,
) -> Record:
    """Writes a mesh, or for .step, .iges, .bpt and .json the exact shapes. The options are those of `read` and
    `Model.mesh`.

    >>> carreau.make.sphere(10, unit="mm").write("ball.step")
    >>> record = carreau.convert("ball.step", "ball.stl", tolerance=0.1)
    >>> record.status, record.error_bound <= 0.1
    ('done', True)
    """
    start, source, target, findings = time.perf_counter(), as_path(input), as_path(output), Findings()
    figures: tuple[Any, Any, Any, Any, Any] = None, None, None, None, None
    try:
        if target.suffix.lower() not in WRITE_EXTENSIONS:
            raise FileError(f"{target}: the extension must be one of {', '.join(WRITE_EXTENSIONS)}")
        if target.exists() and source.exists() and target.samefile(source):
            raise FileError(f"{target}: the output would replace the input")
        model = read_quietly(source, hidden, threads, None, findings)
        target.parent.mkdir(parents=True, exist_ok=True)
        if target.suffix.lower() in _core.mesh_extensions:
            in_floats = _core.rounds_to_float(target, model._handle)
            mesh = MeshRequest(tolerance, angle, max_edge, threads=threads, rounds_to_float=in_floats).run(
                model._handle, findings
            )
            mesh._write(target, _core.MeshWriteOptions(None, None, False), threads, findings)
            figures = mesh._triangle_count, mesh.tolerance, mesh.error_bound, mesh.edge_gap, mesh.open_edges
        else:
            model._write(target, threads, findings)
    except (Error, OSError, MemoryError, ImportError) as error:
        cause = "there is not enough memory" if isinstance(error, MemoryError) else str(error)
        message = cause if isinstance(error, FileError) else f"{source}: {cause}"
        return Record(source, target, "failed", time.perf_counter() - start, messages=(message, *findings.remarks))
    status: Literal["done", "incomplete"] = "incomplete" if findings.failures else "done"
    return Record(
        source, target, status, time.perf_counter() - start, *figures, (*findings.failures, *findings.remarks)
    )
