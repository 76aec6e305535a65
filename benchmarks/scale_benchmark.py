#!/usr/bin/python3
"""Times reading, meshing and drawing 100,000 and 1,000,000 patches, and one export of 20 million triangles.

Usage: scale_benchmark.py CARREAU
"""

import json
import os
import subprocess
import sys
import tempfile
import time
from typing import Any

import numpy as np


def run(*command: object) -> tuple[dict[str, Any], float, float]:
    """The command's JSON, its seconds, and its peak memory in MiB."""
    start = time.perf_counter()
    process = subprocess.Popen([*map(str, command), "--json"], stdout=subprocess.PIPE)
    assert process.stdout is not None
    output = process.stdout.read()
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return json.loads(output), time.perf_counter() - start, usage.ru_maxrss / 1024


def write_sheet(path: str, spans: int) -> None:
    """A wavy sheet of spans x spans separate Bézier patches, which have to be joined again."""
    steps = np.arange(4) / 3
    with open(path, "w") as file:
        print(spans * spans, file=file)
        for row in range(spans):
            x, y = np.broadcast_arrays(np.arange(spans)[:, None, None] + steps, row + steps[:, None])
            nets = np.stack([x, y, np.sin(x / 9) * np.cos(y / 7)], axis=-1).reshape(spans, 48)
            np.savetxt(file, nets, fmt="3 3" + "\n%.4f %.4f %.6f" * 16)


if __name__ == "__main__":
    carreau = sys.argv[1]
    with tempfile.TemporaryDirectory() as folder:
        for side in (316, 1000):
            write_sheet(f"{folder}/sheet.bpt", side)
            mesh, _, memory = run(
                carreau, "mesh", f"{folder}/sheet.bpt", "-o", f"{folder}/out.ply", "--tolerance", 0.01
            )
            steps = mesh["seconds"]
            print(f"{side * side:>9} patches: read {steps['read']:.2f} s, mesh {steps['mesh']:.2f} s, {memory:.0f} MiB")
            picture, seconds, memory = run(carreau, "render", f"{folder}/sheet.bpt", "-o", f"{folder}/out.png")
            print(
                f"{'':>18} render {seconds:.2f} s in all, frame {picture['seconds']['frame']:.2f} s, {memory:.0f} MiB",
                flush=True,
            )
        run(carreau, "make", "torus", "--radius", 3, "--tube", 1, "-o", f"{folder}/torus.obj")
        mesh, seconds, memory = run(
            carreau, "mesh", f"{folder}/torus.obj", "-o", f"{folder}/out.stl", "--tolerance", 2.6e-6
        )
        print(f"{mesh['triangles']} triangles to STL: {seconds:.1f} s, {memory:.0f} MiB")
