#!/usr/bin/env bash
# With CARREAU_VIEWER off, the project configures where there is no GLFW, and no source of it includes a header of
# GLFW or Dear ImGui. The install test links and runs carreau::draw.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

cmake -S "$source_folder" -B out -G Ninja -DCARREAU_VIEWER=OFF -DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON >/dev/null
ninja -C out -t commands carreau_draw >rules
expect 'libcarreau_draw\.a' cat rules
expect '^0$' sh -c 'grep -ciE "imgui|glfw|renderer/viewer" rules || true'
if grep -rniE '#include.*(imgui|glfw|renderer/viewer)' --exclude-dir viewer "$source_folder/renderer"; then
  echo "only the viewer may include these" >&2
  exit 1
fi
