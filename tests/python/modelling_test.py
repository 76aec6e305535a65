"""Fits against SciPy's, and what is made from text and drawings."""

import numpy as np
import pytest
from scipy.interpolate import splev, splprep
from scipy.spatial import KDTree

import carreau

CURVES = {
    "wave": (lambda t: [10 * t, np.sin(10 * t)], False),
    "spiral": (lambda t: (1 + 3 * t) * [np.cos(12 * t), np.sin(12 * t)], False),
    "helix": (lambda t: [np.cos(12 * t), np.sin(12 * t), 3 * t], False),
    "flower": (lambda t: (3 + 0.6 * np.cos(10 * np.pi * t)) * [np.cos(2 * np.pi * t), np.sin(2 * np.pi * t)], True),
}


def ratios_to_splprep(name, seed, parameters):
    """Of the distances from the true curve, and of the numbers of control points."""
    function, closed = CURVES[name]
    truth = KDTree(np.transpose(function(np.linspace(-0.01, 1.01, 100_000))))
    noise = 0.02
    clean = np.transpose(function(np.linspace(0, 1, 200, endpoint=not closed)))
    points = clean + np.random.default_rng(seed).normal(0, noise, clean.shape)
    given = np.vstack([points, points[:1]]) if closed else points
    theirs, _ = splprep(given.T, s=points.size * noise**2, per=closed)
    ours = carreau.fit.least_squares(points, tolerance=4 * noise, closed=closed, parameters=parameters).spline
    our_distances, _ = truth.query(ours(np.linspace(*ours.domain, 2000))[:, : truth.m])
    their_distances, _ = truth.query(np.transpose(splev(np.linspace(0, 1, 2000), theirs)))
    return np.linalg.norm(our_distances) / np.linalg.norm(their_distances), len(ours.points) / len(theirs[1][0])


@pytest.mark.parametrize("name", CURVES)
def test_noisy_points_are_fitted_as_well_as_by_splprep(name):
    assert np.max([ratios_to_splprep(name, seed, "projected") for seed in range(3)]) <= 1
    assert np.mean([ratios_to_splprep(name, seed, "chordal") for seed in range(3)], axis=0).max() <= 1


def test_a_tolerance_is_kept_at_the_chordal_parameters():
    points = np.transpose(CURVES["helix"][0](np.linspace(0, 1, 300)))
    points += np.random.default_rng(1).normal(0, 0.01, points.shape)
    parameters = np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))
    curve = carreau.fit.least_squares(points, tolerance=0.04).spline
    assert np.linalg.norm(curve(np.minimum(parameters, curve.domain[1])) - points, axis=1).max() <= 0.04


def test_a_drawing_and_a_box_are_solids():
    drawing = carreau.read(b"<svg width='9mm' viewBox='0 0 9 9'><circle cx='3' cy='3' r='2'/></svg>")
    pin = carreau.make.prism(drawing, (0, 0, 3))
    assert pin.unit == "mm"
    assert pin.measure().volume == pytest.approx(12 * np.pi)
    assert carreau.make.box((1, 2, 3)).measure().volume == pytest.approx(6)
    with pytest.raises(carreau.InvalidArgumentError, match="flat drawing"):
        carreau.make.prism(pin, (0, 0, 1))


def test_a_spring_has_the_volume_of_its_wire():
    path = carreau.make.helix(5, 3, 2)
    wire = carreau.make.circle(1, center=(5, 0, 0), axis=(0, 10 * np.pi, 3))
    spring = carreau.make.capped(carreau.make.sweep(wire, path, frame="frenet"))
    assert spring.measure().volume == pytest.approx(2 * np.pi * np.hypot(10 * np.pi, 3), rel=1e-4)
