#!/usr/bin/env bash
# `./dev test` reuses all that `./dev run` has compiled, and only the strict preset makes warnings errors.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

for preset in default dev strict; do
  cmake -S "$source_folder" -B out --preset $preset >/dev/null
  ninja -C out -t commands carreau | grep -F -- ' -c ' >$preset
done
diff default dev
expect '^0$' sh -c 'grep -c -- -Werror default || true'
expect "^$(wc -l <default)\$" grep -c -- -Werror strict
