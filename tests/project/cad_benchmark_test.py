#!/usr/bin/python3
"""Runs the benchmark of CAD files on two tori and a damaged file. Usage: cad_benchmark_test.py SCRIPT CARREAU PEER"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path

script, carreau, peer = sys.argv[1:]


def benchmark(folder, *options):
    command = [sys.executable, script, folder, "--carreau", carreau, "--peer", peer, "--json", folder / "rows.json"]
    text = subprocess.check_output([*command, *options], text=True)
    print(text)
    return text, {row["file"]: row for row in json.loads((folder / "rows.json").read_text())}


with tempfile.TemporaryDirectory() as scratch:
    folder = Path(scratch)
    (folder / "inner").mkdir()
    for name, tube in (("a.step", "1"), ("inner/c.IGS", "2")):
        subprocess.check_call([carreau, "make", "torus", "--radius", "3", "--tube", tube, "-o", folder / name])
    (folder / "b.stp").write_text("damaged")

    text, rows = benchmark(folder, "--tolerance", "0.1%")
    assert list(rows) == ["a.step", "b.stp", "inner/c.IGS"]
    tori = rows["a.step"], rows["inner/c.IGS"]
    for row, diagonal in zip(tori, (math.hypot(8, 8, 2), math.hypot(10, 10, 4)), strict=True):
        assert row["carreau"]["tolerance"] == row["cascade"]["tolerance"]
        assert math.isclose(row["carreau"]["tolerance"], diagonal / 1000, rel_tol=0.01)
        for run in (row["carreau"], row["cascade"]):
            assert not run["problem"]
            assert 0 < run["mesh_seconds"] < run["whole_seconds"]
    direct = subprocess.check_output(
        [carreau, "mesh", folder / "a.step", "-o", folder / "a.ply", "--tolerance", "0.1%", "--json"]
    )
    assert rows["a.step"]["carreau"]["triangles"] == json.loads(direct)["triangles"]

    means = next(line for line in text.splitlines() if "geometric mean of the 2 of 3 files" in line).split()
    ratio = math.sqrt(math.prod(row["cascade"]["triangles"] / row["carreau"]["triangles"] for row in tori))
    assert means[8] == f"{ratio:.2f}"
    assert text.count("problems with 1 of 3 files, and no mesh for 1.\n  b.stp: status 1") == 2

    # The triangles of a smooth surface grow as the inverse of the tolerance, so both must have obeyed it.
    _, finer = benchmark(folder, "--tolerance", "0.025%", "--every", "2")
    assert list(finer) == ["a.step", "inner/c.IGS"]
    for program in ("carreau", "cascade"):
        assert 2 < finer["a.step"][program]["triangles"] / rows["a.step"][program]["triangles"] < 8

    endless = folder / "endless"
    endless.write_text("#!/bin/sh\nsleep 1000\n")
    endless.chmod(0o755)
    text, _ = benchmark(folder, "--carreau", endless, "--peer", endless, "--timeout", "0.1", "--every", "3")
    assert text.count("a.step: not done in 0.1 s") == 2
