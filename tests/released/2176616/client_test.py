"""A user's calls to the Python package: each public name, argument and attribute."""
import runpy
import warnings
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse

import stillwood

HERE = Path(__file__).parent
FILES = HERE / "files"
# Without the hub there are three parts, so the degree is 3.
HUB = [("hub", "a"), ("hub", "b"), ("hub", "c"), ("hub", "d"), ("a", "b")]
NUMBERED = [(0, 1), (0, 2), (0, 3), (0, 4), (1, 2)]


def test_typed_client(tmp_path):
    runpy.run_path(str(HERE / "typed_client.py"))["main"](tmp_path)


@pytest.mark.parametrize("algorithm", ["batch", "stepwise", "sequential", "exact"])
def test_mdst(algorithm):
    result = stillwood.mdst(HUB, algorithm)
    assert isinstance(result, stillwood.TreeResult)
    assert (result.degree, result.lower_bound) == (3, 3) and result.optimal and result.certified
    assert isinstance(result.bound_reason, str) and isinstance(result.bound_explanation, str)
    assert len(result.tree) == 4 and set(result.tree) < set(HUB) and "hub" in result.bad_nodes
    assert len(result.parents) == 5 and list(result.parents.values()).count(None) == 1
    assert (result.moves is None) == (algorithm in ("sequential", "exact")) and result.seconds >= 0
    assert (result.figures["nodes"], result.figures["edges"]) == (5, 5)
    assert repr(result) and "<svg" in result._repr_svg_()


def test_options_of_mdst():
    def find():
        return stillwood.mdst(graph=HUB, algorithm="batch", daemon="central", start="random",
                              seed=3, faults=1, threads=1, timeout=300, max_moves=10 ** 8,
                              progress=lambda progress: None)
    first, second = find(), find()
    assert first.certified and first.moves >= first.steps >= first.rounds > 0
    assert (first.moves, first.parents) == (second.moves, second.parents)
    assert "moves" in first.figures["recovery"]
    progress = stillwood.Progress(done=1, unit="moves", degree=None)
    assert (progress.done, progress.unit, progress.degree) == (1, "moves", None)


def test_a_limit_warns():
    assert issubclass(stillwood.StillwoodWarning, UserWarning)
    with pytest.warns(stillwood.StillwoodWarning):
        result = stillwood.mdst(stillwood.generate("grid", 100), daemon="central", max_moves=1)
    assert not result.certified and result.lower_bound is None and len(result.tree) == 99


def test_each_kind_of_graph_gives_its_kind_of_tree():
    graph = nx.Graph(HUB)
    graph["hub"]["c"]["colour"] = "red"
    tree = stillwood.mdst(graph).tree
    assert nx.is_tree(tree) and tree["hub"]["c"] == {"colour": "red"}

    matrix = scipy.sparse.csr_matrix(nx.to_numpy_array(nx.Graph(NUMBERED)))
    tree = stillwood.mdst(matrix).tree
    assert tree.format == "csr" and tree.shape == (5, 5) and tree[0, 4] == 1

    assert stillwood.mdst(np.array(NUMBERED)).tree.shape == (4, 2)
    assert stillwood.mdst(np.array([(u, v, 7) for u, v in NUMBERED])).tree.shape == (4, 3)
    assert stillwood.mdst(pd.DataFrame(HUB, columns=["source", "target"])).tree.shape == (4, 2)
    frame = pd.DataFrame([(7, u, v) for u, v in HUB], columns=["km", "here", "there"])
    assert list(stillwood.mdst(frame, columns=("here", "there")).tree.km) == [7] * 4
    assert ("hub", "c", {"km": 7}) in stillwood.mdst([(u, v, {"km": 7}) for u, v in HUB]).tree

    with pytest.warns(stillwood.StillwoodWarning):
        assert stillwood.mdst(HUB + [("a", "a")]).degree == 3


def test_files(tmp_path):
    table = tmp_path / "table.txt"
    table.write_bytes("A title\nkm;here;there\n! a comment\n1;Zoë;b\n2;b;c\n".encode("cp1252"))
    points = tmp_path / "points.csv"
    points.write_text("id,x,y\na,0,0\nb,3,4\nc,6,8\n")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", stillwood.StillwoodWarning)
        result = stillwood.mdst(table, format="csv", encoding="windows-1252", skip=1, header=True,
                                separator=";", columns=("here", "there"), comments="!")
        assert {frozenset(edge) for edge in result.tree} == {frozenset(["Zoë", "b"]),
                                                             frozenset(["b", "c"])}
        assert stillwood.mdst(str(points), radius=6).figures["edges"] == 2
        assert set(stillwood.mdst(FILES / "gaps.csv", missing="nobody").parents) == set("abcd")

        book = tmp_path / "book.xlsx"
        with pd.ExcelWriter(book) as writer:
            for name, rows in ("north", HUB[:3]), ("south", HUB):
                frame = pd.DataFrame(rows, columns=["source", "target"])
                frame.to_excel(writer, sheet_name=name, index=False)
        assert stillwood.mdst(book, sheet="south").figures["edges"] == 5


def test_verify(tmp_path):
    result = stillwood.mdst(HUB)
    for name in "tree.csv", "tree.json", "tree.graphml", "tree.dot":
        result.save(tmp_path / name)
        assert stillwood.verify(HUB, str(tmp_path / name))
    result.save(path=tmp_path / "tree.svg")
    verdict = stillwood.verify(graph=HUB, tree=result)
    assert isinstance(verdict, stillwood.Verdict) and verdict.accepted and verdict.reason is None
    assert (verdict.degree, verdict.lower_bound, verdict.optimal) == (3, 3, True)
    assert stillwood.verify(HUB, result.tree, bad_nodes=result.bad_nodes).figures["accepted"]
    verdict = stillwood.verify(HUB, HUB[:2])
    assert not verdict and not verdict.accepted and isinstance(verdict.reason, str)


@pytest.mark.parametrize("daemon", ["concurrent", "central"])
def test_live_network(daemon):
    with stillwood.LiveNetwork(nx.cycle_graph("abcde"), "batch", daemon=daemon, start="clean",
                               seed=2, threads=1) as network:
        parent = network.parents["b"]
        network.fail_link("b", parent)
        change = network.wait()["b"]
        assert {change.before, change.after} == {"a", "c"}
        assert change == stillwood.ParentChange(before=parent, after=network.parents["b"])
        with pytest.raises(ValueError):
            network.fail_link(u="b", v=parent)
        network.add_link(u="b", v=parent)
        network.add_node(node="f")
        network.add_link("f", "a")
        network.fail_node(node="d")
        network.corrupt(node="c")
        network.wait(timeout=300, progress=lambda progress: None)
        assert network.moves > 0 and network.wait() == {}
    assert network.parents == {"a": None, "b": "a", "c": "b", "e": "a", "f": "a"}

    network = stillwood.LiveNetwork(graph=HUB, protocol="tree-and-lead")
    network.wait()
    network.close()
    assert network.parents["c"] == "hub"


def test_run():
    roads = [("a", "b", 1), ("b", "c", 1), ("a", "c", 5)]
    run = stillwood.run(protocol="shortest-paths", graph=roads, parameters={"root": "c"},
                        daemon="central", start="random", seed=2, faults=1, threads=1, timeout=300,
                        max_moves=10 ** 6, progress=lambda progress: None)
    assert isinstance(run, stillwood.RunResult) and run.legal and run.silent and len(run.tree) == 2
    assert (run.registers["a"]["distance"], run.parents["a"]) == (2, "b")
    assert isinstance(run.moves_by_rule, dict) and run.moves >= run.steps >= run.rounds
    run = stillwood.run("shortest-paths", roads, parameters={"root": "c", "weight": None})
    assert run.parents["a"] == "c"

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", stillwood.StillwoodWarning)
        run = stillwood.run("token-ring", nx.cycle_graph(5), past_legal=True, max_moves=50)
    assert run.legal and not run.silent and run.moves >= 50 and run.tree is None


@pytest.mark.parametrize("protocol", [
    "batch", "stepwise", "nca", "switch", "tree-and-lead", "bfs-tree", "independent-set",
    "colouring", "token-ring", "herman", "unison", "matching", "shortest-paths", "dfs-tree"])
def test_each_protocol_stabilizes(protocol):
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", stillwood.StillwoodWarning)
        run = stillwood.run(protocol, stillwood.generate("ring", 5), start="random")
    assert run.legal and run.figures["legal"] and set(run.registers) == set(range(5))


def test_check():
    result = stillwood.check("token-ring", stillwood.generate(family="ring", n=5, seed=1))
    assert isinstance(result, stillwood.CheckResult) and result and result.outcome == "holds"
    assert result.worst_steps == 24 and result.worst_rounds > 0 and result.states > 0
    assert result.only is None and result.violation is None and result.counterexample is None
    result = stillwood.check("herman", nx.cycle_graph(5))
    assert result.expected_steps == pytest.approx(3.2, abs=0.01)

    result = stillwood.check("token-ring", nx.cycle_graph(5), parameters={"k": 2})
    assert not result and result.outcome == result.figures["outcome"] == "violated"
    assert isinstance(result.violation, str) and str(result.counterexample)

    assert stillwood.check(protocol="independent-set", nodes=3, daemon="central", fairness="none",
                           samples=2, seed=2, max_states=10 ** 6, threads=1, timeout=300,
                           progress=lambda progress: None)


def test_campaign():
    rows = stillwood.campaign(protocol="unison", families=["ring", "path"], sizes=[4, 5],
                              daemons=["central"], parameters={"period": [30, 40]}, seeds=2, seed=3,
                              start="random", max_moves=10 ** 6, threads=1, timeout=300,
                              progress=lambda progress: None)
    frame = pd.DataFrame(rows)
    assert len(frame) == 16 and set(frame.outcome) == {"legal"}
    assert set(frame.seed) == {3, 4} and set(frame.period) == {30, 40}
    assert set(frame) >= {"family", "size", "daemon", "nodes", "edges", "moves", "steps", "rounds",
                          "bits"}


def test_errors(tmp_path):
    with pytest.raises(ValueError):
        stillwood.run("no-such-protocol", HUB)
    with pytest.raises(ValueError):
        stillwood.generate("no-such-family", 5)
    with pytest.raises(OSError):
        stillwood.mdst(tmp_path / "absent.csv")
