"""Results that go to other processes, and processes that fork or exit in the middle of a call."""
import copy
import pickle
import subprocess
import sys
import textwrap

import networkx as nx
import numpy as np
import pytest
import stillwood

PRELUDE = """
import multiprocessing, os, signal, sys, threading, time
import stillwood
RING = stillwood.generate("ring", 50)
def slow_network():
    return stillwood.LiveNetwork(stillwood.generate("geometric", 20_000), "stepwise")
"""


def assert_exits_cleanly(code):
    done = subprocess.run([sys.executable, "-B", "-W", "ignore::DeprecationWarning", "-c",
                           PRELUDE + textwrap.dedent(code)], capture_output=True, timeout=120)
    assert (done.returncode, done.stderr.decode()) == (0, "")


@pytest.mark.parametrize("clone", [copy.copy, copy.deepcopy,
                                   lambda result: pickle.loads(pickle.dumps(result)),
                                   lambda result: pickle.loads(pickle.dumps(result, 0))])
def test_a_result_can_be_pickled_and_copied(clone, tmp_path):
    graph = nx.random_geometric_graph(30, 0.4, seed=1)
    (tmp_path / "g.gml").write_text('graph [ node [ id 4 label "Zoë" ] node [ id 9 ] '
                                    "edge [ source 4 target 9 ] ]")
    for result in (stillwood.mdst(graph), stillwood.mdst(np.array(graph.edges) * 3),
                   stillwood.mdst(tmp_path / "g.gml"), stillwood.run("bfs-tree", graph)):
        twin = clone(clone(result))
        assert type(twin) is type(result) and type(twin.tree) is type(result.tree)
        for name in ("figures", "parents", "bad_nodes", "registers"):
            assert getattr(twin, name, None) == getattr(result, name, None)
        assert (repr(twin), twin._repr_svg_()) == (repr(result), result._repr_svg_())
        result.save(tmp_path / "result.json")
        twin.save(tmp_path / "twin.json")
        assert (tmp_path / "twin.json").read_text() == (tmp_path / "result.json").read_text()
    assert clone(stillwood.verify(graph, clone(stillwood.mdst(graph))))
    assert clone(stillwood.run("colouring", graph)).legal
    assert clone(stillwood.check("bfs-tree", nodes=2))


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_a_pool_returns_results(method):
    assert_exits_cleanly(f"""
        graphs = [stillwood.generate("grid", n) for n in (9, 100, 40_000)]
        stillwood.mdst(graphs[-1])
        with stillwood.LiveNetwork(RING), multiprocessing.get_context("{method}").Pool(2) as pool:
            results = pool.map(stillwood.mdst, graphs)
        assert all(map(stillwood.verify, graphs, results))
    """)


@pytest.mark.parametrize("call", [
    "stillwood.run('token-ring', RING, past_legal=True, progress=lambda _: inside.set())",
    "stillwood.run('token-ring', RING, past_legal=True, progress=dawdle)",
    "stillwood.check('switch', nodes=8, progress=lambda _: inside.set())",
    "slow_network().wait(progress=lambda _: inside.set())",
    "stillwood.run('shortest-paths', [(0, 1, Weight())])"])
def test_the_interpreter_exits_while_a_daemon_thread_is_in_a_call(call):
    assert_exits_cleanly(f"""
        inside = threading.Event()
        def dawdle(_):
            inside.set()
            while True:
                time.sleep(0.001)
        class Weight:
            __str__ = dawdle
        class SlowExit:  # Gives the thread time to ask for the GIL once Python has begun to exit.
            def __del__(self, sleep=time.sleep):
                sleep(0.5)
        sys.modules["slow_exit"] = SlowExit()
        threading.Thread(target=lambda: {call}, daemon=True).start()
        inside.wait()
    """)


def test_a_signal_handler_may_close_the_network_that_is_waited_for():
    assert_exits_cleanly("""
        network = slow_network()
        signal.signal(signal.SIGALRM, lambda *_: network.close())
        network.wait(progress=lambda _: signal.setitimer(signal.ITIMER_REAL, 0.05))
        signal.alarm(0)
    """)


@pytest.mark.parametrize("network", ["slow_network()", "stillwood.LiveNetwork(RING).__enter__()"])
def test_a_forked_child_cannot_use_an_open_network_and_exits_cleanly(network):
    assert_exits_cleanly(f"""
        closed = stillwood.LiveNetwork(RING)
        closed.close()
        network = {network}
        if os.fork() == 0:
            signal.alarm(60)
            for use in (network.wait, lambda: network.add_node("new"), lambda: network.parents):
                try:
                    use()
                    sys.exit("no exception")
                except RuntimeError as error:
                    assert "fork" in str(error)
            network.close()
            assert len(closed.parents) == 50 and stillwood.mdst(RING).degree == 2
            sys.exit()
        assert os.wait()[1] == 0
        network.corrupt(0)
    """)
