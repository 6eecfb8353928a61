"""LiveNetwork: its events, and what it shows of the tree."""
import threading

import networkx as nx
import pytest
import stillwood

pytestmark = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")


def tree_of(parents):
    return nx.Graph([edge for edge in parents.items() if edge[1] is not None])


def test_a_live_network_heals_and_says_how():
    graph = nx.grid_2d_graph(12, 12)
    with stillwood.LiveNetwork(graph, start="random") as network:
        before = network.parents
        network.fail_link((5, 5), before[5, 5])
        network.fail_node((8, 8))
        network.add_node("new")
        network.add_link("new", (0, 1))
        network.corrupt((2, 2))
        changes = network.wait()
        with pytest.raises(ValueError, match=r"\(8, 8\)"):
            network.add_link((8, 8), "new")
        assert network.wait() == {} and "<svg" in network._repr_svg_()
    after = network.parents
    assert changes[5, 5].before == before[5, 5] != after[5, 5] and (8, 8) not in after
    assert {v for v in after if before.get(v) != after[v]} == set(changes) - {(8, 8)}
    assert nx.is_tree(tree_of(after))
    with pytest.raises(ValueError, match="ended"):
        network.corrupt((2, 2))


def test_the_tree_is_that_of_the_last_wait():
    with stillwood.LiveNetwork(nx.cycle_graph(6)) as network:
        before = network.parents
        network.fail_link(1, before[1])
        network.fail_node(4)
        network.add_node("new")
        assert network.parents == before and network.certificate.figures["edges"] == 6
        network.wait()
        assert network.parents == {0: None, 1: None, 2: 1, 3: 2, 5: 0, "new": None}


def test_the_tree_is_whole_while_other_threads_add_nodes():
    def add_leaves(name):
        for leaf in range(150):
            network.add_node((name, leaf))
            network.add_link((name, leaf), leaf)
            network.wait()

    with stillwood.LiveNetwork(nx.path_graph(2000), "tree-and-lead", threads=1) as network:
        threads = [threading.Thread(target=add_leaves, args=[name]) for name in "ab"]
        for thread in threads:
            thread.start()
        try:
            while any(thread.is_alive() for thread in threads):
                assert nx.is_tree(tree_of(network.parents))
        finally:
            for thread in threads:
                thread.join()
        assert len(tree_of(network.parents)) == 2300


def test_several_events_happen_together_or_not_at_all():
    with stillwood.LiveNetwork(nx.path_graph("abc")) as network:
        network.fail_node("c")
        for wrong, error, cause in [
                (("fail_link", "x", "b"), ValueError, "'x' and 'b' are not linked"),
                (("corrupt", "c"), ValueError, "'c' has been removed"),
                (("corrupt", "y"), ValueError, "no node 'y'"),
                (("add_node", []), TypeError, "list"),
                (("cut", "a", "b"), ValueError, "fail_link"),
                (("add_link", "a"), ValueError, "u, v")]:
            with pytest.raises(error, match=cause):
                network.apply([("add_node", "x"), ("add_link", "a", "x"), wrong])
        network.wait()
        assert network.parents == {"a": None, "b": "a"}
        moves = network.moves
        network.apply([("fail_link", "a", "b"), ("add_link", "a", "b")])
        assert network.wait() == {} and network.moves == moves
        network.apply(iter([("add_node", "z"), ("add_node", "x"), ("add_link", "z", "b")]))
        assert network.wait() == {"z": (None, "b")} and network.parents["x"] is None


def test_a_network_starts_from_a_tree_in_any_form(tmp_path):
    graph = nx.complete_graph(9)
    path = nx.path_graph([3, 7, 1, 8, 0, 5, 2, 6, 4])
    result = stillwood.mdst(path)
    result.save(tmp_path / "tree.csv")
    for tree in (path, list(path.edges), result, tmp_path / "tree.csv"):
        with stillwood.LiveNetwork(graph, tree=tree) as network:
            assert network.parents == result.parents
    for options, cause in [({"tree": nx.cycle_graph(9)}, "cycle"), ({"tree": [(0, 1)]}, "not span"),
                           ({"tree": path, "start": "random"}, "not both")]:
        with pytest.raises(ValueError, match=cause):
            stillwood.LiveNetwork(graph, **options)


@pytest.mark.parametrize("seed", range(5))
def test_the_degree_and_the_certificate_follow_the_events(seed):
    graph = nx.barabasi_albert_graph(80, 2, seed)
    with stillwood.LiveNetwork(graph, daemon="central", seed=seed) as network:
        for node in range(0, 80, 7):
            network.fail_node(node)
            graph.remove_node(node)
            network.wait()
            certificate = network.certificate
            assert network.degree == max(d for _, d in tree_of(network.parents).degree)
            assert certificate and certificate.degree == network.degree
            assert certificate.lower_bound <= stillwood.mdst(graph, "sequential").degree


def test_a_tree_of_high_degree_has_no_certificate():
    star = nx.star_graph(8)
    with stillwood.LiveNetwork(nx.wheel_graph(9), "tree-and-lead", tree=star) as network:
        assert network.degree == 8 and not network.certificate


def test_progress_may_use_the_network_and_a_timeout_leaves_it_running():
    network = stillwood.LiveNetwork(stillwood.generate("geometric", 20_000), "stepwise", threads=1)
    seen = []
    with pytest.raises(TimeoutError):
        network.wait(timeout=0)
    network.wait(progress=lambda _: (seen.append(len(network.parents)), network.corrupt(0),
                                     network.close()))
    assert len(seen) == 1 and seen[0] > 19_000
