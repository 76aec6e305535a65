"""Batches on threads, on processes and on a real cluster, with bad files and workers that die."""

import os
import signal
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import psutil
import pytest
from distributed import Client, LocalCluster

import carreau

COUNT = 12


@pytest.fixture
def plain():
    """Writes the folder of inputs, and gives what converting each by itself does."""
    Path("in/deep").mkdir(parents=True)
    for i in range(COUNT):
        name = f"{'deep/' * (i % 2)}ring{i}"
        carreau.make.torus(10 + i, 3, unit="mm").write(f"in/{name}.step")
        assert carreau.convert(f"in/{name}.step", f"plain/{name}.glb").status == "done"
    return outputs_in("plain")


def outputs_in(folder):
    files = (each for each in Path(folder).rglob("*") if each.is_file() and each.suffix != ".jsonl")
    return {each.relative_to(folder): each.read_bytes() for each in files}


def trap(path, processes, content):
    """Makes `path` kill the worker that reads it: once, and then be `content`; or with None, always."""
    os.mkfifo(path)
    killed = []

    def watch():
        while content is None or not killed:
            with open(path, "wb"):
                while (victim := holder_of(path, processes())) is None:
                    pass
                # A new file in its place, so that this thread does not meet the dying worker again.
                Path(f"{path}.new").write_bytes(content) if content else os.mkfifo(f"{path}.new")
                os.replace(f"{path}.new", path)
                killed.append(victim)
                os.kill(victim, signal.SIGKILL)

    threading.Thread(target=watch, daemon=True).start()
    return killed


def holder_of(path, processes):
    for process in processes:
        try:
            if any(os.path.realpath(each) == str(path) for each in Path(f"/proc/{process}/fd").iterdir()):
                return process
        except OSError:
            pass
    return None


def descendants():
    return [each.pid for each in psutil.Process().children(recursive=True)]


def test_a_bad_file_costs_no_other_and_a_second_run_does_what_is_missing(plain):
    Path("in/bad.step").write_text("ISO-10303-21;")
    Path("in/notes.txt").write_text("no model")

    def run(**options):
        with ThreadPoolExecutor(2) as threads:
            return {each.input.stem: each for each in carreau.batch("in", "out", executor=threads, **options)}

    first = run()
    assert (first["bad"].status, len(first)) == ("failed", COUNT + 1)
    assert "bad.step" in first["bad"].messages[0]
    assert 0 < first["ring0"].error_bound <= first["ring0"].tolerance
    assert outputs_in("out") == plain

    Path("out/ring2.glb").unlink()
    Path("out/ring4.glb").write_text("cut short")
    os.utime("in/ring6.step", (0, 0))
    with open("out/.carreau-batch.jsonl", "a") as journal:
        journal.write('{"version": 1, "out')
    second = run()
    assert {name for name, each in second.items() if not each.reused} == {"bad", "ring2", "ring4", "ring6"}
    assert second["ring0"].error_bound == first["ring0"].error_bound
    assert outputs_in("out") == plain
    assert sum(each.reused for each in run().values()) == COUNT
    assert not any(each.reused for each in run(tolerance=0.5).values())


def test_no_output_replaces_another_or_an_input(plain):
    records = carreau.batch(["in/ring0.step", "in/ring0.step"], "out")
    assert sorted(each.status for each in records) == ["done", "failed"]
    (record,) = carreau.batch("in/ring0.step", "in", "step")
    assert "would replace the input" in record.messages[0]


def test_inputs_are_taken_only_as_they_are_needed(plain):
    names = (f"missing{i}.step" for i in range(10**9))
    with ThreadPoolExecutor(1) as thread:
        assert next(carreau.batch(names, "out", executor=thread)).status == "failed"
    assert next(names) < "missing9"


def test_a_file_that_kills_every_process_fails_alone(plain):
    killed = trap(Path("in/ring3-fatal.step").absolute(), descendants, None)
    with ProcessPoolExecutor(2) as pool, pytest.warns(carreau.CarreauWarning, match="broke the executor"):
        records = list(carreau.batch("in", "out", executor=pool))
    assert [each.input.name for each in records if each.status != "done"] == ["ring3-fatal.step"]
    assert (len(records), len(killed)) == (COUNT + 1, 2)
    assert outputs_in("out") == plain


def test_a_cluster_that_loses_a_worker_writes_the_same(plain):
    path = Path("in/ring4.step").absolute()
    content = path.read_bytes()
    path.unlink()
    killed = trap(path, descendants, content)
    options = {"n_workers": 2, "threads_per_worker": 1, "host": "127.0.0.1", "dashboard_address": None}
    with (
        LocalCluster(**options, scheduler_kwargs={"dashboard_address": "127.0.0.1:0"}) as cluster,
        Client(cluster) as client,
    ):
        records = list(carreau.batch("in", "out", executor=client))
    assert len(killed) == 1
    assert [each.status for each in records] == ["done"] * COUNT
    assert outputs_in("out") == plain
