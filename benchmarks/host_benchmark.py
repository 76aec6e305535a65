#!/usr/bin/python3
"""Prints the host's processor time for a frame, in both pipelines, at the fitted view and at a tenfold zoom.

Each figure is `seconds.host` of one `carreau render --orbit`, in milliseconds. A zoom narrows the field of view, as
the viewer does, or moves the eye, which may take it inside the model.
"""

import argparse
import json
import math
import subprocess
import tempfile
from typing import Any

FOV_DEGREES = 30
ZOOM = 10


def render(carreau: str, model: str, *options: str) -> dict[str, Any]:
    with tempfile.TemporaryDirectory() as folder:
        command = [carreau, "render", model, "-o", f"{folder}/frame.png", "--json", *options]
        result: dict[str, Any] = json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)
        return result


def views(camera: dict[str, list[float]]) -> dict[str, list[str]]:
    def vector(name: str, values: list[float]) -> str:
        return f"--{name}=" + ",".join(map(repr, values))

    aim = [vector("target", camera["target"]), vector("up", camera["up"])]
    nearer = [target + (eye - target) / ZOOM for eye, target in zip(camera["eye"], camera["target"], strict=True)]
    narrower = 2 * math.degrees(math.atan(math.tan(math.radians(FOV_DEGREES) / 2) / ZOOM))
    return {
        "fitted": [],
        "narrower": [*aim, vector("eye", camera["eye"]), f"--fov={narrower}"],
        "nearer": [*aim, vector("eye", nearer)],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("models", nargs="+")
    parser.add_argument("--carreau", default="build/carreau")
    parser.add_argument("--size", default="3840x2160")
    parser.add_argument("--frames", default="20")
    options = parser.parse_args()
    for model in options.models:
        # The same shape of picture gives the same camera.
        width, height = map(int, options.size.split("x"))
        common = math.gcd(width, height)
        camera = render(options.carreau, model, f"--size={width // common}x{height // common}")["camera"]
        for pipeline in ("compute", "tessellation"):
            figures = []
            for name, view in views(camera).items():
                orbit = [f"--size={options.size}", f"--orbit={options.frames}", f"--pipeline={pipeline}"]
                seconds = render(options.carreau, model, *orbit, *view)["seconds"]
                figures.append(f"{name} {1000 * seconds['host']:.2f} (frame {1000 * seconds['frame']:.0f})")
            print(f"{model}, {pipeline}: {', '.join(figures)}", flush=True)


if __name__ == "__main__":
    main()
