"""A network that heals its tree in the background while its graph changes."""
import os
import threading
import time
import weakref
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any, Literal, NamedTuple

from . import _core
from ._calls import OnProgress, Progress, new_task, new_trial
from ._chosen import AnyProtocol, Chosen, with_own_values
from ._input import Input, is_path, picture
from ._results import Verdict
from ._sources import distinct_names
from ._trees import ends_of
from ._wanted import Caps, CapsOrPath, Minimize, tree_flags

# By its method, each event's word in a script and its number of nodes.
EVENTS = {"fail_link": ("remove-link", 2), "add_link": ("add-link", 2), "corrupt": ("corrupt", 1),
          "fail_node": ("remove-node", 1), "add_node": ("add-node", 1)}


def edges_of(tree: _core.Tree) -> list[tuple[int, int]]:
    parents = memoryview(tree.parents()).cast("I")
    return [(v, parent) for v, parent in enumerate(parents) if parent != _core.NO_NODE]


def stop_in_own_process(live: _core.Live, process: int) -> None:
    if process == os.getpid():
        live.stop()


class ParentChange(NamedTuple):
    """None stands for no parent."""
    before: Any
    after: Any


class LiveNetwork:
    """Runs a protocol on threads of its own. Entering a `with` block waits for the first tree, and
    leaving it stops the network. The caller's graph is left as it is.

    Each event returns at once, and raises ValueError if it is impossible. `parents`, `degree`,
    `depth`, `certificate` and `moves` are as of the last wait. Any thread may use the network, but
    a forked child gets a RuntimeError if it does.

    Args:
        protocol: One that falls silent, and whose constants do not tie it to one graph. A Protocol
            of your own keeps the `n` and the domains that it starts with.
        parameters: As for `run`.
        tree: A spanning tree to start from, in any form that `verify` takes.

    The others are as for `mdst`.
    """

    def __init__(self, graph: Any, protocol: AnyProtocol = "batch", *,
                 parameters: Mapping[str, Any] | None = None, daemon: str = "concurrent",
                 loss: float = 0, delay: float = 0,
                 start: Literal["clean", "random"] = "clean", tree: Any = None, seed: int = 1,
                 threads: int | None = None, root: Any = None,
                 max_degree: int | Caps | None = None, caps: CapsOrPath | None = None,
                 minimize: Minimize | None = None, **reading: Any) -> None:
        self._chosen = chosen = Chosen(protocol, parameters)
        self._input = Input(graph, reading, chosen)
        self._nodes = list(self._input.nodes)
        if tree is not None:
            tree = os.fsencode(tree) if is_path(tree) else self._input.edges(ends_of(tree))
        self._live = _core.Live(new_task(threads=threads, protocol=chosen.core), chosen.core,
                                self._input.graph,
                                new_trial(daemon, seed, start, loss=float(loss), delay=delay), tree,
                                tree_flags(self._input, root, max_degree, caps, minimize))
        # Keeps the nodes here in step with the network's numbers.
        self._lock = threading.RLock()
        # The process that has the network's threads, until it is closed.
        self._process: int | None = os.getpid()
        self.moves = 0
        if chosen.source is not None:
            chosen.source.nodes = self._nodes
            # Its threads must be out of Python before the interpreter ends.
            weakref.finalize(self, stop_in_own_process, self._live, os.getpid())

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
        """Stops the network, and so ends any wait. Its parents can still be read."""
        if self._process == os.getpid():
            self._live.stop()
            self._process = None

    def fail_link(self, u: Hashable, v: Hashable) -> None:
        """Takes the link away."""
        self.apply([("fail_link", u, v)])

    def add_link(self, u: Hashable, v: Hashable) -> None:
        """Adds a link, or brings one back."""
        self.apply([("add_link", u, v)])

    def fail_node(self, node: Hashable) -> None:
        """Takes the node away, with its links."""
        self.apply([("fail_node", node)])

    def add_node(self, node: Hashable) -> None:
        """Adds a node, or brings one back, clean and without links."""
        self.apply([("add_node", node)])

    def corrupt(self, node: Hashable) -> None:
        """Sets every field of the node's register to an arbitrary value."""
        self.apply([("corrupt", node)])

    def apply(self, events: Iterable[Sequence[Any]]) -> None:
        """Applies all the events in order with no move between them, or none if one is impossible.

        Each is the name of a method and its nodes, such as ("fail_link", u, v).
        """
        self._refuse_in_forked_child()
        listed = list(events)
        with self._lock:
            try:
                names: dict[int, str] = {}
                self._live.apply([self._numbered(event, names) for event in listed], names)
            except BaseException:
                for _ in range(len(self._nodes) - self._live.node_count()):
                    del self._input.places[self._nodes.pop()]
                raise

    def wait(self, timeout: float | None = None,
             progress: OnProgress | None = None) -> dict[Any, ParentChange]:
        """Waits for silence, and returns the parents that have changed since the last wait.

        Raises:
            TimeoutError: It is not silent yet. As after Ctrl-C, the network goes on.
        """
        start = time.monotonic()
        while True:
            self._refuse_in_forked_child()
            moves, changes = self._live.wait()
            if changes is not None:
                self.moves = moves
                return {self._nodes[v]: ParentChange(self._node(before), self._node(after))
                        for v, before, after in changes}
            if timeout is not None and time.monotonic() - start >= timeout:
                raise TimeoutError(f"the network is not silent after {timeout} s")
            if progress is not None:
                progress(Progress(moves, "moves", None))

    @property
    def parents(self) -> dict[Any, Any]:
        """The parent of each node that is up, and None for a root."""
        up, _, tree, _ = self._snapshot()
        return {self._nodes[v]: None if parent == _core.NO_NODE else self._nodes[up[parent]]
                for v, parent in zip(up, memoryview(tree.parents()).cast("I"))}

    @property
    def registers(self) -> dict[Any, dict[str, Any]]:
        """As a run's result has them, but as they are now. A node that is down keeps its last."""
        self._refuse_in_forked_child()
        return dict(zip(self._nodes, with_own_values(self._live.registers(), self._chosen.listed)))

    @property
    def degree(self) -> int:
        """The most tree edges at any node."""
        ends = Counter(v for edge in edges_of(self._snapshot()[2]) for v in edge)
        return max(ends.values(), default=0)

    @property
    def depth(self) -> int:
        """The most hops from a node to its root."""
        return self._snapshot()[2].depth()

    @property
    def certificate(self) -> Verdict:
        """What `verify` says of the tree, with the network's root and caps."""
        _, graph, tree, wanted = self._snapshot()
        return Verdict(_core.verify(new_task(), graph, edges_of(tree), None, wanted))

    def _repr_svg_(self) -> str | None:
        return picture(*self._snapshot()[1:3])

    def _refuse_in_forked_child(self) -> None:
        if self._process not in (None, os.getpid()):
            raise RuntimeError("this network was open at a fork, and runs only in the parent")

    def _snapshot(self) -> tuple[list[int], _core.Graph, _core.Tree, _core.TreeFlags]:
        self._refuse_in_forked_child()
        with self._lock:
            return self._live.snapshot(distinct_names(self._nodes))

    def _node(self, v: int) -> Any:
        return None if v == _core.NO_NODE else self._nodes[v]

    def _numbered(self, event: Sequence[Any], names: dict[int, str]) -> tuple[str, int, int]:
        """Gives a new node its number, and adds to the names for messages."""
        method, *nodes = event
        if method not in EVENTS or len(nodes) != EVENTS[method][1]:
            raise ValueError("an event is (fail_link or add_link, u, v) or (fail_node, add_node or "
                             f"corrupt, node), not {event!r}")
        if method == "add_node":
            node = str(nodes[0]) if self._input.source is None else nodes[0]
            if self._input.places.setdefault(node, len(self._nodes)) == len(self._nodes):
                self._nodes.append(node)
        places = [*map(self._input.place_of, nodes), _core.NO_NODE]
        names.update(zip(places, map(repr, nodes)))
        return EVENTS[method][0], places[0], places[1]
