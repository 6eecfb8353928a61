"""Spanning trees of low degree with proofs, and the self-stabilizing protocols that find them.

>>> import stillwood
>>> stillwood.mdst([("a", "b"), ("a", "c"), ("a", "d"), ("b", "c")]).degree
2
"""
from ._calls import Progress, StillwoodWarning
from ._core import View, __version__
from ._domains import IDENTITY, NEIGHBOR, or_none, per_neighbor, sequence
from ._live import LiveNetwork, ParentChange
from ._protocol import (BackPorts, Coins, EdgeWeights, NamedNode, Network, NodeInputs, OrientedRing,
                        Protocol, ProtocolError, Refusal, always, each_step, measure, random_rule,
                        recurs, recurs_at_each_node, rule, rule_for_some, sometimes, start_where)
from ._results import CheckResult, ReplayResult, RunResult, TreeResult, Verdict, WorstResult
from ._traces import Counterexample, Move, Trace
from ._trees import generate, mdst, verify
from ._workbench import campaign, check, replay, run, worst

__all__ = ["IDENTITY", "NEIGHBOR", "BackPorts", "CheckResult", "Coins", "Counterexample",
           "EdgeWeights", "LiveNetwork", "Move", "NamedNode", "Network", "NodeInputs",
           "OrientedRing", "ParentChange", "Progress", "Protocol", "ProtocolError", "Refusal",
           "ReplayResult", "RunResult", "StillwoodWarning", "Trace", "TreeResult", "Verdict",
           "View", "WorstResult", "__version__", "always", "campaign", "check", "each_step",
           "generate", "mdst", "measure", "or_none", "per_neighbor", "random_rule", "recurs",
           "recurs_at_each_node", "replay", "rule", "rule_for_some", "run", "sequence", "sometimes",
           "start_where", "verify", "worst"]
