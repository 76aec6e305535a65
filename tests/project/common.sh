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

# expect PATTERN COMMAND...: the command succeeds, and prints a line that matches.
expect() {
  local output
  output=$("${@:2}")
  grep -qE -- "$1" <<<"$output" || {
    echo "'${*:2}' printed no '$1', but: $output" >&2
    return 1
  }
}
