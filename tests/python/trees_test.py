"""mdst and verify on each form of graph. NetworkX's own functions judge the trees."""
import subprocess
import sys
import xml.etree.ElementTree as ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import stillwood

pytestmark = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")

GRAPHS = [nx.karate_club_graph(), nx.les_miserables_graph(), nx.florentine_families_graph(),
          nx.davis_southern_women_graph(), nx.petersen_graph(), nx.tutte_graph(), nx.star_graph(6),
          nx.grid_2d_graph(5, 7), nx.hypercube_graph(4), nx.empty_graph(3), nx.trivial_graph(),
          *(nx.gnm_random_graph(40, 20 + 10 * seed, seed) for seed in range(8)),
          *(nx.barabasi_albert_graph(200, 2, seed) for seed in range(3)),
          nx.random_geometric_graph(150, 0.12, seed=1)]


def assert_spans(tree, graph, degree):
    assert set(tree) == set(graph) and nx.is_forest(tree)
    assert all(graph.has_edge(*edge) for edge in tree.edges)
    assert nx.number_connected_components(tree) == nx.number_connected_components(graph)
    assert max(d for _, d in tree.degree) == degree


@pytest.mark.parametrize("algorithm", ["batch", "stepwise", "sequential", "exact"])
def test_a_networkx_graph_gets_a_proven_tree(algorithm):
    for graph in GRAPHS:
        result = stillwood.mdst(graph, algorithm=algorithm)
        assert_spans(result.tree, graph, result.degree)
        assert result.degree - result.lower_bound == (0 if result.optimal else 1)
        assert result.optimal or algorithm != "exact"
        assert stillwood.verify(graph, result).degree == result.degree
        assert stillwood.verify(graph, result.tree, bad_nodes=result.bad_nodes)
        assert stillwood.verify(graph, result.tree).reason is None


def test_exact_agrees_with_a_search_of_all_trees():
    for seed in range(10):
        graph = nx.connected_watts_strogatz_graph(8, 3, 0.6, seed=seed)
        graph.add_edges_from([(0, 8), (seed % 4, 9), (1, 5)])
        best = min(max(d for _, d in tree.degree) for tree in nx.SpanningTreeIterator(graph))
        assert stillwood.mdst(graph, "exact").degree == best


def test_nodes_of_any_kind_keep_their_attributes():
    nodes = [1, "1", (1,), frozenset(), "", -4, 2.5, object()]
    graph = nx.cycle_graph(nodes)
    graph.graph["name"] = "odd"
    nx.set_node_attributes(graph, "red", "colour")
    nx.set_edge_attributes(graph, 7, "length")
    result = stillwood.mdst(graph)
    assert_spans(result.tree, graph, 2)
    assert result.tree.name == "odd" and dict(result.tree.nodes) == dict(graph.nodes)
    assert [data for *_, data in result.tree.edges(data=True)] == [{"length": 7}] * 7
    result.tree.nodes[1]["colour"] = "blue"
    assert graph.nodes[1]["colour"] == "red"
    assert ElementTree.fromstring(result._repr_svg_()).tag.endswith("svg")


@pytest.mark.parametrize("kind, note", [(nx.DiGraph, "directions"), (nx.MultiGraph, "multigraph")])
def test_other_kinds_of_graph_are_taken_as_simple_with_a_warning(kind, note):
    graph = kind([(2, 1, {"a": 1}), (1, 2, {"a": 1}), (3, 2, {"a": 2}), (3, 3, {})])
    with pytest.warns(stillwood.StillwoodWarning) as caught:
        tree = stillwood.mdst(graph).tree
    notes = " ".join(str(warning.message) for warning in caught)
    assert note in notes and "1 repeated edge" in notes and "1 self-loop" in notes
    assert caught[0].filename == __file__
    assert sorted(a for *_, a in tree.edges(data="a")) == [1, 2] and not tree.is_directed()


@pytest.mark.parametrize("rename", [int, lambda v: 1000 * v + 5, lambda v: -v, lambda v: v << 40,
                                    float, "n{}".format])
def test_tables_come_back_as_their_rows(rename):
    graph = nx.relabel_nodes(nx.karate_club_graph(), rename)
    frame = nx.to_pandas_edgelist(graph)[["weight", "target", "source"]]
    result = stillwood.mdst(frame)
    assert result.tree.equals(frame.loc[result.tree.index]) and len(result.tree) == 33
    assert_spans(nx.from_pandas_edgelist(result.tree), graph, result.degree)
    for edges in (list(graph.edges), np.array(graph.edges), graph.edges(data="weight"),
                  iter(graph.edges)):
        result = stillwood.mdst(edges, "sequential")
        assert len(result.tree) == 33 and set(result.parents) == set(graph)
        assert_spans(nx.Graph([tuple(edge[:2]) for edge in result.tree]), graph, result.degree)
        assert stillwood.verify(graph, result.tree, bad_nodes=result.bad_nodes)


def test_a_sparse_matrix_comes_back_with_its_values():
    graph = nx.karate_club_graph()
    graph.add_node(34)
    matrix = nx.to_scipy_sparse_array(graph)
    result = stillwood.mdst(matrix)
    assert_spans(nx.from_scipy_sparse_array(result.tree), graph, result.degree)
    assert result.tree.format == "csr" and result.tree.multiply(result.tree != matrix).nnz == 0
    with pytest.warns(stillwood.StillwoodWarning, match="directions"):
        assert stillwood.mdst(scipy.sparse.triu(matrix)).tree.nnz == 33


def test_files_are_read_and_written(tmp_path):
    (tmp_path / "g.csv").write_text("x,y\n0,0\n1,0\n2,0\n1,1\n")
    result = stillwood.mdst(tmp_path / "g.csv", radius=1)
    assert result.degree == 3 and len(result.tree) == 3 and "proven optimal" in str(result)
    result.save(tmp_path / "t.svg", layout="layered")
    assert f"and depth {result.depth}<" in (tmp_path / "t.svg").read_text()
    result.save(tmp_path / "t.graphml")
    assert nx.is_tree(nx.read_graphml(tmp_path / "t.graphml"))
    assert stillwood.verify(tmp_path / "g.csv", tmp_path / "t.graphml", radius=1)
    with pytest.raises(FileNotFoundError, match="none.txt"):
        stillwood.mdst(tmp_path / "none.txt")
    with pytest.raises(OSError, match="cannot write"):
        result.save(tmp_path / "g.csv" / "t.csv")
    (tmp_path / "g.gml").write_text("graph [\nnode [ id 1")
    with pytest.raises(ValueError, match="g.gml, line 2"):
        stillwood.mdst(str(tmp_path / "g.gml"))


def test_wrong_trees_are_rejected():
    wheel = nx.wheel_graph(7)
    for tree, reason in [(nx.star_graph(6), "improves"), (wheel, "cycle"), (nx.path_graph(3), "")]:
        verdict = stillwood.verify(wheel, tree)
        assert not verdict and reason in verdict.reason


@pytest.mark.parametrize("graph, options, error", [
    ([], {}, ValueError), (nx.Graph(), {}, ValueError), (["ab"], {}, ValueError),
    ([(1, None)], {}, ValueError), (np.ones((4, 4)), {}, ValueError),
    (np.array([[0, 1], [1, 0]]), {}, ValueError), (np.array([[0.5, 1]]), {}, ValueError),
    (pd.DataFrame({"a": [1], "b": [None]}), {}, ValueError),
    (pd.DataFrame({"a": [None], "b": [None], "c": [1]}), {}, ValueError),
    ([{"source": 1, "target": 2}], {}, ValueError),
    (np.array([[2.0 ** 53, 1]]), {}, ValueError), (np.float32([[2 ** 24 + 1, 1]]), {}, ValueError),
    (pd.DataFrame({"a": np.int64([2 ** 60]), "b": np.uint64([2 ** 60 + 1])}), {}, ValueError),
    (nx.to_pandas_adjacency(nx.path_graph("abcd")), {}, ValueError),
    (scipy.sparse.csr_matrix((2, 3)), {}, ValueError), ({1: [2]}, {}, TypeError),
    ([(1, 2)], {"algorithm": "fast"}, ValueError), ([(1, 2)], {"daemon": "x"}, ValueError),
    ([(1, 2)], {"threads": 0}, ValueError), ([(1, 2)], {"seed": -1}, ValueError),
    ([(1, 2)], {"faults": 3}, ValueError), ([(1, 2)], {"colour": 1}, TypeError)])
def test_bad_input_is_refused(graph, options, error):
    with pytest.raises(error):
        stillwood.mdst(graph, **options)


def test_no_other_package_is_imported():
    code = ("import stillwood, sys; stillwood.mdst([(1, 2)]); "
            "assert not {'networkx', 'numpy', 'pandas', 'scipy'} & set(sys.modules)")
    subprocess.run([sys.executable, "-B", "-c", code], check=True)
