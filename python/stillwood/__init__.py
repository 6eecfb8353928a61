"""Spanning trees of low degree with proofs, and the self-stabilizing protocols that find them.

>>> import stillwood
>>> stillwood.mdst([("a", "b"), ("a", "c"), ("a", "d"), ("b", "c")]).degree
2
"""
from ._calls import Progress, StillwoodWarning
from ._core import __version__
from ._live import LiveNetwork, ParentChange
from ._results import CheckResult, RunResult, TreeResult, Verdict
from ._trees import generate, mdst, verify
from ._workbench import campaign, check, run

__all__ = ["CheckResult", "LiveNetwork", "ParentChange", "Progress", "RunResult",
           "StillwoodWarning", "TreeResult", "Verdict", "__version__", "campaign", "check",
           "generate", "mdst", "run", "verify"]
