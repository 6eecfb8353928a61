"""Prints, as JSON, what `sequential` takes from Python. Usage: from_python.py GRAPH"""
import importlib
import json
import statistics
import sys
import time
from collections.abc import Callable
from typing import Any

networkx, numpy, stillwood = map(importlib.import_module, ["networkx", "numpy", "stillwood"])
core = importlib.import_module("stillwood._core")


def timed(work: Callable[..., Any], seconds: list[float]) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        start = time.perf_counter()
        result = work(*arguments)
        seconds.append(time.perf_counter() - start)
        return result
    return call


def main() -> None:
    edges = numpy.loadtxt(sys.argv[1], dtype="int64")
    building: list[float] = []
    solving: list[float] = []
    setattr(core, "build_graph", timed(core.build_graph, building))
    setattr(core, "mdst", timed(core.mdst, solving))
    results = {}
    for form, repeats in (("array", 5), ("NetworkX", 1)):
        graph = edges if form == "array" else networkx.Graph(edges.tolist())
        whole: list[float] = []
        for _ in range(repeats):
            timed(stillwood.mdst, whole)(graph, "sequential")
        results[form] = {name: statistics.median(seconds[-repeats:]) for name, seconds in
                         (("whole", whole), ("building", building), ("solving", solving))}
    print(json.dumps(results))


if __name__ == "__main__":
    main()
