"""Converts one file, also from the formats that only this package reads."""

import argparse
import sys

from ._conversion import convert


def main() -> int:
    parser = argparse.ArgumentParser(prog="python3 -m carreau", description=__doc__)
    parser.add_argument("input", help="a STEP, IGES, Rhino, OBJ, patch or geomdl file")
    parser.add_argument("output", help="its extension chooses splines, as in .step, or a mesh, as in .stl")
    parser.add_argument("--tolerance", default="0.05%", help="of a mesh: a length, or a fraction of the diagonal")
    arguments = parser.parse_args()
    record = convert(arguments.input, arguments.output, tolerance=arguments.tolerance)
    for message in record.messages:
        print(f"carreau: {message}", file=sys.stderr)
    return {"done": 0, "failed": 1, "incomplete": 3}[record.status]


if __name__ == "__main__":
    sys.exit(main())
