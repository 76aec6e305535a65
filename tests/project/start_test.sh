#!/usr/bin/env bash
# The command loads no large library that the work in hand does not need.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

libraries_of() {
  LD_DEBUG=files "$build_folder/carreau" "$@" 2>&1 | grep -o 'calling init: .*'
}

libraries_of mesh "$source_folder/assets/vase.obj" -o vase.stl >plain
expect libtbb cat plain
if grep -E 'lib(TK|hwy|zip|crypto|glfw|X11|fontconfig|vulkan)' plain; then
  echo "meshing to STL needs none of these" >&2
  exit 1
fi
expect libzip libraries_of mesh "$source_folder/assets/vase.obj" -o vase.3mf
