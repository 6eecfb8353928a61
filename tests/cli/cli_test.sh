#!/usr/bin/env bash
# The program as a user meets it. Usage: cli_test.sh PROGRAM CASE
set -euo pipefail
# shellcheck source=tests/cli/program.sh
source "$(dirname "$0")/program.sh"

case_main_job() {
  printf 'hub a\nhub b\nhub c\nhub d\nhub e\na b\nb a\nc c\nx y\n' >g.txt
  exits 0 mdst g.txt --tree t.csv
  has out '^graph +8 nodes, 7 edges, 2 components'
  has out '^degree +4 \(proven optimal\)'
  has out '^register +[0-9,]+ bits, of which [0-9]+ are the certificate$'
  has err 'note: .*repeated'
  has err 'note: .*loop'
  has t.csv '^node,parent,mark'
  has t.csv '^hub,,bad'
  exits 0 verify g.txt t.csv
  has out '^accepted'
  exits 0 mdst - --json --algorithm sequential <g.txt
  json '.degree == 4 and .lower_bound == 4 and .optimal and .components == 2'
  json '[.silent, .moves, .rounds, .register_bits, .certificate_bits] == [null, null, null, null, null] and .seconds >= 0'
}

case_no_output_destroys_an_input() {
  "$stillwood" generate ring 9 | tr ' ' , >g.csv
  exits 0 mdst g.csv --tree t.csv
  cat g.csv t.csv >before
  # shellcheck disable=SC2094
  exits 2 mdst - --tree g.csv <g.csv
  exits 2 mdst g.csv --from t.csv --trace t.csv
  exits 2 run switch g.csv --to t.csv --registers t.csv
  ln -s new.html link.html
  exits 2 mdst g.csv --trace new.html --html link.html
  # shellcheck disable=SC2094
  if "$stillwood" mdst g.csv --tree t.csv >>t.csv 2>err; then fail "it replaced its own output"; fi
  cat g.csv t.csv | cmp - before
  exits 0 mdst g.csv --from t.csv --tree t.csv

  echo first >log
  "$stillwood" run colouring g.csv --registers /dev/stdout >>log 2>err
  has log '^first$'
  has log '^node,identity,colour'
  has log '^graph +9 nodes'
}

case_limits_of_the_system_get_a_message() {
  "$stillwood" generate grid 3000 >g.txt
  (ulimit -f 8 && exits 2 mdst g.txt --tree t.csv)
  has err 'cannot write t.csv: File too large'
  [[ -z $(find . -name t.csv -o -name '.stillwood-*') ]] || fail "a file was left"
  (ulimit -v 1000000 && exits 2 mdst g.txt --threads 256)
  has err '^error: (could start only|not enough memory)'
  echo "graph { {$(seq 3000)} -- {$(seq 3001 6000)} }" >g.dot
  (ulimit -v 600000 && exits 2 mdst g.dot)
  has err 'not enough memory'
  "$stillwood" generate ring 12 >g.txt
  (ulimit -v 300000 && exits 3 check bfs-tree g.txt --max-states 4000000000)
  has err 'not enough memory for the states'
}

case_a_signal_that_comes_twice_counts_once() {
  # The note on the repeated edge tells that the graph is read. `stepwise` would take hours on it.
  "$stillwood" generate geometric 200000 | sed 1p >g.txt
  "$stillwood" mdst g.txt --algorithm stepwise --tree t.csv >out 2>err &
  until grep -q repeated err; do sleep 0.05; done
  sleep 0.3
  # As timeout(1) does, to the process and then to its group.
  kill -TERM $!
  sleep 0.005
  kill -TERM $! || true
  wait $! || [[ $? == 3 ]] || fail "the wrong status"
  [[ $(wc -l <t.csv) -gt 190000 ]] || fail "the tree was lost"
}

case_other_launchers_are_known() {
  "$stillwood" generate ring 5 >g.txt
  PMI_SIZE=4 PMI_RANK=0 exits 2 mdst g.txt
  has err '4 ranks would do the whole job.*unset PMI_SIZE'
  SLURM_NTASKS=4 SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0 exits 2 mdst g.txt
  # A batch script has these, but is one process.
  SLURM_JOB_ID=7 SLURM_NTASKS=4 SLURM_PROCID=0 exits 0 mdst g.txt
}

case_seeded_runs_repeat() {
  "$stillwood" generate geometric 150 --seed 4 >g.txt
  for daemon in synchronous central distributed locally-central starving; do
    for run in 1 2; do
      exits 0 mdst g.txt --daemon $daemon --start random --seed 9 --faults 3 --json --tree $run.csv
      json '.silent and .rounds > 0 and .recovery.moves > 0 and .recovery.edges_changed >= 0'
      jq 'del(.seconds, .recovery.seconds)' out >$run.json
    done
    cmp 1.json 2.json
    cmp 1.csv 2.csv
  done
}

case_exact() {
  # Petersen's graph, with a leaf at each of two neighbours.
  for v in 0 1 2 3 4; do echo -e "$v $(((v + 1) % 5))\n$v $((v + 5))\n$((v + 5)) $(((v + 2) % 5 + 5))"; done >g.txt
  printf '0 10\n1 11\n' >>g.txt
  exits 0 mdst g.txt --algorithm sequential
  has out '^to settle .*--algorithm exact'
  exits 0 mdst g.txt --algorithm exact --tree t.csv
  has out '^because .*search.*verify cannot repeat'
  exits 0 verify g.txt t.csv
  has out 'at most 1 above'
  exits 3 mdst g.txt --algorithm exact --timeout 0
  printf 'Denver Boise\nDenver Reno\nDenver Waco\n' >star.txt
  exits 0 mdst star.txt
  has out '^because  *without Denver the graph falls into 3 parts'
}

case_churn() {
  exits 0 generate geometric 300
  mv out g.txt
  exits 0 churn g.txt --failures 20 --rate 1000
  has out '^reached .*% of the time'
  exits 3 churn g.txt --daemon central --protocol nca --timeout 0
  exits 2 churn g.txt --protocol colouring
  has err 'falls silent on a tree'
  exits 0 churn --help
  has out 'protocol tree-and-lead[|].*[|]batch( |$)'
}

case_events() {
  printf 'a b\nb c\nc d\nd a\n' >g.txt
  printf 'remove-node a\nremove-link b c\nwait\nadd-node "new one"\nadd-link d "new one"\n' >events
  exits 0 mdst g.txt --events events --faults 1 --json --tree t.csv
  json '.nodes == 4 and .edges == 2 and .components == 2 and .recovery.edges_changed >= 1'
  [[ $(cut -d, -f1,2 t.csv | paste -sd' ') == 'node,parent b, c, d,c new one,d' ]] || fail "the tree"
  exits 0 run nca g.txt --events events --json
  json '.legal and .nodes == 4 and .components == 2'
  exits 0 mdst g.txt --events events --trace t.jsonl
  exits 0 replay t.jsonl --html t.html
  echo 'corrupt a' >>events
  exits 2 mdst g.txt --events events
  has err "^error: events, line 6: node 'a' has been removed"

  # The size of a picture is that of the graph after the events, and is checked before the run.
  "$stillwood" generate star 300000 >g.txt
  echo 'add-node new' >events
  exits 2 mdst g.txt --events events --tree t.svg
  has err 'a picture holds at most 300,000 nodes'
  [[ ! -s out ]] || fail "it ran first"
}

case_check_history() {
  "$stillwood" generate geometric 300 >g.txt
  exits 0 mdst g.txt --check-history --start random --threads 3 --faults 2 --json
  json '.silent and .rounds > 0 and .rounds < .moves'
  exits 0 run nca g.txt --check-history --json
  json '.legal and .rounds > 0'
  exits 2 mdst g.txt --check-history --daemon central
}

case_soak() {
  exits 0 soak --runs 20 --seed 7 --json
  json '.runs == 20 and .failures == 0 and .moves > .most_moves'
  exits 0 soak --seconds 0
  exits 3 soak --seconds 0 --runs 1000000000
}

case_trees_come_back() {
  "$stillwood" generate road 300 >g.txt
  exits 0 mdst g.txt --algorithm stepwise --tree first.csv
  for format in csv json graphml dot; do
    exits 0 mdst g.txt --from first.csv --tree "t.$format"
    exits 0 verify g.txt "t.$format"
  done
  cmp first.csv t.csv
}

case_verify_rejects() {
  printf '1 2\n1 3\n1 4\n2 3\n' >g.txt
  printf 'node,parent,mark\n1,,bad\n2,1,good\n3,1,good\n4,1,good\n' >t.csv
  exits 1 verify g.txt t.csv
  has out '^rejected .*fragments'
  printf 'node,parent,mark\n1,,bad\n' >short.csv
  exits 1 verify g.txt short.csv --json
  json '.accepted == false'
  exits 2 verify g.txt missing.csv
}

case_layers() {
  "$stillwood" generate grid 100 >g.txt
  for layer in tree-and-lead switch nca; do
    exits 0 run $layer g.txt --start random --faults 2 --json
    json '.silent and .legal and .moves > 0 and .rounds == null and .nodes == 100'
  done
  exits 0 mdst g.txt --tree goal.csv
  exits 0 run switch g.txt --to goal.csv --tree reached.csv
  cmp <(cut -d, -f1,2 goal.csv | tr -d '\r') <(cut -d, -f1,2 reached.csv | tr -d '\r')
  exits 0 run tree-and-lead g.txt --from goal.csv --json
  json '.moves == 0'
}

case_bad_input() {
  printf '3 2\n2\n1 x\n2\n' >g.graph
  echo precious >t.csv
  exits 2 mdst g.graph --tree t.csv
  has err 'g\.graph.*3.*x'
  has t.csv precious
  echo '1 2' >g.txt
  exits 2 mdst g.txt --tree no/such/t.csv
  exits 2 mdst g.txt --threads 0
  exits 2 mdst g.txt --seed -1
  exits 2 mdst g.txt --timeout nan
  exits 2 mdst g.txt --algorithm fast
  has err 'batch\|stepwise\|sequential'
  exits 2 generate moon 5
  exits 2
  exits 0 --help
}

case_limits() {
  "$stillwood" generate preferential 20000 >g.txt
  exits 3 mdst g.txt --algorithm stepwise --timeout 0.2 --tree t.csv
  has out uncertified
  # Only a spanning tree is taken as a start.
  exits 0 mdst g.txt --algorithm sequential --from t.csv
  local status=0
  timeout --preserve-status -s INT 1 "$stillwood" mdst g.txt --algorithm stepwise >out 2>err ||
    status=$?
  [[ $status == 3 ]] || fail "Ctrl-C gave status $status"
}

case_check_tree_and_lead() {
  exits 1 check tree-and-lead-as-printed --nodes 2
  has out '^violated +livelock'
  has out '^step 1 +node 1 Forest: root=0'
  exits 1 check tree-and-lead-as-printed --nodes 2 --json
  json '.outcome == "violated" and .counterexample.edges == "1-2" and .counterexample.steps == 4'
  exits 0 check tree-and-lead-as-printed --nodes 2 --daemon central
  exits 0 check tree-and-lead --nodes 3 --json
  json '.outcome == "holds" and .graphs == 6 and .worst_steps == 25 and .sampled == false'
  echo '1 2' >g.txt
  exits 0 run tree-and-lead-as-printed g.txt --start random --daemon central
}

case_check_limits() {
  exits 3 check switch --nodes 3 --max-states 20 --json
  has err 'stopped by --max-states'
  json '.outcome == "stopped" and .worst_steps == null and .cut_off == 1'
  exits 3 check batch --nodes 3 --timeout 0
  has err 'stopped by --timeout'
  exits 2 check nca --nodes 2 --requests 2
  exits 2 check nca --nodes 9
  exits 2 check nca --nodes 2 --daemon concurrent
  local status=0
  timeout --preserve-status -s INT 1 "$stillwood" check switch --nodes 8 >out 2>err || status=$?
  [[ $status == 3 ]] || fail "Ctrl-C gave status $status"
}

case_examples() {
  "$stillwood" generate geometric 200 >g.txt
  "$stillwood" generate ring 30 >ring.txt
  exits 0 run bfs-tree g.txt --start random --json --tree t.csv
  json '.legal and .silent and .degree > 1'
  exits 0 run token-ring ring.txt --start random --faults 2 --json
  json '.legal and (.silent | not) and .degree == null and .recovery != null'
  exits 2 run token-ring g.txt
  has err 'only on a ring'
  exits 2 run colouring g.txt --tree t.csv
  exits 2 run bfs-tree g.txt --from t.csv
  exits 3 run token-ring ring.txt --start random --daemon central --max-moves 2
  has err 'stopped by --max-moves'
  printf '=A1 b\n' >pair.txt
  exits 0 run independent-set pair.txt --daemon synchronous --registers r.csv
  [[ $(paste -sd' ' r.csv) == "node,identity,member \"'=A1\",1,true b,2,false" ]] || fail "$(cat r.csv)"
}

case_positions() {
  "$stillwood" generate geometric 500 --seed 3 >g.txt
  "$stillwood" generate geometric 500 --seed 3 --positions >p.csv
  exits 0 mdst g.txt --daemon central --tree from-edges.csv
  exits 0 mdst p.csv --radius 1 --daemon central --tree from-positions.csv
  cmp from-edges.csv from-positions.csv
  exits 2 generate ring 5 --positions
}

case_traces() {
  "$stillwood" generate geometric 100 >g.txt
  exits 0 mdst g.txt --start random --threads 3 --faults 2 --trace t.jsonl --html run.html --json
  local moves
  moves=$(jq '.moves + .recovery.moves' out)
  gzip t.jsonl
  exits 0 replay t.jsonl.gz --json --html again.html
  json ".outcome == \"exact\" and .moves == $moves and .legal and .silent"
  cmp run.html again.html
  zcat t.jsonl.gz | sed '1s/"batch"/"unheard-of"/' >other.jsonl
  exits 1 replay other.jsonl
  exits 0 replay other.jsonl --html other.html
  has out '^not replayed'
  head -n 300 other.jsonl >cut.jsonl
  exits 2 replay cut.jsonl --html cut.html
  has err 'cut.jsonl, line 300: the trace is cut short'
  exits 1 check tree-and-lead-as-printed --nodes 2 --trace livelock.jsonl
  exits 0 replay livelock.jsonl
  has out '^last state +not legal, not silent'
  [[ ! -e cut.html ]] || fail "a page of half a trace"
}

case_records_lose_nothing() {
  printf '1 2\n2 3\n' >g.txt
  echo precious >t.jsonl
  echo 'remove-link 1 2' >events
  exits 2 run switch g.txt --events events --trace t.jsonl
  exits 2 mdst g.txt --algorithm sequential --trace t.jsonl
  exits 2 mdst g.txt --trace t.jsonl --html ./t.jsonl
  exits 2 mdst g.txt --trace g.txt
  exits 2 mdst g.txt --trace t.jsonl.gz
  exits 2 replay t.jsonl --html t.jsonl
  exits 0 check colouring --nodes 2 --trace t.jsonl
  exits 2 mdst g.txt --trace /dev/full
  has out '^degree'
  [[ $(cat t.jsonl) == precious && $(wc -l <g.txt) == 2 ]] || fail "a file was replaced"
  [[ -z $(find . -name '.stillwood-*') ]] || fail "a draft was left"
}

case_campaign() {
  exits 0 campaign nca --families ring,road --sizes 20,80 --daemons central,synchronous --seeds 2 \
    --plot p.svg
  [[ $(wc -l <out) == 17 ]] || fail "not 16 rows"
  has p.svg 'road, synchronous'
  local row
  row=$(grep '^road,80,central,2,' out | cut -d, -f8-10)
  "$stillwood" generate road 80 --seed 2 >g.txt
  exits 0 run nca g.txt --daemon central --start random --seed 2 --json
  json "[.moves, .steps, .rounds] == [$row]"
  exits 3 campaign nca --families ring --sizes 50 --max-moves 5 --csv c.csv
  has c.csv ',stopped,'
  printf 'a b\nb c\nb d\n' >star.txt
  exits 0 campaign independent-set --graphs star.txt g.txt --families tree,uniform:6 --sizes 9 --start clean
  has out 'bits,diameter,max_degree,members$'
  has out '^star.txt,4,.*,2,3,[13]$'
  exits 2 campaign nca --graphs star.txt --csv star.txt
  exits 2 campaign nca --families ring
  exits 2 campaign nca --families ring,moon --sizes 5
  exits 2 campaign nca --families ring --sizes 5,,6
}

case_worst() {
  "$stillwood" generate ring 4 >ring.txt
  exits 0 worst token-ring ring.txt --measure steps --trace w.jsonl --json
  json '.outcome == "legal" and .steps == 13 and .tries == 10000'
  exits 0 replay w.jsonl --json
  json '.steps == 13 and .legal'
  exits 3 worst tree-and-lead-as-printed ring.txt --max-moves 1000
  has out '^unfinished'
}

case_parameters() {
  printf 'a b\nb c\nc d\nd a\n' >ring.txt
  exits 1 check unison ring.txt --set period=16 --trace deadlock.jsonl
  has out '^names +1=a 2=b'
  exits 0 replay deadlock.jsonl --json
  json '.silent and (.legal | not)'
  exits 0 check --set k=4 token-ring ring.txt --fairness none --json
  json '[.worst_steps, .worst_rounds, .expected_steps, .only, .parameters.k] == [13, 5, 13, null, "4"]'
  exits 0 check bfs-tree --nodes 2
  head -1 out | grep -q 'but only from starts with distance up to n' || fail "the pass hides a limit"
  has out '^assumes +a move reads'
  has out '^2 nodes +[0-9]+ steps, [0-9]+ moves, .*; worst on 1-2$'
  exits 0 check shortest-paths --nodes 3 --measure moves --fairness strong --trace longest.jsonl --json
  json '(.assumes | any(test("each weight 1"))) and .numberings > 0 and .sizes[2].worst_moves == .worst_moves'
  local moves
  moves=$(jq .worst_moves out)
  exits 0 replay longest.jsonl --json
  json ".outcome == \"exact\" and .legal and .moves == $moves"
  exits 2 check unison ring.txt --nodes 3
  exits 2 check herman ring.txt
  exits 2 run unison ring.txt --set period=0
  has err 'the domain of clock is empty'
  exits 2 run unison ring.txt --set period=x

  printf 'node,clock\na,12\nb,8\nc,4\nd,0\n' >start.csv
  exits 1 run unison ring.txt --set period=16 --from-registers start.csv
  exits 0 check unison ring.txt --from-registers start.csv
  exits 0 run unison ring.txt --from-registers start.csv --past-legal --max-moves 500 --daemon central --json
  json '.legal and .moves == 500 and .register_bits == 5 and .certificate_bits == null'

  printf 'source,target,weight\na,b,1\nb,c,1\na,c,5\n' >weights.csv
  exits 0 run shortest-paths weights.csv --set root=c --start random --registers r.csv --trace t.jsonl
  has r.csv '^a,1,2,2$'
  exits 0 replay t.jsonl --html t.html --json
  json '.outcome == "exact" and .legal'
}

case_real_networks() {
  [[ -n ${STILLWOOD_GRAPHS:-} ]] || exit 77
  local file radius nodes edges components least most algorithm
  while IFS=, read -r file radius nodes edges components least most _; do
    for algorithm in sequential batch; do
      [[ $algorithm == sequential || $nodes -le 20000 ]] || continue
      exits 0 mdst "$STILLWOOD_GRAPHS/$file" ${radius:+--radius "$radius"} --json \
        --algorithm $algorithm
      json "[.nodes, .edges, .components] == [$nodes, $edges, $components]"
      json "$least <= .degree and .degree <= $most + 1 and .lower_bound <= $most"
    done
  done < <(tail -n +2 "$STILLWOOD_GRAPHS/expected.tsv" | tr '\t' ,)
  [[ -s out ]] || fail "expected.tsv lists no graph"
}

"case_$2"
