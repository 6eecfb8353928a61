"""Each example protocol, written again in Python, must do exactly what the C++ one does."""
import networkx as nx
import pytest
import stillwood as sw


class Settles(sw.Protocol):
    """A node takes the register that `due` gives."""

    def accepts(self, v):
        return all(getattr(v, name) == value for name, value in self.due(v).items())

    @sw.rule(when=lambda self, v: not self.accepts(v))
    def settle(self, v):
        return self.due(v)


class BfsTree(Settles):
    def fields(self, n):
        return {"parent": sw.or_none(sw.IDENTITY), "distance": sw.or_none(range(n + 1))}

    def due(self, v):
        if v.id == 1:
            return {"parent": None, "distance": 0}
        offers = [(u.distance + 1, u.id) for u in v.neighbors
                  if u.distance is not None and u.distance < self.n - 1]
        distance, parent = min(offers, default=(None, None))
        return {"parent": parent, "distance": distance}


class ShortestPaths(Settles):
    anonymous = True
    root = sw.NamedNode()
    weight = sw.EdgeWeights()

    def prepare(self, n):
        self.longest = (n - 1) * self.weight.most

    def fields(self, n):
        return {"parent": sw.NEIGHBOR, "distance": sw.or_none(range(self.longest + 1))}

    def due(self, v):
        if v.root:
            return {"parent": None, "distance": 0}
        offers = [{"parent": u, "distance": u.distance + u.weight} for u in v.neighbors
                  if u.distance is not None and u.distance + u.weight <= self.longest]
        return min(offers, key=lambda offer: offer["distance"],
                   default={"parent": None, "distance": None})


class DfsTree(Settles):
    anonymous = True
    root = sw.NamedNode()
    back_port = sw.BackPorts()

    def fields(self, n):
        return {"parent": sw.NEIGHBOR, "path": sw.sequence(range(self.max_degree + 1), n)}

    def due(self, v):
        if v.root:
            return {"parent": None, "path": (0,)}
        return min(({"parent": u, "path": (*u.path, u.back_port + 1)[-self.n:]}
                    for u in v.neighbors), key=lambda offer: offer["path"])


class IndependentSet(sw.Protocol):
    def fields(self, n):
        return {"member": bool}

    def accepts(self, v):
        return v.member != any(u.member for u in v.neighbors)

    @sw.rule(when=lambda self, v: not v.member and not any(u.member for u in v.neighbors))
    def join(self, v):
        return {"member": True}

    @sw.rule(when=lambda self, v: v.member and any(u.member and u.id < v.id for u in v.neighbors))
    def leave(self, v):
        return {"member": False}

    @sw.measure
    def members(self, network):
        return network.count(lambda v: v.member)


class Colouring(sw.Protocol):
    def fields(self, n):
        return {"colour": [*range(n + 1), None]}

    def accepts(self, v):
        return v.colour in range(v.degree + 1) and all(u.colour != v.colour for u in v.neighbors)

    @sw.random_rule(when=lambda self, v: not self.accepts(v))
    def recolour(self, v, coins):
        free = set(range(v.degree + 1)) - {u.colour for u in v.neighbors}
        return {"colour": min(free)} if coins.flip() else {}


class OneToken(sw.Protocol):
    anonymous = True
    falls_silent = False
    ring = sw.OrientedRing()

    def legal(self, network):
        return network.count(self.has_token) == 1

    @sw.recurs_at_each_node
    def gets_the_token(self, v):
        return self.has_token(v)


class TokenRing(OneToken):
    k: int = 0
    root = sw.NamedNode()

    def prepare(self, n):
        self.k = self.k or n

    def fields(self, n):
        return {"state": range(self.k)}

    def has_token(self, v):
        return v.root == (v.state == v.before.state)

    @sw.rule(when=lambda self, v: v.root and self.has_token(v))
    def advance(self, v):
        return {"state": (v.state + 1) % self.k}

    @sw.rule(when=has_token)
    def copy(self, v):
        return {"state": v.before.state}


class Herman(OneToken):
    default_daemon = "synchronous"

    def prepare(self, n):
        if n % 2 == 0:
            raise sw.Refusal("the ring must be odd")

    def fields(self, n):
        return {"bit": bool}

    def has_token(self, v):
        return v.bit == v.before.bit

    @sw.random_rule(when=has_token)
    def toss(self, v, coins):
        return {"bit": coins.flip()}

    @sw.rule(when=lambda self, v: True)
    def copy(self, v):
        return {"bit": v.before.bit}


class Unison(sw.Protocol):
    anonymous = True
    falls_silent = False
    period: int = 0

    def prepare(self, n):
        self.period = self.period or n * n + 1

    def fields(self, n):
        return {"clock": range(self.period)}

    def ticks(self, a, b):
        return (b.clock - a.clock) % self.period

    def accepts(self, v):
        return all(min(self.ticks(v, u), self.ticks(u, v)) <= 1 for u in v.neighbors)

    @sw.rule(when=lambda self, v: all(self.ticks(v, u) <= self.n for u in v.neighbors))
    def tick(self, v):
        return {"clock": (v.clock + 1) % self.period}

    @sw.rule(when=lambda self, v: any(min(self.ticks(v, u), self.ticks(u, v)) > self.n
                                      and v.clock > u.clock for u in v.neighbors))
    def reset(self, v):
        return {"clock": 0}

    @sw.recurs_at_each_node
    def shows_0(self, v):
        return v.clock == 0

    @sw.recurs_at_each_node
    def shows_1(self, v):
        return v.clock == 1


class Matching(sw.Protocol):
    anonymous = True
    default_daemon = "central"

    def fields(self, n):
        return {"partner": sw.NEIGHBOR}

    def accepts(self, v):
        return v.partner.partner == v if v.partner else all(u.partner for u in v.neighbors)

    @sw.rule_for_some(when=lambda self, v, u: not v.partner and u.partner == v)
    def accept(self, v, u):
        return {"partner": u}

    @sw.rule_for_some(when=lambda self, v, u: not v.partner and not u.partner)
    def propose(self, v, u):
        return {"partner": u}

    @sw.rule(when=lambda self, v: v.partner and v.partner.partner not in (None, v))
    def withdraw(self, v):
        return {"partner": None}


class TreeAndLeadAsPrinted(sw.Protocol):
    """With the starts of its own check. There a node stands for any parent but a neighbour."""

    def prepare(self, n):
        self.modulus = 1 << n.bit_length()

    def fields(self, n):
        return {"root": range(n + 1), "parent": sw.or_none(range(1, n + 1)),
                "distance": range(self.modulus), "frozen": bool}

    def is_start(self, v):
        if v.parent == v.id:
            return v.distance == 0
        return v.distance <= self.n and (v.parent is None or v.find(v.parent))

    @sw.start_where
    def distances_are_small(self, network):
        return network.count(self.is_start) == len(network)

    def clean(self, v):
        return {"root": v.id, "parent": None, "distance": 0, "frozen": False}

    def is_sound(self, v):
        p = v.find(v.parent)
        if not p:
            return (v.root, v.parent, v.distance) == (v.id, None, 0)
        below = (p.distance + 1) % self.modulus
        return v.root < v.id and (v.distance == below if v.root == p.root else v.root > p.root)

    def has_children(self, v):
        return any(u.parent == v.id for u in v.neighbors)

    def accepts(self, v):
        return self.is_sound(v) and not v.frozen and all(u.root == v.root for u in v.neighbors)

    @sw.rule(when=lambda self, v: self.has_children(v) and not self.is_sound(v)
             and not (v.parent is None and v.frozen))
    def error(self, v):
        return {"parent": None, "frozen": True}

    @sw.rule(when=lambda self, v: not self.has_children(v) and (v.frozen or not self.is_sound(v)))
    def start(self, v):
        return self.clean(v)

    @sw.rule(when=lambda self, v: self.is_sound(v) and not v.frozen and v.parent
             and v.find(v.parent).frozen)
    def freeze(self, v):
        return {"frozen": True}

    @sw.rule(when=lambda self, v: self.is_sound(v) and not v.frozen
             and any(u.root < v.root for u in v.neighbors)
             and not any(u.frozen for u in v.neighbors))
    def forest(self, v):
        p = min(v.neighbors, key=lambda u: u.root)
        return {"root": p.root, "parent": p.id, "distance": (p.distance + 1) % self.modulus}


RING = nx.cycle_graph(5)
ROADS = [("a", "b", 2), ("b", "c", 1)]
SAME = ["outcome", "graphs", "starts", "states", "transitions", "worst_steps", "worst_moves",
        "worst_rounds", "expected_steps"]


@pytest.mark.parametrize("twin, name, outcome, options", [
    (BfsTree, "bfs-tree", "holds", {"nodes": 2}),
    (ShortestPaths, "shortest-paths", "holds", {"nodes": 3, "daemon": "synchronous"}),
    (ShortestPaths, "shortest-paths", "holds", {"graph": ROADS, "parameters": {"root": "c"}}),
    (DfsTree, "dfs-tree", "holds", {"nodes": 2}),
    (DfsTree, "dfs-tree", "holds", {"nodes": 3, "samples": 20}),
    (IndependentSet, "independent-set", "holds", {"nodes": 4}),
    (Colouring, "colouring", "holds", {"nodes": 3}),
    (TokenRing, "token-ring", "holds", {"graph": RING, "parameters": {"k": 6, "root": 2}}),
    (TokenRing, "token-ring", "violated", {"graph": RING, "parameters": {"k": 3}}),
    (Herman, "herman", "holds", {"nodes": 5}),
    (Unison, "unison", "holds", {"nodes": 3}),
    (Unison, "unison", "violated", {"graph": nx.cycle_graph(4), "parameters": {"period": 16}}),
    (Matching, "matching", "holds", {"nodes": 4}),
    (Matching, "matching", "violated", {"nodes": 3, "daemon": "distributed"}),
    (TreeAndLeadAsPrinted, "tree-and-lead-as-printed", "violated", {"nodes": 2}),
    (TreeAndLeadAsPrinted, "tree-and-lead-as-printed", "holds", {"nodes": 2, "daemon": "central"}),
])
def test_the_checker_finds_the_same(twin, name, outcome, options):
    ours, theirs = sw.check(twin, **options), sw.check(name, **options)
    assert ours.outcome == outcome
    assert [ours.figures[key] for key in SAME] == [theirs.figures[key] for key in SAME]


ROAD_MAP = [(u, v, 1 + (u + v) % 4) for u, v in sw.generate("geometric", 30)]


@pytest.mark.parametrize("daemon", ["synchronous", "central", "distributed", "locally-central",
                                    "starving", "messages"])
@pytest.mark.parametrize("twin, name, graph", [
    (ShortestPaths, "shortest-paths", ROAD_MAP), (DfsTree, "dfs-tree", nx.wheel_graph(5)),
    (IndependentSet, "independent-set", ROAD_MAP), (TokenRing, "token-ring", RING),
    (Herman, "herman", RING), (Unison, "unison", RING), (Matching, "matching", ROAD_MAP)])
@pytest.mark.filterwarnings("ignore:stopped by")
def test_a_seeded_run_is_the_same(twin, name, graph, daemon):
    ours, theirs = (sw.run(protocol, graph, daemon=daemon, start="random", seed=3, max_moves=2000)
                    for protocol in (twin, name))
    for figure in ("legal", "moves", "steps", "rounds", "register_bits", "parents"):
        assert getattr(ours, figure) == getattr(theirs, figure)
    assert str(ours.registers).translate(str.maketrans("()", "[]")).replace(",]", "]") == \
        str(theirs.registers)


def test_worst_cases_and_campaigns_are_the_same():
    ours, theirs = (sw.worst(protocol, RING, tries=200) for protocol in (TokenRing, "token-ring"))
    assert (ours.moves, ours.trace.start) == (theirs.moves, theirs.trace.start)
    assert sw.campaign(IndependentSet, ["tree", "uniform:6"], [10, 40], seeds=2) == \
        sw.campaign("independent-set", ["tree", "uniform:6"], [10, 40], seeds=2)


def test_threads_find_the_shortest_paths():
    roads = [(u, v, 1 + (u + v) % 9) for u, v in sw.generate("uniform", 600)]
    run = sw.run(ShortestPaths(root=7), roads, threads=4)
    graph = nx.Graph((u, v, {"weight": weight}) for u, v, weight in roads)
    assert {node: fields["distance"] for node, fields in run.registers.items()} == \
        nx.single_source_dijkstra_path_length(graph, 7)
