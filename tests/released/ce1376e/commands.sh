#!/usr/bin/env bash
# Opens the stored files with the `stillwood` on PATH. Usage: commands.sh FOLDER
set -euxo pipefail
files=$1
for tree in "$files"/tree.*; do
  stillwood verify "$files/network.csv" "$tree"
  stillwood mdst "$files/network.csv" --from "$tree" --events "$files/storm.events" --json
done
# A protocol's rules may have changed since, but each trace opens whole, and plays as a page.
for trace in "$files"/*.jsonl; do
  rm -f page.html
  status=0
  stillwood replay "$trace" --html page.html --json >replay.json || status=$?
  ((status <= 1))
  [[ -s page.html && $(jq .moves replay.json) == $(grep -c '"rule":"' "$trace") ]]
done
