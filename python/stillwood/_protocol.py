"""What a protocol in Python is written with. docs/python-protocols.md is the reference."""
import inspect
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any, ClassVar, NamedTuple, TypeVar

from . import _core
from ._core import View

Method = TypeVar("Method", bound=Callable[..., Any])
Value = TypeVar("Value")


class ProtocolError(Exception):
    """A mistake in a protocol. The message has the rule, the node and the line."""
    __module__ = "stillwood"


class Refusal(ValueError):
    """Raised by `prepare` for a network that the protocol is not meant for."""


class FromGraph:
    """A parameter that rules read from a view, under the parameter's own name."""

    def __init__(self, name: str = "", least: int = 0, most: int = 0) -> None:
        self.name = name
        # Of the weights or inputs of the whole network, for declaring domains.
        self.least = least
        self.most = most

    def __bool__(self) -> bool:
        raise TypeError(f"self.{self.name} has no value; read it from a view, as v.{self.name}")

    def __eq__(self, other: object) -> bool:
        return bool(self)


class NamedNode(FromGraph):
    """With `root = NamedNode()`, `v.root` is True at one node: by default, the least."""


class EdgeWeights(FromGraph):
    """With `weight = EdgeWeights()`, `u.weight` is the whole number on the link to a neighbour."""


class NodeInputs(FromGraph):
    """With `load = NodeInputs()`, `v.load` is a whole number of the node."""


class OrientedRing(FromGraph):
    """With `ring = OrientedRing()`, the graph is a ring, and views have `before` and `after`."""


class BackPorts(FromGraph):
    """With `back_port = BackPorts()`, `u.back_port` is the neighbour's port that leads here."""


class Protocol:
    """A self-stabilizing protocol. Each annotated attribute of a subclass is a parameter.

    A subclass has `fields`, one or more rules, and `accepts(v)` or `legal(network)` or both. It may
    have `prepare`, `clean(v)` and `potential(network)`. All but `prepare` and `fields` must depend
    on nothing but their arguments and the parameters, since their results are remembered.
    """
    falls_silent: ClassVar[bool] = True
    """If not, a run ends at its first legal state."""
    anonymous: ClassVar[bool] = False
    """Views then have no `id`, and the checker tries every numbering of the ports."""
    in_any_order: ClassVar[bool] = False
    """The daemon chooses among the enabled rules. Otherwise the first one fires."""
    default_daemon: ClassVar[str | None] = None
    remembers: ClassVar[bool] = True
    """Turn it off to see each call of a rule, as with `print`."""
    shown_fields: ClassVar[Sequence[str]] = ()
    shown_phase: ClassVar[str] = ""
    shown_edges: ClassVar[Sequence[str]] = ()
    shown_token: ClassVar[Sequence[str]] = ()

    n: int
    """The number of nodes. This and the next are set before `prepare` is called."""
    max_degree: int

    def __init__(self, **parameters: Any) -> None:
        known = parameters_of(type(self))
        for name in parameters.keys() - known.keys():
            raise TypeError(f"{type(self).__name__} has no parameter {name!r}; its parameters are "
                            f"its annotated attributes: {', '.join(known) or 'none'}")
        vars(self).update(parameters)

    def __setattr__(self, name: str, value: Any) -> None:
        if "_is_running" in vars(self):
            raise AttributeError(f"self.{name} cannot change in a run; a node's only memory is its "
                                 "fields")
        super().__setattr__(name, value)

    def prepare(self, n: int) -> None:
        """May set constants that depend on the number of nodes, or raise a Refusal."""

    def fields(self, n: int) -> Mapping[str, Any]:
        """Each field's name and domain. A clean register has the first value of each."""
        raise NotImplementedError("a protocol needs a method fields(self, n)")


def members_of(kind: type) -> dict[str, Any]:
    """In the order written, with those of base classes first."""
    return {name: member for base in reversed(kind.__mro__) for name, member in vars(base).items()}


def parameters_of(kind: type) -> dict[str, FromGraph | None]:
    annotated = {name: None for base in reversed(kind.__mro__)
                 for name, hint in inspect.get_annotations(base).items()
                 if name not in inspect.get_annotations(Protocol) and not name.startswith("_")
                 and "ClassVar" not in str(hint)}
    return {**annotated, **{name: member for name, member in members_of(kind).items()
                            if isinstance(member, FromGraph)}}


class Role(NamedTuple):
    kind: str
    guard: Any = None


def marker(role: Role) -> Callable[[Method], Method]:
    def mark(method: Method) -> Method:
        setattr(method, "_roles", (*getattr(method, "_roles", ()), role))
        return method
    return mark


def rule(*, when: Callable[[Any, View], object]) -> Callable[[Method], Method]:
    """Makes a rule of `method(self, v)`, which returns a dict of the fields that change."""
    return marker(Role("rule", when))


def random_rule(*, when: Callable[[Any, View], object]) -> Callable[[Method], Method]:
    """The same for `method(self, v, coins)`, which may toss Coins. The guard may not."""
    return marker(Role("random_rule", when))


def rule_for_some(*, when: Callable[[Any, View, View], object]) -> Callable[[Method], Method]:
    """The same for `method(self, v, u)`: the daemon picks a neighbour u that `when` accepts."""
    return marker(Role("rule_for_some", when))


def always(method: Method) -> Method:
    """`method(self, network)` must hold at each start and after each step."""
    return marker(Role("always"))(method)


def sometimes(method: Method) -> Method:
    """`method(self, network)` must hold in some state of some run."""
    return marker(Role("sometimes"))(method)


def recurs(method: Method) -> Method:
    """`method(self, network)` must hold again and again in each fair run."""
    return marker(Role("recurs"))(method)


def recurs_at_each_node(method: Method) -> Method:
    """`method(self, v)` must hold again and again at each node, in each fair run."""
    return marker(Role("recurs_at_each_node"))(method)


def each_step(method: Method) -> Method:
    """`method(self, before, after)` must hold of the networks around each step."""
    return marker(Role("each_step"))(method)


def start_where(method: Method) -> Method:
    """The checker starts only where `method(self, network)` holds."""
    return marker(Role("start_where"))(method)


def measure(method: Method) -> Method:
    """`method(self, network)` gives a number for a run's last state: a column of a campaign."""
    return marker(Role("measure"))(method)


class Coins:
    """The chance in a random rule. A run draws it from its seed, and the checker tries it all."""

    def below(self, bound: int) -> int:
        """Each number from 0 to `bound` - 1 is equally likely."""
        if not 0 < operator.index(bound) < 2 ** 32:
            raise ValueError(f"coins need from 1 to {2 ** 32 - 1} outcomes, not {bound}")
        return _core.toss(operator.index(bound))

    def flip(self) -> bool:
        return self.below(2) == 1

    def choice(self, values: Sequence[Value]) -> Value:
        return values[self.below(len(values))]


class Network:
    """The view of each node, in the order of their identities."""

    def __init__(self, protocol: Protocol, state: int = 0) -> None:
        self._protocol = protocol
        self._state = state

    def __len__(self) -> int:
        return _core.node_count(self._state)

    def __getitem__(self, index: int) -> View:
        return _core.view(self._state, range(len(self))[index])

    def __iter__(self) -> Iterator[View]:
        return (_core.view(self._state, v) for v in range(len(self)))

    def count(self, holds: Callable[[View], object]) -> int:
        """At how many nodes it holds. Far faster than a loop, for a method of the protocol."""
        return int(self._total(holds, numbers=False))

    def sum(self, value: Callable[[View], float]) -> float:
        """The same for a sum of numbers."""
        total = self._total(value, numbers=True)
        return int(total) if total.is_integer() else total

    def _total(self, function: Any, numbers: bool) -> float:
        # Only a function that can see nothing but the protocol and its view is remembered apart.
        if inspect.ismethod(function) and function.__self__ is self._protocol:
            key: object = function.__func__
        elif inspect.isfunction(function) and not any([
                function.__defaults__, function.__kwdefaults__,
                *(c.cell_contents is not self._protocol for c in function.__closure__ or ())]):
            key = function.__code__
        else:
            return float(sum(function(v) if numbers else bool(function(v)) for v in self))
        return _core.total(self._state, key, (function.__name__, function), numbers)
