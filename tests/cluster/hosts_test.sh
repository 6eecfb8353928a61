#!/usr/bin/env bash
# --mpi across a network. Usage: hosts.sh hosts_test.sh STILLWOOD [GRAPH...]
# Each GRAPH is solved too, and its tree left in $TREES if that is set.
set -euo pipefail
stillwood=$1
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"
mdst=("$HOSTS/mpirun" "$stillwood" mdst --mpi --threads 1 --tree t.csv)

# solve GRAPH HOST... puts the file on those hosts only.
solve() {
  local graph=$1 name=${1##*/} n
  rm -f "$HOSTS"/[1-4]/*
  for n in "${@:2}"; do cp "$graph" "$HOSTS/$n"; done
  "${mdst[@]}" "$name" --start random --json >out 2>err || fail "$name on hosts ${*:2}"
  json '.ranks == 4 and .certified and .bytes > 0'
  "$stillwood" verify "$graph" "$HOSTS/1/t.csv" >/dev/null 2>&1 || fail "the tree of $name"
  [[ -z ${TREES:-} ]] || cp "$HOSTS/1/t.csv" "$TREES/$name.csv"
  echo "$name on hosts ${*:2}: $(jq -c '{degree, exchanges, seconds}' out)"
}

# breaks SECONDS PATTERN COMMAND... runs the command in mid-run. All ranks must then end in that time,
# with such a message and with no file. So must mpirun, if it is among the `processes`.
breaks() {
  rm -f "$HOSTS"/[1-4]/*
  # The note on the repeated edge tells that the graph is read. `stepwise` would take hours on it.
  "$stillwood" generate geometric 20000 | sed 1p >"$HOSTS/1/g.txt"
  "${mdst[@]}" g.txt --algorithm stepwise --link-timeout 10 --trace t.jsonl >out 2>err &
  until grep -q repeated err; do
    kill -0 $! || fail "it ended early"
    sleep 0.1
  done
  sleep 2
  "${@:3}"
  SECONDS=0
  while pgrep -x -r R,S,D "$processes" >/dev/null; do
    ((SECONDS <= $1)) || fail "still running $1 s after ${*:3}"
    sleep 0.1
  done
  if [[ $processes == *mpirun ]] && wait $!; then fail "it exited with 0 after ${*:3}"; fi
  has err "$2"
  [[ $(find "$HOSTS"/[1-4] -type f) == "$HOSTS/1/g.txt" ]] || fail "a file was left"
  echo "${*:3}: ended after $SECONDS s"
}

kill_a_rank() { kill -KILL "$(pgrep -x stillwood | grep -xFf <(ip netns pids 10.99.0.3))"; }

"$stillwood" generate road 30000 >road.txt
solve road.txt 1 2 3 4
! grep -q alone err || fail "the ranks did not share the reading"
solve road.txt 1
has err 'rank 0 read the graph alone'
for graph in "${@:2}"; do
  solve "$graph" 1 2 3 4
  solve "$graph" 1
done
processes='stillw.*|mpirun'
breaks 10 'exited on signal 9' kill_a_rank
OMPI_MCA_oob_tcp_keepalive_time=2 OMPI_MCA_oob_tcp_keepalive_intvl=1 OMPI_MCA_oob_tcp_keepalive_probes=3 \
  breaks 15 'lost communication' ip link set link3 down
ip link set link3 up
sleep 2
# Without those settings, mpirun waits on the cut link for as long as TCP does.
processes=stillwood
breaks 15 'has heard nothing from rank 2' ip link set link3 down
