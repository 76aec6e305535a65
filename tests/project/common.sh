# shellcheck shell=bash disable=SC2034
# Sourced by each test, which then works in a scratch folder.
set -euo pipefail

source_folder=$1
build_folder=$2
export CXX=$3
cd "$(mktemp -d)"
scratch=$PWD
trap 'rm -rf "$scratch"' EXIT
trap 'echo "failed on line $LINENO: $BASH_COMMAND" >&2' ERR

has_open_cascade() {
  grep -qiE '^CARREAU_OPEN_CASCADE:BOOL=(ON|1|TRUE|YES)$' "$build_folder/CMakeCache.txt"
}

# A whole sphere in Open CASCADE's own format, which only the helper reads.
brep_sphere() {
  printf '%s\n' 'CASCADE Topology V1, (c) Matra-Datavision' 'Locations 0' 'Curve2ds 0' 'Curves 0' 'Polygon3D 0' \
    'PolygonOnTriangulations 0' 'Surfaces 1' '4 0 0 0 0 0 1 1 0 0 0 1 0 1' 'Triangulations 0' '' 'TShapes 1' 'Fa' \
    '1 1e-07 1 0' '' '0101000' '*' '' '+1 0 '
}

# expect PATTERN COMMAND...: the command succeeds, and prints a line that matches.
expect() {
  local output
  output=$("${@:2}")
  grep -qE -- "$1" <<<"$output" || {
    echo "'${*:2}' printed no '$1', but: $output" >&2
    return 1
  }
}
