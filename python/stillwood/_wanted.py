"""What a caller asks of a tree: its roots, its caps, and what to make small."""
import os
from collections.abc import Hashable, Iterable, Mapping
from typing import Any, Literal

from . import _core
from ._calls import whole
from ._input import Input

Caps = Mapping[Any, int]
CapsOrPath = Caps | str | os.PathLike[str]
Minimize = Literal["depth", "weight"]


def weight_to_read(minimize: Minimize | None, weight: str | None) -> str | None:
    return "" if weight is None and minimize == "weight" else weight


def roots_in(source: Input, root: Any) -> list[int]:
    """A tuple is one node if the graph has it, and else several."""
    if root is None:
        return []
    is_one = (isinstance(root, (str, bytes)) or not isinstance(root, Iterable)
              or isinstance(root, Hashable) and root in source.places)
    return list(map(source.place_of, [root] if is_one else root))


def tree_flags(source: Input, root: Any = None, max_degree: int | Caps | None = None,
               caps: CapsOrPath | None = None,
               minimize: Minimize | None = None) -> _core.TreeFlags:
    by_node = {source.place_of(node): whole(f"the cap of {node!r}", cap, 1)
               for given in (max_degree, caps) if isinstance(given, Mapping)
               for node, cap in given.items()}
    of_all = None
    if max_degree is not None and not isinstance(max_degree, Mapping):
        of_all = whole("max_degree", max_degree, 1)
    elif max_degree is not None or caps is not None:
        of_all = _core.NO_NODE  # An empty mapping asks for caps all the same.
    path = b"" if caps is None or isinstance(caps, Mapping) else os.fsencode(caps)
    return _core.TreeFlags(roots_in(source, root), of_all, by_node, path, minimize)
