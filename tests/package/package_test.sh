#!/usr/bin/env bash
# Builds the examples outside the checkout, as a user would.
# Usage: package_test.sh installed|released|fetched|tutorial SOURCE_DIR BUILD_DIR COMPILER
set -euo pipefail
source_dir=$2
build_dir=$3
export CXX=$4
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source_dir/docs/examples" user

installed() {
  cmake --install "$build_dir" --prefix "$scratch/staged" >/dev/null
  # The package must not depend on where it was installed.
  mv staged prefix
  prefix/bin/stillwood generate wheel 20 | prefix/bin/stillwood mdst - | grep '^lower bound  2'

  cat >>user/CMakeLists.txt <<'END'
find_package(stillwood REQUIRED COMPONENTS io tree_and_lead switching nca min_degree)
file(WRITE ${CMAKE_BINARY_DIR}/read.cc [[
#include "stillwood/io/graph_file.h"
int main() { return stillwood::ReadGraph("-").value().graph.edge_count() == 2 ? 0 : 1; }
]])
add_executable(read ${CMAKE_BINARY_DIR}/read.cc)
target_link_libraries(read PRIVATE stillwood::io)
END
  cmake -S user -B built -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix"
  cmake --build built --target tree_from_edges read
  built/tree_from_edges | grep -x 'degree 2'
  printf 'a b\nb c\n' | built/read

  # It links without the exact search too.
  find prefix -name stillwood-exact.cmake -delete
  cmake built
  cmake --build built --target tree_from_edges
  built/tree_from_edges | grep -x 'degree 2'
  grep -q libstillwood_no_exact built/build.ninja
}

released() {
  cmake --install "$build_dir" --prefix "$scratch/prefix" >/dev/null
  for release in "$source_dir"/tests/released/*/; do
    rm -rf built
    cmake -S "$release" -B built -G Ninja -DCMAKE_PREFIX_PATH="$scratch/prefix"
    cmake --build built
    PATH=$scratch/prefix/bin:$PATH ctest --test-dir built --output-on-failure
  done
}

fetched() {
  # A repository of the sources as they are now, committed or not.
  git init -q -b main upstream
  cp -r "$source_dir"/{CMakeLists.txt,cmake,third_party,graph,io,runtime,checker,protocols} upstream
  cp -r "$source_dir"/{solver,pictures,workbench,cluster,catalog,jobs,cli,tests} upstream
  git -C upstream add .
  git -C upstream -c user.name=test -c user.email=test@example.invalid commit -qm sources

  # One file at a time, as the manual builds it. The presets make unity builds.
  cmake -S user -B built -G Ninja -DSTILLWOOD_URL="file://$scratch/upstream" \
    -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
  cmake --build built --target own_network
  built/own_network | grep '^coloured'
  # None of our tests, and none of our flags on the user's code.
  jq -e 'all(.file | test("/tests/|/cli/") | not)' built/compile_commands.json
  jq -e 'map(select(.file | test("own_network")).command) | length == 1 and all(test(" -[WOf]") | not)' \
    built/compile_commands.json
}

tutorial() {
  export HOME=$scratch
  cmake --install "$build_dir" --prefix "$HOME/.local" >/dev/null
  mkdir mis
  cd mis
  python3 "$source_dir/tests/package/follow_tutorial.py" "$source_dir/docs/tutorial.md"
  # The installed package gives that program --mpi too.
  if [[ -n $(find "$HOME/.local" -name stillwood-mpi.cmake) ]]; then
    build/mis generate grid 100 >grid.txt
    bash "$source_dir/tests/cluster/launch.sh" mpirun -n 2 build/mis run grid.txt --mpi | grep '^ranks  *2,'
  fi
  # Where MPI is missing, the same program says so.
  cmake build -DCMAKE_DISABLE_FIND_PACKAGE_MPI=ON
  cmake --build build --target mis
  { build/mis run - --mpi </dev/null 2>&1 || true; } | grep 'mis was built without MPI'
}

case $1 in
  installed) installed ;;
  released) released ;;
  fetched) fetched ;;
  tutorial) tutorial ;;
  *) exit 2 ;;
esac
