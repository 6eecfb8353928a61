"""The main job, and graphs to try it on."""
import os
from collections.abc import Hashable, Iterable
from typing import Any, Literal

from . import _core
from ._calls import OnProgress, new_task, new_trial, warn_of_stop, whole
from ._input import Input, is_path
from ._results import TreeResult, Verdict
from ._sources import source_of
from ._wanted import Caps, CapsOrPath, Minimize, tree_flags, weight_to_read


def mdst(graph: Any, algorithm: Literal["batch", "stepwise", "sequential", "exact"] = "batch", *,
         root: Any = None, max_degree: int | Caps | None = None, caps: CapsOrPath | None = None,
         minimize: Minimize | None = None, weight: str | None = None,
         daemon: str = "concurrent", start: Literal["clean", "random"] = "clean", seed: int = 1,
         faults: int = 0, loss: float | str = 0, delay: float = 0,
         threads: int | None = None, timeout: float | None = None,
         max_moves: int | None = None, progress: OnProgress | None = None,
         **reading: Any) -> TreeResult:
    """Finds a spanning tree of each component whose degree is at most the optimum plus one.

    With caps, it finds a shallow or a light tree within them. See the result's `feasible`.

    Args:
        graph: A NetworkX graph, a SciPy sparse matrix, an array or data frame of edges, a list of
            pairs, or the path of a graph file.
        algorithm: "batch" and "stepwise" run a self-stabilizing protocol, "sequential" is the
            fastest, and "exact" goes on until the tree is proven optimal.
        root: A node, or a list of them for a forest with those roots.
        max_degree: A cap on each node's tree edges, or a mapping from nodes to their caps.
        caps: Such a mapping for the nodes that differ, or the path of a CSV file of node,cap.
        minimize: What to make small within the caps, by default "depth". Without caps, it is made
            small within the degree that was found.
        weight: The attribute or column that has the weights, by default "weight".
        daemon: Any but "concurrent" repeats exactly for a seed.
        start: "random" corrupts every register first.
        faults: How many registers to corrupt once the protocol is silent.
        loss, delay: Under "messages": the chance that a neighbour misses one, or an attribute with
            the chance that it arrives; the longest delay, in beacon periods.
        threads: By default, all cores.
        timeout, max_moves: Limits, at which it warns and returns the best tree so far.
        progress: Called a few times a second. An exception from it ends the work.
        reading: For a file: format, radius, encoding, skip, header, separator, columns, comments,
            missing and sheet. For a data frame: columns. For any graph: repeats.

    Raises:
        ValueError: The graph or an argument is wrong.
        OSError: The file cannot be read.
    """
    trial = new_trial(daemon, seed, start, faults, max_moves, loss, delay)
    task = new_task(timeout, threads, progress)
    delivery = loss if isinstance(loss, str) else ""
    if delivery and weight_to_read(minimize, weight) is not None:
        raise ValueError("a loss for each link does not go with weights")
    source = Input(graph, reading, threads=threads,
                   weight=delivery or weight_to_read(minimize, weight))
    wanted = tree_flags(source, root, max_degree, caps, minimize)
    found = _core.mdst(task, source.graph, algorithm, trial, wanted, delivery)
    assert found.tree is not None
    if found.stopped:
        warn_of_stop(task, "max_moves")
    return TreeResult(found.report, source, found.tree)


def verify(graph: Any, tree: Any, *, bad_nodes: Iterable[Hashable] | None = None,
           root: Any = None, max_degree: int | Caps | None = None, caps: CapsOrPath | None = None,
           minimize: Minimize | None = None, weight: str | None = None,
           **reading: Any) -> Verdict:
    """Checks that a tree spans the graph, with a degree of at most the optimum plus one.

    With caps, it checks those instead.

    Args:
        graph, root, max_degree, caps, minimize, weight, reading: As for `mdst`.
        tree: A result of `mdst`, the path of a tree file, or a graph in any other form.
        bad_nodes: The marks for such a graph. Without them, the solver looks for some.
    """
    source = Input(graph, reading, weight=weight_to_read(minimize, weight))
    wanted = tree_flags(source, root, max_degree, caps, minimize)
    if is_path(tree):
        return Verdict(_core.verify(new_task(), source.graph, os.fsencode(tree), None, wanted))
    if isinstance(tree, TreeResult) and tree.excess is None and bad_nodes is None:
        bad_nodes = tree.bad_nodes or None
    bad = None if bad_nodes is None else list(map(source.place_of, bad_nodes))
    edges = source.edges(ends_of(tree))
    return Verdict(_core.verify(new_task(), source.graph, edges, bad, wanted))


def ends_of(tree: Any) -> list[Any]:
    """The ends of each edge in turn, of a result or a graph in memory."""
    if isinstance(tree, TreeResult):
        return [node for edge in tree.parents.items() if edge[1] is not None for node in edge]
    given = source_of(tree, {})
    return [given.nodes[v] for v in given.ends] if given.nodes else list(given.ends.tolist())


def generate(family: str, n: int, *, seed: int = 1) -> list[tuple[int, int]]:
    """The edges of a connected graph of about `n` nodes, such as a "ring", "grid" or "geometric".

    A mean degree may follow some names, as in "geometric:12". The same arguments always give the
    same graph.
    """
    ends = memoryview(_core.generate(new_task(), family, whole("n", n, 1),
                                     whole("seed", seed, bits=64))).cast("I")
    # Edges can name a lone node only by a loop.
    return list(zip(ends[::2], ends[1::2])) or [(0, 0)]
