#!/usr/bin/env bash
# An outside project fetches Carreau from a git URL, on a computer with neither Vulkan nor Open CASCADE.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

git init --quiet --initial-branch main upstream
cp -r "$source_folder"/{CMakeLists.txt,cmake,geometry} upstream
git -C upstream add .
git -C upstream -c user.name=test -c user.email=test@invalid -c commit.gpgsign=false commit --quiet --message Test

cmake -S "$source_folder/examples" -B out -G Ninja -DCARREAU_GIT="file://$scratch/upstream" \
  -DCARREAU_RENDERER=OFF -DCARREAU_OPEN_CASCADE=OFF -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON
cmake --build out --parallel 2
expect '^point 1 1 1' out/evaluate
expect '^0 open edges' out/mesh "$source_folder/assets/vase.obj" vase.stl
expect '^0 open edges' out/mesh "$source_folder/tests/geometry/io/cad/released/plate.igs" plate.stl
brep_sphere >part.brep
expect 'part.brep: .*Open CASCADE' sh -c '! out/mesh part.brep part.stl 2>&1'
