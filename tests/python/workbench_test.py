"""run, check, campaign and live networks, and what all long calls share."""
import doctest
import os
import re
import signal
import threading
from pathlib import Path

import networkx as nx
import pandas as pd
import pytest
import stillwood

pytestmark = pytest.mark.filterwarnings("error::stillwood.StillwoodWarning")
ROOT = Path(__file__).parents[2]


def test_a_run_takes_weights_and_a_root_from_the_callers_graph():
    graph = nx.les_miserables_graph()
    due = nx.single_source_dijkstra_path_length(graph, "Cosette")
    for form in (graph, nx.to_pandas_edgelist(graph), list(graph.edges(data=True))):
        run = stillwood.run("shortest-paths", form, parameters={"root": "Cosette"}, start="random")
        assert run.legal and run.parents["Cosette"] is None
        assert {node: fields["distance"] for node, fields in run.registers.items()} == due


def test_a_run_without_a_tree():
    run = stillwood.run("herman", stillwood.generate("ring", 9), start="random")
    assert run.legal and run.tree is None and run.steps == run.rounds == run.moves / 9


def test_the_certificate_is_a_part_of_the_register():
    ring = nx.cycle_graph(9)
    result = stillwood.mdst(ring)
    assert 0 < result.certificate_bits < result.register_bits
    assert stillwood.run("batch", ring).certificate_bits == result.certificate_bits
    assert stillwood.run("colouring", ring).certificate_bits is None
    assert stillwood.mdst(ring, algorithm="sequential").certificate_bits is None


def test_registers_have_only_the_live_fields_of_a_one_of():
    fields = stillwood.run("batch", nx.path_graph(3)).registers[0]
    under_state = [name for name in fields if name.startswith("state.")]
    assert fields["state"] == "rest" and under_state
    assert all(name.startswith("state.rest.") for name in under_state)
    assert fields["backbone.frozen"] is False and fields["tree.parent"] is None


def test_a_list_field_is_a_list():
    registers = stillwood.run("dfs-tree", nx.path_graph(3)).registers
    assert [len(fields["path"]) for fields in registers.values()] == [1, 2, 3]


def test_a_check_gives_figures_or_a_counterexample():
    assert stillwood.check("herman", nx.cycle_graph(7)).expected_steps == pytest.approx(48 / 7)
    assert stillwood.check("token-ring", nodes=4, parameters={"k": 4}).worst_steps == 13
    deadlock = stillwood.check("unison", nx.cycle_graph(4), parameters={"period": 16})
    assert not deadlock and "clock=12" in deadlock.counterexample
    with pytest.warns(stillwood.StillwoodWarning, match="stopped by max_states"):
        assert not stillwood.check("bfs-tree", nodes=3, max_states=5)


def test_a_campaign_fills_a_data_frame():
    frame = pd.DataFrame(stillwood.campaign("token-ring", "ring", [5, 9], seeds=2,
                                            parameters={"k": [16, 64]}))
    assert frame.groupby("k").bits.max().to_dict() == {16: 4, 64: 6} and len(frame) == 8


def endless(**options):
    return stillwood.run("token-ring", stillwood.generate("ring", 50), past_legal=True, **options)


def wait_for_slow_network():
    with stillwood.LiveNetwork(stillwood.generate("geometric", 100_000), "stepwise"):
        pass


@pytest.mark.parametrize("work", [endless, wait_for_slow_network,
                                  lambda: stillwood.check("switch", nodes=8),
                                  lambda: stillwood.campaign("stepwise", "geometric", 100_000,
                                                             max_moves=2 ** 60)])
def test_another_thread_runs_meanwhile_and_can_interrupt(work):
    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        threading.Timer(0.8, os.kill, (os.getpid(), signal.SIGINT)).start()
        work()
    signal.signal(signal.SIGINT, previous)


def test_progress_is_reported_and_its_exception_ends_the_work():
    def report(progress):
        raise LookupError(progress.unit, progress.done > 0)
    with pytest.raises(LookupError, match="'moves', True"):
        endless(progress=report)


def test_a_limit_warns_and_leaves_a_tree():
    with pytest.warns(stillwood.StillwoodWarning, match="stopped by timeout"):
        result = stillwood.mdst(nx.grid_2d_graph(30, 30), timeout=0)
    assert nx.is_tree(result.tree) and not result.certified and result.lower_bound is None


@pytest.mark.parametrize("name", ["python.md", "python-tutorial.md"])
def test_the_manual_is_right(name, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / name).read_text().replace("```", "")
    runner = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS)
    failed, tried = runner.run(doctest.DocTestParser().get_doctest(page, {}, name, None, 0))
    assert (failed, tried) == (0, page.count(">>> "))


def test_the_docstrings_are_right():
    assert doctest.testmod(stillwood) == (0, 2)


def test_the_version_is_the_packages():
    stated = re.search(r'^version = "(.*)"', (ROOT / "pyproject.toml").read_text(), re.MULTILINE)
    assert stillwood.__version__ == stated[1]


def test_a_sweep_refuses_a_misspelt_argument():
    with pytest.raises(TypeError, match="deamon"):
        stillwood.check("bfs-tree", nodes=2, deamon="central")


def test_bit_strings_stay_strings():
    registers = stillwood.run("nca", stillwood.generate("grid", 9), daemon="central").registers
    codes = [fields["nca.place.label.codes"] for fields in registers.values()]
    assert all(isinstance(code, str) for code in codes)
    assert any(code.startswith("1") for code in codes)


def test_messages_take_their_loss_from_an_attribute():
    graph = nx.path_graph(4)
    nx.set_edge_attributes(graph, 0.5, "delivery")
    by_name = stillwood.run("bfs-tree", graph, daemon="messages", loss="delivery", delay=1)
    by_number = stillwood.run("bfs-tree", graph, daemon="messages", loss=0.5, delay=1)
    assert by_name.legal
    assert by_name.figures["messages"] == by_number.figures["messages"] > 4 * 20
