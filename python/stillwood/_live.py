"""A network that heals its tree in the background while its graph changes."""
import time
from collections.abc import Hashable
from typing import Any, Literal, NamedTuple

from . import _core
from ._calls import OnProgress, Progress, new_trial, whole
from ._input import Input, picture
from ._sources import distinct_names


class ParentChange(NamedTuple):
    """None stands for no parent."""
    before: Any
    after: Any


class LiveNetwork:
    """Runs a protocol on threads of its own. Entering a `with` block waits for the first tree, and
    leaving it stops the network. The caller's graph is left as it is.

    Each event returns at once, and raises ValueError if it is impossible.

    Args:
        protocol: One that falls silent on a tree and takes no constants.

    The others are as for `mdst`.
    """

    def __init__(self, graph: Any, protocol: str = "batch", *, daemon: str = "concurrent",
                 start: Literal["clean", "random"] = "clean", seed: int = 1,
                 threads: int | None = None, **reading: Any) -> None:
        self._input = Input(graph, reading)
        self._nodes = list(self._input.nodes)
        self._live = _core.Live(protocol, self._input.graph, new_trial(daemon, seed, start),
                                0 if threads is None else whole("threads", threads, 1, 31))
        self.moves = 0
        """Since the start, as of the last wait."""

    def __enter__(self) -> "LiveNetwork":
        try:
            self.wait()
        except BaseException:
            self.close()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Stops the network. Its parents can still be read."""
        self._live.stop()

    def fail_link(self, u: Hashable, v: Hashable) -> None:
        """Takes the link away."""
        self._apply("remove-link", u, v)

    def add_link(self, u: Hashable, v: Hashable) -> None:
        """Adds a link, or brings one back."""
        self._apply("add-link", u, v)

    def fail_node(self, node: Hashable) -> None:
        """Takes the node away, with its links."""
        self._apply("remove-node", node)

    def add_node(self, node: Hashable) -> None:
        """Adds a node, or brings one back, clean and without links."""
        node = str(node) if self._input.source is None else node
        if self._input.places.setdefault(node, len(self._nodes)) == len(self._nodes):
            self._nodes.append(node)
        self._apply("add-node", node)

    def corrupt(self, node: Hashable) -> None:
        """Sets every field of the node's register to an arbitrary value."""
        self._apply("corrupt", node)

    def wait(self, timeout: float | None = None,
             progress: OnProgress | None = None) -> dict[Any, ParentChange]:
        """Waits for silence, and returns the parents that have changed since the last wait.

        Raises:
            TimeoutError: It is not silent yet. As after Ctrl-C, the network goes on.
        """
        def report(moves: int) -> None:
            if timeout is not None and time.monotonic() - start >= timeout:
                raise TimeoutError(f"the network is not silent after {timeout} s")
            if progress is not None:
                progress(Progress(moves, "moves", None))
        start = time.monotonic()
        self.moves = self._live.wait(report)
        return {self._nodes[v]: ParentChange(self._node(before), self._node(after))
                for v, before, after in self._live.take_changes()}

    @property
    def parents(self) -> dict[Any, Any]:
        """As of the last wait: the parent of each node that is up, and None for a root."""
        up, _, tree = self._snapshot()
        return {self._nodes[v]: None if parent == _core.NO_NODE else self._nodes[up[parent]]
                for v, parent in zip(up, memoryview(tree.parents()).cast("I"))}

    def _repr_svg_(self) -> str | None:
        return picture(*self._snapshot()[1:])

    def _snapshot(self) -> tuple[list[int], _core.Graph, _core.Tree]:
        return self._live.snapshot(distinct_names(self._nodes))

    def _node(self, v: int) -> Any:
        return None if v == _core.NO_NODE else self._nodes[v]

    def _apply(self, verb: str, *nodes: Hashable) -> None:
        places = [*map(self._input.place_of, nodes), _core.NO_NODE]
        self._live.apply(verb, places[0], places[1], dict(zip(places, map(repr, nodes))))
