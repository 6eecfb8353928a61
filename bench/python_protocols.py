"""Prints, as JSON, the CPU seconds of protocols in Python and of what each is compared with.

Usage: python_protocols.py CHECKER_BENCH
"""
import json
import random
import subprocess
import sys
import time
import warnings
from collections import deque
from collections.abc import Callable
from typing import Any

import stillwood as sw

RING = 100_000
MOVES = 10_000_000
SIDE = 100
LIMIT = 15 * 10 ** 10


class ThreeStateRing(sw.Protocol):
    """As in tests/support/rings.h."""
    anonymous = True
    falls_silent = False
    bottom = sw.NamedNode()
    ring = sw.OrientedRing()

    def fields(self, n: int) -> dict[str, range]:
        return {"state": range(3)}

    def tokens(self, v: sw.View) -> int:
        below, above, ahead = v.before.state, v.after.state, (v.state + 1) % 3
        if v.after.bottom:
            return int(below == above and v.state != (below + 1) % 3)
        return int(below == ahead and not v.bottom) + int(above == ahead)

    @sw.rule(when=tokens)
    def pass_on(self, v: sw.View) -> dict[str, int]:
        return {"state": (v.before.state + 1 if v.after.bottom else v.state + 1 + v.bottom) % 3}

    def legal(self, network: sw.Network) -> bool:
        return network.sum(self.tokens) == 1

    @sw.recurs_at_each_node
    def has_a_token(self, v: sw.View) -> int:
        return self.tokens(v)


class Leapfrog(sw.Protocol):
    """A node that is behind all its neighbours leaps. Each schedule makes the same moves."""

    def fields(self, n: int) -> dict[str, range]:
        return {"x": range(2 ** 62)}

    def clean(self, v: sw.View) -> dict[str, int]:
        return {"x": v.id - 1}

    def may_leap(self, v: sw.View) -> bool:
        return bool(v.x < LIMIT and all(v.x < u.x for u in v.neighbors))

    def accepts(self, v: sw.View) -> bool:
        return not self.may_leap(v)

    @sw.rule(when=may_leap)
    def leap(self, v: sw.View) -> dict[str, int]:
        return {"x": v.x + self.n * (1 + sum(u.x for u in v.neighbors) * 48271 % 1_000_003)}


def neighbors_in(edges: list[tuple[int, int]], n: int) -> list[list[int]]:
    neighbors: list[list[int]] = [[] for _ in range(n)]
    for u, v in edges:
        neighbors[u].append(v)
        neighbors[v].append(u)
    return neighbors


def plain_loop(neighbors: list[list[int]], state: list[int],
               moved: Callable[[int], int | None]) -> int:
    """`moved` gives a node's next state, or None if it is not enabled."""
    waiting, is_waiting, moves = deque(range(len(state))), [True] * len(state), 0
    while waiting and moves < MOVES:
        v = waiting.popleft()
        while (after := moved(v)) is not None:
            state[v] = after
            moves += 1
            for u in neighbors[v]:
                if not is_waiting[u]:
                    is_waiting[u] = True
                    waiting.append(u)
        is_waiting[v] = False
    return moves


def plain_ring(edges: list[tuple[int, int]]) -> int:
    state = random.Random(1).choices(range(3), k=RING)

    def moved(v: int) -> int | None:
        if v == RING - 1:
            due = (state[v - 1] + 1) % 3
            return due if state[v - 1] == state[0] and state[v] != due else None
        ahead = (state[v] + 1) % 3
        if v == 0:
            return (ahead + 1) % 3 if state[1] == ahead else None
        return ahead if ahead in (state[v - 1], state[v + 1]) else None
    return plain_loop(neighbors_in(edges, RING), state, moved)


def plain_leapfrog(edges: list[tuple[int, int]]) -> list[int]:
    n = SIDE * SIDE
    neighbors, x = neighbors_in(edges, n), list(range(n))

    def moved(v: int) -> int | None:
        if x[v] < LIMIT and all(x[v] < x[u] for u in neighbors[v]):
            return x[v] + n * (1 + sum(x[u] for u in neighbors[v]) * 48271 % 1_000_003)
        return None
    plain_loop(neighbors, x, moved)
    return x


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    start = time.process_time()
    result = work()
    return time.process_time() - start, result


def ring_of(n: int) -> list[tuple[int, int]]:
    return [(v, (v + 1) % n) for v in range(n)]


def main() -> None:
    warnings.filterwarnings("ignore", "stopped by max_moves")
    results = {}

    def note(case: str, ours: float, theirs: float) -> None:
        results[case] = {"ours": ours, "theirs": theirs}
    for daemon in ("central", "distributed"):
        twin = subprocess.run([sys.argv[1], daemon], stdout=subprocess.PIPE, text=True, check=True)
        _, states, steps, in_cpp = twin.stdout.strip("| \n").split(" | ")
        seconds, found = timed(lambda: sw.check(ThreeStateRing, ring_of(13), daemon=daemon))
        assert found and (found.states, found.worst_steps) == (int(states), int(steps))
        note(f"Check the three-state ring of 13, {daemon}/C++", seconds, float(in_cpp))

    ring, grid = ring_of(RING), sw.generate("grid", SIDE * SIDE)
    for threads in (1, 2):
        plain, moves = timed(lambda: plain_ring(ring))
        seconds, run = timed(lambda: sw.run(ThreeStateRing, ring, start="random", past_legal=True,
                                            max_moves=moves, threads=threads))
        assert run.moves >= moves >= MOVES
        note(f"Run it on 10⁵ nodes, threads={threads}/a plain loop", seconds, plain)

        plain, due = timed(lambda: plain_leapfrog(grid))
        seconds, run = timed(lambda: sw.run(Leapfrog, grid, threads=threads))
        assert [fields["x"] for fields in run.registers.values()] == due
        note(f"Run where no view repeats, threads={threads}/a plain loop", seconds, plain)
    print(json.dumps(dict(sorted(results.items()))))


if __name__ == "__main__":
    main()
