"""Writes seeded random graphs as NetworkX, pandas and R do. Each must be read as the same graph, or
be refused with advice that gives it.

usage: dialects_test.py STILLWOOD [FIRST_SEED SEEDS]
"""
import csv
import json
import random
import re
import shlex
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

try:
    import networkx as nx
    import pandas as pd
except ImportError:
    sys.exit(77)


def random_graph(rng):
    n = rng.choice([3, 4, 5, 7, 12, 30, 80])
    seed = rng.randrange(2**30)
    tree = nx.Graph((v, rng.randrange(v)) for v in range(1, n))
    graph = rng.choice([
        lambda: nx.gnm_random_graph(n, 2 * n, seed),
        lambda: tree,
        lambda: nx.Graph(edge for edge in tree.edges if edge[0] == 1 or rng.random() < 0.7),
        lambda: nx.Graph((2 * v, 2 * v + 1) for v in range(n)),
        lambda: nx.disjoint_union_all([nx.cycle_graph(3)] * n),
        lambda: nx.bipartite.gnmk_random_graph(n, n, 2 * n, seed),
        lambda: nx.path_graph(n),
        lambda: nx.cycle_graph(n),
        lambda: nx.star_graph(n),
    ])()
    graph = nx.convert_node_labels_to_integers(nx.Graph(graph.edges), ordering="sorted")
    nx.set_edge_attributes(graph, {e: rng.randint(1, 9) for e in graph.edges}, "weight")
    nx.set_edge_attributes(graph, {e: rng.randint(1, 99) + 0.5 for e in graph.edges}, "km")
    return graph


def word(v):
    return "".join("bdgklmnprt"[int(digit)] + "a" for digit in f"{v:02}")


NAMES = {
    "numbers": lambda v: v,
    "from one": lambda v: v + 1,
    "sparse": lambda v: 1000 + 37 * v,
    "words": word,
    "prefixed": lambda v: f"r{v}",
    "blanks": lambda v: word(v).title() + (" Bay" if v % 3 == 0 else ""),
    "commas": lambda v: f"{word(v).title()},UK",
    "tuples": lambda v: (v // 4, v % 4),
}


def frame(graph, names=("source", "target"), more=()):
    rows = [(str(u), str(v), *(data[key] for key in more)) for u, v, data in graph.edges(data=True)]
    table = pd.DataFrame(rows, columns=[*names, *more] if names else None)
    numeric = isinstance(next(iter(graph)), int)
    return table.astype({column: int for column in table.columns[:2]}) if numeric else table


def write_r(table, path, separator, corner):
    """write.csv has an empty cell above the row names, and write.table has none."""
    def cell(value):
        return "NA" if value is None else f'"{value}"' if isinstance(value, str) else str(value)
    lines = [[""] * corner + [str(name) for name in table.columns]]
    lines += [[str(i + 1), *row] for i, row in enumerate(table.astype(object).values.tolist())]
    path.write_text("".join(separator.join(map(cell, line)) + "\n" for line in lines))


def write_r_with_lone_node(graph, path):
    table = frame(graph, ("from", "to")).astype(object)
    lone = 9999 if isinstance(next(iter(graph)), int) else "lone"
    table.loc[len(table)] = [lone, None]
    graph.add_node(lone)
    write_r(table, path, ",", 1)


def keyed(graph, names):
    table = frame(graph, names, ["km"])
    table.insert(0, "name", range(1, len(table) + 1))
    return table


def matrix(graph):
    return nx.to_pandas_adjacency(nx.relabel_nodes(graph, str), dtype=int)


def as_text(graph):
    return nx.relabel_nodes(graph, str)


def dump(data, path):
    path.write_text(json.dumps(data))


def write_bare_matrix(graph, path):
    nx.to_pandas_adjacency(graph, dtype=int, weight=None).to_csv(path, header=False, index=False)
    # The matrix of one edge is also the list of that edge, between the nodes 0 and 1.
    return nx.convert_node_labels_to_integers(graph, 1 if len(graph) > 2 else 0)


def write_gml(graph, path):
    nx.write_gml(as_text(graph), path)
    return nx.convert_node_labels_to_integers(graph)


# A writer returns the graph to expect, if its format renames the nodes. Those that end in "!" must
# be read whenever the names have no blank.
WRITERS = {
    "plain.txt!": lambda g, p: nx.write_edgelist(g, p, data=False),
    "dicts.edgelist!": nx.write_edgelist,
    "weighted.txt": nx.write_weighted_edgelist,
    "lengths.txt!": lambda g, p: nx.write_edgelist(g, p, data=["km"]),
    "tabs.tsv!": lambda g, p: nx.write_edgelist(g, p, delimiter="\t", data=["km", "weight"]),
    "padded.csv": lambda g, p: nx.write_edgelist(g, p, delimiter="; ", data=["weight"]),
    "lists.adjlist!": nx.write_adjlist,
    "lists.txt!": nx.write_adjlist,
    "multiline.adjlist!": nx.write_multiline_adjlist,
    "bare-lists.txt": lambda g, p: p.write_text("\n".join(nx.generate_adjlist(g)) + "\n") and None,
    "graph.gexf!": lambda g, p: nx.write_gexf(as_text(g), p),
    "graph.graphml!": lambda g, p: nx.write_graphml(as_text(g), p),
    "graph.gml!": write_gml,
    "links.json!": lambda g, p: dump(nx.node_link_data(as_text(g)), p),
    "graph.cyjs!": lambda g, p: dump(nx.cytoscape_data(as_text(g)), p),
    "pairs.json!": lambda g, p: dump(list(as_text(g).edges), p),
    "records.json!": lambda g, p: frame(g).to_json(p, orient="records"),
    "named.csv!": lambda g, p: frame(g, more=["weight"]).to_csv(p, index=False),
    "indexed.csv!": lambda g, p: frame(g).to_csv(p),
    "numbered.csv!": lambda g, p: frame(g, None).to_csv(p),
    "numbered-weights.csv": lambda g, p: frame(g, None, ["weight"]).to_csv(p),
    "headless.csv": lambda g, p: frame(g).to_csv(p, header=False, index=False),
    "headless-indexed.csv": lambda g, p: frame(g).to_csv(p, header=False),
    "semicolons.csv!": lambda g, p: frame(g, more=["km"]).to_csv(p, sep=";", decimal=","),
    "quoted.csv!": lambda g, p: frame(g, ("u", "v")).to_csv(p, quoting=csv.QUOTE_ALL),
    "late-ends.csv!": lambda g, p: frame(g, ("u", "v"), ["weight", "km"]).iloc[:, [2, 3, 0, 1]]
    .to_csv(p, index=False),
    "keyed.csv!": lambda g, p: keyed(g, ("bus0", "bus1")).to_csv(p, index=False),
    "book.xlsx!": lambda g, p: frame(g, more=["km"]).to_excel(p),
    "matrix.csv": lambda g, p: matrix(g).to_csv(p),
    "top-labels.csv": lambda g, p: matrix(g).to_csv(p, index=False),
    "bare-matrix.csv!": write_bare_matrix,
    "r.csv!": lambda g, p: write_r(frame(g, ("V1", "V2")), p, ",", 1),
    "r-table.txt!": lambda g, p: write_r(frame(g, ("V1", "V2")), p, " ", 0),
    "r-weights.txt!": lambda g, p: write_r(frame(g, ("from", "to"), ["weight"]), p, " ", 0),
    "r-missing.csv!": write_r_with_lone_node,
}


def read(program, path, flags=()):
    """The graph as a trace lists it, or None, and the messages."""
    trace = path.with_name("trace.jsonl")
    done = subprocess.run([program, "run", "tree-and-lead", path, "--trace", trace, *flags],
                          capture_output=True, text=True)
    assert done.returncode in (0, 2), done.stderr
    if done.returncode == 2:
        return None, done.stderr
    nodes = [row for row in map(json.loads, trace.read_text().splitlines()) if "links" in row]
    graph = nx.Graph((row["name"], nodes[v - 1]["name"]) for row in nodes for v in row["links"])
    graph.add_nodes_from(row["name"] for row in nodes)
    return graph, done.stderr


def is_same(graph, other):
    return (set(graph) == set(other) and
            set(map(frozenset, graph.edges)) == set(map(frozenset, other.edges)))


def try_graph(program, path, write, graph):
    """Returns "read", "advised", "quoted" or what went wrong, and the messages."""
    expected = nx.relabel_nodes(write(graph, path) or graph, lambda name: str(name).strip('"'))
    found, messages = read(program, path)
    if found is not None:
        return "read" if is_same(found, expected) else "another graph", messages
    advised = [read(program, path, shlex.split(flags))[0]
               for flags in re.findall(r"^  (--.*?)  reads ", messages, re.MULTILINE)]
    if any(other is None for other in advised):
        return "some advice does not work", messages
    if any(is_same(other, expected) for other in advised):
        return "advised", messages
    # No flag can tell a blank in a name from one between names, so the advice is to quote them.
    quoted = {name: f'"{name}"' for name in graph if " " in str(name) and '"' not in str(name)}
    if quoted and not advised and "Put double quotes around any name" in messages:
        outcome, messages = try_graph(program, path, write, nx.relabel_nodes(graph, quoted))
        return "quoted" if outcome in ("read", "advised") else outcome, messages
    return "no advice gives the graph", messages


def try_one(program, folder, seed, dialect):
    rng = random.Random(f"{seed} {dialect}")
    naming = rng.choice(list(NAMES))
    graph = nx.relabel_nodes(random_graph(rng), NAMES[naming])
    path = folder / dialect.rstrip("!")
    outcome, messages = try_graph(program, path, WRITERS[dialect], graph)
    may_refuse = naming == "blanks" or not dialect.endswith("!")
    if outcome == "read" or (may_refuse and outcome in ("advised", "quoted")):
        return outcome
    return f"seed {seed}, {dialect}, {naming}: {outcome}\n{messages}{path.read_bytes()[:150]!r}\n"


def main():
    first, count = map(int, sys.argv[2:] or (0, 12))
    with tempfile.TemporaryDirectory() as folder:
        outcomes = Counter(try_one(sys.argv[1], Path(folder), seed, dialect)
                           for seed in range(first, first + count) for dialect in WRITERS)
    counts = [f"{outcomes.pop(outcome, 0)} {outcome}" for outcome in ("read", "advised", "quoted")]
    print(", ".join(counts), *outcomes, sep="\n")
    sys.exit(1 if outcomes else 0)


if __name__ == "__main__":
    main()
