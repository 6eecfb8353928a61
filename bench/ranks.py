"""Measures `stillwood mdst --mpi` on this machine, and rewrites the tables of docs/mpi.md."""
import argparse
import statistics
from collections.abc import Callable
from pathlib import Path
from typing import Any

from measure import BUILD, NODES, OUTPUT, PROGRAM, generate, measured
from report import DOCS, machine, rewrite, table

Run = dict[str, Any]

FAMILIES = ["geometric", "road"]
CLUSTER_TESTS = BUILD.parent / "tests" / "cluster"
LAUNCH = ["bash", str(CLUSTER_TESTS / "launch.sh"), "mpirun"]
WITHOUT_MPI = 0
REPEATS = 3


def mdst(graph: Path, ranks: int) -> Run:
    """From file to file. The peak is that of the largest process, which is a rank."""
    command = [str(PROGRAM), "mdst", str(graph), "--threads", "1", "--json",
               "--tree", str(OUTPUT / "tree.csv")]
    if ranks != WITHOUT_MPI:
        command = [*LAUNCH, "-n", str(ranks), *command, "--mpi"]
    return measured(command)


def speed() -> str:
    rows = []
    for family in FAMILIES:
        path = generate(family, NODES)
        # In turns, so that a slow spell of the machine falls on both.
        order = [1, 2] * REPEATS + [4, WITHOUT_MPI]
        runs = [(ranks, mdst(path, ranks)) for ranks in order]

        def median(ranks: int, key: str) -> float:
            return float(statistics.median(run[key] for r, run in runs if r == ranks))

        for ranks in sorted(set(order)):
            row = [family, str(ranks or "no MPI")]
            for key, unit, digits in (("seconds", 1, 1), ("wall", 1, 1), ("peak_bytes", 1e6, 0)):
                row += [f"{median(ranks, key) / unit:.{digits}f}",
                        f"{median(ranks, key) / median(1, key):.2f}"]
            rows.append(row)
    return table(["family", "ranks", "run, s", "over 1 rank", "whole command, s", "over 1 rank",
                  "largest peak, MB", "over 1 rank"], rows)


def traffic() -> str:
    sizes = [(NODES // 100, 4), (NODES // 10, 4), (NODES, 4), (NODES, 2), (NODES, 16)]
    cases = [(family, *size) for family in FAMILIES for size in sizes]
    rows = []
    for family, nodes, ranks in [*cases, ("uniform", NODES // 10, 4)]:
        run = mdst(generate(family, nodes), ranks)
        rows.append([family, f"{run['nodes']:,}", str(ranks), f"{run['moves'] / run['nodes']:.0f}",
                     *(f"{run[key]:,}" for key in ("cut", "exchanges", "bytes")),
                     f"{run['bytes'] / run['cut']:,.0f}"])
    return table(["family", "nodes", "ranks", "moves a node", "cut", "exchanges", "bytes",
                  "bytes a cut edge"], rows)


def on_hosts(graph: Path, *network: str) -> Run:
    """Only the first host has the file."""
    script = 'cp "$0" "$HOSTS/1/graph" && "$HOSTS/mpirun" "$1" mdst graph --mpi --threads 1 --json'
    return measured([str(CLUSTER_TESTS / "hosts.sh"), *network, "sh", "-c", script, str(graph),
                     str(PROGRAM)])


def hosts() -> str:
    networks: dict[str, list[str]] = {
        "the kernel's bridge": [],
        "the switch, 0 ms": ["--delay", "0"],
        "the switch, 1 ms": ["--delay", "1"],
    }
    path = generate("geometric", NODES)
    runs = [(name, on_hosts(path, *flags)) for _ in range(REPEATS)
            for name, flags in networks.items()]

    def median(name: str, key: str) -> float:
        return float(statistics.median(run[key] for network, run in runs if network == name))

    return table(["network", "run, s", "exchanges"],
                 ([name, f"{median(name, 'seconds'):.1f}", f"{median(name, 'exchanges'):,.0f}"]
                  for name in networks))


SECTIONS: dict[str, Callable[[], str]] = {"machine": machine, "speed": speed, "traffic": traffic,
                                          "hosts": hosts}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", nargs="*", choices=SECTIONS, default=list(SECTIONS),
                        help="rerun these sections, and leave the other tables as they are")
    OUTPUT.mkdir(parents=True, exist_ok=True)
    for name in parser.parse_args().only:
        rewrite(DOCS / "mpi.md", name, SECTIONS[name]())


if __name__ == "__main__":
    main()
