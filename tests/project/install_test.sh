#!/usr/bin/env bash
# An installation works after it has been moved, and an outside project builds against it.
# shellcheck source=tests/project/common.sh
source "$(dirname "$0")/common.sh"

cmake --install "$build_folder" --prefix "$scratch/first" >/dev/null
prefix="$scratch/moved prefix"
mv first "$prefix"
PATH=$prefix/bin:$PATH
vase=$prefix/share/carreau/models/vase.obj
if grep -rlF -e "$source_folder/" -e "$build_folder/" "$prefix/bin" "$prefix"/lib*/cmake "$prefix/share"; then
  echo "these name the checkout" >&2
  exit 1
fi

expect closed carreau mesh "$vase" -o vase.stl
expect triangles carreau render "$vase" -o vase.png
desktop-file-validate "$prefix/share/applications/carreau.desktop"
groff -k -man -ww -Tutf8 -P-cbou "$prefix/share/man/man1/carreau.1" >manual 2>complaints
diff complaints /dev/null
expect 'carreau mesh FILE\.\.\. -o OUT' cat manual

completions() (
  # shellcheck source=/dev/null
  source "$prefix/share/bash-completion/completions/carreau"
  COMP_WORDS=(carreau "$@")
  COMP_CWORD=$#
  _carreau
  echo "${COMPREPLY[*]}"
)
expect '^mesh make$' completions m
expect '^--tolerance --threads$' completions mesh a.obj --t
expect '^gpu$' completions mesh a.obj --backend g
zsh -n "$prefix/share/zsh/site-functions/_carreau"

examples=$prefix/share/doc/libcarreau-dev/examples
cmake -S "$examples" -B both -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_DISABLE_FIND_PACKAGE_glfw3=ON
cmake --build both
expect '^point 1 1 1, normal -0.577 -0.577 0.577$' both/evaluate
expect '^0 open edges' both/mesh "$vase" vase.ply
expect '^[1-9][0-9]* triangles$' both/render
test -s torus.png
expect '^0$' sh -c 'ninja -C both -t commands render | grep -ciE "imgui|glfw" || true'

cmake -S "$examples" -B plain -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON
cmake --build plain
test ! -e plain/render
expect '^0$' sh -c 'ldd plain/mesh | grep -ci vulkan || true'

mkdir lettering
cat >lettering/CMakeLists.txt <<'END'
cmake_minimum_required(VERSION 3.25)
project(Lettering CXX)
find_package(carreau REQUIRED COMPONENTS text)
add_executable(count count.cpp)
target_link_libraries(count PRIVATE carreau::text)
END
cat >lettering/count.cpp <<'END'
#include <carreau/text.hpp>
#include <cstdio>
int main() { std::printf("%zu\n", carreau::makeText("B", {.font = "DejaVu Sans"}).curves.size()); }
END
cmake -S lettering -B lettering/build -G Ninja -DCMAKE_PREFIX_PATH="$prefix" -DCMAKE_DISABLE_FIND_PACKAGE_Vulkan=ON
cmake --build lettering/build
expect '^3$' lettering/build/count

# The command and the library each find their helper, and only that links Open CASCADE.
has_open_cascade || exit 0
brep_sphere >sphere.brep
expect closed carreau mesh sphere.brep -o sphere.stl
expect '^0 open edges' plain/mesh sphere.brep sphere.ply
expect libTKernel ldd "$prefix/libexec/carreau/carreau-opencascade"
ldd "$prefix/bin/carreau" plain/mesh >linked
expect '^0$' sh -c 'grep -c libTK linked || true'
