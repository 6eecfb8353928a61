#!/usr/bin/env bash
# How commit 2176616 wrote the traces and register files, in files/. Usage: write_files.sh TARIFF
set -euo pipefail
tariff=$1
central=(--daemon central)

for protocol in batch stepwise nca tree-and-lead; do
  stillwood run $protocol network.csv "${central[@]}" --registers $protocol.registers.csv
done
stillwood run switch network.csv "${central[@]}" --to goal.csv --registers switch.registers.csv
for stop in batch:40 batch:110 stepwise:150; do
  stillwood run "${stop%:*}" network.csv "${central[@]}" --max-moves "${stop#*:}" \
    --registers "${stop/:/-stopped-at-}.registers.csv" || (($? == 3))
done

stillwood mdst triangle.csv "${central[@]}" --events storm.events --trace batch-events.jsonl
stillwood run tree-and-lead triangle.csv "${central[@]}" --events storm.events \
  --trace tree-and-lead-events.jsonl

# example NAME GRAPH [FLAG...]
example() {
  stillwood run "$@" --start random --trace "$1.jsonl" --registers "$1.registers.csv"
}
example shortest-paths roads.dot "${central[@]}" --set root=c --set weight=length
example dfs-tree roads.dot "${central[@]}" --set root=c
example matching roads.dot "${central[@]}"
example token-ring ring.csv "${central[@]}" --set k=7 --set root=b
example unison ring.csv "${central[@]}" --set period=30
example herman ring.csv
"$tariff" run roads.dot "${central[@]}" --start random --set limit=9 --set reach=2.5 \
  --set rebate=true --set depot=c --trace tariff.jsonl --registers tariff.registers.csv
