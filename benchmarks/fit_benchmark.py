#!/usr/bin/python3
"""Times `carreau fit` on 100,000 and 1,000,000 points beside SciPy's CubicSpline. Usage: fit_benchmark.py CARREAU"""

import json
import statistics
import subprocess
import sys
import tempfile
import time

import numpy as np
from scipy.interpolate import CubicSpline

RUNS = 7


def scipy_seconds(points: np.ndarray) -> float:
    x, y = points[:, 0].copy(), points[:, 1].copy()
    start = time.perf_counter()
    CubicSpline(x, y, bc_type="natural")
    return time.perf_counter() - start


def measure(program: str, count: int, folder: str) -> dict[str, float]:
    x = np.cumsum(np.random.default_rng(1).uniform(0.1, 1, count))
    points = np.column_stack([x, np.sin(x)])
    np.savetxt(f"{folder}/points.csv", points, fmt="%.17g", delimiter=",")
    command = [program, "fit", f"{folder}/points.csv", "--parameters", "x", "-o", f"{folder}/fit.obj", "--json"]
    runs = [
        json.loads(subprocess.check_output(command))["seconds"] | {"scipy": scipy_seconds(points)} for _ in range(RUNS)
    ]
    return {step: statistics.median(run[step] for run in runs) for step in runs[0]}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        for size in (100_000, 1_000_000):
            medians = measure(sys.argv[1], size, scratch)
            print(
                f"{size:>9} points:", ", ".join(f"{step} {1000 * seconds:.1f} ms" for step, seconds in medians.items())
            )
