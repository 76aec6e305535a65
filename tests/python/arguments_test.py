"""No argument crashes the interpreter, and the stub names all that the extension has."""

import ast
import inspect
import tomllib
import warnings
from pathlib import Path

import numpy as np
import pytest

import carreau

CURVE = carreau.Curve([(1, 0, 0), (2, 0, 1), (1, 0, 2)])
RING = carreau.make.circle(1)
SURFACE = carreau.make.extrude(RING, (0, 0, 1))
MODEL = carreau.make.capped(SURFACE)
NAN, INF = float("nan"), float("inf")
JUNK = [
    None,
    -1,
    0,
    2**70,
    1e308,
    NAN,
    INF,
    "",
    "x\0",
    "\udce9",
    b"\xff",
    [],
    [[]],
    [None],
    (0, 0, 0),
    (NAN, 1),
    (1, 1e308, INF),
]
JUNK += [
    np.full((4, 3), NAN),
    np.zeros((4, 3)),
    np.zeros((0, 3)),
    np.zeros((2, 0, 3)),
    np.full((4, 4), 1e308),
    1j,
    CURVE,
    SURFACE,
    MODEL,
]
GOOD = {
    "points": np.random.default_rng(0).normal(size=(6, 3)),
    "t": 0.5,
    "u": 0.5,
    "v": 0.5,
    "at": 0.5,
    "start": 0.2,
    "end": 0.7,
    "count": 3,
    "knots": [0.5],
    "matrix": np.eye(4),
    "direction": "u",
    "along": "u",
    "radius": 2,
    "top_radius": 1,
    "tube": 1,
    "height": 1,
    "profile": CURVE,
    "curve": CURVE,
    "first": CURVE,
    "second": RING,
    "feature": RING,
    "offset": (0, 1, 0),
    "sections": [RING, RING.transformed(2 * np.eye(3))],
    "walls": SURFACE,
    "surface": SURFACE,
    "shapes": SURFACE,
    "models": [MODEL],
    "point": (0, 0, 0.5),
    "normal": (0, 0, 1),
    "edit": lambda each: each,
    "corner": (1, 1),
    "weight": 1,
    "control_points": 4,
    "source": b"v 0 0 0",
    "size": (8, 8),
    "patterns": "*",
}


def calls():
    yield from (carreau.Curve, carreau.Surface, carreau.Face, carreau.Model, carreau.read, carreau.read_points)
    yield from (carreau.merge, carreau.dimensions, carreau.relation, carreau.fit.interpolate, carreau.fit.least_squares)
    yield from (getattr(carreau.make, name) for name in carreau.make.__all__)
    for value in (CURVE, SURFACE, MODEL, MODEL.mesh()):
        names = [name for name, member in vars(type(value)).items() if inspect.isroutine(member)]
        yield from (getattr(value, name) for name in names if name[0] != "_" or name == "__call__")


@pytest.mark.parametrize("call", [each for each in calls() if callable(each)], ids=lambda call: call.__qualname__)
def test_junk_gives_a_result_or_an_ordinary_exception(call):
    owner, name = getattr(call, "__self__", None), call.__name__
    special = {"other": owner, "path": CURVE if name == "sweep" else "out.obj"}
    special |= {"conic": {"start": (0, 0), "end": (2, 0)}, "Surface": {"points": SURFACE.points}}.get(name, {})
    parameters = [each for each in inspect.signature(call).parameters.values() if each.kind.name[:3] != "VAR"]
    needed = [each.name for each in parameters if each.default is each.empty or each.name in ("size", "control_points")]
    good = {key: (GOOD | special).get(key) for key in needed}
    options = {"render": carreau._pictures.Drawing, "__call__": carreau._splines.Evaluation}.get(name)
    for key in [each.name for each in parameters] + sorted(getattr(options, "__optional_keys__", ())):
        for junk in JUNK:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                try:
                    call(**good | {key: junk})
                except (carreau.Error, TypeError, ValueError, OverflowError) as error:
                    assert not isinstance(error, carreau.InternalError), (key, junk)


def test_the_stub_and_the_version_are_current():
    stub = ast.parse(Path(carreau.__file__).with_name("_core.pyi").read_text())

    def declared(body):
        return {getattr(each, "name", None) or ast.unparse(each).partition(" ")[0].rstrip(":") for each in body}

    assert {name for name in dir(carreau._core) if name[0] != "_"} <= declared(stub.body)
    for each in (node for node in stub.body if isinstance(node, ast.ClassDef)):
        assert {name for name in vars(getattr(carreau._core, each.name)) if name[0] != "_"} <= declared(each.body)
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text())
    assert project["project"]["version"] == carreau.__version__
