"""Fits seeded data with the program in $CARREAU and with SciPy, and fails where they differ by over 1e-10."""

import io
import json
import os
import subprocess

import numpy as np
from scipy import interpolate, special

random = np.random.default_rng(1)


def carreau(*arguments, text=None):
    command = [os.environ["CARREAU"], *map(str, arguments)]
    return subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE, check=True).stdout


def table(rows):
    return "".join(",".join(map(repr, row)) + "\n" for row in rows.tolist())


def fit_and_sample(rows, *options):
    carreau("fit", "-", "-o", "fit.obj", *options, text=table(rows))
    grid = 9 if "--grid" in options else 201
    return np.loadtxt(io.StringIO(carreau("eval", "fit.obj", "--grid", grid)), delimiter=",", skiprows=1)


def check(name, ours, theirs):
    difference = np.abs(ours - theirs).max()
    print(name, difference)
    assert difference < 1e-10, name


def compare_curves(count, spacing):
    points = random.uniform(-1, 1, (count, 3))
    points[:, 0] = np.cumsum(random.uniform(0.05, 1, count))
    tangents = random.uniform(-1, 1, (count, 3))
    tangents[:, 0] = 1

    def parameters(data):
        steps = np.linalg.norm(np.diff(data, axis=0), axis=1) ** {"chordal": 1, "centripetal": 0.5}.get(spacing, 0)
        return data[:, 0] if spacing == "x" else np.concatenate([[0], np.cumsum(steps)])

    t = parameters(points)
    ends = [f"--{end}-tangent={table(tangents[[i]]).strip()}" for end, i in (("start", 0), ("end", -1))]
    cases = [
        ("natural", points, [], interpolate.CubicSpline(t, points, bc_type="natural")),
        ("not-a-knot", points, [], interpolate.CubicSpline(t, points)),
        ("clamped", points, ends, interpolate.CubicSpline(t, points, bc_type=((1, tangents[0]), (1, tangents[-1])))),
        ("hermite", np.hstack([points, tangents]), [], interpolate.CubicHermiteSpline(t, points, tangents)),
        ("monotone", points, [], interpolate.PchipInterpolator(t, points)),
    ]
    if count < 9:
        cases.append(("polynomial", points, [], interpolate.BarycentricInterpolator(t, points)))
    if count > 2:
        closed = np.vstack([points, points[0]])
        rows = closed.copy()
        rows[-1, 0] += count * (spacing == "x")
        cases.append(("periodic", rows, [], interpolate.CubicSpline(parameters(rows), closed, bc_type="periodic")))
    for method, rows, options, theirs in cases:
        samples = fit_and_sample(rows, "--method", method, "--parameters", spacing, *options)
        expected = theirs(samples[:, 0])
        if spacing == "x":
            expected[:, 0] = samples[:, 0]
        check(f"{method}, {spacing}, {count} points", samples[:, 1:], expected)


def compare_least_squares():
    x = np.sort(random.uniform(0, 5, 300))
    y = np.sin(x) + random.normal(0, 0.1, x.size)
    samples = fit_and_sample(np.column_stack([x, y]), "--parameters", "x", "--control-points", 12, "--degree", 4)
    pieces = json.loads(carreau("info", "fit.obj", "--polynomials", "--json"))["polynomials"]
    knots = [x[0]] * 4 + [piece["range"][0] for piece in pieces] + [x[-1]] * 5
    check("least squares", samples[:, 2], interpolate.make_lsq_spline(x, y, knots, 4)(samples[:, 0]))


def compare_grid():
    x, y = np.cumsum(random.uniform(0.1, 1, 8)), np.cumsum(random.uniform(0.1, 1, 6))
    z = random.uniform(-1, 1, (6, 8))
    rows = np.column_stack([axis.ravel() for axis in (*np.meshgrid(x, y), z)])
    samples = fit_and_sample(rows, "--grid", "6x8", "--method", "not-a-knot", "--parameters", "x")
    check("grid", samples[:, 4], interpolate.RectBivariateSpline(x, y, z.T).ev(samples[:, 0], samples[:, 1]))


def compare_gauss_rules():
    for rule in ("legendre", "chebyshev", "laguerre", "hermite"):
        ours = json.loads(carreau("quadrature", rule, 60, "--json"))
        nodes, weights = getattr(special, "roots_" + rule.replace("chebyshev", "chebyt"))(60)
        check(rule, np.array([ours["nodes"], ours["weights"] / weights]), np.array([nodes, np.ones(60)]))


for case in ((2, "x"), (3, "chordal"), (4, "uniform"), (8, "x"), (60, "centripetal"), (500, "x")):
    compare_curves(*case)
compare_least_squares()
compare_grid()
compare_gauss_rules()
