#!/usr/bin/env bash
# Remakes the pictures of frame.md. Usage: draw_frame.sh PROGRAM
set -euo pipefail
program=$(readlink -f "${1:?name the program}")
cd "$(dirname "$0")"

draw() {
  "$program" render ../../assets/flange.obj -o "frame-$1.png" --size 520x330 "${@:2}"
}

draw patches --knot-lines
draw steps --shade level --wireframe --no-legend
draw pieces --wireframe --eye 0,0,300 --target 0,0,0 --up 0,1,0 --ortho 100
draw ribbons --wireframe --no-edges --pixel-error 4 --eye 110,-90,90 --target 45,-8,4 --fov 20
draw pixels
