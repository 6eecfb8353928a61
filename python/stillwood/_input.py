"""A caller's graph, handed to the C++, and the way back to the caller's own nodes."""
import itertools
import os
from collections.abc import Hashable, Mapping, Sequence
from functools import cached_property
from typing import Any

from . import _core
from ._calls import new_task, warn
from ._chosen import Chosen
from ._sources import distinct_names, source_of


def is_path(value: object) -> bool:
    return isinstance(value, (str, bytes, os.PathLike))


def read_options(given: Mapping[str, Any]) -> _core.ReadOptions:
    options = _core.ReadOptions()
    for name, value in given.items():
        if name.startswith("_") or not hasattr(options, name):
            raise TypeError(f"unexpected keyword argument {name!r}")
        if name in ("columns", "sheet") and not isinstance(value, str):
            value = ",".join(map(str, value)) if name == "columns" else str(value)
        setattr(options, name, value)
    return options


class Input:
    def __init__(self, graph: Any, options: Mapping[str, Any], chosen: Chosen | None = None,
                 threads: int | None = None, weight: str | None = None) -> None:
        """`weight` names the attribute to read for a tree or for losses; "" is the usual one."""
        chosen = chosen or Chosen("batch")
        protocol, parameters, settings = chosen.core, chosen.parameters, dict(chosen.settings)
        task = new_task(threads=threads)
        self.source = None if is_path(graph) else source_of(graph, options)
        if self.source is None:
            self.graph = _core.read_graph(task, os.fsencode(graph), read_options(options), protocol,
                                          settings, weight)
        else:
            names = distinct_names(self.source.nodes) if self.source.nodes else None
            for name in set(protocol.node_parameters()) & set(parameters):
                if names is not None:
                    settings[name] = names[self.place_of(parameters[name])]
            in_memory = self.source.in_memory(names, options.get("repeats", ""))
            self.graph = _core.build_graph(task, in_memory, protocol, settings, weight)
        for note in self.graph.notes():
            warn(note)
        if chosen.source is not None:
            chosen.source.nodes = self.nodes

    def __getstate__(self) -> dict[str, Any]:
        """What a result needs once it has its tree. The caller's graph stays behind."""
        return {"graph": self.graph, "nodes": list(self.nodes)}

    @cached_property
    def nodes(self) -> Sequence[Any]:
        """By number. A file's nodes are their names."""
        if self.source is None:
            return self.graph.names()
        return self.source.nodes or memoryview(self.graph.numbers()).cast("Q")

    @cached_property
    def places(self) -> dict[Hashable, int]:
        return dict(zip(self.nodes, itertools.count()))

    def place_of(self, node: Hashable) -> int:
        known = str(node) if self.source is None else node
        if known not in self.places:
            raise ValueError(f"the graph has no node {node!r}")
        return self.places[known]

    def edges(self, ends: Sequence[Hashable]) -> list[tuple[int, int]]:
        """Each edge once, by number."""
        places = list(map(self.place_of, ends))
        return list({(min(edge), max(edge)) for edge in zip(places[::2], places[1::2])})

    def parents(self, tree: _core.Tree) -> dict[Any, Any]:
        return {node: None if parent == _core.NO_NODE else self.nodes[parent]
                for node, parent in zip(self.nodes, memoryview(tree.parents()).cast("I"))}

    def tree(self, tree: _core.Tree) -> Any:
        if self.source is not None:
            return self.source.tree(self.graph, memoryview(tree.parents()).cast("I"))
        return [(parent, node) for node, parent in self.parents(tree).items() if parent is not None]


def picture(graph: _core.Graph, tree: _core.Tree | None) -> str | None:
    """None where a notebook would be slowed down, and so shows the summary."""
    most_nodes = 10_000
    if tree is None or graph.node_count() > most_nodes:
        return None
    return _core.draw(new_task(), graph, tree)
