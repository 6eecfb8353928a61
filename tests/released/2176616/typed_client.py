"""A user's typed program. The linter checks it against the package's types, and a test runs it."""
from pathlib import Path
from typing import Any

import stillwood


def degree_of(edges: list[tuple[int, int]], folder: Path) -> int:
    seen: list[stillwood.Progress] = []
    result: stillwood.TreeResult = stillwood.mdst(edges, "sequential", progress=seen.append)
    result.save(folder / "tree.json")
    verdict: stillwood.Verdict = stillwood.verify(edges, folder / "tree.json")
    bound: int | None = verdict.lower_bound
    assert verdict.accepted and bound is not None and bound <= result.degree
    return result.degree


def heal(edges: list[tuple[int, int]]) -> dict[int, stillwood.ParentChange]:
    with stillwood.LiveNetwork(edges, start="random") as network:
        network.fail_link(1, network.parents[1])
        return network.wait(timeout=300.0)


def main(folder: Path) -> None:
    ring: list[tuple[int, int]] = stillwood.generate("ring", 5, seed=2)
    assert degree_of(ring, folder) == 2 and 1 in heal(ring)
    run: stillwood.RunResult = stillwood.run("unison", ring, parameters={"period": 30})
    checked: stillwood.CheckResult = stillwood.check("matching", nodes=2, fairness="none")
    rows: list[dict[str, Any]] = stillwood.campaign("colouring", "ring", 5, seeds=1)
    version: str = stillwood.__version__
    assert run.legal and checked.outcome == "holds" and rows and version
