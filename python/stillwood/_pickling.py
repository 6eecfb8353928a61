"""How pickle and copy take the C++ objects that a result holds."""
import copyreg
from typing import Any

from . import _core


# pickle cannot find a function of the C++ by its name, so these stand in front of them.
def graph_from_state(*state: Any) -> _core.Graph:
    return _core.graph_from_state(*state)


def tree_from_state(*state: Any) -> _core.Tree:
    return _core.tree_from_state(*state)


copyreg.pickle(_core.Graph, lambda graph: (graph_from_state, _core.graph_state(graph)))
copyreg.pickle(_core.Tree, lambda tree: (tree_from_state, _core.tree_state(tree)))
