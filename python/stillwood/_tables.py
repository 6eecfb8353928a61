"""Which columns of a data frame hold what, and which tables are no edges at all."""
import csv
import io
import re
from collections.abc import Hashable, Sequence
from typing import Any

from . import _core
from ._calls import warn

MATRIX_ADVICE = "give an adjacency matrix as scipy.sparse.csr_array(matrix)"
# One more than the reader looks at, so that it knows that the table goes on.
SAMPLE_ROWS = 1001


def refuse_adjacency_matrix(table: Any, is_labelled: bool = False) -> None:
    """`is_labelled` says that the rows have the labels of the columns."""
    if table.shape[0] != table.shape[1]:
        return
    values = set(table.ravel().tolist()) if len(table) <= 3 else set()
    has_no_loops = all(value == 0 for value in table.diagonal().tolist())
    if is_labelled or (has_no_loops and len(values) <= 2 if len(table) == 2
                       else has_no_loops or values <= {0, 1}):
        raise ValueError("this may be edges or an adjacency matrix; give edges as a list of pairs "
                         f"or by columns=, and {MATRIX_ADVICE}")


def with_index(frame: Any) -> Any:
    """With the named levels of its index as the first columns."""
    levels = [name for name in frame.index.names if name is not None and name not in frame.columns]
    return frame.reset_index(levels) if levels else frame


def sample_as_csv(table: Any) -> bytes:
    """Control characters become blanks, since a file may not have them and a frame may."""
    head = table.head(SAMPLE_ROWS).astype(object)
    text = io.StringIO()
    csv.writer(text).writerows([re.sub(r"[\0-\x1f]", " ", str(cell)) for cell in row]
                               for row in [table.columns, *head.where(head.notna(), "").to_numpy()])
    return text.getvalue().encode(errors="replace")


def end_columns(frame: Any, table: Any, given: str | Sequence[Hashable] | None) -> list[int]:
    """The places in `table`, which is the frame with its index, of the two ends of the edges."""
    labels = list(table.columns)
    advice = f"columns= must name two of {labels}"
    if len(labels) < 2:
        raise ValueError(f"a data frame of edges needs two columns, but this has {labels}")
    if given is not None:
        chosen = list(given.split(",") if isinstance(given, str) else given)
        if len(chosen) != 2 or not all(label in labels for label in chosen):
            raise ValueError(advice)
        return list(map(labels.index, chosen))

    size = len(frame.columns)
    if len(frame) == size and set(map(str, frame.index)) == set(map(str, frame.columns)):
        # A few edges in a frame without names have such labels too.
        refuse_adjacency_matrix(frame.to_numpy(), size > 3 or list(frame.columns) != [*range(size)])

    try:
        *ends, are_named, may_be_nodes = _core.edge_columns(sample_as_csv(table))
        if max(ends) >= len(labels):
            raise ValueError("no two columns hold names")
        if may_be_nodes and table.iloc[:, ends[0]].is_unique:
            raise ValueError("this looks like a table of nodes")
    except ValueError as doubt:
        # Three columns without names are ends and a weight, as in an array.
        if len(labels) > 2 and labels != [0, 1, 2]:
            advice += f", or {MATRIX_ADVICE}" if "matrix" in str(doubt) else ""
            raise ValueError(f"the data frame: {doubt}; {advice}") from None
        warn(f"took the first two columns for the ends of the edges, but {doubt}")
        return [0, 1]
    took = f"took the columns {[labels[end] for end in ends]} for the ends of the edges"
    if not are_named and frame.index.nlevels > 1 and None in frame.index.names:
        warn(f"{took}, and ignored the levels of the index that have no name")
    elif not are_named and len(labels) > 2:
        warn(f"{took}; columns= overrides")
    return ends


def weight_column(table: Any, ends: list[int], name: str) -> int | None:
    """The column of this name. For "weight", else the only other one, if it holds numbers."""
    labels = [str(label).lower() for label in table.columns]
    if name in labels:
        return labels.index(name)
    others = [column for column in range(len(labels)) if column not in ends]
    if name != "weight" or len(others) != 1 or table.dtypes.iloc[others[0]].kind not in "iuf":
        return None
    warn(f"took the column {table.columns[others[0]]!r} for the weight")
    return others[0]
