"""An Ethernet switch that holds each frame for a while, since not every kernel has netem.

usage: delay_switch.py MILLISECONDS NAME...
It makes a TAP device of each name, and joins them.
"""
import contextlib
import fcntl
import os
import select
import struct
import sys
import time
from collections import deque

# From linux/if_tun.h.
TUNSETIFF = 0x400454CA
TAP_WITH_BARE_FRAMES = 0x1002


def open_tap(name: str) -> int:
    port = os.open("/dev/net/tun", os.O_RDWR)
    fcntl.ioctl(port, TUNSETIFF, struct.pack("16sH22x", name.encode(), TAP_WITH_BARE_FRAMES))
    return port


def main() -> None:
    delay = float(sys.argv[1]) / 1000
    ports = [open_tap(name) for name in sys.argv[2:]]
    port_of: dict[bytes, int] = {}
    held: deque[tuple[float, int, bytes]] = deque()
    while True:
        wait = max(held[0][0] - time.monotonic(), 0) if held else None
        for port in select.select(ports, [], [], wait)[0]:
            frame = os.read(port, 65536)
            port_of[frame[6:12]] = port
            others = [other for other in ports if other != port]
            targets = [port_of[frame[:6]]] if frame[:6] in port_of else others
            held.extend((time.monotonic() + delay, target, frame) for target in targets)
        while held and held[0][0] <= time.monotonic():
            _, target, frame = held.popleft()
            # A port that is still down drops it.
            with contextlib.suppress(OSError):
                os.write(target, frame)


main()
