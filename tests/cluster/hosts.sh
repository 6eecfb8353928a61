#!/usr/bin/env bash
# Runs a command beside four hosts, which are network namespaces on this machine. All of it happens in
# namespaces of its own, with no route to anywhere else, and is gone afterwards.
#
# Usage: hosts.sh [--delay MS] COMMAND...
#
# The hosts are 10.99.0.1 to 10.99.0.4. Each sees $HOSTS/N as its /mnt, and hangs on the link named
# linkN. $HOSTS/mpirun starts a rank on each, over TCP. With --delay, delay_switch.py joins them.
set -euo pipefail
here=$(realpath "$(dirname "$0")")
if [[ -z ${HOSTS:-} ]]; then
  HOSTS=$(mktemp -d)
  export HOSTS
  trap 'rm -rf "$HOSTS"' EXIT
  unshare --user --map-root-user --net --mount --pid --fork --kill-child --mount-proc "$0" "$@"
  exit
fi
PATH=$PATH:/usr/sbin:/sbin
mount -t tmpfs none /run

if [[ $1 == --delay ]]; then
  python3 "$here/delay_switch.py" "$2" link{1,2,3,4} &
  shift 2
  until ip link show link4 >/dev/null 2>&1; do
    kill -0 $!
    sleep 0.1
  done
else
  ip link add switch type bridge
  ip link set switch up
fi
for n in 1 2 3 4; do
  mkdir "$HOSTS/$n"
  ip netns add "10.99.0.$n"
  if ip link show switch >/dev/null 2>&1; then
    ip link add "link$n" type veth peer name eth0 netns "10.99.0.$n"
    ip link set "link$n" master switch up
  else
    ip link set "link$n" netns "10.99.0.$n" name eth0
  fi
  ip -n "10.99.0.$n" address add "10.99.0.$n/24" dev eth0
  ip -n "10.99.0.$n" link set eth0 up
  ip -n "10.99.0.$n" link set lo up
done

# Stands in for ssh.
cat >"$HOSTS/on" <<'END'
#!/bin/sh
n=${1##*.}
shift
exec ip netns exec "10.99.0.$n" unshare --uts sh -c \
  "hostname host$n && mount --bind '$HOSTS/$n' /mnt && cd /mnt && exec sh -c \"\$0\"" "$*"
END
cat >"$HOSTS/mpirun" <<'END'
#!/bin/sh
exec "$HOSTS/on" 1 exec mpirun --allow-run-as-root --bind-to none --mca mpi_yield_when_idle 1 \
  --host 10.99.0.1,10.99.0.2,10.99.0.3,10.99.0.4 --mca plm_rsh_agent "$HOSTS/on" \
  --mca plm_rsh_no_tree_spawn 1 --mca rtc ^hwloc --mca pml ob1 --mca btl self,tcp \
  --mca btl_tcp_if_include eth0 --mca oob_tcp_if_include eth0 "$@"
END
chmod +x "$HOSTS/on" "$HOSTS/mpirun"
"$@"
