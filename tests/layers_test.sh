#!/usr/bin/env bash
# The build's check of includes refuses what it should. Usage: layers_test.sh SOURCE_DIR
set -euo pipefail
source_dir=$1
root=$(mktemp -d)
trap 'rm -rf "$root"' EXIT
mkdir -p "$root"/{graph,runtime,io,solver,cli,python,protocols/{tree,nca,fr}}/{src,include/stillwood}
touch "$root"/{graph/include/stillwood/graph.h,runtime/include/stillwood/run.h}
touch "$root"/protocols/nca/include/stillwood/nca.h

# may FILE HEADER
may() {
  echo "#include \"$2\"" >"$root/$1"
  local status=0
  cmake -DROOT="$root" -P "$source_dir/cmake/check_includes.cmake" 2>/dev/null || status=$?
  rm "$root/$1"
  return $status
}
may_not() { if may "$@"; then echo "FAILED: $1 may include $2" && exit 1; fi; }

may runtime/src/a.cc stillwood/graph.h
may runtime/src/a.cc graph/src/private.h
may_not graph/src/a.cc stillwood/run.h
may_not graph/src/a.cc runtime/src/private.h
may_not graph/src/a.cc graph/src/../../runtime/src/private.h
may_not runtime/src/a.cc io/src/private.h
may protocols/fr/src/a.cc stillwood/nca.h
may_not protocols/tree/src/a.cc stillwood/nca.h
may_not runtime/include/stillwood/a.h runtime/src/private.h
may python/src/a.cc jobs/src/jobs.h
may_not python/src/a.cc cli/src/console.h
may_not cli/src/a.cc python/src/task.h
may_not solver/src/a.cc checker/src/private.h
