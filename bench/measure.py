"""Runs the benchmarks, in sections. Each ratio that report.py prints lies within one section."""
import csv
import itertools
import json
import os
import subprocess
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

# Figures by name, for each case by name.
Results = dict[str, dict[str, Any]]

BUILD = Path(__file__).resolve().parent.parent / "build"
PROGRAM = BUILD / "stillwood"
OUTPUT = BUILD / "bench" / "results"
FAMILIES = ["grid", "road", "geometric", "uniform", "preferential", "gateways", "rmat"]
SHAPES = ["path", "star", "wheel", "hubs", "ladder"]
SCALED = ["geometric", "uniform"]
# The families on which faults seldom need a wave.
MENDED = ["geometric", "road", "uniform"]
ALGORITHMS = ["batch", "sequential", "exact"]
NODES = 1_000_000
THREADS = 2
MORE_SEEDS = [2, 3]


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


def generate(family: str, nodes: int, seed: int = 1) -> Path:
    """Each call overwrites the file of the last."""
    graph = OUTPUT / "graph.txt"
    with graph.open("wb") as file:
        subprocess.run([PROGRAM, "generate", family, str(nodes), "--seed", str(seed)], stdout=file,
                       check=True)
    return graph


def measured(command: list[str]) -> dict[str, Any]:
    """What a command prints as JSON, with its wall time and the peak of its largest process."""
    start = time.monotonic()
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE) as process:
        assert process.stdout is not None
        printed = process.stdout.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        raise SystemExit(f"{' '.join(command)} failed")
    result: dict[str, Any] = json.loads(printed) | {"wall": time.monotonic() - start,
                                                    "peak_bytes": usage.ru_maxrss * 1024}
    print(result, flush=True)
    return result


def mdst(graph: Path, *flags: str, program: Path = PROGRAM) -> dict[str, Any]:
    """The whole command, from file to file."""
    return measured([str(program), "mdst", str(graph), "--json", "--threads", str(THREADS),
                     "--tree", str(OUTPUT / "tree.csv"), *flags])


def recovery() -> Results:
    program = str(BUILD / "bench" / "recovery_bench")
    return {f"{family}/{nodes}": measured([program, family, str(nodes),
                                           *(["timed"] if family in MENDED else [])])
            for nodes in (10_000, NODES) for family in FAMILIES}


def radio() -> Results:
    """On each CSV file in the folder STILLWOOD_RADIO."""
    if "STILLWOOD_RADIO" not in os.environ:
        return {}
    program = str(BUILD / "bench" / "recovery_bench")
    caps: list[list[str]] = [[], ["4"]]
    return {", cap ".join([file.stem, *cap]): measured([program, "cuts", str(file), *cap])
            for file in sorted(Path(os.environ["STILLWOOD_RADIO"]).glob("*.csv"))
            for cap in caps}


def optima() -> Results:
    """On the graphs that expected.tsv lists, with their optima, in the folder STILLWOOD_OPTIMA."""
    if "STILLWOOD_OPTIMA" not in os.environ:
        return {}
    folder = Path(os.environ["STILLWOOD_OPTIMA"])
    results: Results = {}
    with (folder / "expected.tsv").open() as listing:
        rows = csv.DictReader(listing, delimiter="\t")
        for row, algorithm in itertools.product(rows, ALGORITHMS):
            run = subprocess.run([PROGRAM, "mdst", folder / row["file"], "--algorithm", algorithm,
                                  "--timeout", "10", "--json"], stdout=subprocess.PIPE, check=False)
            result = json.loads(run.stdout) | {"optimum": int(row["optimum"])}
            if not (result["lower_bound"] or 0) <= result["optimum"] <= result["degree"]:
                raise SystemExit(f"{row['file']}: {algorithm} contradicts the optimum")
            results[f"{row['file']}/{algorithm}"] = result
    return results


def bounds() -> Results:
    return {family: measured([str(BUILD / "bench" / "bounds_bench"), family, str(NODES)])
            for family in FAMILIES}


def build_commit(commit: str) -> Path:
    def git(*arguments: str) -> bytes:
        return subprocess.check_output(["git", *arguments], cwd=BUILD.parent)
    # By its hash, since a name such as HEAD moves on.
    source = BUILD / "commits" / git("rev-parse", "--verify", commit).decode().strip()
    source.mkdir(parents=True, exist_ok=True)
    subprocess.run(["tar", "-x"], input=git("archive", source.name), cwd=source, check=True)
    subprocess.run(["./dev", "build"], cwd=source, check=True)
    return source / "build" / "stillwood"


def families(other: Callable[[Path], dict[str, Any]], name: str) -> Results:
    """Runs `batch` on each family, and right after it the `other` way."""
    results: Results = {}
    for family in FAMILIES:
        graph = generate(family, NODES)
        results[f"{family}/batch"] = mdst(graph)
        results[f"{family}/{name}"] = other(graph)
    return results


def with_commit(commit: str) -> Results:
    program = build_commit(commit)
    return families(lambda graph: mdst(graph, program=program), "then")


def starts() -> Results:
    results: Results = {}
    for family in FAMILIES:
        results[f"{family}/random"] = mdst(generate(family, NODES), "--start", "random")
        for seed in MORE_SEEDS:
            results[f"{family}/{seed}"] = mdst(generate(family, NODES, seed))
    return results


def printed_rows(binary: str, *arguments: Path | str) -> list[dict[str, Any]]:
    printed = subprocess.run([BUILD / "bench" / binary, *arguments], stdout=subprocess.PIPE,
                             check=True).stdout
    return list(map(json.loads, printed.splitlines()))


def by_size(binary: str) -> Results:
    results: Results = {}
    for row in printed_rows(binary):
        results.setdefault(row["case"], {})[str(row["size"])] = row
    return results


def rounds() -> Results:
    results: Results = {}
    for row in printed_rows("rounds_bench", BUILD.parent / "docs/rounds.svg"):
        results.setdefault(row["task"], {})[str(row["size"])] = row["rounds"]
    return results


def checker() -> Results:
    def check(protocol: str, nodes: int, daemon: str) -> dict[str, Any]:
        return measured([str(PROGRAM), "check", protocol, str(generate("ring", nodes)),
                         "--daemon", daemon, "--json"])
    return {"token ring of 8": check("token-ring", 8, "central"),
            "token ring of 9": check("token-ring", 9, "central"),
            "Herman's ring of 15": check("herman", 15, "synchronous")}


def square_grid(side: int) -> Path:
    graph = OUTPUT / "graph.txt"
    graph.write_text("".join(f"{v} {v + step}\n" for v in range(side * side) for step in (1, side)
                             if v + step < side * side and (step == side or (v + 1) % side)))
    return graph


def daemons() -> Results:
    results: Results = {}
    for protocol, family, start in [("batch", "geometric", "clean"), ("batch", "uniform", "clean"),
                                    ("bfs-tree", "grid", "random")]:
        graph = square_grid(300) if family == "grid" else generate(family, NODES // 10)
        for threads in (1, THREADS):
            results[f"`{protocol}` on {family}/{threads}"] = measured(
                [str(PROGRAM), "run", protocol, str(graph), "--daemon", "synchronous", "--start",
                 start, "--threads", str(threads), "--json"])
    return results


def in_python(script: str, argument: Path) -> Results:
    return measured(["env", f"PYTHONPATH={BUILD / 'python'}", "/usr/bin/python3", "-B",
                     str(Path(__file__).parent / script), str(argument)])


SECTIONS: dict[str, Callable[[], Results]] = {
    "families": lambda: families(lambda graph: mdst(graph, "--algorithm", "sequential"),
                                 "sequential"),
    "starts": starts,
    "largest": lambda: {family: mdst(generate(family, 10 * NODES))
                        for family in ("road", "geometric")},
    "hard": lambda: by_size("hard_bench"),
    "hubs": lambda: by_size("hub_bench"),
    "composed": lambda: {str(row["seed"]): row
                         for row in printed_rows("composed_bench", "2001", "2200")},
    "smaller": lambda: cases("mdst_bench", NODES // 10, FAMILIES + SHAPES, f"batch/{THREADS}"),
    "sequential": lambda: cases("mdst_bench", NODES, FAMILIES, "(bfs|sequential)"),
    "threads": lambda: cases("mdst_bench", NODES, SCALED, f"batch/(1|{THREADS})"),
    "stepwise": lambda: cases("mdst_bench", 5000, ["geometric"], f"(batch|stepwise)/{THREADS}"),
    "election": lambda: cases("layers_bench", NODES, SCALED,
                              f"tree-and-lead/.*/(plain|1|{THREADS})", repeats=3),
    "layers": lambda: cases("layers_bench", 10_000, SCALED, f".*/clean/{THREADS}"),
    "recovery": recovery,
    "radio": radio,
    "optima": optima,
    "bounds": bounds,
    "capped": lambda: {row["case"]: row for row in printed_rows("capped_bench", str(NODES))},
    "messages": lambda: {row["case"]: row for row in printed_rows("messages_bench")},
    "loops": lambda: {row["case"]: row for row in printed_rows("messages_bench", "--loops")},
    "rounds": rounds,
    "checker": checker,
    "daemons": daemons,
    "python": lambda: {family: in_python("from_python.py", generate(family, NODES))
                       for family in SCALED},
    "python_protocols": lambda: in_python("python_protocols.py", BUILD / "bench" / "checker_bench"),
    "reading": lambda: benchmark("read_bench", "--benchmark_repetitions=3"),
}


def load(section: str, rerun: bool = False) -> Results:
    """The saved results of a section. It runs if there are none."""
    saved = OUTPUT / f"{section}.json"
    if rerun or not saved.exists():
        saved.write_text(json.dumps(SECTIONS[section]()))
    results: Results = json.loads(saved.read_text())
    return results
