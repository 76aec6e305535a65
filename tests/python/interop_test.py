"""SciPy, geomdl and trimesh evaluate or measure what they get by themselves."""

from pathlib import Path

import numpy as np
import pytest
from geomdl import exchange
from scipy import interpolate

import carreau

RANDOM = np.random.default_rng(3)
CURVE = carreau.Curve(RANDOM.normal(size=(5, 3)), 2, np.arange(8), RANDOM.uniform(1, 2, 5), domain=(2.5, 5))
SURFACE = carreau.Surface(RANDOM.normal(size=(5, 3, 3)), (3, 2), weights=RANDOM.uniform(1, 2, (5, 3)))


def test_scipy_gets_and_gives_the_same_shape():
    with pytest.raises(ValueError, match="homogeneous"):
        CURVE.to_scipy()
    values = CURVE.to_scipy(homogeneous=True)(3.3)
    np.testing.assert_allclose(values[:3] / values[3], CURVE(3.3))
    np.testing.assert_allclose(carreau.Curve.from_scipy(CURVE.to_scipy(homogeneous=True))(3.3), CURVE(3.3))
    np.testing.assert_allclose(
        carreau.Surface.from_scipy(SURFACE.to_scipy(homogeneous=True))(0.3, 0.8), SURFACE(0.3, 0.8)
    )
    padded = interpolate.BSpline(*interpolate.splrep(np.arange(9), RANDOM.normal(size=9)))
    np.testing.assert_allclose(carreau.Curve.from_scipy(padded)(2.2), (2.2, padded(2.2), 0))
    heights = interpolate.RectBivariateSpline(np.arange(6), np.arange(5), RANDOM.normal(size=(6, 5)))
    np.testing.assert_allclose(carreau.Surface.from_scipy(heights)(1.5, 3.2), (1.5, 3.2, heights.ev(1.5, 3.2)))


@pytest.mark.parametrize("surface", [SURFACE, carreau.Surface(SURFACE.points)])
def test_geomdl_gets_and_gives_the_same_shape(surface):
    np.testing.assert_allclose(CURVE.to_geomdl().evaluate_single(3.3), CURVE(3.3))
    np.testing.assert_allclose(carreau.Curve.from_geomdl(CURVE.to_geomdl())(3.3), CURVE(3.3))
    theirs = surface.to_geomdl()
    np.testing.assert_allclose(theirs.evaluate_single((0.3, 0.8)), surface(0.3, 0.8))
    np.testing.assert_allclose(carreau.Surface.from_geomdl(theirs).points, surface.points)
    exchange.export_json(theirs, "theirs.json")
    np.testing.assert_allclose(carreau.read("theirs.json").faces[0].surface(0.3, 0.8), surface(0.3, 0.8))
    carreau.Model(surface).write("ours.json")
    np.testing.assert_allclose(exchange.import_json("ours.json")[0].evaluate_single((0.3, 0.8)), surface(0.3, 0.8))


def test_json_refuses_what_it_cannot_hold_and_names_what_is_wrong(assembly):
    with pytest.raises(carreau.FileError, match="trimmed"):
        assembly.write("pipes.json")
    carreau.Model(CURVE).write("curve.json")
    assert carreau.read("curve.json").curves[0].length() == pytest.approx(CURVE.length())
    text = Path("curve.json").read_bytes()
    with pytest.raises(carreau.FileError, match="curve 0: 'degree' is missing"):
        carreau.read(text.replace(b"degree", b"order"))
    for end in range(len(text)):
        with pytest.raises(carreau.FileError):
            carreau.read(text[:end])


def test_trimesh_gets_a_solid_and_a_scene(assembly):
    mesh = assembly.mesh(0.002)
    solid = mesh.to_trimesh()
    assert solid.is_volume
    assert solid.volume == pytest.approx(135 * np.pi, rel=2e-3)
    assert (solid.units, solid.visual.face_colors[0].tolist()) == ("mm", [255, 0, 0, 255])
    scene = mesh.to_scene()
    assert len(scene.graph.nodes_geometry) == 2
    np.testing.assert_allclose(scene.bounds, [(-14, -4, 0), (7, 4, 10)], atol=0.01)
