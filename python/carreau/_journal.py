"""What earlier batches wrote into a folder: a line of JSON for each file, of which the last counts."""

import dataclasses
import json
import os
from pathlib import Path
from typing import Any

from ._conversion import Record

NAME = ".carreau-batch.jsonl"
VERSION = 1


def stamp_of(path: Path) -> list[int] | None:
    try:
        status = path.stat()
    except OSError:
        return None
    return [status.st_size, status.st_mtime_ns]


class Journal:
    """It keeps only where each line is, so that a million take little memory."""

    def __init__(self, folder: Path, options: dict[str, Any]) -> None:
        self._folder, self._options = folder, options
        self._file = open(folder / NAME, "a+b")  # noqa: SIM115
        self._file.seek(0)
        self._offsets: dict[str, int] = {}
        offset, line = 0, b"\n"
        for line in self._file:
            try:
                entry = json.loads(line)
                if entry["version"] == VERSION:
                    self._offsets[entry["output"]] = offset
            except (ValueError, KeyError, TypeError):
                pass  # A run was killed in this line, so its file is converted again.
            offset += len(line)
        if not line.endswith(b"\n"):
            self._file.write(b"\n")

    def close(self) -> None:
        self._file.close()

    def _key(self, target: Path) -> str:
        return os.path.relpath(target, self._folder)

    def recall(self, source: Path, target: Path) -> Record | None:
        """None unless the same input, with the same options, gave the file that is still there."""
        if (offset := self._offsets.pop(self._key(target), None)) is None:
            return None
        self._file.seek(offset)
        entry = json.loads(self._file.readline())
        if entry.get("stamps") != [stamp_of(source), stamp_of(target)] or entry.get("options") != self._options:
            return None
        fields: dict[str, Any] = entry["record"] | {"messages": tuple(entry["record"]["messages"])}
        return Record(source, target, **fields, reused=True)

    def note(self, record: Record, input_stamp: list[int] | None) -> None:
        """The stamp is from before the file was read, since it may have changed meanwhile."""
        fields = {
            key: value for key, value in dataclasses.asdict(record).items() if key not in ("input", "output", "reused")
        }
        stamps = [input_stamp, stamp_of(record.output)]
        entry = {
            "version": VERSION,
            "output": self._key(record.output),
            "stamps": stamps,
            "options": self._options,
            "record": fields,
        }
        self._file.write(json.dumps(entry).encode() + b"\n")
        self._file.flush()
