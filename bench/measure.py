"""Runs the benchmarks, in sections. Each ratio that report.py prints lies within one section."""
import json
import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

# Figures by name, for each case by name.
Results = dict[str, dict[str, Any]]

BUILD = Path(__file__).resolve().parent.parent / "build"
OUTPUT = BUILD / "bench" / "results"
FAMILIES = ["grid", "road", "geometric", "uniform", "preferential", "gateways", "rmat"]
SHAPES = ["path", "star", "wheel", "hubs", "ladder"]
SCALED = ["geometric", "uniform"]
NODES = 1_000_000
THREADS = 2


def either(names: list[str]) -> str:
    return "(" + "|".join(names) + ")"


def benchmark(binary: str, *flags: str) -> Results:
    """Where a case is repeated, its median stands for it."""
    output = OUTPUT / "last.json"
    subprocess.run([BUILD / "bench" / binary, f"--benchmark_out={output}", *flags], check=True)
    results: Results = {}
    for row in json.loads(output.read_text())["benchmarks"]:
        if row.get("error_occurred"):
            raise SystemExit(f"{row['name']}: {row['error_message']}")
        if row.get("aggregate_name", "median") == "median":
            name = row["run_name"].removesuffix("/manual_time")
            results[name] = row | {"seconds": row["real_time"] / 1000}
    return results


def cases(binary: str, nodes: int, graphs: list[str], variant: str, repeats: int = 1) -> Results:
    return benchmark(binary, f"--nodes={nodes}", f"--benchmark_filter=^{either(graphs)}/{variant}/",
                     f"--benchmark_repetitions={repeats}", "--benchmark_min_time=0.01")


def program(graph: Path, algorithm: str) -> dict[str, Any]:
    """The whole of `stillwood mdst`, from file to file, for its peak memory."""
    command = [str(BUILD / "stillwood"), "mdst", str(graph), "--algorithm", algorithm, "--json",
               "--threads", str(THREADS), "--tree", str(graph.with_suffix(f".{algorithm}.csv"))]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    result: dict[str, Any] = json.loads(printed) | {"peak_bytes": usage.ru_maxrss * 1024}
    print(graph.stem, algorithm, result, flush=True)
    return result


def families() -> Results:
    results: Results = {}
    for family in FAMILIES:
        graph = OUTPUT / f"{family}.txt"
        with graph.open("wb") as file:
            subprocess.run([BUILD / "stillwood", "generate", family, str(NODES)], stdout=file,
                           check=True)
        for algorithm in ("batch", "sequential"):
            results[f"{family}/{algorithm}"] = program(graph, algorithm)
    return results


def rounds() -> Results:
    printed = subprocess.run([BUILD / "bench" / "rounds_bench", BUILD.parent / "docs/rounds.svg"],
                             stdout=subprocess.PIPE, check=True).stdout
    results: Results = {}
    for row in map(json.loads, printed.splitlines()):
        results.setdefault(row["task"], {})[str(row["size"])] = row["rounds"]
    return results


SECTIONS: dict[str, Callable[[], Results]] = {
    "families": families,
    "smaller": lambda: cases("mdst_bench", NODES // 10, FAMILIES + SHAPES, f"batch/{THREADS}"),
    "sequential": lambda: cases("mdst_bench", NODES, FAMILIES, "(bfs|sequential)"),
    "threads": lambda: cases("mdst_bench", NODES, SCALED, f"batch/(1|{THREADS})"),
    "stepwise": lambda: cases("mdst_bench", 5000, ["geometric"], f"(batch|stepwise)/{THREADS}"),
    "election": lambda: cases("layers_bench", NODES, SCALED,
                              f"tree-and-lead/.*/(plain|1|{THREADS})", repeats=3),
    "layers": lambda: cases("layers_bench", 10_000, SCALED, f".*/clean/{THREADS}"),
    "recovery": lambda: benchmark("recovery_bench"),
    "rounds": rounds,
    "reading": lambda: benchmark("read_bench", "--benchmark_repetitions=3"),
}


def load(rerun: list[str]) -> dict[str, Results]:
    """Runs the sections in `rerun`, and those that have no saved results."""
    OUTPUT.mkdir(parents=True, exist_ok=True)
    sections = {}
    for name, run in SECTIONS.items():
        saved = OUTPUT / f"{name}.json"
        if name in rerun or not saved.exists():
            saved.write_text(json.dumps(run()))
        sections[name] = json.loads(saved.read_text())
    return sections
