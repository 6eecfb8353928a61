#!/usr/bin/env bash
# Starts ranks on this machine only, over shared memory and loopback.
# Usage: launch.sh MPIRUN ARGUMENT...
set -euo pipefail
flags=(--oversubscribe --mca pml ob1 --mca btl 'self,vader')
# Open MPI 5 refuses to give its launcher only loopback, and starts local ranks without a network.
[[ $("$1" --version) != *") 4."* ]] || flags+=(--mca oob_tcp_if_include lo)
((EUID != 0)) || flags+=(--allow-run-as-root)
exec timeout --foreground --kill-after 10 500 "$1" "${flags[@]}" "${@:2}"
