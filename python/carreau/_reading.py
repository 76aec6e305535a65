"""Reads models and points, from files or from memory."""

import os
from pathlib import Path
from typing import BinaryIO

from . import _core, _geomdl_json, _rhino
from ._arguments import Floats, PathLike, as_count, as_path
from ._errors import FileError, Findings, warn
from ._model import Model
from ._waiting import OnProgress, wait_for

Source = PathLike | bytes | bytearray | memoryview | BinaryIO
READ_EXTENSIONS = (*_core.read_extensions, ".3dm")


def _content_of(source: Source) -> tuple[bytes | None, Path]:
    """No content for a path that the extension reads by itself."""
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), Path("<bytes>")
    if isinstance(source, str | os.PathLike):
        path = as_path(source)
        try:
            return path.read_bytes() if path.suffix.lower() in (".3dm", ".json") else None, path
        except OSError as error:
            raise FileError(f"{path}: cannot read: {error.strerror}") from None
    if not hasattr(source, "read"):
        raise TypeError(f"the source must be a path, bytes or a file object, not {type(source).__name__}")
    content: object = source.read()
    if not isinstance(content, bytes | bytearray | str):
        raise TypeError(f"the file object gave {type(content).__name__}, not bytes")
    name = getattr(source, "name", None)
    content = content.encode(errors="surrogateescape") if isinstance(content, str) else bytes(content)
    return content, as_path(name) if isinstance(name, str) else Path("<file>")


def read_quietly(source: Source, hidden: bool, threads: int, progress: OnProgress, findings: Findings) -> Model:
    content, name = _content_of(source)
    hidden, threads = bool(hidden), as_count(threads, "threads")
    if content is not None and (content.startswith(_rhino.SIGNATURE) or name.suffix.lower() == ".3dm"):
        return Model._wrap(_rhino.read(content, str(name), hidden, threads, progress, findings))
    if content is not None and (
        content[:64].lstrip(b" \t\r\n\xef\xbb\xbf").startswith(b"{") or name.suffix.lower() == ".json"
    ):
        return Model._wrap(_geomdl_json.parse(content, str(name)))
    model, remarks, failures = wait_for(
        lambda state: (
            _core.read_model(name, hidden, threads, state)
            if content is None
            else _core.read_model_bytes(content, name, hidden, threads, state)
        ),
        progress,
    )
    findings.remarks += remarks
    findings.failures += [f"{name}: {failure}" for failure in failures]
    return Model._wrap(model)


def read(source: Source, *, hidden: bool = False, threads: int = 0, progress: OnProgress = None) -> Model:
    """Reads STEP, IGES, Rhino's .3dm, free-form OBJ, Bézier patches, SVG or geomdl's JSON, from a path, bytes or a
    file object.

    `hidden` also takes the shapes that the file hides. `threads` and `progress` are as for `Model.mesh`. What is left
    out is a CarreauWarning, and a face that is lost a PromiseWarning.

    >>> carreau.make.cylinder(1, 2, unit="mm").write("pin.step")
    >>> carreau.read("pin.step").unit
    'mm'
    """
    findings = Findings()
    model = read_quietly(source, hidden, threads, progress, findings)
    findings.warn()
    return model


def read_points(path: PathLike) -> Floats:
    """The (n, 3) points of a table such as a CSV file, however it was saved; in millimetres if it names a unit."""
    table = wait_for(lambda _: _core.read_points(as_path(path)))
    warn(table.warnings)
    return table.points.copy()
