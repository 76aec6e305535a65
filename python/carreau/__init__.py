"""Exact splines and CAD files, and meshes that keep their tolerance.

>>> import carreau
>>> can = carreau.make.cylinder(radius=30, height=100)
>>> mesh = can.mesh(tolerance=0.02)
>>> mesh.is_closed, mesh.error_bound <= 0.02
(True, True)
"""

from . import _core, fit, make
from ._batch import batch
from ._conversion import Record, convert
from ._devices import devices
from ._errors import (
    CarreauWarning,
    DeviceError,
    Error,
    FileError,
    InternalError,
    InvalidArgumentError,
    PromiseWarning,
)
from ._features import Dimensions, Face, Measures, Relation, dimensions, relation
from ._mesh import Mesh, PartMesh
from ._model import Instance, Model, merge
from ._reading import read, read_points
from ._splines import Curve, Surface

__version__: str = _core.version

__all__ = [
    "CarreauWarning",
    "Curve",
    "DeviceError",
    "Dimensions",
    "Error",
    "Face",
    "FileError",
    "Instance",
    "InternalError",
    "InvalidArgumentError",
    "Measures",
    "Mesh",
    "Model",
    "PartMesh",
    "PromiseWarning",
    "Record",
    "Relation",
    "Surface",
    "batch",
    "convert",
    "devices",
    "dimensions",
    "fit",
    "make",
    "merge",
    "read",
    "read_points",
    "relation",
]

# Pickles and messages name a class by its module, and the private ones may be renamed.
for _name in __all__:
    if isinstance(globals()[_name], type):
        globals()[_name].__module__ = __name__
