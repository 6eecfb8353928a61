"""What the calls return. Each prints as the command's summary, and has the figures of its JSON."""
import html
import json
import os
from functools import cached_property
from typing import Any

from . import _core
from ._calls import new_task
from ._chosen import Listed, with_own_values
from ._input import Input, picture
from ._traces import Counterexample, Trace


class Result:
    figures: dict[str, Any]
    """All that the command of the same name prints with --json."""

    def __init__(self, report: _core.Report) -> None:
        self.figures = json.loads(report.json())
        self._summary = report.text()

    def __repr__(self) -> str:
        return self._summary.rstrip()


class ResultWithTree(Result):
    tree: Any
    """In the form that the graph came in, with the attributes of its nodes and edges."""

    def __init__(self, report: _core.Report, source: Input, tree: _core.Tree | None) -> None:
        super().__init__(report)
        self._input = source
        self._tree = tree
        self.tree = None if tree is None else source.tree(tree)
        self.seconds: float = self.figures["seconds"]
        self.moves: int | None = self.figures["moves"]
        self.steps: int | None = self.figures["steps"]
        self.rounds: int | None = self.figures["rounds"]
        self.register_bits: int | None = self.figures["register_bits"]
        self.certificate_bits: int | None = self.figures["certificate_bits"]

    @cached_property
    def parents(self) -> dict[Any, Any]:
        """Each node's parent, and None for a root."""
        return {} if self._tree is None else self._input.parents(self._tree)

    def save(self, path: str | os.PathLike[str], *, layout: str = "network") -> None:
        """Writes the tree as .csv, .json, .graphml or .dot, or draws it as .svg. The layout
        "layered" draws a row for each depth."""
        if self._tree is None:
            raise ValueError("this protocol keeps no tree")
        _core.write_tree(new_task(), os.fsencode(path), self._input.graph, self._tree, layout)

    def _repr_svg_(self) -> str | None:
        return picture(self._input.graph, self._tree)


class TreeFigures(Result):
    """Each is None where it was not asked for. `feasible` is True if the tree meets the caps, False
    if it is proven that none can, and else None."""

    @property
    def depth(self) -> int | None:
        return self.figures.get("depth")

    @property
    def depth_bound(self) -> int | None:
        return self.figures.get("depth_bound")

    @property
    def weight(self) -> float | None:
        return self.figures.get("weight")

    @property
    def weight_bound(self) -> float | None:
        return self.figures.get("weight_bound")

    @property
    def feasible(self) -> bool | None:
        return self.figures.get("feasible")

    @property
    def excess(self) -> int | None:
        """The most by which a node passes its cap."""
        return self.figures.get("excess")


class TreeResult(ResultWithTree, TreeFigures):
    """A spanning tree of each component, and what is proven of it.

    No spanning tree has a degree below `lower_bound`, for the reason that `bound_reason` names and
    `bound_explanation` gives. A run that a limit stopped is not `certified`, and has no bound.
    """

    def __init__(self, report: _core.Report, source: Input, tree: _core.Tree) -> None:
        super().__init__(report, source, tree)
        self._marked = tree
        self.degree: int = self.figures["degree"]
        self.lower_bound: int | None = self.figures["lower_bound"]
        self.optimal: bool = self.figures["optimal"]
        self.certified: bool = self.figures["certified"]
        self.bound_reason: str | None = self.figures["bound_reason"]
        self.bound_explanation: str | None = self.figures["bound_explanation"]

    @cached_property
    def bad_nodes(self) -> set[Any]:
        """The marks of the certificate."""
        return {node for node, bad in zip(self._input.nodes, self._marked.bad) if bad}


class ResultWithTrace(Result):
    trace: Trace | None = None
    """A notebook plays it below the summary."""

    def _repr_html_(self) -> str | None:
        if self.trace is None:
            return None
        return f"<pre>{html.escape(repr(self))}</pre>{self.trace._repr_html_()}"


class RunResult(ResultWithTree, ResultWithTrace):
    """The last state of a run. Its `tree` is None if the protocol keeps none."""

    def __init__(self, run: _core.Result, source: Input, listed: Listed | None,
                 trace: Trace | None) -> None:
        super().__init__(run.report, source, run.tree)
        self._run = run
        self._listed = listed
        self.trace = trace
        self.depth: int | None = self.figures["depth"]
        self.legal: bool = self.figures["legal"]
        self.silent: bool = self.figures["silent"]
        self.moves_by_rule: dict[str, int] = self.figures["moves_by_rule"]

    def __getstate__(self) -> dict[str, Any]:
        """The network stays behind, so its registers are read now."""
        return {**vars(self), "registers": self.registers, "_run": None}

    @cached_property
    def registers(self) -> dict[Any, dict[str, Any]]:
        """Each node's identity and fields. A field that holds a node holds its identity, and
        a string of bits is a str. Of a OneOf, only the live fields are there."""
        registers = with_own_values(_core.registers(self._run), self._listed)
        return dict(zip(self._input.nodes, registers))


class Verdict(TreeFigures):
    """True if the tree is within the caps, or one of the optimum. Else it has a `reason`."""

    def __init__(self, report: _core.Report) -> None:
        super().__init__(report)
        self.accepted: bool = self.figures["accepted"]
        self.reason: str | None = self.figures.get("reason")
        self.degree: int | None = self.figures.get("degree")
        self.lower_bound: int | None = self.figures.get("lower_bound")
        self.optimal: bool = self.figures.get("optimal", False)

    def __bool__(self) -> bool:
        return self.accepted


class CheckResult(ResultWithTrace):
    """True if the `outcome` is "holds". If starts were left out, `only` says which were tried, and
    `assumes` lists all that a pass takes for granted."""

    def __init__(self, report: _core.Report) -> None:
        super().__init__(report)
        self.outcome: str = self.figures["outcome"]
        self.only: str | None = self.figures["only"]
        self.violation: str | None = self.figures.get("violation")
        self.assumes: list[str] = self.figures["assumes"]
        self.states: int = self.figures["states"]
        self.worst_steps: int | None = self.figures["worst_steps"]
        self.worst_moves: int | None = self.figures["worst_moves"]
        self.worst_rounds: int | None = self.figures["worst_rounds"]
        self.expected_steps: float | None = self.figures["expected_steps"]

    @property
    def counterexample(self) -> Counterexample | None:
        return self.trace if isinstance(self.trace, Counterexample) else None

    def __bool__(self) -> bool:
        return self.outcome == "holds"


class WorstResult(ResultWithTrace):
    """The longest run that was found. Its `outcome` is "legal", "illegal" or "stopped"."""

    def __init__(self, report: _core.Report, trace: Trace | None) -> None:
        super().__init__(report)
        self.trace = trace
        self.outcome: str = self.figures["outcome"]
        self.moves: int = self.figures["moves"]
        self.steps: int = self.figures["steps"]
        self.rounds: int = self.figures["rounds"]


class ReplayResult(Result):
    """True if the `outcome` is "exact". Else it has a `reason`."""

    def __init__(self, report: _core.Report) -> None:
        super().__init__(report)
        self.outcome: str = self.figures["outcome"]
        self.reason: str | None = self.figures.get("reason")

    def __bool__(self) -> bool:
        return self.outcome == "exact"
