"""Rewrites the tables of docs/benchmarks.md, and its plot, from a run of the benchmarks."""
import argparse
import math
import os
import re
import statistics
import subprocess
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from measure import (
    ALGORITHMS,
    FAMILIES,
    MENDED,
    MORE_SEEDS,
    NODES,
    OUTPUT,
    SCALED,
    SECTIONS,
    SHAPES,
    THREADS,
    Results,
    load,
    with_commit,
)

DOCS = Path(__file__).resolve().parent.parent / "docs"
MEMORY = ["peak MB", "of 270 B a node + 32 B an edge"]


def table(header: list[str], rows: Iterable[list[str]]) -> str:
    lines = [header, ["---"] + ["---:"] * (len(header) - 1), *rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def moves_a_node(results: Results, case: str) -> float:
    return float(results[case]["moves"] / results[case]["nodes"])


def times(results: Results, slow: str, fast: str) -> str:
    return f"{results[slow]['seconds'] / results[fast]['seconds']:,.2f}"


def seconds(results: Results, case: str) -> str:
    return f"{results[case]['seconds']:.3g}"


def moves(results: Results) -> str:
    return table(["family", "nodes", "moves a node", "degree", *MEMORY],
                 ([family, f"{run['nodes']:,}", f"{run['moves'] / run['nodes']:.0f}",
                   str(run["degree"]), *memory(run)]
                  for family in FAMILIES for run in [results[f"{family}/batch"]]))


def other_starts(starts: Results, small: Results) -> str:
    def row(family: str) -> list[str]:
        seeds = [starts[f"{family}/{seed}"] for seed in MORE_SEEDS]
        return [family, ", ".join(f"{run['moves'] / run['nodes']:.0f}" for run in seeds),
                ", ".join(str(run["degree"]) for run in seeds),
                f"{moves_a_node(starts, f'{family}/random'):.0f}",
                f"{moves_a_node(small, f'{family}/batch/{THREADS}'):.0f}"]
    return table(["family", "moves a node, seeds 2 and 3", "degrees", "from a random start",
                  "at 10⁵"], map(row, FAMILIES))


def memory(run: dict[str, Any]) -> list[str]:
    budget = 270 * run["nodes"] + 32 * run["edges"]
    return [f"{run['peak_bytes'] / 1e6:,.0f}", f"{run['peak_bytes'] / budget:.0%}"]


def largest(results: Results) -> str:
    return table(["family", "nodes", "moves a node", "degree", "seconds", *MEMORY],
                 ([family, f"{run['nodes']:,}", f"{moves_a_node(results, family):.0f}",
                   str(run["degree"]), seconds(results, family), *memory(run)]
                  for family, run in results.items()))


def against_commit(results: Results) -> str:
    def row(family: str) -> list[str]:
        both = [f"{family}/then", f"{family}/batch"]
        return [family, ", ".join(f"{moves_a_node(results, case):.0f}" for case in both),
                ", ".join(str(results[case]["degree"]) for case in both),
                ", ".join(seconds(results, case) for case in both), times(results, *both)]
    return table(["family", "moves a node then, now", "degree", "seconds", "speed-up"],
                 map(row, FAMILIES))


def hard(results: Results) -> str:
    def cells(run: dict[str, Any]) -> list[str]:
        over = "" if run["silent"] else "over "
        return [f"{over}{run['moves'] / run['nodes']:,.0f}", f"{over}{run['seconds']:.2f}"]
    return table(["shape", "moves a node at 10⁴", "seconds", "moves a node at 10⁵", "seconds"],
                 ([case, *(cell for run in runs.values() for cell in cells(run))]
                  for case, runs in results.items()))


def composed(results: Results) -> str:
    worst = sorted(results.values(), key=lambda row: float(row["small"] / row["large"]))
    steady = sum(row["large"] < 3 * row["small"] for row in worst)
    large = [row["large"] for row in worst]
    return (f"On {steady} of {len(worst)} families the moves a node grow by less than 3 times. At "
            f"the larger size their median is\n{statistics.median(large):.0f}, and the most is "
            f"{max(large):,.0f}. These grow most:\n\n" +
            table(["recipe", "seed", "at 10³", "at 3 × 10⁴"],
                  ([row["recipe"], str(row["seed"]), f"{row['small']:.0f}", f"{row['large']:,.0f}"]
                   for row in worst[:5])))


def against_sequential(large: Results, alone: Results) -> str:
    def row(family: str) -> list[str]:
        both = [f"{family}/batch", f"{family}/sequential"]
        degrees = [f"{large[case]['degree']}, {large[case]['lower_bound']}" for case in both]
        return [family, *degrees, *(seconds(large, case) for case in both), times(large, *both),
                times(alone, f"{family}/sequential", f"{family}/bfs")]
    return table(["family", "`batch` degree, bound", "`sequential` degree, bound", "`batch` s",
                  "`sequential` s", "`batch` over `sequential`", "`sequential` over one BFS"],
                 map(row, FAMILIES))


def threads(batch: Results, election: Results) -> str:
    def row(title: str, results: Results, case: str) -> list[str]:
        one, many, plain = (f"{case}/{way}" for way in (1, THREADS, "plain"))
        alone = [times(results, plain, many), seconds(results, many)] if plain in results else []
        return [title, times(results, one, many), *(alone or ["", ""])]
    return table(["run", f"speed-up on {THREADS} threads", "over the plain loop", "seconds"],
                 [row(f"`batch`, {family}", batch, f"{family}/batch") for family in SCALED] +
                 [row(f"tree&lead, {family}, {start} start", election,
                      f"{family}/tree-and-lead/{start}")
                  for family in SCALED for start in ("clean", "random")])


def against(results: Results, cases: dict[str, str], title: str, base: str) -> str:
    return table([title, "moves a node", "seconds", f"over {base}"],
                 ([name, f"{moves_a_node(results, case):,.0f}", seconds(results, case),
                   times(results, case, cases[base])] for name, case in cases.items()))


def stepwise(results: Results) -> str:
    cases = {f"`{pace}`": f"geometric/{pace}/{THREADS}" for pace in ("batch", "stepwise")}
    return against(results, cases, "algorithm", "`batch`")


def shapes(results: Results) -> str:
    cases = {shape: f"{shape}/batch/{THREADS}" for shape in ["geometric", *SHAPES]}
    return against(results, cases, "shape", "geometric")


def layers(results: Results) -> str:
    return table(["layer", *(f"{family}, moves a node" for family in SCALED)],
                 ([layer, *(f"{moves_a_node(results, f'{family}/{layer}/clean/{THREADS}'):,.1f}"
                            for family in SCALED)] for layer in ("tree-and-lead", "nca", "switch")))


def percentiles(moves: list[int | None], shares: Iterable[float]) -> str:
    """Waves that were not run to their end count as dearer than all other repairs."""
    ended = sorted(count for count in moves if count is not None)
    places = (math.ceil(share * len(moves)) - 1 for share in shares)
    return " / ".join(f"{ended[place]:,}" if place < len(ended) else "wave" for place in places)


def recovery(results: Results) -> str:
    def cell(costs: list[dict[str, Any]]) -> str:
        waves = statistics.mean(cost["wave"] for cost in costs)
        return (percentiles([cost["moves"] for cost in costs], (0.5, 0.9, 0.99)) +
                (f" ({waves:.1%})" if waves else ""))

    def apart(row: dict[str, Any]) -> str:
        costs = row["cut"]["apart"] + row["leave"]["apart"]
        return f"{len(costs)}: {cell(costs)}" if costs else "0"

    kinds = {"cut": "tree link cut", "add": "link added", "leave": "node leaves",
             "join": "node joins", "corrupt": "corrupt register"}
    return table(["family", "N", *kinds.values(), "counted apart"],
                 ([family, size, *(cell(row[kind]["costs"]) for kind in kinds), apart(row)]
                  for family in FAMILIES for nodes, size in ((10_000, "10⁴"), (NODES, "10⁶"))
                  for row in [results[f"{family}/{nodes}"]]))


def radio(results: Results) -> str:
    return table(["network", "nodes", "tree link cut", "cuts above 5n moves", "cuts with waves",
                  "depth before, after"],
                 ([name, str(row["nodes"]), percentiles(row["moves"], (0.5, 0.9, 0.99)),
                   str(sum(cost > 5 * row["nodes"] for cost in row["moves"])), str(row["waves"]),
                   ", ".join(map(str, row["depths"]))] for name, row in results.items()))


def recovery_ratios(results: Results) -> str:
    def hundred(row: dict[str, Any]) -> str:
        if any(cost["wave"] for cost in (row["together"], *row["singly"])):
            return "wave"
        singly = statistics.mean(cost["moves"] for cost in row["singly"])
        return f"{row['together']['moves'] / singly:.0f}"

    return table(["family", "one cut link, µs", "cold start over that",
                  "100 cuts over one", "100 corrupt registers over one",
                  "corrupt start, over `kByWaves`"],
                 ([family, f"{row['cut_seconds'] * 1e6:.0f}",
                   f"{row['cold_seconds'] / row['cut_seconds']:,.0f}",
                   hundred(row["hundred_cuts"]), hundred(row["hundred_corrupt"]),
                   f"{row['noise_ratio']:.2f}"]
                  for family in MENDED for row in [results[f"{family}/{NODES}"]]))


def optima(results: Results) -> str:
    def runs(collection: str, algorithm: str) -> list[dict[str, Any]]:
        return [row for case, row in results.items()
                if case.endswith(f"/{algorithm}") and collection in ("all", case.split("-")[0])]

    def cell(rows: list[dict[str, Any]]) -> str:
        solved = sum(row["degree"] == row["optimum"] for row in rows)
        proven = sum(row["optimal"] for row in rows)
        return f"{solved}, {proven}, {sum(row['seconds'] for row in rows):.2f} s"

    collections = [*dict.fromkeys(case.split("-")[0] for case in results), "all"]
    return table(["collection", "graphs", *(f"`{algorithm}`" for algorithm in ALGORITHMS)],
                 ([name, str(len(runs(name, "exact"))),
                   *(cell(runs(name, algorithm)) for algorithm in ALGORITHMS)]
                  for name in collections))


def bounds(results: Results) -> str:
    return table(["family", "reason", "the bounds, of the solver's time"],
                 ([family, f"`{row['reason']}`", f"{max(row['bounds'], 0) / row['solve']:.0%}"]
                  for family, row in results.items()))


def capped(results: Results) -> str:
    def above_bound(row: dict[str, Any], figure: str) -> str:
        bound = row.get(f"{figure}_bound")
        return f"{row[figure] / bound - 1:.2%}" if bound else ""
    return table(["asked for", "depth", "above its bound", "weight above its bound", "seconds",
                  "times plain"],
                 ([case, f"{row['depth']:,}", above_bound(row, "depth"), above_bound(row, "weight"),
                   seconds(results, case), times(results, case, "plain")]
                  for case, row in results.items()))


def messages(results: Results) -> str:
    return table(["protocol, loss", "periods to silence", "messages", "bytes", "largest",
                  "at silence", "reached"],
                 ([case, *(f"{row[figure]:,.0f}"
                           for figure in ("periods", "messages", "bytes", "largest")),
                   f"1 in {row['quieter']:.0f}", f"{row['reached']:.2%}"]
                  for case, row in results.items()))


def loops(results: Results) -> str:
    return table(["loss, delay", "runs", "the tree broke", "its degree rose"],
                 ([case, *(str(row[count]) for count in ("runs", "broke", "rose"))]
                  for case, row in results.items()))


def reading(results: Results) -> str:
    return table(["node names", "ns an edge at 10⁶ edges", "at 3 × 10⁶", "at 10⁷"],
                 ([kind, *(f"{row['seconds'] * 1e9 / edges:.0f}"
                           for edges in (10**6, 3 * 10**6, 10**7)
                           for case, row in results.items() if f"/{kind}/{edges}/" in case)]
                  for kind in ("numbers", "names")))


def rounds(results: Results) -> str:
    return table(["task", *(f"N = {int(size):,}" for size in results["switch"])],
                 ([task, *(f"{most:.2f}" for most in row.values())]
                  for task, row in results.items()))


def machine() -> str:
    model = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return f"Measured on {os.cpu_count()} cores of {model[1] if model else 'an unknown processor'}."


def checker(results: Results) -> str:
    return table(["", "states", "steps", "seconds", "peak MB"],
                 ([case, f"{run['states']:,}",
                   str(run["worst_steps"] or f"{run['expected_steps']:.2f} expected"),
                   seconds(results, case), f"{run['peak_bytes'] / 1e6:,.0f}"]
                  for case, run in results.items()))


def daemons(results: Results) -> str:
    def row(case: str) -> list[str]:
        runs = (results[f"{case}/{count}"] for count in (1, THREADS))
        return [case, *(f"{1e9 * run['seconds'] / run['moves']:,.0f}" for run in runs)]
    return table(["ns a move", "1 thread", f"{THREADS} threads"],
                 map(row, dict.fromkeys(case.split("/")[0] for case in results)))


def from_python(results: Results) -> str:
    def row(family: str, form: str) -> list[str]:
        run = results[family][form]
        return [f"{family}, {form}", f"{run['whole']:.2f}",
                f"{run['whole'] / (run['building'] + run['solving']) - 1:.0%}"]
    return table(["", "the whole call, s", "added to the C++"],
                 (row(family, form) for form in ("array", "NetworkX") for family in results))


def python_protocols(results: Results) -> str:
    def row(case: str) -> list[str]:
        job, other = case.split("/")
        ours, theirs = results[case]["ours"], results[case]["theirs"]
        return [job, f"{ours:.2f}", f"{theirs:.2f}, {other}", f"{ours / theirs:.2f}"]
    return table(["", "CPU seconds", "compared with", "ratio"],
                 (row(case) for case in results if "/" in case))


def plot(large: Results, small: Results) -> None:
    rows = "\n".join(
        f"{family} {moves_a_node(small, f'{family}/batch/{THREADS}')} "
        f"{moves_a_node(large, f'{family}/batch')} {large[f'{family}/batch']['seconds']} "
        f"{large[f'{family}/sequential']['seconds']}" for family in FAMILIES)
    script = f"$data << END\n{rows}\nEND\n" + (Path(__file__).parent / "plot.gnuplot").read_text()
    drawn = subprocess.run(["gnuplot"], input=script.encode(), stdout=subprocess.PIPE, check=True)
    (DOCS / "benchmarks.svg").write_bytes(drawn.stdout)


# Each table of the page: what makes it, and from which sections.
TABLES: dict[str, tuple[Callable[..., str], list[str]]] = {
    "moves": (moves, ["families"]),
    "starts": (other_starts, ["starts", "smaller"]),
    "sequential": (against_sequential, ["families", "sequential"]),
    "threads": (threads, ["threads", "election"]),
    "stepwise": (stepwise, ["stepwise"]),
    "shapes": (shapes, ["smaller"]),
    "hubs": (hard, ["hubs"]),
    "ratios": (recovery_ratios, ["recovery"]),
    "python": (from_python, ["python"]),
    **{make.__name__: (make, [make.__name__]) for make in (
        largest, hard, composed, layers, recovery, radio, optima, bounds, capped, rounds, checker,
        daemons, messages, loops, python_protocols, reading)},
}


def rewrite(page: Path, name: str, text: str) -> None:
    page.write_text(re.sub(f"(<!-- {name} -->\n).*?(<!-- end -->)",
                           lambda part: f"{part[1]}{text}\n{part[2]}", page.read_text(),
                           flags=re.DOTALL))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--only", nargs="+", choices=SECTIONS, default=list(SECTIONS),
                        help="rerun these sections, and rewrite the tables that show them")
    choice.add_argument("--against", metavar="COMMIT",
                        help="only print how `batch` compares with that of this commit")
    arguments = parser.parse_args()
    OUTPUT.mkdir(parents=True, exist_ok=True)
    if arguments.against:
        print(against_commit(with_commit(arguments.against)))
        return
    rerun = {section for section in arguments.only if load(section, rerun=True)}
    page = DOCS / "benchmarks.md"
    rewrite(page, "machine", machine())
    for name, (make, sections) in TABLES.items():
        if rerun.intersection(sections):
            rewrite(page, name, make(*map(load, sections)))
    if rerun & {"families", "smaller"}:
        plot(load("families"), load("smaller"))


if __name__ == "__main__":
    main()
