"""Graphs in memory that are easy to misread."""
import io

import networkx as nx
import numpy as np
import pandas as pd
import pytest
import stillwood

strict = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")
lenient = pytest.mark.filterwarnings("ignore::stillwood.StillwoodWarning")

PATH = [(10, 20), (20, 30), (30, 40), (40, 50)]


def edges_of(result):
    return {frozenset(map(str, edge)) for edge in result.parents.items() if edge[1] is not None}


def is_path(result):
    return edges_of(result) == {frozenset(map(str, edge)) for edge in PATH}


def table(header, row):
    return "\n".join([header, *(row.format(i=i, u=u, v=v) for i, (u, v) in enumerate(PATH)), ""])


@lenient
@pytest.mark.parametrize("header, row", [
    ("id,from_id,to_id", "{i},{u},{v}"), ("name,std_type,from_bus,to_bus", "l{i},NAYY,{u},{v}"),
    ("name,std_type,from_bus,to_bus", ",NAYY,{u},{v}"), ("km,Origin,Destination", "{i},{u},{v}"),
    ("Unnamed: 0,a,b", "{i},{u},{v}"), ("key,v,u", "0,{u},{v}"), ("a,b,km", "{u},{v},7"),
    ("source_port,target_port,Source Node,Target Node", "1,2,{u},{v}")])
def test_a_frame_gets_the_columns_of_its_file(header, row, tmp_path):
    (tmp_path / "g.csv").write_text(table(header, row))
    assert is_path(stillwood.mdst(tmp_path / "g.csv"))
    assert is_path(stillwood.mdst(pd.read_csv(tmp_path / "g.csv")))


@lenient
@pytest.mark.parametrize("text", [
    "id,age,height\nann,31,170\nbob,45,182\ncy,28,165\n", "id,x,y\na,0,0\nb,3,4\nc,6,8\n",
    "p,q,r\nash,eats,elm\nfir,eats,oak\n", ",a,b,c\na,0,1,0\nb,0,0,1\nc,0,0,0\n"])
def test_a_frame_that_is_not_surely_edges_is_refused(text):
    frame = pd.read_csv(io.StringIO(text))
    with pytest.raises(ValueError, match="columns="):
        stillwood.mdst(frame)
    assert stillwood.mdst(frame, columns=frame.columns[:2]).certified


def test_a_guess_at_the_columns_gets_a_warning():
    with pytest.warns(stillwood.StillwoodWarning, match="took the columns .'p', 'q'."):
        stillwood.mdst(pd.read_csv(io.StringIO(table("p,q,km", "{u},{v},7"))))
    with pytest.warns(stillwood.StillwoodWarning, match="table of nodes"):
        assert len(stillwood.mdst(pd.DataFrame({"name": ["a", "b"], "age": [31, 45]})).tree) == 2


@strict
def test_odd_cells_do_not_hide_the_header():
    frame = pd.DataFrame([("# a\0", (u, "\"'"), (v, "\"'"), "\n\udc80" * 2000) for u, v in PATH],
                         columns=["note", "source", "target", "more"])
    assert stillwood.mdst(frame).tree.equals(frame)


@strict
def test_the_ends_may_be_in_the_index():
    frame = pd.read_csv(io.StringIO(table("source,target,calls,bytes", "{u},{v},{i},7")))
    groups = frame.groupby(["source", "target"])
    for form in (groups.sum(), groups.agg(["min", "max"]), groups.sum()[["calls"]],
                 frame.set_index("source"), frame.set_index("target", drop=False),
                 frame.set_index("calls"), frame.set_axis([0, 0, 1, 1])):
        result = stillwood.mdst(form)
        assert is_path(result) and result.tree.equals(form)
    assert is_path(stillwood.mdst(groups.sum().rename_axis(["p", "q"]), columns=("p", "q")))
    with pytest.warns(stillwood.StillwoodWarning, match="index"):
        stillwood.mdst(groups.sum().rename_axis([None, None]) + [1, 1])


def test_a_frame_gets_the_weights_of_its_file():
    roads = pd.DataFrame([("a", "b", 1), ("b", "c", 1), ("a", "c", 5)], columns=["u", "v", "km"])
    with pytest.warns(stillwood.StillwoodWarning, match="'km' for the weight"):
        run = stillwood.run("shortest-paths", roads, parameters={"root": "c"})
    assert run.parents["a"] == "b"


@lenient
def test_the_weights_of_a_repeated_edge_are_combined():
    edges = [("a", "b", 1.5), ("b", "a", 9), ("b", "c", 1), ("a", "c", 5)]
    with pytest.raises(ValueError, match="repeats"):
        stillwood.run("shortest-paths", edges, parameters={"root": "c"})
    for repeats, parent in [("min", "b"), ("max", "c")]:
        run = stillwood.run("shortest-paths", edges, parameters={"root": "c"}, repeats=repeats)
        assert run.parents["a"] == parent


@pytest.mark.parametrize("nodes", ["ab", "abc", "abcde", range(2), range(3), range(5), [7, 3, 5]])
@pytest.mark.parametrize("weight", [1, 2.5])
def test_a_directed_adjacency_matrix_is_refused(nodes, weight):
    graph = nx.DiGraph()
    nx.add_path(graph, nodes, weight=weight)
    frame = nx.to_pandas_adjacency(graph)
    for form in (frame, frame.to_numpy()):
        with pytest.raises(ValueError, match="adjacency matrix"):
            stillwood.mdst(form)
    if len(nodes) > 3:
        for form in (frame.iloc[::-1], frame.rename(columns=str), frame + np.eye(5)):
            with pytest.raises(ValueError, match="adjacency matrix"):
                stillwood.mdst(form)


@lenient
def test_small_square_tables_of_edges_are_still_edges():
    for rows in ([(0, 1), (2, 0)], [(0, 1), (1, 2)], [(0, 1, 5), (1, 2, 7), (2, 0, 3)]):
        for form in (np.array(rows), pd.DataFrame(rows)):
            assert stillwood.mdst(form).figures["edges"] == len(rows)


def test_a_masked_value_is_missing():
    edges = np.array([(u, v, 3) for u, v in PATH])
    with pytest.raises(ValueError, match="masked"):
        stillwood.mdst(np.ma.masked_equal(edges, 50))
    edges[0, 2] = 999
    without_one_weight = np.ma.masked_equal(edges, 999)
    assert stillwood.mdst(without_one_weight).tree.mask.sum() == 1
    with pytest.raises(ValueError, match="weight"):
        stillwood.run("shortest-paths", without_one_weight)


@strict
@pytest.mark.parametrize("form", ["bsr", "dia"])
def test_the_padding_of_a_sparse_matrix_is_no_edge(form):
    graph = nx.cycle_graph(8)
    matrix = nx.to_scipy_sparse_array(graph)
    result = stillwood.mdst(matrix.tobsr((2, 2)) if form == "bsr" else matrix.todia())
    assert result.figures["edges"] == 8 and result.tree.format == form
    assert stillwood.verify(graph, result.tree)


@strict
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiGraph, nx.MultiDiGraph])
def test_the_edges_of_a_networkx_graph_are_pairs(kind):
    graph = kind(PATH)
    assert stillwood.mdst(graph.edges).tree == PATH and stillwood.verify(PATH, graph.edges)


def test_an_edge_index_gets_the_advice_to_transpose_it():
    with pytest.raises(ValueError, match="transpose"):
        stillwood.mdst(np.array(PATH).T)
    with pytest.warns(stillwood.StillwoodWarning, match="transpose"):
        stillwood.mdst(np.array(PATH[:3]).T)
