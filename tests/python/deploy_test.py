"""Roots, caps, depth and weight. NetworkX's own functions judge the trees."""
import pickle

import networkx as nx
import pandas as pd
import pytest
import stillwood

pytestmark = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")


@pytest.mark.parametrize("algorithm", ["sequential", "exact"])
def test_a_root_and_caps(algorithm):
    graph = nx.grid_2d_graph(6, 6)
    wanted = {"root": (2, 3), "max_degree": 3, "caps": {(1, 1): 1}}
    result = pickle.loads(pickle.dumps(stillwood.mdst(graph, algorithm, **wanted)))
    assert result.feasible and nx.is_tree(result.tree) and result.parents[2, 3] is None
    assert result.tree.degree[1, 1] == 1 and max(dict(result.tree.degree).values()) == 3
    assert result.depth == nx.eccentricity(result.tree, (2, 3)) == result.depth_bound == 6
    for tree in result, result.tree:
        verdict = stillwood.verify(graph, tree, **wanted)
        assert verdict and verdict.feasible and verdict.depth == 6
    assert "its cap is 2" in stillwood.verify(graph, result, max_degree=2).reason


def test_the_protocol_keeps_to_them_on_a_live_network():
    graph = nx.complete_graph(10)
    wanted = {"root": 7, "max_degree": 3, "caps": {8: 1}}
    assert stillwood.mdst(graph, start="random", **wanted).parents[7] is None
    with stillwood.LiveNetwork(graph, **wanted) as network:
        assert 2 <= network.depth <= 3
        network.apply([("fail_node", 0), ("fail_node", 3), ("corrupt", 7)])
        network.wait()
        assert network.parents[7] is None and 8 not in network.parents.values()
        assert network.degree <= 3 and network.certificate.feasible
        network.apply([("add_node", "far"), ("add_link", "far", 8), ("add_link", "far", 9),
                       ("fail_link", "far", 9)])
        network.wait()
        assert network.certificate.feasible is False
    with pytest.raises(ValueError, match="takes no root"):
        stillwood.LiveNetwork(graph, "tree-and-lead", root=7)


def test_several_roots():
    path = nx.path_graph(7)
    result = stillwood.mdst(path, "sequential", root=[0, 6], minimize="depth")
    assert {node for node, parent in result.parents.items() if parent is None} == {0, 6}
    assert result.depth == 3 and result.feasible is None
    assert stillwood.verify(path, result, root=(0, 6)) and not stillwood.verify(path, result)


def test_caps_that_cannot_be_met(tmp_path):
    (tmp_path / "caps.csv").write_text("node,cap\n0,2\n")
    for caps in {"max_degree": {0: 2}}, {"caps": tmp_path / "caps.csv"}:
        result = stillwood.mdst(nx.star_graph(4), "sequential", **caps)
        assert result.feasible is False and result.excess == 2 and nx.is_tree(result.tree)
        assert result.bound_explanation.startswith("without 0 ")
    assert stillwood.mdst(nx.star_graph(4), "sequential", max_degree={}).feasible


def test_weights_in_each_form(tmp_path):
    graph = nx.les_miserables_graph()
    for _, _, data in graph.edges(data=True):
        data["cost"] = data.pop("weight") / 4
    frame = nx.to_pandas_edgelist(graph)
    frame.to_csv(tmp_path / "g.csv", index=False)
    least = nx.minimum_spanning_tree(graph, "cost").size("cost")
    for source in graph, frame, tmp_path / "g.csv":
        result = stillwood.mdst(source, "exact", max_degree=99, minimize="weight", weight="cost")
        assert result.weight == result.weight_bound == least
    result = stillwood.mdst(graph, "exact", max_degree=8, minimize="weight", weight="cost")
    assert result.weight == result.weight_bound == result.tree.size("cost") > least
    assert stillwood.verify(graph, result.tree, max_degree=8, weight="cost").weight == result.weight
    triangle = [(0, 1, 5), (1, 2, 1), (2, 0, 2)]
    assert stillwood.mdst(triangle, "sequential", minimize="weight").tree == triangle[1:]


@pytest.mark.parametrize("wanted, cause", [
    ({"root": "z"}, "no node 'z'"), ({"max_degree": 0}, "max_degree"),
    ({"max_degree": {"a": 0}}, "the cap of 'a'"), ({"caps": {"z": 2}}, "no node 'z'"),
    ({"minimize": "height"}, "depth, weight"), ({"minimize": "weight"}, "'b'.*'c'"),
    ({"weight": "etx"}, "etx")])
def test_wrong_arguments_are_named(wanted, cause):
    links = pd.DataFrame({"source": ["a", "b"], "target": ["b", "c"], "weight": [1, float("inf")]})
    with pytest.raises(ValueError, match=cause):
        stillwood.mdst(links, "sequential", **wanted)
