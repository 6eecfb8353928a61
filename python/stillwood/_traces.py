"""Recorded runs: their steps and registers, and the page that plays them."""
import contextlib
import html
import json
import os
import tempfile
from collections.abc import Iterator, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from . import _core
from ._calls import new_task
from ._chosen import Chosen, value_of

FilePath = str | os.PathLike[str]
Registers = dict[Any, dict[str, Any]]


class Move(NamedTuple):
    """`rule` is None for a fault."""
    node: Any
    rule: str | None
    changes: dict[str, Any]


class Trace:
    """A run, step by step. In a notebook it plays.

    Nodes are the caller's own, or identities if there was no one graph.
    """

    def _hold(self, lines: bytes, chosen: Chosen, nodes: Sequence[Any] | None) -> None:
        self._lines = lines
        self._nodes = None if nodes is None else list(nodes)
        self._protocol = chosen.protocol
        self._parameters = chosen.parameters
        self._listed = chosen.listed

    @cached_property
    def _records(self) -> list[dict[str, Any]]:
        return list(map(json.loads, self._lines.splitlines()))

    @cached_property
    def _moves(self) -> list[list[Move]]:
        """By step, with the start as step 0."""
        bits = Chosen(self._protocol).core.bit_strings() if self._listed is None else ()
        steps: list[list[Move]] = [[] for _ in range(self._records[-1]["steps"] + 1)]
        for record in self._records:
            if "step" in record:
                changes = {name: value_of(text, name, self._listed, bits)
                           for name, text in record["set"].items()}
                steps[record["step"]].append(
                    Move(self._node(record["node"]), record.get("rule"), changes))
        return steps

    def _node(self, identity: int) -> Any:
        return identity if self._nodes is None else self._nodes[identity - 1]

    @property
    def edges(self) -> list[tuple[Any, Any]]:
        return [(self._node(other), self._node(record["node"]))
                for record in self._records for other in record.get("links", ())]

    @property
    def start(self) -> Registers:
        """In the form that `start=` takes."""
        return self.registers(0)

    @cached_property
    def steps(self) -> list[list[Move]]:
        """The moves of one step all read the state before it."""
        return self._moves[1:]

    @property
    def loop_start(self) -> int | None:
        """For a livelock: the steps from this index on end where they began."""
        start: int | None = self._records[0].get("loop_start")
        return start

    def registers(self, steps: int | None = None) -> Registers:
        """Each node's fields after so many steps, or at the end."""
        if steps is not None and not 0 <= steps <= len(self.steps):
            raise IndexError(f"the run has {len(self.steps)} steps, not {steps}")
        state: Registers = {}
        for step in self._moves[:None if steps is None else steps + 1]:
            for node, _, changes in step:
                # A new tag of a OneOf ends the fields of its old alternative.
                state[node] = {name: value for name, value in state.get(node, {}).items()
                               if not any(name.startswith(f"{tag}.") for tag in changes)} | changes
        return state

    def save(self, path: FilePath) -> None:
        """Writes the page if the name ends in .html, and else the trace."""
        is_page = os.fspath(path).lower().endswith(".html")
        _core.write_file(os.fsencode(path), self._page() if is_page else self._lines)

    def _page(self) -> bytes:
        chosen = Chosen(self._protocol, self._parameters)
        with tempfile.TemporaryDirectory() as folder:
            trace, page = Path(folder, "run.jsonl"), Path(folder, "run.html")
            trace.write_bytes(self._lines)
            _core.replay(new_task(protocol=chosen.core), chosen.core, record_to(trace, page))
            return page.read_bytes()

    def _repr_html_(self) -> str:
        return (f'<iframe srcdoc="{html.escape(self._page().decode())}" sandbox="allow-scripts" '
                'title="A run" style="width: 100%; height: 640px; border: 0"></iframe>')

    def __repr__(self) -> str:
        return f"<a run of {len(self.steps)} steps>"


class Counterexample(Trace, str):
    """A run that shows a violation. As a str, it is the text that the command prints."""


def record_to(trace: FilePath | None, page: FilePath | None) -> _core.Record:
    return _core.Record(os.fsencode(trace or ""), os.fsencode(page or ""))


class Recording:
    """`paths` go to the job, whose trace can then be read back."""

    def __init__(self, trace: FilePath | None, page: FilePath | None) -> None:
        self._path = trace
        self.paths = record_to(trace, page)

    def trace(self, chosen: Chosen, nodes: Sequence[Any] | None,
              text: str | None = None) -> Trace | None:
        """None if the job wrote none. With a text it is a Counterexample."""
        if self._path is None or not os.path.isfile(self._path):
            return None
        trace = Trace() if text is None else Counterexample(text)
        trace._hold(Path(self._path).read_bytes(), chosen, nodes)
        return trace


@contextlib.contextmanager
def recording(trace: FilePath | bool, page: FilePath | None) -> Iterator[Recording]:
    if trace is True:
        with tempfile.TemporaryDirectory() as folder:
            yield Recording(Path(folder, "run.jsonl"), page)
    else:
        yield Recording(trace or None, page)
