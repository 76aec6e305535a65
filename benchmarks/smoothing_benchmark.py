#!/usr/bin/env python3
"""Compares fits of noisy curves with SciPy's splprep, and times fits of scattered points. It needs the package."""

import itertools
import statistics
import time
from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.typing import NDArray
from scipy.interpolate import splev, splprep
from scipy.spatial import KDTree

import carreau

Floats = NDArray[np.float64]
TURN = 2 * np.pi
# Each is a function on [0, 1], and whether it is closed.
CURVES: dict[str, tuple[Callable[[Floats], Any], bool]] = {
    "wave": (lambda t: [10 * t, np.sin(10 * t)], False),
    "spiral": (lambda t: (1 + 3 * t) * [np.cos(12 * t), np.sin(12 * t)], False),
    "helix": (lambda t: [np.cos(12 * t), np.sin(12 * t), 3 * t], False),
    "peak": (lambda t: [6 * t, 3 / (1 + 25 * (2 * t - 1) ** 2)], False),
    "arc": (lambda t: [5 * np.cos(2 * t), 5 * np.sin(2 * t)], False),
    "ellipse": (lambda t: [4 * np.cos(TURN * t), 2 * np.sin(TURN * t)], True),
    "flower": (lambda t: (3 + 0.6 * np.cos(5 * TURN * t)) * [np.cos(TURN * t), np.sin(TURN * t)], True),
}
COUNTS_AND_NOISES = ((50, 0.02), (200, 0.02), (200, 0.004), (1000, 0.01))


def compare_curves(deviations: float, parameters: Literal["chordal", "projected"]) -> None:
    rows = []
    for function, closed in CURVES.values():
        truth = KDTree(np.transpose(function(np.linspace(-0.02, 1.02, 400_000))))
        for (count, noise), seed in itertools.product(COUNTS_AND_NOISES, range(3)):
            clean = np.transpose(function(np.linspace(0, 1, count, endpoint=not closed)))
            points = clean + np.random.default_rng(seed).normal(0, noise, clean.shape)
            given = np.vstack([points, points[:1]]) if closed else points
            theirs, _ = splprep(given.T, s=points.size * noise**2, per=closed, quiet=2)
            start = time.perf_counter()
            ours = carreau.fit.least_squares(
                points, tolerance=deviations * noise, closed=closed, parameters=parameters
            ).spline
            seconds = time.perf_counter() - start
            assert isinstance(ours, carreau.Curve)
            our_miss, _ = truth.query(ours(np.linspace(*ours.domain, 2000))[:, : truth.m])
            their_miss, _ = truth.query(np.transpose(splev(np.linspace(0, 1, 2000), theirs)))
            sizes = (len(ours.points) - 3 * closed) / (len(theirs[1][0]) - 3 * closed)
            rows.append((float(np.linalg.norm(our_miss) / np.linalg.norm(their_miss)), sizes, seconds))
    distance, size, wait = np.exp(np.log(rows).mean(axis=0))
    no_worse = sum(max(row[:2]) <= 1 for row in rows)
    print(
        f"{parameters}, {deviations} deviations: distance x{distance:.2f}, points x{size:.2f}, {wait:.2f} s; ", end=""
    )
    print(f"no worse in either in {no_worse} of {len(rows)}")


def franke(x: Floats, y: Floats) -> Floats:
    """The test function of Franke, "Scattered data interpolation: tests of some methods", 1982."""
    x, y = 9 * x, 9 * y
    peaks = 0.75 * np.exp(-((x - 2) ** 2 + (y - 2) ** 2) / 4) + 0.5 * np.exp(-((x - 7) ** 2 + (y - 3) ** 2) / 4)
    rest = 0.75 * np.exp(-((x + 1) ** 2) / 49 - (y + 1) / 10) - 0.2 * np.exp(-((x - 4) ** 2) - (y - 7) ** 2)
    return np.asarray(peaks + rest)


def time_scattered(count: int, tolerance: float) -> None:
    random = np.random.default_rng(1)
    x, y = random.random((2, count))
    points = np.column_stack([x, y, franke(x, y)])
    times = []
    for _ in range(5):
        start = time.perf_counter()
        surface = carreau.fit.scattered(points, tolerance=tolerance).spline
        times.append(time.perf_counter() - start)
    assert isinstance(surface, carreau.Surface)
    others = surface(random.uniform(x.min(), x.max(), 100_000), random.uniform(y.min(), y.max(), 100_000))
    miss = np.abs(others[:, 2] - franke(others[:, 0], others[:, 1])).max()
    print(
        f"{count} points: {statistics.median(times):.2f} s, a net of {surface.points.shape[:2]}, {miss:.2g} elsewhere"
    )


if __name__ == "__main__":
    for multiple in (4, 3):
        compare_curves(multiple, "chordal")
        compare_curves(multiple, "projected")
    for size in (100_000, 1_000_000):
        time_scattered(size, 1e-4)
