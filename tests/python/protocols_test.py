"""Protocols in Python: what is remembered, what a mistake raises, and the runs that come back."""
import collections
import enum
import itertools
import pickle
import random
import signal
import threading
import time
from pathlib import Path

import networkx as nx
import pytest
import stillwood as sw
from processes_test import assert_exits_cleanly

pytestmark = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")
PATH = nx.path_graph("abc")


class Paint(sw.Protocol):
    colours: int = 3

    def fields(self, n):
        return {"colour": range(self.colours)}

    def accepts(self, v):
        return all(u.id > v.id or u.colour != v.colour for u in v.neighbors)

    @sw.rule(when=lambda self, v: not self.accepts(v))
    def next(self, v):
        return {"colour": (v.colour + 1) % self.colours}


def variant(base=Paint, **members):
    return type("Variant", (base,), members)


def with_action(action):
    return variant(next=action)


def test_the_checker_calls_python_for_views_and_not_for_states():
    calls = itertools.count()

    def accepts(self, v):
        next(calls)
        return Paint.accepts(self, v)
    result = sw.check(variant(accepts=accepts), nx.cycle_graph(9), daemon="central")
    assert result and result.states == 3 ** 9 and next(calls) < result.states / 10


class Mixer(sw.Protocol):
    """What it reads next depends on what it has read, and it reads each kind of thing."""
    falls_silent = False
    in_any_order = True
    root = sw.NamedNode()
    weight = sw.EdgeWeights()
    load = sw.NodeInputs()
    back_port = sw.BackPorts()

    def fields(self, n):
        return {"x": range(4), "to": sw.NEIGHBOR, "seen": sw.per_neighbor(bool), "who": sw.IDENTITY}

    def legal(self, network):
        return False

    @sw.rule_for_some(when=lambda self, v, u: u.x != v.x or u.to == v)
    def look(self, v, u):
        reads = [lambda: u.id + u.port, lambda: u.weight + u.root, lambda: u.load + v.degree,
                 lambda: u.seen[u.back_port] + (u.to == v.neighbors[0].to) + (u.who < v.id)]
        return {"x": reads[v.x]() % 4, "to": u, "seen": [w.x == 0 for w in v.neighbors]}

    @sw.random_rule(when=lambda self, v: True)
    def toss(self, v, coins):
        return {"x": coins.below(v.x + 1) if coins.flip() else 3,
                "who": coins.choice(v.neighbors).who}


@pytest.mark.parametrize("daemon", ["central", "distributed"])
def test_a_remembered_result_is_the_one_that_python_would_give(daemon):
    graph = nx.wheel_graph(6)
    nx.set_edge_attributes(graph, {(u, v): u * v for u, v in graph.edges}, "weight")
    nx.set_node_attributes(graph, {v: -v for v in graph}, "load")
    with pytest.warns(sw.StillwoodWarning, match="max_moves"):
        remembered, fresh = (sw.run(variant(Mixer, remembers=remembers), graph, daemon=daemon,
                                    start="random", max_moves=3000, trace=True).trace.steps
                             for remembers in (True, False))
    assert remembered == fresh
    assert {move.rule for step in fresh for move in step} == {"look", "toss"}


def test_a_count_sees_what_its_function_has_captured():
    def classes(self, network):
        return sum(network.count(lambda v: v.colour == colour) > 0 for colour in range(9))
    rows = sw.campaign(variant(classes=sw.measure(classes))(colours=9), "complete", [2, 5], seeds=1)
    assert [(row["classes"], row["colours"]) for row in rows] == [(2, 9), (5, 9)]


def outside_domain(self, v):
    if v.colour == 0:
        return {"colour": 7}  # outside_domain
    return {}


def misspelt_read(self, v):
    return {"colour": v.color + 1}  # misspelt_read


def misspelt_write(self, v):
    return {"color": 1}  # misspelt_write


def assigns(self, v):
    v.colour = 1  # assigns


def forgets_to_return(self, v):
    _ = {"colour": 1}  # forgets_to_return


def keeps_state(self, v):
    self.count = 1  # keeps_state


def looks_too_far(self, v):
    return {"colour": v.neighbors[0].degree}  # looks_too_far


def divides(self, v):
    return {"colour": 1 // v.colour}  # divides


@pytest.mark.parametrize("job", [sw.run, sw.check])
@pytest.mark.parametrize("action, words", [
    (outside_domain, "it sets colour to 7, outside its domain: 0 to 2"),
    (misspelt_read, "no field 'color'; did you mean 'colour'"),
    (misspelt_write, "'color', which is no field; did you mean 'colour'"),
    (assigns, "a view cannot be assigned to"), (forgets_to_return, "returns None, and not a dict"),
    (keeps_state, "self.count cannot change"), (looks_too_far, "cannot see the links of its"),
    (divides, "ZeroDivisionError")])
def test_a_mistake_names_its_rule_node_and_line(job, action, words):
    with pytest.raises(sw.ProtocolError, match=words) as caught:
        job(with_action(action), [("a", "b")])
    line = next(i for i, text in enumerate(Path(__file__).read_text().splitlines(), 1)
                if text.endswith(f"# {action.__name__}"))
    assert str(caught.value).startswith("rule next at node 'b', which holds colour=0: ")
    assert f'File "{__file__}", line {line}\n' in str(caught.value)


KEPT = []


@pytest.mark.parametrize("protocol, words", [
    (variant(anonymous=True), "cannot read identities"),
    (variant(fields=lambda self, n: {"colour": range(0)}), "the domain of colour: it is empty"),
    (variant(fields=lambda self, n: {"colour": 4}), "a domain is a range or another sequence"),
    (variant(fields=lambda self, n: {"degree": bool}), "cannot be named 'degree'"),
    (variant(clean=lambda self, v: {"colour": v.colour}), "no registers to read"),
    (variant(accepts=lambda self, v: KEPT.append(v) or KEPT[0].colour), "only in the call"),
    (variant(accepts=lambda self, v: v.neighbors[0] == 1), "compared with a number"),
    (variant(root=sw.NamedNode(), accepts=lambda self, v: v == self.root), "as v.root"),
    (variant(root=sw.NamedNode(), accepts=lambda self, v: not self.root), "as v.root"),
    (variant(accepts=lambda self, v: (u.colour for u in v.neighbors), legal=lambda self, _: True,
             next=sw.rule(when=lambda self, v: False)(lambda self, v: {})), "not True or False"),
    (variant(next=sw.rule(when=lambda self, v: self.accepts)(lambda self, v: {})),
     "not True or False"),
    (variant(next=None), "has no rule"),
    (with_action(lambda self, v: {"colour": random.getrandbits(62)})(colours=2 ** 62),
     "two results"),
    (with_action(lambda self, v: {"colour": time.time_ns()})(colours=2 ** 62), "two results")])
def test_other_mistakes(protocol, words):
    with pytest.raises(sw.ProtocolError, match=words):
        sw.run(protocol, PATH)


def test_a_global_that_changes_late_is_found():
    calls = itertools.count()
    ticker = variant(falls_silent=False, accepts=lambda self, v: False, next=sw.rule(
        when=lambda self, v: True)(lambda self, v: {"colour": int(next(calls) > 60)}))
    with pytest.raises(sw.ProtocolError, match="rule next .* two results for the same view"):
        sw.run(ticker, PATH, max_moves=10_000)


def test_wrong_arguments():
    with pytest.raises(TypeError, match="no parameter 'colors'"):
        Paint(colors=3)
    with pytest.raises(TypeError, match="subclass of stillwood.Protocol"):
        sw.run(dict, PATH)
    with pytest.raises(ValueError, match="node b colour=3, outside its domain"):
        sw.run(Paint, PATH, start={"b": {"colour": 3}})
    with pytest.raises(ValueError, match="node b color, which is no field"):
        sw.check(Paint, PATH, start={"b": {"color": 1}})


def spins(self, v):
    while True:
        pass


def wait_for_spinner():
    with sw.LiveNetwork(PATH, with_action(spins)):
        pass


@pytest.mark.parametrize("work", [lambda: sw.check(with_action(spins), nx.cycle_graph(9)),
                                  wait_for_spinner])
def test_ctrl_c_ends_a_rule_that_never_returns(work):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.2, signal.raise_signal, [signal.SIGINT]).start()
        work()
    signal.signal(signal.SIGINT, previous)
    assert sw.check(Paint, nx.cycle_graph(8), daemon="central")
    # This one uses a profiler, which hangs if a trace of the interrupt is left.
    with pytest.raises(sw.ProtocolError, match="outside its domain"):
        sw.run(with_action(outside_domain), PATH, timeout=60)


def test_so_does_a_timeout():
    with pytest.raises(TimeoutError, match="does not return"):
        sw.run(with_action(spins), PATH, timeout=0.1)


@pytest.mark.parametrize("work", [
    "network = stillwood.LiveNetwork(RING, Counter)",
    "threading.Thread(target=stillwood.run, args=(Counter, RING), daemon=True).start()"])
def test_the_interpreter_may_exit_while_rules_run(work):
    assert_exits_cleanly(f"""
        class Counter(stillwood.Protocol):
            def fields(self, n): return {{"x": range(2 ** 60)}}
            def accepts(self, v): return False
            @stillwood.rule(when=lambda self, v: True)
            def add(self, v): return {{"x": v.x + v.id}}
        {work}
        time.sleep(0.2)
    """)


def test_a_counterexample_has_steps_and_registers_and_plays(tmp_path):
    found = sw.check(Paint(colours=2), nx.complete_graph("abc")).counterexample
    assert "colour=" in found and sorted(map("".join, found.edges)) == ["ab", "ac", "bc"]
    assert found.registers(found.loop_start) == found.registers() and found.steps[found.loop_start:]
    assert [move.rule for move in found.steps[-1]] == ["next"]
    assert not sw.check(Paint(colours=2), nx.complete_graph("abc"), start=found.start)
    copy = pickle.loads(pickle.dumps(found))
    assert (copy, copy.steps) == (found, found.steps) and "<iframe srcdoc=" in copy._repr_html_()
    found.save(tmp_path / "run.jsonl")
    assert sw.replay(tmp_path / "run.jsonl", Paint)
    assert sw.replay(tmp_path / "run.jsonl", with_action(lambda self, v: {})).outcome == "differs"


def test_a_worst_run_is_as_long_as_the_checkers():
    exact = sw.check(Paint, PATH, measure="moves", trace=True)
    found = sw.worst(Paint, PATH, tries=300)
    assert exact.counterexample is None and "the real identities are 1 to n" in exact.assumes
    assert sum(map(len, exact.trace.steps)) == exact.worst_moves == found.moves
    assert sum(map(len, found.trace.steps)) == found.moves and "<iframe" in found._repr_html_()


Mood = enum.Enum("Mood", "CALM CROSS")


def test_listed_values_come_back_as_they_were_given():
    domains = {"colour": range(3), "mood": Mood, "pair": [(0, 1), "-", None, "kOhm", 5],
               "word": sw.sequence([(0, 1), "a,b"], 2), "gap": [None, -1, 0]}
    start = {"a": {"mood": Mood.CROSS, "pair": "-", "word": ("a,b", (0, 1)), "gap": -1},
             "b": {"pair": "kOhm"}, "c": {"pair": 5}}
    run = sw.run(variant(fields=lambda self, n: domains), PATH, start=start, trace=True)
    assert run.trace.start["c"] == {"colour": 0, "mood": Mood.CALM, "pair": 5, "word": (),
                                    "gap": None}
    for registers in (run.registers, run.trace.registers()):
        assert all(start[node].items() <= registers[node].items() for node in PATH)


def test_a_built_in_protocol_starts_from_the_registers_of_a_trace():
    for name in ("nca", "batch"):
        run = sw.run(name, PATH, daemon="central", start="random", trace=True)
        again = sw.run(name, PATH, start=run.trace.registers())
        assert again.moves == 0 and again.registers == run.registers


def total(self, network):
    return network.sum(lambda v: v.colour)


@pytest.mark.parametrize("members, violation", [
    ({"small": sw.always(lambda self, network: network[-1].colour < 2)}, "invariant: small"),
    ({"big": sw.sometimes(lambda self, network: total(self, network) > 6)}, "sometimes"),
    ({"zero": sw.recurs(lambda self, network: network[0].colour == 0)}, "liveness"),
    ({"rises": sw.each_step(lambda self, a, b: total(self, b) > total(self, a))}, "step"),
    ({"first_rests": sw.each_step(lambda self, a, b: a[0].colour == b[0].colour)}, None),
    ({"potential": total}, "potential"),
    ({"potential": lambda self, network: network.sum(
        lambda v: 0 if self.accepts(v) else 0.5 ** v.id)}, None)])
def test_properties(members, violation):
    result = sw.check(variant(**members), PATH, daemon="central")
    assert result if violation is None else result.violation.startswith(violation)


def test_strong_fairness_reaches_the_rules():
    waits = variant(in_any_order=True,
                    wait=sw.rule(when=lambda self, v: not self.accepts(v))(lambda self, v: {}))
    assert not sw.check(waits, PATH) and sw.check(waits, PATH, fairness="strong")


class Flood(sw.Protocol):
    def fields(self, n):
        return {"leader": sw.IDENTITY}

    def accepts(self, v):
        return all(v.leader <= min(u.leader, v.id) for u in v.neighbors)

    def legal(self, network):
        return {v.leader for v in network} == {1}

    @sw.rule(when=lambda self, v: not self.accepts(v))
    def adopt(self, v):
        return {"leader": min(v.id, *(u.leader for u in v.neighbors))}


def test_a_false_identity_breaks_flooding():
    assert sw.run(Flood, PATH).legal
    assert {fields["leader"] for fields in sw.check(Flood, PATH).trace.registers().values()} == {0}
    run = sw.run(Flood, PATH, start={"c": {"leader": 1.5}}, trace=True)
    assert run.trace.start["c"]["leader"] == 1.5 and run.registers["c"]["leader"] == 1


@pytest.mark.parametrize("ghost", [0, 1.5, 2.5, 4])
def test_false_identities_travel_in_messages(ghost):
    run = sw.run(Flood, PATH, daemon="messages", start={node: {"leader": ghost} for node in "ab"})
    assert {fields["leader"] for fields in run.registers.values()} == {min(ghost, 1)}


@pytest.mark.parametrize("identity", [5, 0.5, 3.5])
def test_an_identity_outside_the_domain_is_a_mistake(identity):
    with pytest.raises(sw.ProtocolError, match=f"sets leader to {identity}, outside"):
        sw.run(variant(Flood, adopt=lambda self, v: {"leader": identity}), PATH)


def test_a_node_is_one_object_within_a_view():
    def accepts(self, v):
        return all((u is v.to) == (u == v.to) and (u.to is v) == (u.to == v) for u in v.neighbors)
    pointing = variant(fields=lambda self, n: {"to": sw.NEIGHBOR}, accepts=accepts)
    assert sw.check(pointing, PATH).outcome == "holds"


def test_a_live_network_runs_a_protocol_without_a_tree():
    with sw.LiveNetwork(PATH, Paint(colours=4)) as network:
        network.apply([("add_node", "d"), ("add_link", "a", "c"),
                       *(("add_link", "d", other) for other in "abc")])
        assert network.wait() == {}
        assert sorted(fields["colour"] for fields in network.registers.values()) == [0, 1, 2, 3]


def test_a_campaign_takes_the_callers_graphs(tmp_path):
    rows = sw.campaign(Paint, graphs={"a, b": nx.petersen_graph(), "path": PATH}, seeds=2,
                       parameters={"colours": [4, 5]}, csv=tmp_path / "runs.csv",
                       plot=tmp_path / "growth.svg")
    facts = collections.Counter((row["family"], row["diameter"], row["max_degree"]) for row in rows)
    assert facts == {("a, b", 2, 3): 4, ("path", 2, 2): 4}
    assert '\n"a, b",10,' in (tmp_path / "runs.csv").read_text()
    assert " ± " in (tmp_path / "growth.svg").read_text()
    roads = [("a", "b", 1), ("b", "c", 200)]
    row, = sw.campaign("shortest-paths", graphs=[roads], parameters={"root": "c"}, seeds=1)
    assert (row["root"], row["bits"]) == ("c", sw.run("shortest-paths", roads).register_bits)


def test_a_live_network_raises_a_mistake_at_each_wait():
    network = sw.LiveNetwork(PATH, with_action(divides))
    for _ in range(2):
        with pytest.raises(sw.ProtocolError, match="rule next at node '[bc]'") as caught:
            network.wait()
        assert isinstance(caught.value.__cause__, ZeroDivisionError)
    network.close()


def test_links_may_lose_messages():
    links = [(u, v, {"delivery": 0.5}) for u, v in nx.cycle_graph(9).edges]
    by_link, by_number, lossless = (sw.run(Paint, links, daemon="messages", loss=loss, delay=1)
                                    for loss in ("delivery", 0.5, 0))
    assert by_link.legal and by_link.figures["messages"] == by_number.figures["messages"]
    assert by_link.figures["messages"] != lossless.figures["messages"]
    assert sw.mdst(links, daemon="messages", loss="delivery").certified
