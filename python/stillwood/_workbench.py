"""Runs, checks and campaigns of the built-in protocols."""
import json
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _core
from ._calls import OnProgress, new_task, new_trial, warn, warn_of_stop, whole
from ._input import Input, setting
from ._results import CheckResult, RunResult
from ._sources import refuse_reading_options


def run(protocol: str, graph: Any, *, parameters: Mapping[str, Any] | None = None,
        daemon: str | None = None, start: Literal["clean", "random"] = "clean", seed: int = 1,
        faults: int = 0, past_legal: bool = False, threads: int | None = None,
        timeout: float | None = None, max_moves: int | None = None,
        progress: OnProgress | None = None, **reading: Any) -> RunResult:
    """Runs a protocol, such as "bfs-tree" or "unison", to silence or its first legal state.

    Args:
        parameters: Such as {"period": 17} or {"root": node, "weight": "length"}.
        daemon: By default "concurrent", unless the protocol needs "synchronous".
        past_legal: Go on to `max_moves` or `timeout`.

    The others are as for `mdst`.
    """
    trial = new_trial(daemon or _core.run_daemon(protocol), seed, start, faults, max_moves)
    task = new_task(timeout, threads, progress)
    source = Input(graph, reading, protocol, parameters, threads)
    finished = _core.run(task, protocol, source.graph, trial, past_legal)
    if finished.stopped:
        warn_of_stop(task, "max_moves")
    return RunResult(finished, source)


def check(protocol: str, graph: Any = None, *, nodes: int | None = None,
          parameters: Mapping[str, Any] | None = None, daemon: str | None = None,
          fairness: Literal["weak", "none"] = "weak", samples: int | None = None, seed: int = 1,
          max_states: int | None = None, threads: int | None = None, timeout: float | None = None,
          progress: OnProgress | None = None, **reading: Any) -> CheckResult:
    """Follows every schedule of a protocol, on one graph or on all of up to so many `nodes`.

    Args:
        daemon: By default the protocol's own, or "distributed".
        fairness: Under "none", any cycle of illegal states is a violation.
        samples: Draw so many starts for each graph, rather than take them all.
        max_states, timeout: Limits, at which it warns and the outcome is "stopped".

    The others are as for `run`.
    """
    if (graph is None) == (nodes is None):
        raise ValueError("check takes either a graph or nodes")
    if graph is None:
        refuse_reading_options(reading)
    task = new_task(timeout, threads, progress)
    source = None if graph is None else Input(graph, reading, protocol, parameters).graph
    result = CheckResult(_core.check(
        task, protocol, source, 0 if nodes is None else whole("nodes", nodes, 1),
        {name: setting(value) for name, value in (parameters or {}).items()},
        daemon or _core.search_daemon(protocol), fairness,
        None if samples is None else whole("samples", samples, 1), whole("seed", seed, bits=64),
        None if max_states is None else whole("max_states", max_states, 1)))
    if result.outcome == "stopped":
        warn_of_stop(task, "max_states")
    return result


def listed(values: Any) -> list[Any]:
    is_one = isinstance(values, str) or not isinstance(values, Iterable)
    return [values] if is_one else list(values)


def value_of(text: str) -> Any:
    """A parameter's setting as a number or a bool, or else the text that it is."""
    try:
        return json.loads(text)
    except ValueError:
        return text


def campaign(protocol: str, families: str | Iterable[str], sizes: int | Iterable[int], *,
             daemons: str | Iterable[str] | None = None,
             parameters: Mapping[str, Any] | None = None, seeds: int = 5, seed: int = 1,
             start: Literal["clean", "random"] = "random", max_moves: int = 100_000_000,
             threads: int | None = None, timeout: float | None = None,
             progress: OnProgress | None = None) -> list[dict[str, Any]]:
    """Makes one run for each family, size, daemon, value of each parameter, and seed.

    Args:
        families, sizes: As for `generate`.
        parameters: A value, or a list of values, for each.
        seeds: How many, from `seed` up.
        timeout: At this limit it warns, and returns the runs that have ended.

    Returns:
        A row for each run, ready for `pandas.DataFrame`.
    """
    task = new_task(timeout, threads, progress)
    table = _core.campaign(
        task, protocol, listed(families), [whole("size", size, 1) for size in listed(sizes)],
        listed(_core.search_daemon(protocol) if daemons is None else daemons),
        {name: list(map(setting, listed(values))) for name, values in (parameters or {}).items()},
        whole("seeds", seeds, 1), new_trial("concurrent", seed, start, max_moves=max_moves))
    rows = [{name: value_of(cell) if isinstance(cell, str) else cell for name, cell in cells}
            for cells in table]
    if task.timed_out:
        warn("stopped by timeout")
    if unfinished := sum(row["outcome"] != "legal" for row in rows):
        warn(f"{unfinished} of the runs did not end in a legal state")
    return rows
