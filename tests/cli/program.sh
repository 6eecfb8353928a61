# shellcheck shell=bash
# For a test whose first argument is the program.
stillwood=$1
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

# exits STATUS ARGUMENT... leaves what the program printed in `out` and `err`.
exits() {
  local wanted=$1 status=0
  shift
  "$stillwood" "$@" >out 2>err || status=$?
  [[ $status == "$wanted" ]] || fail "stillwood $* exited with $status, not $wanted"
}
