#!/usr/bin/env bash
# Writes some pages, and drives them in a browser. Usage: page_test.sh SAMPLE_PAGES STILLWOOD
set -euo pipefail
if ! command -v chromium >/dev/null || ! node -e 'require("node:test")' 2>/dev/null; then
  echo "Skipped: this needs chromium, and Node.js 18 or later."
  # CI must not pass for want of a browser.
  [[ -n ${CI:-} ]] && exit 1
  exit 77
fi
pages=$(mktemp -d)
trap 'rm -rf "$pages"' EXIT
"$1" "$pages"
tests=$(realpath "$(dirname "$0")/..")
program=$(realpath "$2")
cd "$pages"

# page NAME STATUS ARGUMENT...
page() {
  local status=0
  "$program" "${@:3}" --html "$1.html" >"$1.out" 2>&1 || status=$?
  ((status == $2)) || { cat "$1.out" && exit 1; }
}

"$program" generate geometric 100 >field.txt
"$program" generate geometric 300 | page real 0 mdst - --start random --faults 5
page stopped 3 mdst field.txt --start random --daemon central --max-moves 50
page caps 0 mdst field.txt --daemon central --max-degree 4
page matching 0 run matching field.txt --daemon central
"$program" generate ring 8 >ring.txt
page ring 0 run token-ring ring.txt --start random --daemon central --past-legal --max-moves 200
page loop 1 check tree-and-lead-as-printed --nodes 2
printf 'a b\nb c\nc d\nd a\n' >square.txt
page unison 1 check unison square.txt --set period=5
{ echo from,to,weight && seq 60 | awk '{ print "hub,leaf" $1 "," 100 + $1 }'; } >hub.csv
page paths 0 run shortest-paths hub.csv --daemon central

# A ring of 120 towns, two of them with the same label. Its tree lacks one link, and loses another.
awk 'BEGIN {
  print "graph ["
  for (v = 0; v < 120; v++) print "node [ id " v " label \"" (v % 60 == 7 ? "Zürich" : "Town " v) "\" ]"
  for (v = 0; v < 120; v++) print "edge [ source " v " target " (v + 1) % 120 " ]"
  print "]"
}' >towns.gml
printf 'remove-link 55 56\nwait\nadd-link 55 56\n' >towns.events
page direct 0 mdst towns.gml --daemon central --events towns.events --trace towns.jsonl
page towns 0 replay towns.jsonl
page v1 0 replay "$tests/workbench/traces/v1-batch.jsonl"
page v2 0 replay "$tests/released/2176616/files/token-ring.jsonl"

node "$tests/pictures/page_test.mjs" "$pages"
