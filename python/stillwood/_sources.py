"""The forms in which a graph may come. Each gives a tree back in the same form.

NetworkX, NumPy, pandas and SciPy are never imported: whoever holds such an object has done that.
"""
import itertools
import numbers
import sys
from array import array
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from typing import Any

from . import _core
from ._calls import warn
from ._tables import MATRIX_ADVICE, end_columns, refuse_adjacency_matrix, weight_column, with_index

# The readers take smaller numbers for names without a table.
PLAIN_NUMBERS = 10 ** 9


def is_a(value: object, module: str, kind: str) -> bool:
    return module in sys.modules and isinstance(value, getattr(sys.modules[module], kind))


def text_of(value: object) -> str:
    return "" if value is None else str(value)


def attribute(attributes: Mapping[Any, Any], name: str) -> str:
    return text_of(next((v for key, v in attributes.items() if str(key).lower() == name), None))


def ordered(nodes: Iterable[Any]) -> list[Any]:
    """As files order them: by number if all are whole and none is negative, or else as met."""
    listed = list(nodes)
    kinds = set(map(type, listed))
    if all(issubclass(kind, numbers.Integral) for kind in kinds) and min(listed, default=0) >= 0:
        listed.sort()
    return listed


def distinct_names(nodes: Sequence[Hashable]) -> list[str]:
    spellings: list[Callable[[Any], str]] = [str, repr]
    for spell in spellings:
        names = list(map(spell, nodes))
        if all(names) and len(set(names)) == len(names):
            return names
    return [f"{node!r} #{place}" for place, node in enumerate(nodes)]


class Source:
    """A list of edges, each a pair of nodes and perhaps a weight or a dictionary."""
    directed = False
    positions: Sequence[Sequence[float]] = ()

    def __init__(self, edges: Iterable[Any]) -> None:
        self.edges = list(edges)
        for edge in self.edges:
            if isinstance(edge, (str, bytes, Mapping)) or not hasattr(edge, "__len__") \
                    or not 2 <= len(edge) <= 3:
                raise ValueError(f"an edge is a pair of nodes, perhaps with a weight, not {edge!r}")
        self.number([node for edge in self.edges for node in itertools.islice(edge, 2)])

    def number(self, ends: Iterable[Any], nodes: Iterable[Any] | None = None) -> None:
        # Empty where the ends are plain numbers, which then name the nodes.
        self.nodes: Sequence[Any] = ordered(dict.fromkeys(ends) if nodes is None else nodes)
        if nodes is None and any(node is None or node != node for node in self.nodes):
            raise ValueError("an edge has None or NaN for a node")
        places = dict(zip(self.nodes, itertools.count()))
        self.ends: Any = array("I", map(places.__getitem__, ends))

    def in_memory(self, names: list[str] | None, repeats: str) -> _core.GraphInMemory:
        return _core.GraphInMemory(self.ends, names, self.positions, self.directed, self.texts_of,
                                   repeats)

    def texts_of(self, name: str, of_edges: bool) -> list[str]:
        def text(extra: Any) -> str:
            if isinstance(extra, Mapping):
                return attribute(extra, name)
            return text_of(extra) if name == "weight" else ""
        return [text(edge[2]) if len(edge) > 2 else "" for edge in self.edges if of_edges]

    def rows_in(self, parents: Sequence[int]) -> list[int]:
        """The first row that holds each edge of the tree."""
        waiting = list(parents)
        rows = []
        for row, (u, v) in enumerate(zip(self.ends[::2], self.ends[1::2])):
            if waiting[u] == v or waiting[v] == u:
                waiting[u if waiting[u] == v else v] = _core.NO_NODE
                rows.append(row)
        return rows

    def tree(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        return [self.edges[row] for row in self.rows_in(parents)]


class NetworkX(Source):
    def __init__(self, graph: Any) -> None:
        self.graph = graph
        self.directed = graph.is_directed()
        if graph.is_multigraph():
            warn("took the multigraph for a simple graph")
        self.number(itertools.chain.from_iterable(graph.edges()), graph)
        try:
            self.positions = [(*map(float, graph.nodes[v]["pos"]), 0.0)[:3] for v in self.nodes]
        except (KeyError, TypeError, ValueError):
            self.positions = ()
        if any(len(position) != 3 for position in self.positions):
            self.positions = ()

    def texts_of(self, name: str, of_edges: bool) -> list[str]:
        if of_edges:
            return [attribute(data, name) for _, _, data in self.graph.edges(data=True)]
        return [attribute(self.graph.nodes[node], name) for node in self.nodes]

    def tree(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        def with_attributes(u: Any, v: Any) -> tuple[Any, Any, Any]:
            u, v = (u, v) if self.graph.has_edge(u, v) else (v, u)
            data = self.graph.get_edge_data(u, v)
            return u, v, next(iter(data.values())) if self.graph.is_multigraph() else data
        tree = sys.modules["networkx"].Graph()
        tree.graph.update(self.graph.graph)
        tree.add_nodes_from(self.graph.nodes(data=True))
        tree.add_edges_from(with_attributes(self.nodes[parent], node)
                            for node, parent in zip(self.nodes, parents) if parent != _core.NO_NODE)
        return tree


def refuse_inexact_nodes(floats: Any) -> None:
    if not (floats == floats.round()).all():
        raise ValueError("an edge has a fraction or NaN for a node")
    if (abs(floats) >= 2 ** (sys.modules["numpy"].finfo(floats.dtype).nmant + 1)).any():
        raise ValueError(f"the nodes are too large for {floats.dtype} to tell them apart; give "
                         "both ends as integers of one type, or as strings")


class Array(Source):
    """A row for each edge, and perhaps a third column of weights."""

    def __init__(self, edges: Any) -> None:
        numpy = sys.modules["numpy"]
        self.edges: Any = edges if numpy.ma.isMaskedArray(edges) else numpy.asarray(edges)
        shape = self.edges.shape
        transpose = "if each column is an edge, transpose it with .T"
        if len(shape) != 2 or shape[1] not in (2, 3):
            advice = transpose if len(shape) == 2 and shape[0] in (2, 3) else MATRIX_ADVICE
            raise ValueError(f"an array of edges has 2 or 3 columns, but this has the shape {shape}"
                             f"; {advice}")
        if numpy.ma.is_masked(self.edges[:, :2]):
            raise ValueError("an edge has a masked node; numpy.ma.compress_rows drops such rows")
        refuse_adjacency_matrix(numpy.ma.filled(self.edges, 0))
        if shape == (2, 3) and self.edges.dtype.kind in "iu":
            warn(f"took the array for two edges with weights; {transpose}")
        self.number_array(numpy.asarray(self.edges[:, :2]))

    def number_array(self, ends: Any) -> None:
        kind = ends.dtype.kind
        if kind == "f":
            refuse_inexact_nodes(ends)
        if kind in "iuf" and ends.size and ends.min() >= 0 and ends.max() < PLAIN_NUMBERS:
            self.nodes, self.ends = (), ends.astype("uint32").ravel()
        else:
            self.number(ends.ravel().tolist())

    def texts_of(self, name: str, of_edges: bool) -> list[str]:
        has_it = of_edges and name == "weight" and self.edges.shape[1] == 3
        return list(map(text_of, self.edges[:, 2].tolist())) if has_it else []

    def named_pairs(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        """Each edge of the tree, as a parent and its child in the numbers of `ends`."""
        numpy = sys.modules["numpy"]
        above = numpy.asarray(parents)
        children = numpy.flatnonzero(above != _core.NO_NODE)
        pairs = numpy.column_stack((above[children], children))
        return pairs if self.nodes else numpy.frombuffer(graph.numbers(), "int64")[pairs]

    def tree_rows(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        def keys(pairs: Any) -> Any:
            return pairs.min(axis=1) * PLAIN_NUMBERS + pairs.max(axis=1)
        numpy = sys.modules["numpy"]
        listed, first = numpy.unique(keys(numpy.asarray(self.ends, "int64").reshape(-1, 2)),
                                     return_index=True)
        return numpy.sort(first[listed.searchsorted(keys(self.named_pairs(graph, parents)))])

    def tree(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        if self.nodes or self.edges.shape[1] == 3:
            return self.edges[self.tree_rows(graph, parents)]
        return self.named_pairs(graph, parents).astype(self.edges.dtype, copy=False)


class DataFrame(Array):
    def __init__(self, frame: Any, columns: str | Sequence[Hashable] | None) -> None:
        self.frame = frame
        self.table = with_index(frame)
        self.columns = end_columns(frame, self.table, columns)
        ends = self.table.iloc[:, self.columns]
        if ends.isna().any(axis=None):
            raise ValueError("an edge has None or NaN for a node")
        self.number_array(ends.to_numpy())

    def texts_of(self, name: str, of_edges: bool) -> list[str]:
        column = weight_column(self.table, self.columns, name) if of_edges else None
        return [] if column is None else list(map(text_of, self.table.iloc[:, column].tolist()))

    def tree(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        return self.frame.iloc[self.tree_rows(graph, parents)]


class SparseMatrix(Array):
    def __init__(self, matrix: Any) -> None:
        if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
            raise ValueError(f"a graph's matrix is square, but this has the shape {matrix.shape}")
        numpy = sys.modules["numpy"]
        self.matrix = matrix
        self.entries = entries = matrix.tocoo(copy=True)
        entries.sum_duplicates()
        if matrix.format == "bsr":  # Its blocks are padded with zeros.
            entries.eliminate_zeros()
        if not entries.data.all():
            warn("each stored entry is an edge, even if its value is 0")
        pattern = type(entries)((numpy.ones(entries.nnz, bool), (entries.row, entries.col)),
                                shape=matrix.shape)
        self.directed = bool((pattern != pattern.T).nnz)
        self.kept = (entries.row <= entries.col) | self.directed
        self.nodes = range(matrix.shape[0])
        ends = numpy.column_stack((entries.row, entries.col))
        self.ends = ends[self.kept].astype("uint32").ravel()

    def texts_of(self, name: str, of_edges: bool) -> list[str]:
        has_it = of_edges and name == "weight" and self.entries.dtype != bool
        return list(map(text_of, self.entries.data[self.kept].tolist())) if has_it else []

    def tree(self, graph: _core.Graph, parents: Sequence[int]) -> Any:
        above, row, col = sys.modules["numpy"].asarray(parents), self.entries.row, self.entries.col
        kept = (above[row] == col) | (above[col] == row)
        return type(self.entries)((self.entries.data[kept], (row[kept], col[kept])),
                                  shape=self.matrix.shape).asformat(self.matrix.format)


def refuse_reading_options(names: Iterable[str]) -> None:
    for name in names:
        raise TypeError(f"unexpected keyword argument {name!r}, since no file is read")


def source_of(graph: Any, options: Mapping[str, Any]) -> Source:
    is_frame = is_a(graph, "pandas", "DataFrame")
    refuse_reading_options(options.keys() - {"repeats", "columns" if is_frame else ""})
    if is_frame:
        return DataFrame(graph, options.get("columns"))
    if is_a(graph, "networkx", "Graph"):
        return NetworkX(graph)
    if is_a(graph, "networkx.classes.reportviews", "OutEdgeView"):
        return Source(graph())  # The call leaves out a multigraph's keys, which are no weights.
    if "scipy.sparse" in sys.modules and sys.modules["scipy.sparse"].issparse(graph):
        return SparseMatrix(graph)
    if is_a(graph, "numpy", "ndarray"):
        return Array(graph)
    if isinstance(graph, Mapping) or not isinstance(graph, Iterable):
        raise TypeError("a graph is a NetworkX graph, a sparse matrix, an array or data frame of "
                        f"edges, a list of pairs or a path, not {type(graph).__name__}")
    return Source(graph)
