"""Many files, through an executor or a Dask client."""

import contextlib
import dataclasses
import os
import queue
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ._arguments import PathLike, as_count, as_path, as_tolerance
from ._conversion import WRITE_EXTENSIONS, Record, convert
from ._errors import FileError, InvalidArgumentError, warn
from ._journal import Journal, stamp_of
from ._reading import READ_EXTENSIONS

# Enough that no worker waits for the next file, and few enough that a million do not swamp a scheduler.
_PENDING_PER_WORKER = 4
# A scheduler spends several milliseconds on a task, which is as long as a small file takes. So those go in groups.
_GROUP_FILES = 16
_GROUP_BYTES = 4 << 20


@dataclass(frozen=True)
class _Job:
    source: Path
    target: Path
    stamp: list[int] | None

    def failed(self, cause: str) -> Record:
        return Record(self.source, self.target, "failed", messages=(f"{self.source}: {cause}",))


def _convert_all(paths: list[tuple[Path, Path]], options: dict[str, Any]) -> list[Record]:
    return [convert(source, target, **options) for source, target in paths]


class _Workers:
    """The caller's executor or client; or a pool of processes, which also replaces an executor that has broken."""

    def __init__(self, executor: Any, options: dict[str, Any]) -> None:
        self._client = executor if hasattr(executor, "get_executor") else None
        self._executor: Executor | None = executor if self._client is None else executor.get_executor(pure=False)
        self._is_ours = False
        self._options = options
        self._count: int = getattr(executor, "_max_workers", None) or len(os.sched_getaffinity(0))

    def count(self) -> int:
        """A cluster may grow meanwhile, and is asked to only if tasks are waiting."""
        return self._count if self._client is None else max(sum(self._client.nthreads().values()), 2)

    def submit(self, group: list[_Job]) -> Future[list[Record]]:
        # A worker on another machine starts in another folder.
        arguments = _convert_all, [(job.source.absolute(), job.target.absolute()) for job in group], self._options
        if self._executor is not None:
            try:
                return self._executor.submit(*arguments)
            except BrokenExecutor:
                if not self._is_ours:
                    warn(["a worker died and broke the executor, so the batch goes on in a pool of its own"])
                self.close()
        self._executor, self._is_ours = ProcessPoolExecutor(self._count), True
        return self._executor.submit(*arguments)

    def close(self) -> None:
        if self._is_ours and self._executor is not None:
            self._executor.shutdown(cancel_futures=True)


_Outcome = tuple[_Job, Record | BaseException]


def _outcomes(
    jobs: Iterable[_Job | Record], workers: _Workers, alone: bool
) -> Generator[Record | _Outcome, None, None]:
    """As the jobs end. A record among them passes through."""
    pending: dict[Future[list[Record]], list[_Job]] = {}
    ended: queue.SimpleQueue[Future[list[Record]]] = queue.SimpleQueue()

    def start(group: list[_Job]) -> None:
        future = workers.submit(group)
        pending[future] = group
        future.add_done_callback(ended.put)

    def take() -> Iterable[_Outcome]:
        future = ended.get()
        group, error = pending.pop(future), CancelledError() if future.cancelled() else future.exception()
        return zip(group, future.result() if error is None else [error] * len(group), strict=True)

    group: list[_Job] = []
    capacity, tasks = 1, 0
    try:
        for job in jobs:
            if isinstance(job, Record):
                yield job
                continue
            group.append(job)
            # Groups grow as the batch goes on, so that a short one still spreads over all workers.
            is_full = alone or len(group) >= min(1 + tasks // capacity, _GROUP_FILES)
            if not is_full and sum(each.stamp[0] for each in group if each.stamp) < _GROUP_BYTES:
                continue
            if not alone and tasks % capacity == 0:
                capacity = _PENDING_PER_WORKER * workers.count()
            start(group)
            group, tasks = [], tasks + 1
            while len(pending) >= capacity or not ended.empty():
                yield from take()
        if group:
            start(group)
        while pending:
            yield from take()
    finally:
        for future in pending:
            future.cancel()


def _files_in(folder: Path, output: Path) -> Iterator[Path]:
    def refuse(error: OSError) -> None:
        raise FileError(f"{error.filename}: cannot read: {error.strerror}")

    for parent, folders, names in os.walk(folder, onerror=refuse):
        folders[:] = sorted(each for each in folders if not Path(parent, each).samefile(output))
        yield from (Path(parent, each) for each in sorted(names) if Path(each).suffix.lower() in READ_EXTENSIONS)


def _jobs(inputs: Iterable[PathLike], output: Path, extension: str, journal: Journal) -> Iterator[_Job | Record]:
    claimed: set[str] = set()
    for given in map(as_path, inputs):
        is_folder = given.is_dir()
        for source in _files_in(given, output) if is_folder else [given]:
            target = (output / (source.relative_to(given) if is_folder else source.name or "_")).with_suffix(extension)
            job = _Job(source, target, stamp_of(source))
            if str(target) in claimed:
                yield job.failed(f"an earlier input is written to {target} too")
            else:
                claimed.add(str(target))
                yield journal.recall(source, target) or job


def _run(
    inputs: Iterable[PathLike], output: Path, extension: str, executor: Any, options: dict[str, Any], threads: int
) -> Iterator[Record]:
    try:
        output.mkdir(parents=True, exist_ok=True)
        journal = Journal(output, options)
    except OSError as error:
        raise FileError(f"{output}: cannot write there: {error.strerror}") from None
    workers = _Workers(executor, options | {"threads": threads})
    # A worker that dies takes other files with it. Each gets another try, alone, so that only the one at fault fails.
    suspects: list[_Job] = []
    with contextlib.closing(journal), contextlib.closing(workers):
        for jobs, alone in ((_jobs(inputs, output, extension, journal), False), (suspects, True)):
            with contextlib.closing(_outcomes(jobs, workers, alone)) as outcomes:
                for outcome in outcomes:
                    if isinstance(outcome, Record):
                        yield outcome
                        continue
                    job, result = outcome
                    if isinstance(result, Record):
                        record = dataclasses.replace(result, input=job.source, output=job.target)
                        if record.status != "failed":
                            journal.note(record, job.stamp)
                        yield record
                    elif alone:
                        yield job.failed(f"its worker failed twice: {type(result).__name__}: {result}")
                    else:
                        suspects.append(job)


def batch(
    inputs: PathLike | Iterable[PathLike],
    output: PathLike,
    format: str = "glb",
    *,
    executor: Any = None,
    tolerance: float | str = "0.05%",
    angle: float = 30,
    max_edge: float | str | None = None,
    hidden: bool = False,
    threads: int = 1,
) -> Iterator[Record]:
    """Converts files and folders into the folder `output`, as `convert` does, and yields a record for each as it ends.

    Nothing happens until the records are taken. A folder's tree is kept. `executor` is one of `concurrent.futures`, or
    a Dask client whose workers see the same files; by default it is a process for each core. `threads` is for each
    file. A bad file or a dead worker costs no other file, and a later run converts only what is missing or has changed.

    >>> for radius in (1, 2):
    ...     carreau.make.sphere(radius, unit="mm").write(f"ball{radius}.step")
    >>> [record.status for record in carreau.batch(["ball1.step", "ball2.step"], "meshes")]
    ['done', 'done']
    >>> [record.reused for record in carreau.batch(["ball1.step", "ball2.step"], "meshes")]
    [True, True]
    """
    extension = "." + str(format).lower().lstrip(".")
    if extension not in WRITE_EXTENSIONS:
        raise InvalidArgumentError(
            f"format must be one of {', '.join(each[1:] for each in WRITE_EXTENSIONS)}, not {format!r}"
        )
    if executor is not None and not hasattr(executor, "submit"):
        raise TypeError(
            f"the executor must be one of concurrent.futures or a Dask client, not {type(executor).__name__}"
        )
    if not 0 < angle < 180:
        raise InvalidArgumentError(f"the angle must be above 0 and below 180, not {angle}")
    options: dict[str, Any] = {"angle": float(angle), "hidden": bool(hidden)}
    for name, length in (("tolerance", tolerance), ("max_edge", max_edge)):
        if length is not None or name == "tolerance":
            value, relative = as_tolerance(length, name)  # type: ignore[arg-type]
            options[name] = length if relative else value
    sources = [inputs] if isinstance(inputs, str | os.PathLike) else iter(inputs)
    return _run(sources, as_path(output), extension, executor, options, as_count(threads, "threads"))
