#!/usr/bin/env python3
"""Times the Python package against cascadio and SciPy, and a batch on one and on two workers of a Dask cluster.

It needs `pip install "carreau[dask]" cascadio scipy`.
"""

import argparse
import statistics
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import cascadio
import numpy as np
from distributed import Client, LocalCluster
from scipy.interpolate import NdBSpline, RectBivariateSpline

import carreau

TOLERANCE = "0.01%"


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def race_cascadio(files: list[Path], folder: Path) -> None:
    ours, theirs = [], []
    for file in files:
        record = carreau.convert(file, folder / "ours.glb", tolerance=TOLERANCE)
        if not record.tolerance:
            print(f"left out: {record.messages[0]}")
            continue
        ours.append(record.seconds)
        peer = partial(cascadio.step_to_glb, str(file), str(folder / "theirs.glb"), record.tolerance, np.radians(30))
        theirs.append(seconds_of(peer))
    mean = statistics.geometric_mean(b / a for a, b in zip(ours, theirs, strict=True))
    print(f"{len(ours)} files to GLB: {sum(ours):.2f} s, and {sum(theirs):.2f} s by cascadio")
    print(f"  {sum(theirs) / sum(ours):.1f} times as fast in all, and {mean:.1f} in the geometric mean")


def race_scipy() -> None:
    surface = carreau.Surface(np.random.default_rng(0).normal(size=(20, 20, 3)))
    t = np.linspace(0, 1, 1000)
    pairs = np.stack(np.meshgrid(t, t, indexing="ij"), axis=-1)
    whole = NdBSpline(surface.knots, surface.points.copy(), 3)
    by_axis = [RectBivariateSpline._from_tck((*surface.knots, surface.points[..., i].ravel(), 3, 3)) for i in range(3)]
    works: dict[str, Callable[[], object]] = {
        "Carreau": lambda: surface.grid(t, t),
        "NdBSpline": lambda: whole(pairs),
        "RectBivariateSpline": lambda: [each(t, t) for each in by_axis],
    }
    np.testing.assert_allclose(surface.grid(t, t), whole(pairs), atol=1e-12)
    for name, work in works.items():
        median = statistics.median(seconds_of(work) for _ in range(9))
        print(f"A bicubic at 1000 x 1000 parameters, by {name}: {1000 * median:.1f} ms")


def scale(files: list[Path], folder: Path) -> None:
    for count in (1, 2):
        cluster = LocalCluster(n_workers=count, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")
        with cluster, Client(cluster) as client:
            start = time.perf_counter()
            records = list(carreau.batch(files, folder / str(count), executor=client, tolerance=TOLERANCE))
            seconds = time.perf_counter() - start
        written = [each for each in records if each.status != "failed"]
        read_mb, written_mb = (
            sum(getattr(each, end).stat().st_size for each in written) / 1e6 for end in ("input", "output")
        )
        print(f"{len(written)} of {len(records)} files on {count} workers: {seconds:.2f} s")
        print(f"  from {read_mb:.0f} MB to {written_mb:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="of STEP files")
    parser.add_argument("--raced", type=int, default=30, help="how many, evenly spread by name, cascadio gets")
    arguments = parser.parse_args()
    files = sorted(each for each in arguments.folder.iterdir() if each.suffix.lower() in (".step", ".stp"))
    with tempfile.TemporaryDirectory() as folder:
        race_cascadio(files[:: max(len(files) // arguments.raced, 1)][: arguments.raced], Path(folder))
        race_scipy()
        scale(files, Path(folder))


if __name__ == "__main__":
    main()
