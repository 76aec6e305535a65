"""Evaluation, edits and fits, against SciPy and closed forms."""

import numpy as np
import pytest
from scipy.interpolate import BSpline, CubicSpline, NdBSpline

import carreau

RANDOM = np.random.default_rng(17)
KNOTS = np.array([0, 0, 0, 0, 0.2, 0.7, 1, 1, 1, 1]), np.array([2, 2, 2, 3, 5, 5, 5.0])
NET = RANDOM.normal(size=(6, 4, 3))


@pytest.mark.parametrize("backend", ["cpu", "gpu", "reference"])
@pytest.mark.parametrize("algorithm", ["de-boor", "de-casteljau"])
def test_every_back_end_agrees_with_scipy(backend, algorithm):
    options = {"backend": backend, "algorithm": algorithm}
    u, v = RANDOM.uniform(0, 1, 7), RANDOM.uniform(2, 5, 5)
    curve = carreau.Curve(NET[:, 0], knots=KNOTS[0])
    np.testing.assert_allclose(curve(u, 2, **options), BSpline(KNOTS[0], NET[:, 0], 3)(u, 2), atol=1e-10)
    surface = carreau.Surface(NET, knots=KNOTS)
    pairs = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)
    for derivative in [(0, 0), (1, 0), (1, 2)]:
        expected = NdBSpline(KNOTS, NET, (3, 2))(pairs, nu=derivative)
        np.testing.assert_allclose(surface.grid(u, v, derivative, **options), expected, atol=1e-10)
        np.testing.assert_allclose(surface(u[:, None], v, derivative, **options), expected, atol=1e-10)


def test_shapes_and_types_follow_the_arguments():
    surface = carreau.Surface(NET, knots=KNOTS, weights=np.arange(1, 25).reshape(6, 4))
    np.testing.assert_array_equal(surface.points, NET)
    assert surface.weights[1, 0] == 5
    assert surface([], []).shape == (0, 3)
    assert surface(0, 2, dtype="f4").dtype == np.float32
    assert not surface.points.flags.writeable
    many = np.linspace(0, 1, 400)
    np.testing.assert_allclose(surface.grid(many, 2 + many)[-1, 0], NET[-1, 0], atol=1e-12)


def test_a_sphere_has_its_normals_and_curvature():
    ball = carreau.make.sphere(2).faces[0].surface
    u, v = (np.linspace(*each, 9) for each in ball.domain)
    np.testing.assert_allclose(ball.normal(u, v), ball(u, v) / 2, atol=1e-9)
    np.testing.assert_allclose(ball.curvature(u[1:-1], v[1:-1]), 0.5, atol=1e-9)
    np.testing.assert_allclose(carreau.make.circle(4).curvature([0, 1]), 0.25)


def test_edits_keep_the_shape():
    curve, t = carreau.Curve(NET[:, 1], weights=[1, 2, 3, 1, 2, 1]), np.linspace(0.3, 0.6, 9)
    for edited in (curve.refined([0.5]), curve.elevated(2), curve.restricted(0.3, 0.6), curve.reversed().reversed()):
        np.testing.assert_allclose(edited(t), curve(t), atol=1e-12)
    np.testing.assert_allclose(curve.derivative()(t), curve(t, 1), atol=1e-10)
    shift = [[0, -1, 0, 5], [1, 0, 0, 0], [0, 0, 1, 0]]
    np.testing.assert_allclose(carreau.Curve([(1, 0), (2, 0)]).transformed(shift).points, [(5, 1, 0), (5, 2, 0)])
    surface = carreau.Surface(NET, knots=KNOTS)
    np.testing.assert_allclose(surface.iso_curve("u", 4)(t), surface.elevated("v")(t, 4), atol=1e-12)


def test_fits_meet_their_points():
    x, y = np.arange(8.0), RANDOM.normal(size=8)
    natural = carreau.fit.interpolate(np.column_stack([x, y]), parameters="x")
    np.testing.assert_allclose(
        natural(x[1:] - 0.4)[:, 1], CubicSpline(x, y, bc_type="natural")(x[1:] - 0.4), atol=1e-12
    )
    surface = carreau.fit.interpolate(NET, parameters="uniform")
    np.testing.assert_allclose(surface.grid(np.arange(6), np.arange(4)), NET, atol=1e-12)
    assert carreau.fit.least_squares(NET, control_points=(5, 4)).spline.points.shape == (5, 4, 3)
