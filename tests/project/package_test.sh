#!/usr/bin/env bash
# The Debian packages hold the right files, and depend on what these need.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

cpack --config "$build_folder/CPackConfig.cmake" -B "$scratch"
for library in libvulkan1 libglfw3 libfontconfig1 libtbb12 'libzip[0-9]'; do
  expect "$library" dpkg-deb --field carreau_*.deb Depends
done
expect vulkan-icd dpkg-deb --field carreau_*.deb Recommends
expect libglm-dev dpkg-deb --field libcarreau-dev_*.deb Depends
expect 'cmake/carreau/carreau-config.cmake' dpkg-deb --contents libcarreau-dev_*.deb

dpkg-deb --extract carreau_*.deb root
test -s root/usr/share/man/man1/carreau.1.gz
expect closed root/usr/bin/carreau mesh root/usr/share/carreau/models/flange.obj -o flange.3mf

has_open_cascade || exit 0
for package in carreau_*.deb libcarreau-dev_*.deb; do
  expect libocct-data-exchange dpkg-deb --field "$package" Depends
  expect '^-rwxr-xr-x .*/carreau/carreau-opencascade$' dpkg-deb --contents "$package"
done
root/usr/bin/carreau make sphere -o sphere.igs
expect closed root/usr/bin/carreau mesh sphere.igs --reader opencascade -o sphere.stl
