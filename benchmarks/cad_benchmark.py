#!/usr/bin/python3
"""Turns each CAD file in a folder into an STL, with Carreau and with Open CASCADE, and compares the two.

Each program runs once on each file, as a process of its own on all cores, with no warm-up. The whole run is that
process's wall time; the meshing is what it reports itself; the triangles are counted in the STL. Carreau goes first,
and Open CASCADE gets the same angle, and the same tolerance as a length. Only Carreau syncs its output to the disk.
"""

import argparse
import contextlib
import dataclasses
import json
import os
import signal
import statistics
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable
from pathlib import Path

EXTENSIONS = {".step", ".stp", ".p21", ".iges", ".igs", ".brep", ".brp", ".rle"}
STL_HEADER_BYTES = 84
STL_TRIANGLE_BYTES = 50


@dataclasses.dataclass
class Run:
    """One program on one file. A run can have both a mesh and a problem, such as a face that was left out."""

    whole_seconds: float
    mesh_seconds: float = 0
    triangles: int = 0
    tolerance: float | None = None
    problem: str = ""


@dataclasses.dataclass
class Comparison:
    file: str
    carreau: Run
    cascade: Run


@dataclasses.dataclass
class Measure:
    name: str
    of: Callable[[Run], float]
    number_format: str


MEASURES = [
    Measure("Whole run, s", lambda run: run.whole_seconds, ".3f"),
    Measure("Meshing, s", lambda run: run.mesh_seconds, ".4f"),
    Measure("Triangles", lambda run: run.triangles, ".0f"),
]


def time_process(command: list[str], timeout: float) -> tuple[subprocess.CompletedProcess[str], float]:
    """Runs a command, and gives its wall time. A timer ends it, since waiting with a timeout would poll."""
    start = time.perf_counter()
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, errors="replace", process_group=0
    ) as process:

        def kill() -> None:
            with contextlib.suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)

        timer = threading.Timer(timeout, kill)
        timer.start()
        try:
            output, errors = process.communicate()
        except KeyboardInterrupt:
            kill()
            raise
        finally:
            timer.cancel()
        seconds = time.perf_counter() - start
    return subprocess.CompletedProcess(command, process.returncode, output, errors), seconds


def run_mesher(command: list[str], stl: Path, timeout: float) -> Run:
    stl.unlink(missing_ok=True)
    process, seconds = time_process(command, timeout)
    run = Run(seconds)
    if process.returncode < 0:
        crash = f"ended by {signal.Signals(-process.returncode).name}"
        run.problem = f"not done in {timeout:g} s" if seconds >= timeout else crash
        return run
    if process.returncode > 0:
        run.problem = f"status {process.returncode}: " + process.stderr.strip().rpartition("\n")[2]
    # Open CASCADE's readers sometimes print before the result.
    _, brace, rest = process.stdout.partition("{")
    report = json.loads(brace + rest) if brace and stl.exists() else {}
    if "seconds" in report:
        run.mesh_seconds = report["seconds"]["mesh"]
        run.triangles = (stl.stat().st_size - STL_HEADER_BYTES) // STL_TRIANGLE_BYTES
        run.tolerance = report["tolerance"]
    if not run.problem and report.get("failed_faces"):
        run.problem = f"faces without a mesh: {report['failed_faces']}"
    if not run.problem and run.triangles == 0:
        run.problem = "no triangles"
    return run


def compare(file: Path, stl: Path, options: argparse.Namespace) -> Comparison:
    flags = ["--tolerance", options.tolerance, "--angle", str(options.angle), "--json"]
    ours = run_mesher([str(options.carreau), "mesh", str(file), "-o", str(stl), *flags], stl, options.timeout)
    # Where Carreau has failed, Open CASCADE takes a percentage of the diagonal that it measures itself.
    tolerance = repr(ours.tolerance) if ours.tolerance else options.tolerance
    theirs = run_mesher([str(options.peer), str(file), str(stl), tolerance, str(options.angle)], stl, options.timeout)
    return Comparison(str(file.relative_to(options.folder)), ours, theirs)


def print_row(cells: list[str], name: str) -> None:
    print("".join(f"{cell:>10}" for cell in cells), "", name, flush=True)


def cells_of(measure: Measure, ours: float, theirs: float) -> list[str]:
    figures = [format(value, measure.number_format) if value else "-" for value in (ours, theirs)]
    return [*figures, f"{theirs / ours:.2f}" if ours and theirs else "-"]


def print_comparison(row: Comparison) -> None:
    cells = [cell for each in MEASURES for cell in cells_of(each, each.of(row.carreau), each.of(row.cascade))]
    print_row(cells, row.file + (" (!)" if row.carreau.problem or row.cascade.problem else ""))


def print_summary(rows: list[Comparison]) -> None:
    print()
    meshed = [row for row in rows if row.carreau.triangles and row.cascade.triangles]
    if meshed:
        cells = []
        for measure in MEASURES:
            ours = statistics.geometric_mean(measure.of(row.carreau) for row in meshed)
            theirs = statistics.geometric_mean(measure.of(row.cascade) for row in meshed)
            cells += cells_of(measure, ours, theirs)
        print_row(cells, f"geometric mean of the {len(meshed)} of {len(rows)} files that both have meshed")
    totals = sum(row.carreau.whole_seconds for row in rows), sum(row.cascade.whole_seconds for row in rows)
    print_row(cells_of(MEASURES[0], *totals) + [""] * 6, f"sum of all {len(rows)} files, failures included")
    print_problems("Carreau", {row.file: row.carreau for row in rows})
    print_problems("Open CASCADE", {row.file: row.cascade for row in rows})


def print_problems(program: str, runs: dict[str, Run]) -> None:
    failed = {file: run for file, run in runs.items() if run.problem}
    without_mesh = sum(run.triangles == 0 for run in failed.values())
    print(f"\n{program} has problems with {len(failed)} of {len(runs)} files, and no mesh for {without_mesh}.")
    for file, run in failed.items():
        print(f"  {file}: {run.problem}")


def parse_options() -> argparse.Namespace:
    build = Path(__file__).resolve().parent.parent / "build"
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("folder", type=Path, help="searched, with its subfolders, for STEP, IGES and BREP files")
    parser.add_argument("--every", type=int, default=1, metavar="N", help="take every Nth file, in order of name")
    parser.add_argument("--tolerance", default="0.05%", help="in mm, or a percentage of the diagonal (default 0.05%%)")
    parser.add_argument("--angle", type=float, default=30, help="in degrees (default 30)")
    parser.add_argument("--timeout", type=float, default=600, help="seconds for one run (default 600)")
    parser.add_argument("--json", type=Path, metavar="FILE", help="also write each file's figures there")
    parser.add_argument("--carreau", type=Path, default=build / "carreau", help="default: build/carreau")
    parser.add_argument("--peer", type=Path, default=build / "cascade_peer", help="default: build/cascade_peer")
    options = parser.parse_args()
    if options.every < 1 or options.timeout <= 0:
        parser.error("--every and --timeout must be positive")
    options.folder, options.carreau, options.peer = (
        path.absolute() for path in (options.folder, options.carreau, options.peer)
    )
    for program in (options.carreau, options.peer):
        if not program.is_file():
            parser.error(f"there is no {program}; ./dev test builds it")
    return options


def main() -> None:
    options = parse_options()
    files = sorted(file for file in options.folder.rglob("*") if file.suffix.lower() in EXTENSIONS and file.is_file())
    if not files:
        sys.exit(f"{options.folder}: there is no STEP, IGES or BREP file")
    print(f"Tolerance {options.tolerance}, angle {options.angle:g}, {len(os.sched_getaffinity(0))} cores.")
    print("A ratio is Open CASCADE's figure over Carreau's. (!) marks a problem, which is listed at the end.\n")
    print("".join(f"{measure.name:>30}" for measure in MEASURES))
    print_row(["Carreau", "OCCT", "ratio"] * len(MEASURES), "File")
    rows = []
    with tempfile.TemporaryDirectory() as scratch:
        for file in files[:: options.every]:
            rows.append(compare(file, Path(scratch, "mesh.stl"), options))
            print_comparison(rows[-1])
    print_summary(rows)
    if options.json:
        options.json.write_text(json.dumps([dataclasses.asdict(row) for row in rows], indent=1) + "\n")


if __name__ == "__main__":
    main()
