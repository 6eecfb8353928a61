#!/usr/bin/env bash
# Compiles protocols that break the contract. Usage: contract_test.sh COMPILER INCLUDE:PATH
set -euo pipefail
breaches=$(dirname "$0")/breaches.cc.in
errors=$(CPATH=$2 LC_ALL=C "$1" -std=c++20 -fsyntax-only -x c++ "$breaches" 2>&1 | grep 'error:' | sort -u) || true
wanted=$(sed -n 's|.*// error: ||p' "$breaches")
echo "$errors"

while read -r sentence; do
  grep -qF -- "$sentence" <<<"$errors" || { echo "FAILED: no error says: $sentence" && exit 1; }
done <<<"$wanted"
if grep -vF -- "$wanted" <<<"$errors"; then
  echo "FAILED: those errors only follow from others"
  exit 1
fi
