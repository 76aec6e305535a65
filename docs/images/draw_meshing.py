#!/usr/bin/env python3
"""Remakes the pictures of meshing.md and glossary.md. Usage: draw_meshing.py PROGRAM

The face is a height field whose x and y are its parameters, so a view from above shows the parameter plane.
Each step's picture is picked out of the face's real mesh.
"""

import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

Point = tuple[float, ...]
Polygon = Sequence[Point]

HERE = Path(__file__).resolve().parent
U_KNOTS = [0, 0, 0, 0, 2, 3, 4, 6, 6, 6, 6]
V_KNOTS = [0, 0, 0, 0, 2, 4, 4, 4, 4]
# The control points' heights: a ridge along v, on an arch.
RIDGE = [0.7, 0.25, 0, 0, 1.1, 0, 0.2]
ARCH = [0, 0.4, 0.7, 0.4, 0]
FROM_ABOVE = ["--size", "420x290", "--eye", "3,2,20", "--target", "3,2,0", "--up", "0,1,0", "--ortho", "4.3"]
FROM_ASIDE = ["--size", "560x330", "--eye", "0.5,-7,8", "--target", "3,1.8,0.4", "--ortho", "4.8"]


def words(keyword: str, values: Iterable[float]) -> str:
    return " ".join([keyword, *map(str, values)]) + "\n"


def greville_abscissae(knots: Sequence[float]) -> list[float]:
    return [sum(knots[i : i + 3]) / 3 for i in range(1, len(knots) - 3)]


def closed_trim(points: Polygon) -> str:
    text = "".join(words("vp", point) for point in points) + "deg 3\n"
    indices = [i % len(points) - len(points) for i in range(len(points) + 3)]
    return text + words("curv2", indices) + words("parm u", range(-3, len(points) + 4)) + "end\n"


def trimmed_face() -> str:
    text = "cstype bspline\n"
    for y, arch in zip(greville_abscissae(V_KNOTS), ARCH, strict=True):
        for x, ridge in zip(greville_abscissae(U_KNOTS), RIDGE, strict=True):
            text += words("v", (x, y, ridge + arch))
    text += closed_trim([(0, 0), (3, 0.3), (6, 0), (6, 2), (6, 4), (3, 3.7), (0, 4), (0, 2)])
    text += closed_trim([(3.5, 2), (3.05, 2.7), (2.15, 2.7), (1.7, 2), (2.15, 1.3), (3.05, 1.3)])
    text += "deg 3 3\n" + words("surf 0 6 0 4", range(1, len(RIDGE) * len(ARCH) + 1))
    return text + words("parm u", U_KNOTS) + words("parm v", V_KNOTS) + "trim 0 8 1\nhole 0 6 2\nend\n"


def read_triangles(path: Path) -> list[Polygon]:
    rows = [line.split() for line in path.read_text().splitlines() if line]
    points = [tuple(round(float(word), 6) for word in row[1:4]) for row in rows if row[0] == "v"]
    return [[points[int(word.split("/")[0]) - 1] for word in row[1:]] for row in rows if row[0] == "f"]


def sides_of(triangles: Iterable[Polygon]) -> Counter[Polygon]:
    return Counter(tuple(sorted(side)) for corners in triangles for side in pairwise([*corners, corners[0]]))


def box_of(corners: Polygon) -> Point:
    return tuple(extreme(p[axis] for p in corners) for extreme in (min, max) for axis in (0, 1))


def drawing(filled: Iterable[Polygon], segments: Iterable[Polygon]) -> str:
    """Triangles as bilinear patches in the plane, and segments as curves above them."""
    text = "cstype bezier\ndeg 1 1\n"
    for a, b, c in filled:
        text += "".join(words("v", (*corner[:2], 0)) for corner in (a, b, c, c))
        text += "surf 0 1 0 1 -4 -3 -2 -1\nparm u 0 1\nparm v 0 1\nend\n"
    text += "deg 1\n"
    for segment in segments:
        text += "".join(words("v", (*end[:2], 0.1)) for end in segment) + "curv 0 1 -2 -1\nparm u 0 1\nend\n"
    return text


def steps(triangles: list[Polygon]) -> dict[str, str]:
    outline = [side for side, uses in sides_of(triangles).items() if uses == 1]
    samples = {end for side in outline for end in side}
    inner = {corner for corners in triangles for corner in corners} - samples
    # A line of the grid has several vertices on it, and a Steiner point is alone.
    us, vs = ([at for at, count in Counter(p[axis] for p in inner).items() if count > 2] for axis in (0, 1))
    grid: list[Polygon] = [[(u, 0), (u, 4)] for u in [0, *us, 6]]
    grid += [[(0, v), (6, v)] for v in [0, *vs, 4]]
    halves = [corners for corners in triangles if all(p in inner and p[0] in us and p[1] in vs for p in corners)]
    boxes = Counter(map(box_of, halves))
    cells = [corners for corners in halves if boxes[box_of(corners)] == 2]
    band = [corners for corners in triangles if corners not in cells]
    crosses: list[Polygon] = [
        [(x - 0.04, y - rise), (x + 0.04, y + rise)] for x, y, _ in sorted(samples) for rise in (0.04, -0.04)
    ]
    return {
        "grid": drawing([], grid),
        "outline": drawing([], [*outline, *crosses]),
        "cells": drawing(cells, [*sides_of(cells), *outline]),
        "band": drawing(band, sides_of(triangles)),
    }


def main(program: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        model, mesh = Path(folder, "model.obj"), Path(folder, "mesh.obj")

        def render(name: str, options: list[str]) -> None:
            subprocess.run([program, "render", model, "-o", HERE / f"meshing-{name}.png", *options], check=True)

        model.write_text(trimmed_face())
        render("face", [*FROM_ASIDE, "--knot-lines", "--control-net"])
        subprocess.run([program, "mesh", model, "-o", mesh, "--tolerance", "0.016"], check=True)
        for name, text in steps(read_triangles(mesh)).items():
            model.write_text(text)
            render(name, FROM_ABOVE)


if __name__ == "__main__":
    main(sys.argv[1])
