#!/usr/bin/env bash
# The examples of release 0.1 build against an installation, and work. Their copy in examples_0.1 must never change.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

examples=$source_folder/tests/project/examples_0.1
expect '^31c757f3271311add89ae97fceaf0652c52f242a4faa5f0d1dfaa9ac0f644d05 ' sh -c "cd '$examples' && cat CMakeLists.txt evaluate.cpp mesh.cpp render.cpp | sha256sum"

cmake --install "$build_folder" --prefix "$scratch/prefix" --component library >/dev/null
cmake -S "$examples" -B out -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build out
expect '^point 1 1 1, normal -0.577 -0.577 0.577$' out/evaluate
expect '^0 open edges' out/mesh "$source_folder/assets/vase.obj" vase.ply
expect '^[1-9][0-9]* triangles$' out/render
test -s torus.png
"$build_folder/carreau" make sphere -o sphere.igs
expect '^0 open edges' out/mesh sphere.igs sphere.ply
if has_open_cascade; then
  brep_sphere >sphere.brep
  expect '^0 open edges' out/mesh sphere.brep sphere.ply
fi

# No example opens a window, yet that release's carreau::renderer offers the viewer too.
mkdir viewer
cat >viewer/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(Viewer LANGUAGES CXX)
find_package(carreau 0.1 REQUIRED COMPONENTS renderer)
add_executable(show show.cpp)
target_link_libraries(show PRIVATE carreau::renderer)
END
cat >viewer/show.cpp <<'END'
#include <carreau/io.hpp>
#include <carreau/view.hpp>
#include <iostream>
int main(int, char** argv) {
  std::cout << carreau::view(carreau::readModel(argv[1]).model, {.size = {200, 150}, .frames = 1}).picture.size.width;
}
END
cmake -S viewer -B viewer/out -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix"
cmake --build viewer/out
expect '^200$' xvfb-run --auto-servernum viewer/out/show "$source_folder/assets/vase.obj"
