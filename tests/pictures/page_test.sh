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
"$2" generate geometric 200 |
  "$2" mdst - --start random --faults 5 --html "$pages/real.html" >/dev/null
node "$(dirname "$0")/page_test.mjs" "$pages"
