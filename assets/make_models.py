#!/usr/bin/env python3
"""Remakes the models in this folder, as free-form OBJ. Z is up, and every surface faces outward."""

from dataclasses import dataclass
from math import cos, exp, pi, sin, sqrt
from pathlib import Path
from typing import Callable

Point = tuple[float, ...]
DEGREE = 3


@dataclass
class Axis:
    """One direction of a cubic spline with `count` distinct control points."""

    count: int
    closed: bool = False

    def indices(self) -> list[int]:
        return [i % self.count for i in range(self.count + (DEGREE if self.closed else 0))]

    def spans(self) -> int:
        return len(self.indices()) - DEGREE

    def knots(self) -> list[int]:
        steps = range(-DEGREE, self.spans() + DEGREE + 1)
        return [i if self.closed else min(max(i, 0), self.spans()) for i in steps]


def statement(keyword: str, values: list[int]) -> str:
    rows = [" ".join(map(str, values[i : i + 20])) for i in range(0, len(values), 20)]
    return f"{keyword} " + " \\\n  ".join(rows) + "\n"


def vertices(points: list[Point]) -> str:
    return "".join("v " + " ".join(f"{round(x, 4) + 0:g}" for x in point) + "\n" for point in points)


def curve(name: str, axis: Axis, point: Callable[[int], Point]) -> str:
    return (
        f"o {name}\n{vertices([point(i) for i in range(axis.count)])}cstype bspline\ndeg {DEGREE}\n"
        + statement(f"curv 0 {axis.spans()}", [i - axis.count for i in axis.indices()])
        + statement("parm u", axis.knots())
        + "end\n"
    )


def surface(name: str, u: Axis, v: Axis, point: Callable[[int, int], Point]) -> str:
    net = [point(i, j) for j in range(v.count) for i in range(u.count)]
    used = [j * u.count + i + 1 for j in v.indices() for i in u.indices()]
    return (
        f"o {name}\n{vertices(net)}cstype bspline\ndeg {DEGREE} {DEGREE}\n"
        + statement(f"surf 0 {u.spans()} 0 {v.spans()}", used)
        + statement("parm u", u.knots())
        + statement("parm v", v.knots())
        + "end\n"
    )


def cylindrical(radius: float, angle: float, height: float) -> Point:
    return (radius * cos(angle), radius * sin(angle), height)


def vase() -> str:
    """A solid with twisted flutes. Its profile runs up the outside, over the lip and down the inside."""
    # Radius, height, and the depth of the flutes as a share of the radius.
    profile = [
        (0, 0, 0), (20, 0, 0), (34, 0, 0), (34, 5, 0), (29, 9, 0.04), (46, 28, 0.14), (62, 58, 0.16),
        (54, 92, 0.16), (27, 116, 0.14), (19, 140, 0.1), (29, 160, 0.1), (42, 169, 0.14), (39, 174, 0.14),
        (25, 162, 0.1), (15, 140, 0.1), (23, 114, 0.14), (49, 90, 0.16), (57, 58, 0.16), (42, 31, 0.14),
        (26, 12, 0.04), (12, 8, 0), (0, 8, 0),
    ]  # fmt: skip
    around = Axis(20, closed=True)

    def point(i: int, j: int) -> Point:
        radius, height, depth = profile[j]
        return cylindrical(radius * (1 + depth * (-1) ** i), 2 * pi * i / around.count + height / 130, height)

    return surface("vase", around, Axis(len(profile)), point)


def trefoil() -> str:
    """A closed tube along the (2, 3) knot on a torus, standing upright."""
    along, around = Axis(45, closed=True), Axis(8, closed=True)

    def point(i: int, j: int) -> Point:
        t = 2 * pi * i / along.count
        distance = 40 + 19 * cos(3 * t)
        center = cylindrical(distance, 2 * t, 19 * sin(3 * t))
        # The torus's normal is square to the knot, and comes back to itself after a turn.
        normal = cylindrical(cos(3 * t), 2 * t, sin(3 * t))
        poloidal = cylindrical(-sin(3 * t), 2 * t, cos(3 * t))
        toroidal = cylindrical(1, 2 * t + pi / 2, 0)
        speed = sqrt((2 * distance) ** 2 + 57**2)
        side = [(2 * distance * p - 57 * q) / speed for p, q in zip(poloidal, toroidal)]
        angle, radius = 2 * pi * j / around.count, 12
        x, y, z = (c + radius * (cos(angle) * n + sin(angle) * s) for c, n, s in zip(center, normal, side))
        return (y, z, x)

    return surface("trefoil", along, around, point)


def shell() -> str:
    """An open, ribbed tube that grows from a point along a logarithmic spiral."""
    along, around = Axis(113), Axis(8, closed=True)

    def point(i: int, j: int) -> Point:
        turn = 2 * pi * (i - along.count + 1) / 28
        size = 30 * exp(0.115 * turn)
        radius = 0 if i == 0 else size * (1 + 0.1 * (-1) ** i)
        angle = 2 * pi * j / around.count
        return cylindrical(size + radius * cos(angle), turn - 2.3, 105 - 2.5 * size + 1.1 * radius * sin(angle))

    return surface("shell", along, around, point)


def curves() -> str:
    """A spiral over a sphere, and two closed waves around it."""

    def spiral(i: int) -> Point:
        return cylindrical(40 * sin(pi * i / 96), 2 * pi * i / 8, -37 * cos(pi * i / 96))

    def wave(phase: float) -> Callable[[int], Point]:
        return lambda i: cylindrical(58, 2 * pi * i / 24, 12 * sin(2 * pi * i / 4 + phase))

    ring = Axis(24, closed=True)
    return curve("spiral", Axis(97), spiral) + curve("wave", ring, wave(0)) + curve("echo", ring, wave(pi))


if __name__ == "__main__":
    for make in (vase, trefoil, shell, curves):
        Path(__file__).with_name(f"{make.__name__}.obj").write_text(f"# Made by make_models.py.\n{make()}")
