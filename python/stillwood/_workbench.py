"""Runs, checks and experiments, for a built-in protocol or one of the caller's own."""
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, Literal

from . import _core
from ._calls import OnProgress, new_task, new_trial, warn, warn_of_stop, whole
from ._chosen import AnyProtocol, Chosen
from ._input import Input, is_path
from ._results import CheckResult, ReplayResult, RunResult, WorstResult
from ._sources import refuse_reading_options
from ._traces import FilePath, record_to, recording

Start = Mapping[Any, Mapping[str, Any]]
Measure = Literal["moves", "steps", "rounds"]


def start_texts(chosen: Chosen, source: Input, start: Start) -> list[dict[str, str]]:
    if chosen.source is not None:
        # The fields' domains are known once there has been a network.
        chosen.core.make(new_task(protocol=chosen.core), source.graph)
    texts: list[dict[str, str]] = [{} for _ in source.nodes]
    for node, register in start.items():
        if not isinstance(register, Mapping):
            raise TypeError(f"a start gives each node a dict of fields, not {register!r}")
        texts[source.place_of(node)] = chosen.texts_of(register)
    return texts


def run(protocol: AnyProtocol, graph: Any, *, parameters: Mapping[str, Any] | None = None,
        daemon: str | None = None, start: Literal["clean", "random"] | Start = "clean",
        seed: int = 1, faults: int = 0, past_legal: bool = False, loss: float | str = 0,
        delay: float = 0, trace: FilePath | bool = False, html: FilePath | None = None,
        threads: int | None = None, timeout: float | None = None, max_moves: int | None = None,
        progress: OnProgress | None = None, **reading: Any) -> RunResult:
    """Runs a protocol to silence or its first legal state.

    Args:
        protocol: A Protocol of your own, or a name such as "bfs-tree" or "unison".
        parameters: Such as {"period": 17} or {"root": node, "weight": "length"}.
        daemon: By default "concurrent", unless the protocol needs "synchronous".
        start: Or registers, as {node: {field: value}}. What they leave out is clean.
        past_legal: Go on to `max_moves` or `timeout`.
        trace: True for the result's `trace`, or a file to write it to.
        html: A file for the page that plays the run.

    The others are as for `mdst`.
    """
    chosen = Chosen(protocol, parameters)
    trial = new_trial(daemon or chosen.core.run_daemon(), seed,
                      "clean" if isinstance(start, Mapping) else start, faults, max_moves, loss,
                      delay)
    task = new_task(timeout, threads, progress, chosen.core)
    delivery = loss if isinstance(loss, str) else None
    source = Input(graph, reading, chosen, threads, delivery)
    given = start_texts(chosen, source, start) if isinstance(start, Mapping) else []
    with recording(trace, html) as record:
        finished = _core.run(task, chosen.core, source.graph, trial, given, past_legal,
                             delivery or "", record.paths)
        recorded = record.trace(chosen, source.nodes) if trace is True else None
    if finished.stopped:
        warn_of_stop(task, "max_moves")
    return RunResult(finished, source, chosen.listed, recorded)


def check(protocol: AnyProtocol, graph: Any = None, *, nodes: int | None = None,
          parameters: Mapping[str, Any] | None = None, daemon: str | None = None,
          fairness: Literal["weak", "strong", "none"] = "weak", start: Start | None = None,
          samples: int | None = None, seed: int = 1, measure: Measure = "steps",
          trace: FilePath | bool = False, html: FilePath | None = None,
          max_states: int | None = None, threads: int | None = None, timeout: float | None = None,
          progress: OnProgress | None = None, **reading: Any) -> CheckResult:
    """Follows every schedule of a protocol, on one graph or on all of up to so many `nodes`.

    Args:
        daemon: By default the protocol's own, or "distributed".
        fairness: Under "none", any cycle of illegal states is a violation.
        start: Only this one, on the graph.
        samples: Draw so many starts for each graph, rather than take them all.
        trace, html: Of the counterexample or, after a pass, of the longest run in `measure`.
        max_states, timeout: Limits, at which it warns and the outcome is "stopped".

    The others are as for `run`.
    """
    if (graph is None) == (nodes is None):
        raise ValueError("check takes either a graph or nodes")
    if graph is None:
        refuse_reading_options(reading)
    if start is not None and (graph is None or not isinstance(start, Mapping)):
        raise ValueError("check takes a start as registers, and with a graph")
    chosen = Chosen(protocol, parameters)
    task = new_task(timeout, threads, progress, chosen.core)
    source = None if graph is None else Input(graph, reading, chosen)
    given = start_texts(chosen, source, start) if source is not None and start is not None else []
    with recording(trace or True, html) as record:
        result = CheckResult(_core.check(
            task, chosen.core, None if source is None else source.graph,
            0 if nodes is None else whole("nodes", nodes, 1), chosen.settings,
            given, daemon or chosen.core.search_daemon(), fairness,
            None if samples is None else whole("samples", samples, 1), whole("seed", seed, bits=64),
            None if max_states is None else whole("max_states", max_states, 1), measure,
            record.paths, bool(trace or html)))
        text = result.figures.get("counterexample", {}).get("text")
        if text or trace is True:
            result.trace = record.trace(chosen, None if source is None else source.nodes, text)
    if result.outcome == "stopped":
        warn_of_stop(task, "max_states")
    return result


def worst(protocol: AnyProtocol, graph: Any, *, parameters: Mapping[str, Any] | None = None,
          measure: Measure = "moves", daemon: str | None = None, tries: int = 10_000, seed: int = 1,
          max_moves: int = 1_000_000, trace: FilePath | bool = True, html: FilePath | None = None,
          timeout: float | None = None, progress: OnProgress | None = None,
          **reading: Any) -> WorstResult:
    """Searches for the start and the fair schedule that take longest on one graph.

    Args:
        daemon: "central", "synchronous", or by default the protocol's own or "distributed".
        max_moves: A run this long ends the search, as a likely livelock.

    The others are as for `run`.
    """
    chosen = Chosen(protocol, parameters)
    trial = new_trial(daemon or chosen.core.search_daemon(), seed, "random", max_moves=max_moves)
    task = new_task(timeout, None, progress, chosen.core)
    source = Input(graph, reading, chosen)
    with recording(trace, html) as record:
        found = _core.worst(task, chosen.core, source.graph, measure, whole("tries", tries, 1, 64),
                            trial, record.paths)
        result = WorstResult(found.report,
                             record.trace(chosen, source.nodes) if trace is True else None)
    if found.stopped:
        warn_of_stop(task, "max_moves")
    return result


def replay(trace: FilePath, protocol: AnyProtocol | None = None, *,
           html: FilePath | None = None) -> ReplayResult:
    """Checks a trace file against a protocol's rules: by default, the built-in one it names."""
    core = None if protocol is None else Chosen(protocol).core
    return ReplayResult(_core.replay(new_task(protocol=core), core, record_to(trace, html)))


def listed(values: Any) -> list[Any]:
    is_one = isinstance(values, str) or not isinstance(values, Iterable)
    return [values] if is_one else list(values)


def value_of(text: str) -> Any:
    """A parameter's setting as a number or a bool, or else the text that it is."""
    try:
        return json.loads(text)
    except ValueError:
        return text


def campaign(protocol: AnyProtocol, families: str | Iterable[str] = (),
             sizes: int | Iterable[int] = (), *,
             graphs: Mapping[str, Any] | list[Any] | None = None,
             daemons: str | Iterable[str] | None = None,
             parameters: Mapping[str, Any] | None = None, seeds: int = 5, seed: int = 1,
             start: Literal["clean", "random"] = "random", loss: float = 0, delay: float = 0,
             max_moves: int = 100_000_000, csv: FilePath | None = None,
             plot: FilePath | None = None, threads: int | None = None, timeout: float | None = None,
             progress: OnProgress | None = None, **reading: Any) -> list[dict[str, Any]]:
    """Makes one run for each graph, daemon, value of each parameter, and seed.

    Args:
        families, sizes: As for `generate`.
        graphs: Your own, in a list or by name. The name goes in the column "family".
        parameters: A value, or a list of values, for each.
        seeds: How many, from `seed` up.
        csv, plot: Files for the rows, and for an SVG of their growth.
        timeout: At this limit it warns, and returns the runs that have ended.

    Returns:
        A row for each run, ready for `pandas.DataFrame`.
    """
    values = {name: listed(given) for name, given in (parameters or {}).items()}
    chosen = Chosen(protocol, {name: given[0] for name, given in values.items() if given})
    values = {**{name: [value] for name, value in chosen.own.items()}, **values}
    if not isinstance(graphs, (Mapping, list, tuple, type(None))):
        raise TypeError(f"graphs is a list or a dict of graphs, not {type(graphs).__name__}")
    if not graphs:
        refuse_reading_options(reading)
    named = graphs.items() if isinstance(graphs, Mapping) else [
        (os.fsdecode(graph) if is_path(graph) else f"graph {i}", graph)
        for i, graph in enumerate(graphs or ())]
    inputs = [(str(name), Input(graph, reading, chosen)) for name, graph in named]
    if chosen.source is not None:
        chosen.source.nodes = ()
    task = new_task(timeout, threads, progress, chosen.core)
    table = _core.campaign(
        task, chosen.core, listed(families), [whole("size", size, 1) for size in listed(sizes)],
        [(name, source.graph) for name, source in inputs],
        listed(chosen.core.search_daemon() if daemons is None else daemons),
        {name: [chosen.setting(name, value) for value in given] for name, given in values.items()},
        whole("seeds", seeds, 1), new_trial("concurrent", seed, start, 0, max_moves, loss, delay),
        os.fsencode(csv or ""), os.fsencode(plot or ""))
    value = (lambda _, text: value_of(text)) if chosen.source is None else chosen.source.value_of
    rows = [{name: value(name, cell) if name in values and isinstance(cell, str) else cell
             for name, cell in cells} for cells in table]
    if task.timed_out:
        warn("stopped by timeout")
    if unfinished := sum(row["outcome"] != "legal" for row in rows):
        warn(f"{unfinished} of the runs did not end in a legal state")
    return rows
