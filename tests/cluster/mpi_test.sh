#!/usr/bin/env bash
# --mpi as a user meets it. Usage: mpi_test.sh MPIRUN STILLWOOD OWN_PROGRAM ODD_LIBRARIES CASE
set -euo pipefail
launch=(bash "$(realpath "$(dirname "$0")")/launch.sh" "$1" --mca orte_execute_quiet 1)
stillwood=$2
own_program=$3
odd_libraries=$4
program=$stillwood
# shellcheck source=tests/support/checks.sh
source "$(dirname "$0")/../support/checks.sh"

# exits STATUS RANKS ARGUMENT... leaves what the program printed in `out` and `err`.
exits() {
  local wanted=$1 ranks=$2 status=0
  shift 2
  "${launch[@]}" -n "$ranks" "$program" "$@" >out 2>err || status=$?
  # mpirun adds a report of its own, between rules, and Open MPI 5 has no way to turn that off.
  sed -i '/^-\{70,\}$/,//d' err
  [[ $status == "$wanted" ]] || fail "$* on $ranks ranks exited with $status, not $wanted"
}
accepted() { "$stillwood" verify "$1" "$2" >out 2>err || fail "$2 is no certified tree of $1"; }

# refused PATTERN ARGUMENT... wants one message, and no file.
refused() {
  local pattern=$1
  shift
  exits 2 3 "$@" --tree refused.csv
  has err "$pattern"
  [[ $(grep -cE -- "$pattern" err) == 1 && ! -s out ]] || fail "more than one message"
  [[ -z $(find . -name 'refused.*' -o -name '.stillwood-*') ]] || fail "a file was left"
}

case_root_and_caps() {
  "$stillwood" generate geometric 400 >g.txt
  printf 'node,cap\n20,1\n300,6\n' >caps.csv
  local wanted=(--root 300 --max-degree 4 --caps caps.csv)
  exits 0 3 mdst g.txt --mpi "${wanted[@]}" --start random --trace run.jsonl --tree t.csv --json
  json '.feasible and .depth < 2 * .depth_bound'
  has t.csv '^300,,$'
  "$stillwood" verify g.txt t.csv "${wanted[@]}" >out || fail "the tree is not as wanted"
  "$stillwood" replay run.jsonl >out || fail "the trace differs"

  exits 0 2 mdst g.txt --mpi "${wanted[@]}" --from t.csv --tree again.csv
  cmp t.csv again.csv

  echo 'remove-node 7' >events.txt
  exits 0 2 mdst g.txt --mpi "${wanted[@]}" --events events.txt --tree t.csv
  has t.csv '^300,,$'
  exits 1 2 mdst g.txt --mpi --root 300 --max-degree 1 --tree t.csv --json
  json '.feasible == false'
  refused "no node '999'" mdst g.txt --mpi --root 999
}

case_main_job() {
  "$stillwood" generate geometric 400 >g.txt
  "$stillwood" mdst g.txt --json --faults 5 | jq '[paths]' >keys.json
  exits 0 4 mdst g.txt --mpi --start random --faults 5 --check-history --json --tree t.csv
  json ".silent and .certified and .rounds > 0 and .recovery.moves > 0 and $(<keys.json) - [paths] == []"
  json '.ranks == 4 and .cut > 0 and .cut < .edges / 8 and .exchanges > 0 and .bytes > 0'
  accepted g.txt t.csv

  # A certified tree is kept, under any partition.
  awk 'NR > 1 { print NR % 2 }' t.csv >parts
  exits 0 3 mdst g.txt --mpi --algorithm stepwise --from t.csv --parts parts --json --tree again.csv
  json '.cut > .edges / 3'
  cmp <(cut -d, -f1,2 t.csv) <(cut -d, -f1,2 again.csv)
}

case_more_ranks_than_nodes() {
  printf 'a b\nb c\n' | exits 0 4 mdst - --mpi --start random --tree t.json
  has out '^graph +3 nodes, 2 edges, 1 component'
  has out '^ranks +4, with 2 edges cut'
  has err '^note: rank 0 read the graph alone'
  printf 'a b\nb c\n' >g.txt
  accepted g.txt t.json
}

case_limits_leave_a_tree() {
  "$stillwood" generate road 3000 >g.txt
  exits 3 3 mdst g.txt --mpi --start random --timeout 0 --json --tree t.csv
  json '(.silent or .certified | not) and .components == 1'
  has err 'stopped by --timeout'
  "$stillwood" mdst g.txt --from t.csv >out 2>err || fail "the tree does not span"
}

case_an_interrupt_of_one_rank_leaves_a_tree() {
  "$stillwood" generate geometric 20000 >g.txt
  # The note on the repeated edge tells that the graph is read. `stepwise` would take hours on it.
  head -1 g.txt >repeat && cat repeat >>g.txt
  # shellcheck disable=SC2016
  "${launch[@]}" -n 2 bash -c 'echo $$ >"pid$OMPI_COMM_WORLD_RANK" && exec "$@"' - \
    "$stillwood" mdst g.txt --mpi --algorithm stepwise --tree t.csv >out 2>err &
  local status=0
  until grep -q repeated err; do
    kill -0 $! || fail "it ended early"
    sleep 0.1
  done
  kill -TERM "$(<pid1)"
  wait $! || status=$?
  [[ $status == 3 ]] || fail "exited with $status"
  has err 'stopped by an interrupt'
  "$stillwood" mdst g.txt --algorithm sequential --from t.csv >out 2>err || fail "no tree"
}

case_other_protocols() {
  "$stillwood" generate road 150 >g.txt
  "$stillwood" mdst g.txt --algorithm sequential --tree goal.csv >out
  exits 0 3 run switch g.txt --mpi --start random --to goal.csv --tree t.csv
  cmp <(cut -d, -f1,2 t.csv) <(cut -d, -f1,2 goal.csv)
  exits 0 2 run nca g.txt --mpi --from goal.csv --json
  json '.legal and .longest_label > 0 and (.moves_by_rule | add) == .moves'
  "$stillwood" generate ring 40 >ring.txt
  exits 0 3 run token-ring ring.txt --mpi --start random --check-history --json
  json '.legal and (.silent | not) and .components == 1'
  awk '{ print $1, $2, 1 + NR % 7 }' g.txt >weights.txt
  local flags=(shortest-paths weights.txt --set root=5)
  "$stillwood" run "${flags[@]}" --start random --max-moves 50 --daemon central --registers start.csv >out 2>err || true
  "$stillwood" run "${flags[@]}" --registers alone.csv >out 2>err
  exits 0 3 run "${flags[@]}" --mpi --from-registers start.csv --registers ranks.csv --trace t.jsonl
  cmp alone.csv ranks.csv
  "$stillwood" replay t.jsonl >out 2>err || fail "the trace of a weighted run does not replay"
  exits 0 2 run matching g.txt --mpi --start random --check-history
}

case_a_run_is_recorded() {
  "$stillwood" generate road 60 >g.txt
  local protocol moves
  for protocol in batch switch colouring; do
    exits 0 3 run "$protocol" g.txt --mpi --start random --faults 4 --json --trace t.jsonl --html t.html
    moves=$(jq '.moves + .recovery.moves' out)
    has t.jsonl '"fault":true'
    "$stillwood" replay t.jsonl --json --html again.html >out 2>err || fail "$protocol does not replay"
    json ".outcome == \"exact\" and .silent and .legal and .moves == $moves"
    cmp t.html again.html
  done
}

case_events_give_what_one_machine_gives() {
  printf 'a b\nb c\nc d\nd a\nd e\ne f\nf a\n' >g.txt
  printf 'remove-node a\nwait\nadd-node z\nadd-link z b\nadd-link z f\nremove-link c d\n' >storm
  local flags=(g.txt --events storm --daemon synchronous --json)
  local untimed='del(.seconds, .recovery.seconds, .ranks, .cut, .exchanges, .bytes)'
  "$stillwood" mdst "${flags[@]}" --tree one.csv | jq "$untimed" >one.json
  exits 0 3 mdst "${flags[@]}" --mpi --tree ranks.csv
  json "$untimed == $(<one.json) and .nodes == 6 and .recovery.edges_changed > 0"
  cmp one.csv ranks.csv

  exits 3 2 mdst "${flags[@]}" --mpi --max-moves 1 --tree stopped.csv
  json '.nodes == 6 and .components == 1 and (.certified | not)'
  exits 0 2 run nca g.txt --events storm --mpi --start random --faults 2 --json
  json '.legal and .nodes == 6 and .edges == 5'

  "$stillwood" mdst "${flags[@]}" --trace one.jsonl >out
  exits 0 3 mdst "${flags[@]}" --mpi --trace ranks.jsonl
  # The last line has the summary, with its times.
  cmp <(sed '$d' one.jsonl) <(sed '$d' ranks.jsonl)
  exits 0 2 mdst g.txt --events storm --mpi --trace t.jsonl --html t.html
  "$stillwood" replay t.jsonl --json --html again.html >out
  json '.outcome == "exact" and .silent and .legal'
  cmp t.html again.html
}

case_a_program_of_ones_own() {
  program=$own_program
  "$stillwood" generate road 150 >g.txt
  exits 0 3 run g.txt --mpi --start random --faults 3 --registers r.csv --json
  json '.legal and .silent and .ranks == 3 and .degree == null'
  awk -F, -v nodes="$(jq .nodes out)" 'NR > 1 && $3 != nodes { exit 1 }' r.csv || fail "r.csv"
  # Its rule throws at a node with 9 neighbours.
  "$stillwood" generate star 10 >star.txt
  exits 1 3 run star.txt --mpi --registers star.csv
  [[ $(<err) =~ ^error:\ on\ rank\ [0-2]:\ too\ many\ neighbours$ && ! -e star.csv ]] || fail "star"
}

case_errors_are_said_once() {
  printf '3 2\n2\n1 x\n2\n' >bad.graph
  printf '3 2\n2\n1 3\n2\n' >g.graph
  printf '0\n1\n3\n' >parts
  refused "bad.graph, line 3: expected a node number" mdst bad.graph --mpi
  refused "parts, line 3: expected a part from 0 to 2" mdst g.graph --mpi --parts parts
  refused "locally-central daemon does not run on ranks" mdst g.graph --mpi --daemon locally-central
  refused "cannot corrupt 4 registers of 3" mdst g.graph --mpi --faults 4 --trace refused.jsonl
  printf 'add-link 1 3\n' >link.events
  printf 'wait\nremove-link 1 3\n' >bad.events
  refused "bad.events, line 2: .* are not linked" mdst g.graph --mpi --events bad.events
  refused "its events can only corrupt" run switch g.graph --mpi --events link.events
  refused "3 ranks would do the whole job" mdst g.graph
  refused "parts requires --mpi" mdst g.graph --parts parts
}

case_a_foreign_launcher_or_library_is_refused() {
  "$stillwood" generate ring 99 >g.txt
  program=$(command -v env)
  exits 2 1 OMPI_COMM_WORLD_SIZE=4 "$stillwood" mdst g.txt --mpi
  has err 'started 4 ranks .* but MPI joined 1'
  refused 'runs with one of 16' LD_PRELOAD="$odd_libraries" "$stillwood" mdst g.txt --mpi
  refused 'allows no threads' LD_PRELOAD="$odd_libraries" NO_THREADS=1 "$stillwood" mdst g.txt --mpi
}

case_copies_of_a_file_are_compared() {
  mkdir 0 1
  seq 100001 200000 | awk '{ print $1, $1 + 1 }' | tee 0/g.txt >1/g.txt
  program=$(command -v bash)
  # shellcheck disable=SC2016
  local job=(-c 'cd "$OMPI_COMM_WORLD_RANK" && exec "$@"' - "$stillwood" mdst g.txt --mpi --json)
  exits 0 2 "${job[@]}"
  ! grep -q alone err || fail "the ranks did not share the reading"
  sed -i 's/^199000 199001/199000 199000/' 1/g.txt
  exits 0 2 "${job[@]}"
  has err 'rank 1 sees a different file'
  json '.components == 1'
}

case_a_silent_rank_ends_the_job() {
  "$stillwood" generate geometric 20000 | sed 1p >g.txt
  # shellcheck disable=SC2016
  "${launch[@]}" -n 2 bash -c 'echo $$ >"pid$OMPI_COMM_WORLD_RANK" && exec "$@"' - \
    "$stillwood" mdst g.txt --mpi --algorithm stepwise --link-timeout 2 --tree t.csv >out 2>err &
  until grep -q repeated err; do
    kill -0 $! || fail "it ended early"
    sleep 0.1
  done
  kill -STOP "$(<pid1)"
  if wait $!; then fail "it exited with 0"; fi
  has err 'rank 0 has heard nothing from rank 1 for 2 s'
  [[ ! -e t.csv ]] || fail "a file was left"
}

case_real_networks() {
  [[ -n ${STILLWOOD_GRAPHS:-} ]] || exit 77
  local ranks=1 file
  for file in euroroad.edges 4elt.graph power.graph; do
    exits 0 $((++ranks)) mdst "$STILLWOOD_GRAPHS/$file" --mpi --start random --tree t.csv
    ! grep -q alone err || fail "the ranks did not share the reading of $file"
    accepted "$STILLWOOD_GRAPHS/$file" t.csv
  done
}

"case_$5"
