"""Runs the UDP example as 30 processes, kills and restarts some, and verifies each tree.

Usage: udp_test.py UDP_NODE STILLWOOD

Every socket is bound here, on loopback, and stays open while its process is dead. So no message can
reach a port that is another program's.
"""
import json
import os
import random
import select
import socket
import subprocess
import sys
import tempfile
import time

UDP_NODE, STILLWOOD = sys.argv[1:]
SECONDS_FOR_A_TREE = 120


def bound_socket():
    bound = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
    bound.bind(("127.0.0.1", 0))
    return bound


class Node:
    def __init__(self, identity):
        self.identity = identity
        self.socket = bound_socket()
        self.peers = []
        self.process = None
        self.output = b""

    def start(self):
        ports = [str(peer.socket.getsockname()[1]) for peer in self.peers]
        self.output = b""
        self.process = subprocess.Popen(
            [UDP_NODE, "--period", "5", "--doublings", "3", str(self.identity),
             f"fd:{self.socket.fileno()}", *ports],
            pass_fds=[self.socket.fileno()], stdout=subprocess.PIPE)

    def kill(self):
        self.process.kill()
        self.process.communicate()
        self.process = None

    def fileno(self):
        return self.process.stdout.fileno()

    def read(self):
        more = os.read(self.fileno(), 1 << 16)
        assert more, f"node {self.identity} has ended"
        self.output += more

    def state(self):
        """From the last whole line."""
        lines = self.output.rsplit(b"\n", 2)
        return dict(word.split("=") for word in lines[-2].decode().split()) if lines[1:] else {}

    def live_peers(self):
        return sorted(peer.identity for peer in self.peers if peer.process)

    def is_settled(self):
        state = self.state()
        return (state.get("idle") == "1"
                and state["neighbors"] == ",".join(map(str, self.live_peers())))


def verdict_on(nodes):
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as tree:
        print("node,parent,bad", file=tree)
        for node in nodes:
            state = node.state()
            print(node.identity, state["parent"].strip("-"), state["bad"], sep=",", file=tree)
        tree.flush()
        graph = "".join(f"{node.identity} {peer}\n" for node in nodes for peer in node.live_peers()
                        if node.identity < peer)
        return subprocess.run([STILLWOOD, "verify", "-", tree.name, "--json"], input=graph,
                              text=True, capture_output=True)


def await_certified_tree(nodes):
    """No node can tell that the network is silent, so each lull is tried."""
    nodes = [node for node in nodes if node.process]
    deadline = time.monotonic() + SECONDS_FOR_A_TREE
    verdict = None
    while time.monotonic() < deadline:
        ready = select.select(nodes, [], [], 0.3)[0]
        for node in ready:
            node.read()
        if not ready and all(node.is_settled() for node in nodes):
            verdict = verdict_on(nodes)
            if verdict.returncode == 0:
                figures = json.loads(verdict.stdout)
                assert figures["accepted"] and figures["nodes"] == len(nodes), figures
                roots = [node.identity for node in nodes if node.state()["parent"] == "-"]
                assert roots == [nodes[0].identity], roots
                return
    sys.exit(f"no certified tree: {verdict}\n{[node.state() for node in nodes]}")


def main():
    draw = random.Random(1)
    nodes = [Node(identity) for identity in [0, *sorted(draw.sample(range(1, 2**32 - 2), 28)),
                                             2**32 - 2]]
    # With links to the next three on a ring, no five deaths split the network.
    ring = draw.sample(nodes, len(nodes))
    for i, node in enumerate(ring):
        node.peers = [ring[(i + step) % len(ring)] for step in (-3, -2, -1, 1, 2, 3)]
    # Each node hears from this one, but was not given it.
    stranger = bound_socket()
    try:
        for node in nodes:
            node.start()
            stranger.sendto(b"hello", node.socket.getsockname())
        await_certified_tree(nodes)

        victims = [nodes[0], *draw.sample(nodes[1:], 4)]
        for node in victims:
            node.kill()
        await_certified_tree(nodes)
        for node in victims:
            node.start()
        await_certified_tree(nodes)

        # These are back before they are missed.
        for node in draw.sample(nodes, 5):
            node.kill()
            node.start()
        await_certified_tree(nodes)
        assert not select.select([stranger], [], [], 0)[0], "a node sent to a stranger"
    finally:
        for node in nodes:
            if node.process:
                node.kill()


main()
