#!/usr/bin/python3
"""Fails if folders include each other in a circle, or if a layer includes one above it."""

import graphlib
import pathlib
import re
import sys

LAYERS = ["shaders", "geometry", "renderer", "app"]

root = pathlib.Path(sys.argv[1])
uses: dict[str, set[str]] = {}
for level, layer in enumerate(LAYERS):
    for file in (root / layer).rglob("*.*"):
        folder = str(file.parent.relative_to(root))
        for used in re.findall(r'^#include "((?!spirv)[^"]+)/[^"/]+"', file.read_text(), re.MULTILINE):
            top = used.split("/")[0]
            if top not in LAYERS[: level + 1] or (layer == "geometry" and top != layer):
                sys.exit(f"{file} includes from {used}")
            if used != folder:
                uses.setdefault(folder, set()).add(used)
if not uses:
    sys.exit(f"no sources under {root}")
graphlib.TopologicalSorter(uses).prepare()
