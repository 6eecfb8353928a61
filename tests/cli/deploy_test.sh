#!/usr/bin/env bash
# Roots, caps, depth and weight on the command line. Usage: deploy_test.sh PROGRAM CASE
set -euo pipefail
source_dir=$(realpath "$(dirname "$0")/../..")
# shellcheck source=tests/cli/program.sh
source "$source_dir/tests/cli/program.sh"

# A ring a b c d, with the leaves e and f at a.
printf 'source,target,etx\na,b,1.1\nb,c,1.2\nc,d,1.3\nd,a,2.5\na,e,1\na,f,1\n' >g.csv

case_every_summary_has_the_depth() {
  printf '1 2\n2 3\n3 4\n' >path.txt
  for command in mdst 'mdst --algorithm exact' 'run tree-and-lead'; do
    # shellcheck disable=SC2086
    exits 0 $command path.txt --json
    json '.depth == 3 and (has("depth_bound") or has("feasible") or has("weight") | not)'
  done
  exits 0 verify path.txt path.txt
  has out '^depth +3$'
}

case_over_messages() {
  local lossy=(--daemon messages --loss 0.5 --delay 1)
  printf 'remove-link a b\nwait\nadd-node g\nadd-link g c\nremove-node e\ncorrupt a\n' >storm.events
  exits 0 mdst g.csv "${lossy[@]}" --events storm.events --trace run.jsonl --html run.html --json
  json '.certified and .nodes == 6 and .recovery.rounds > 1000 and .recovery.messages > 0'
  json '.message_bytes > 20 * .messages and .largest_message <= 100'
  exits 1 replay run.jsonl
  has out '^not replayed .*copies'

  printf 'source,target,pdr,weight\na,b,0.2,3\nb,c,1,4\n' >radio.csv
  exits 0 run shortest-paths radio.csv --daemon messages --loss pdr --registers last.csv --json
  json '.legal and .rounds > 60'
  has last.csv '^c,.*7'
  exits 2 mdst g.csv --daemon messages --loss etx
  has err "the etx of the edge between 'a' and 'b' is 1.1"
  exits 2 mdst g.csv --loss 0.1
  has err "only the daemon 'messages'"

  exits 0 churn g.csv "${lossy[@]}" --rate 0.0001 --failures 2 --json
  json '.legal and .messages > 0 and .reached < 1'
  exits 0 campaign bfs-tree --families ring --sizes 5 --seeds 1 --daemons central,messages --loss 0.2
  has out ',messages,message_bytes,largest_message'
}

case_roots_and_caps() {
  printf 'cap;node\n4;a\n1;d\n' >caps.csv
  exits 0 mdst g.csv --algorithm sequential --root c --max-degree 2 --caps caps.csv --tree t.csv --json
  json '.feasible and .depth == 3 and .depth_bound == 3 and .excess == 0 and .optimal'
  has t.csv '^c,,$'
  exits 0 verify g.csv t.csv --root c --max-degree 2 --caps caps.csv --json
  json '.accepted and .feasible and .depth == 3 and .depth_bound == 3'
  exits 1 verify g.csv t.csv --root a
  has out '^rejected +node a is to be a root'

  exits 0 mdst g.csv --algorithm exact --root a --root c --minimize depth --tree t.json --json
  json '.components == 1 and .degree == 2 and .optimal and .depth == 1'
  exits 0 verify g.csv t.json --root a --root c
  exits 1 verify g.csv t.json
  exits 0 mdst g.csv --algorithm sequential --root a --root c --from t.json --tree again.json
  exits 0 verify g.csv again.json --root c --root a
}

case_the_protocol_keeps_to_root_and_caps() {
  printf 'node,cap\na,4\nd,1\n' >caps.csv
  local wanted=(--root c --max-degree 2 --caps caps.csv)
  exits 0 mdst g.csv "${wanted[@]}" --start random --faults 2 --trace run.jsonl --tree t.csv --json
  json '.feasible and .depth == 3 and .depth_bound == 3 and .recovery.moves > 0'
  exits 0 verify g.csv t.csv "${wanted[@]}"
  exits 0 replay run.jsonl

  # The numbers of the root and of the capped nodes change, and a new node has the common cap.
  printf 'remove-node b\nadd-node g\nadd-link g c\nadd-link g a\n' >events.txt
  exits 0 mdst g.csv "${wanted[@]}" --events events.txt --trace run.jsonl --tree t.csv
  has t.csv '^c,,$'
  has t.csv '^a,g,$'
  exits 0 replay run.jsonl
  printf 'remove-node b\n' >events.txt
  exits 1 mdst g.csv "${wanted[@]}" --events events.txt --json
  json '.feasible == false and .bound_nodes == ["d"]'

  exits 0 churn g.csv "${wanted[@]}" --daemon central --failures 50 --json
  json '.legal and .feasible and .depth == 3'
  exits 1 churn g.csv --max-degree 2 --daemon central --failures 5 --json
  json '.legal and .feasible == null and .excess == 1'
  exits 2 churn g.csv --protocol tree-and-lead --root c
  has err 'takes no root'
}

case_the_protocol_shortens_within_the_degree_found() {
  "$stillwood" generate geometric 300 >field.txt
  exits 0 mdst field.txt --daemon central --root 9 --tree first.csv --json
  local plain
  plain=$(<out)
  exits 0 mdst field.txt --root 9 --from first.csv --tree again.csv
  cmp <(cut -d, -f1,2 first.csv) <(cut -d, -f1,2 again.csv)
  exits 0 mdst field.txt --daemon central --root 9 --minimize depth --json
  json "$plain as \$plain | .certified and .degree <= \$plain.degree and .depth < \$plain.depth"
  json "$plain as \$plain | .moves > \$plain.moves and .depth >= .depth_bound"
  exits 2 mdst field.txt --minimize depth --faults 1
  has err 'give --max-degree'
  "$stillwood" generate star 66000 >star.txt
  exits 2 mdst star.txt --max-degree 65535
  has err 'caps of up to 65534'
}

case_caps_that_cannot_be_met() {
  exits 1 mdst g.csv --algorithm sequential --max-degree 2 --tree t.csv --json
  json '.feasible == false and .excess == 1 and .excess_bound == 1 and .bound_nodes == ["a"]'
  exits 1 verify g.csv t.csv --max-degree 2
  has out '^rejected +node a has 3 tree edges, but its cap is 2'
  has out '^because +without a the graph falls into 3 parts'

  # Petersen's graph has no path between two neighbours, and no short argument shows that.
  for v in 0 1 2 3 4; do echo -e "$v $(((v + 1) % 5))\n$v $((v + 5))\n$((v + 5)) $(((v + 2) % 5 + 5))"; done >g.txt
  printf '0,1\n1,1\n' >caps.csv
  exits 1 mdst g.txt --algorithm sequential --max-degree 2 --caps caps.csv --json
  json '.feasible == null and .excess == 1 and .bound_reason == null'
  exits 1 mdst g.txt --algorithm exact --max-degree 2 --caps caps.csv --json
  json '.feasible == false and .bound_reason == "search"'
  exits 3 mdst g.txt --algorithm exact --max-degree 2 --caps caps.csv --timeout 0 --json
  json '.feasible == null'
}

case_weights_and_foreign_trees() {
  exits 0 mdst g.csv --algorithm exact --max-degree 3 --minimize weight --json
  json '.weight == 5.6 and .weight_bound == 5.6 and (has("depth_bound") | not)'
  printf 'target,source\nb,c\nc,d\nd,a\na,e\na,f\n' >t.csv
  exits 0 verify g.csv t.csv --root b --max-degree 3 --minimize weight --weight etx
  has out '^depth +4$'
  has out '^weight +7 \(lower bound 5.6\)'
  exits 0 verify g.csv t.csv --json
  json '.degree == 3 and .optimal'
  printf 'a b\nb c\nc d\n' >short.txt
  exits 1 verify g.csv short.txt
  printf 'a b\nb c\nc d\na e\nb f\n' >stray.txt
  exits 1 verify g.csv stray.txt
  has out 'not its neighbour'
}

case_wrong_flags_are_named() {
  refuses() {
    exits 2 mdst "${@:2}" --tree t.csv
    has err "$1"
    [[ ! -e t.csv ]] || fail "a tree was written"
  }
  refuses "max-degree: '0'" g.csv --algorithm sequential --max-degree 0
  refuses "no node 'z'" g.csv --algorithm sequential --root z
  for row in "z,2/no node 'z'" "b,0/cap of 'b'" "b,1.5/cap of 'b'" "b/missing" "a,2/two different caps"; do
    printf 'node,cap\na,3\n%s\n' "${row%/*}" >caps.csv
    refuses "caps.csv, line 3: .*${row#*/}" g.csv --algorithm sequential --caps caps.csv
  done
  refuses rssi g.csv --algorithm sequential --minimize weight --weight rssi
  for weight in '' nan inf 1e200; do
    sed "s/1.3/$weight/" g.csv >bad.csv
    refuses "c.* '?d" bad.csv --algorithm sequential --minimize weight
  done
  refuses 'one root' g.csv --root a --root b
  refuses 'no weights' g.csv --minimize weight
  refuses stepwise g.csv --algorithm stepwise --root a
  exits 2 mdst g.csv --algorithm sequential --caps caps.csv --tree caps.csv
  has caps.csv '^node,cap'
}

case_the_manual_shows_what_is_printed() {
  mkdir docs
  ln -s "$source_dir/docs/examples" docs/examples
  PATH=$(dirname "$stillwood"):$PATH python3 "$source_dir/tests/package/follow_tutorial.py" \
    "$source_dir/docs/deploy.md"
}

# These two read radio/ and capped/ beside the folder of real networks.
case_radio_networks() {
  [[ -n ${STILLWOOD_GRAPHS:-} ]] || exit 77
  local folder=$STILLWOOD_GRAPHS/../radio file root cap bound found
  while read -r file _ _ root cap bound found; do
    exits 0 mdst "$folder/$file" --algorithm sequential --root "$root" --max-degree "$cap" --json
    json ".degree <= $cap and .depth <= $found and .depth_bound >= $bound"
    for start in clean random; do
      exits 0 mdst "$folder/$file" --start $start --daemon synchronous --root "$root" --max-degree "$cap" --json
      json ".degree <= $cap and .depth <= $found + 4"
    done
  done < <(tail -n +2 "$folder/expected.tsv")
}

case_weighted_instances() {
  [[ -n ${STILLWOOD_GRAPHS:-} ]] || exit 77
  local folder=$STILLWOOD_GRAPHS/../capped file cap caps bound found algorithm
  while IFS=, read -r file cap caps bound found _; do
    for algorithm in sequential exact; do
      exits 0 mdst "$folder/$file" --algorithm $algorithm --minimize weight --json \
        ${cap:+--max-degree "$cap"} ${caps:+--caps "$folder/$caps"}
      [[ $(<out) == *"\"weight\":$found.0,\"weight_bound\":$found.0,"* ]] || fail "$file, from $bound"
    done
  done < <(tail -n +2 "$folder/expected.tsv" | tr '\t' ,)
}

"case_$2"
