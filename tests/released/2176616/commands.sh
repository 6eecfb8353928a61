#!/usr/bin/env bash
# Opens the stored files, and uses the commands and flags, with the `stillwood` on PATH.
# Usage: commands.sh FOLDER TARIFF
set -euxo pipefail
files=$1
tariff=$2

# gives FILTER COMMAND...: the command succeeds, and the filter holds of its JSON.
gives() {
  "${@:2}" --json >out.json
  [[ $(jq "$1" out.json) == true ]]
}

# exits STATUS COMMAND...
exits() {
  local status=0
  "${@:2}" >out.json || status=$?
  ((status == $1))
}

# A protocol's rules may have changed since, but each trace opens whole, and plays as a page.
for trace in "$files"/*.jsonl; do
  rm -f page.html
  status=0
  stillwood replay "$trace" --html page.html --json >replay.json || status=$?
  ((status <= 1))
  [[ -s page.html && $(jq .moves replay.json) == $(grep -c '"rule":"' "$trace") ]]
done

# Its fields may have changed too, but each register file opens, and leads to a legal state.
# resumes PROTOCOL GRAPH [FLAG...]
resumes() {
  gives .legal stillwood run "$1" "$files/$2" --from-registers "$files/$1.registers.csv" "${@:3}"
}
# For these two, legal means that the verifier accepts. The optimum is 2.
for stored in batch batch-stopped-at-40 batch-stopped-at-110 stepwise stepwise-stopped-at-150; do
  for daemon in central concurrent; do
    gives '.legal and .silent and .degree <= 3' stillwood run "${stored%%-*}" "$files/network.csv" \
      --from-registers "$files/$stored.registers.csv" --daemon $daemon
  done
done
resumes nca network.csv
resumes switch network.csv --to "$files/goal.csv"
resumes tree-and-lead network.csv
resumes shortest-paths roads.dot --set root=c --set weight=length
resumes dfs-tree roads.dot --set root=c
resumes matching roads.dot
resumes token-ring ring.csv --set k=7 --set root=b
resumes unison ring.csv --set period=30
resumes herman ring.csv

# A user's own protocol has not changed, so its files mean just what they did.
settings=(--set limit=9 --set reach=2.5 --set rebate=true --set depot=c)
gives '.outcome == "exact" and .legal and .silent' "$tariff" replay "$files/tariff.jsonl"
gives '.legal and .moves == 0' "$tariff" run "$files/roads.dot" "${settings[@]}" \
  --from-registers "$files/tariff.registers.csv"
gives '.outcome == "holds"' "$tariff" check "$files/roads.dot" "${settings[@]}" \
  --from-registers "$files/tariff.registers.csv"
gives '.outcome == "holds"' "$tariff" check --nodes 2
gives .legal "$tariff" run "$files/roads.dot" --set length=none --set supply=none --faults 1
gives '.moves <= 4' "$tariff" worst "$files/roads.dot" --tries 20
"$tariff" campaign --families ring --sizes 5 --seeds 1 --set limit=1,2 >runs.csv
[[ $(grep -c ',legal,' runs.csv) == 2 ]]
exits 2 "$tariff" run "$files/roads.dot" --set limit=0

# mdst and verify.
printf 'source,target\nhub,a\nhub,b\nhub,c\nhub,d\na,b\n' >hub.csv
bound='.degree == 3 and .lower_bound == 3 and .optimal and
       (.bound_reason | type) == "string" and (.bound_explanation | type) == "string"'
gives ".certified and .moves == null and $bound" \
  stillwood mdst hub.csv --algorithm exact --tree tree.json
gives ".accepted and $bound" stillwood verify hub.csv tree.json
gives '.certified and .nodes == 3 and (.recovery | has("moves") and has("edges_changed"))' \
  stillwood mdst "$files/triangle.csv" --events "$files/storm.events" --trace new.jsonl
gives '.outcome == "exact" and .legal and .silent' stillwood replay new.jsonl
gives '.nodes == 4 and .edges == 3 and .components == 2' \
  stillwood mdst "$files/gaps.csv" --missing nobody

# run.
gives '.legal and .moves >= 50' \
  stillwood run token-ring "$files/ring.csv" --daemon central --past-legal --max-moves 50
gives '.legal and .silent' stillwood run batch "$files/network.csv" --registers new.csv
gives '.legal and .moves == 0' stillwood run batch "$files/network.csv" --from-registers new.csv

# check. The times are facts about Dijkstra's and Herman's rings.
gives '.outcome == "holds" and .worst_steps == 24 and .worst_rounds > 0 and .only == null and
       .daemon == "distributed" and has("parameters")' \
  stillwood check token-ring "$files/ring.csv" --set k=5 --fairness none
gives '.outcome == "holds" and (.expected_steps - 3.2 | fabs) < 0.01' \
  stillwood check herman "$files/ring.csv"
exits 1 stillwood check token-ring "$files/ring.csv" --set k=2 --json --trace broken.jsonl
jq -e '.outcome == "violated" and .violation and .counterexample.text' out.json
gives '.outcome == "exact"' stillwood replay broken.jsonl
gives '.outcome == "holds"' stillwood check matching --nodes 3
gives '.outcome == "holds"' stillwood check switch --nodes 3 --requests 2
gives '.outcome == "holds"' \
  stillwood check batch --nodes 3 --single-faults --samples 2 --daemon synchronous

# worst, campaign and churn.
gives '.outcome == "legal" and .steps <= 24 and has("before_climbing") and has("moves_by_rule")' \
  stillwood worst token-ring "$files/ring.csv" --set k=5 --measure steps --tries 50 --seed 2
stillwood campaign unison --families ring,path --sizes 4,5 --daemons central --seeds 2 \
  --set period=30,40 --csv runs.csv --plot growth.svg
[[ -s growth.svg && $(grep -c ',legal,' runs.csv) == 16 ]]
churned='.legal and .reached <= 1 and has("events") and has("silent") and has("moves_per_event")'
gives "$churned and .rounds > 0" stillwood churn "$files/network.csv" --daemon central --seed 2 \
  --rate 0.1 --failures 5 --downtime 20 --node-share 0.5
gives "$churned and .seconds >= 0" stillwood churn "$files/network.csv" --protocol tree-and-lead \
  --threads 2 --failures 5 --timeout 300
