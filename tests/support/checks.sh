# shellcheck shell=bash
# Moves a test of the program into a scratch folder. What the program printed is in `out` and `err`.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
  echo "FAILED: $*" >&2
  cat out err >&2
  exit 1
}
has() { grep -qE -- "$2" "$1" || fail "$1 lacks $2"; }
json() { jq -es "length == 1 and (.[0] | $1)" out >/dev/null || fail "the JSON fails $1"; }
