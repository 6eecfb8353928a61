"""A Python protocol as python/src/own takes it."""
import ast
import copy
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from types import MethodType
from typing import Any, NamedTuple

from ._core import View
from ._domains import Domain, domain_of
from ._mistakes import Failure, line_of_error, line_of_return, suggestion
from ._protocol import (Coins, FromGraph, NamedNode, Network, OrientedRing, Protocol, ProtocolError,
                        Refusal, Role, members_of, parameters_of)

RULES = ("rule", "random_rule", "rule_for_some")
VIEW_NAMES = ("id", "neighbors", "degree", "port", "before", "after", "find")
# What a message calls a function, and the function.
Callback = tuple[str, Callable[..., Any]]
# A node's identity, and its register as text.
AtNode = tuple[int, str] | None


def setting(value: object) -> str:
    return "none" if value is None else str(value)


class BoundRule(NamedTuple):
    name: str
    guard: Callback
    action: Callback
    for_some: bool
    coins: Coins | None


class Source:
    """All that does not depend on the network."""

    def __init__(self, protocol: Protocol) -> None:
        self.protocol = protocol
        self.name = type(protocol).__name__
        self.declared = parameters_of(type(protocol))
        self.parameters = [(name, "value" if graph is None else type(graph).__name__)
                           for name, graph in self.declared.items()]
        members = members_of(type(protocol))
        # A method that overrides a rule is still that rule, unless it says otherwise.
        marked = {name: member._roles for base in reversed(type(protocol).__mro__)
                  for name, member in vars(base).items() if hasattr(member, "_roles")}
        roles = [(name, role) for name in marked if callable(members[name])
                 for role in marked[name]]
        roles += [(name, Role(name)) for name in ("accepts", "legal", "potential")
                  if callable(members.get(name))]
        self.rules = [(name, role) for name, role in roles if role.kind in RULES]
        self.properties = [(name, role.kind) for name, role in roles if role.kind not in RULES]
        if not self.rules:
            raise ProtocolError(f"{self.name} has no rule; mark one with @stillwood.rule")
        if not {"accepts", "legal"} & {kind for _, kind in self.properties}:
            raise ProtocolError(f"{self.name} does not say which states are legal; give it "
                                "accepts(self, v) or legal(self, network)")
        # The values behind the texts of each parameter, and of each field that lists its own.
        self.settings: dict[str, dict[str, Any]] = {name: {} for name in self.declared}
        self.values: dict[str, dict[str, Any]] = {}
        # By identity, if there is one graph.
        self.nodes: Sequence[Any] = ()

    def note_setting(self, name: str, value: Any) -> str:
        self.settings.get(name, {})[setting(value)] = value
        return setting(value)

    def texts(self, field: str) -> dict[Any, str]:
        return {value: text for text, value in self.values.get(field, {}).items()}

    def value_of(self, name: str, text: str) -> Any:
        """A text that was not noted comes from a trace."""
        if text in self.settings[name]:
            return self.settings[name][text]
        if text == setting(default := getattr(self.protocol, name, None)):
            return default
        try:
            return ast.literal_eval(text)
        except (ValueError, SyntaxError):
            return text

    def bind(self, n: int, max_degree: int, settings: Mapping[str, str],
             limits: Sequence[tuple[int, int]]) -> "Bound | str | Failure":
        """A text says why the network is refused."""
        try:
            protocol = copy.copy(self.protocol)
            vars(protocol).update(n=n, max_degree=max_degree)
            for (name, graph), (least, most) in zip(self.declared.items(), limits):
                if graph is not None:
                    vars(protocol)[name] = type(graph)(name, least, most)
                elif name in settings:
                    vars(protocol)[name] = self.value_of(name, settings[name])
            protocol.prepare(n)
            return Bound(self, protocol)
        except Refusal as refusal:
            return str(refusal)
        except Exception as error:
            return Failure(f"{self.name} on {n} nodes", line_of_error(error), error)


class Bound:
    """The protocol for one size of network and one set of parameters."""

    def __init__(self, source: Source, protocol: Protocol) -> None:
        self.source = source
        self.protocol = protocol
        self.settings = {name: source.note_setting(name, getattr(protocol, name))
                         for name, graph in source.declared.items() if graph is None}
        given = protocol.fields(protocol.n)
        if not isinstance(given, Mapping) or not given:
            raise TypeError(f"fields must return a dict of names and domains, not {given!r}")
        self.fields = {name: self.domain_for(name, domain) for name, domain in given.items()}
        vars(protocol)["_is_running"] = True

        self.rules = [BoundRule(name,
                                (f"the guard of rule {name}", MethodType(role.guard, protocol)),
                                (f"rule {name}", getattr(protocol, name)),
                                role.kind == "rule_for_some",
                                Coins() if role.kind == "random_rule" else None)
                      for name, role in source.rules]
        self.clean = ("clean", getattr(protocol, "clean")) if hasattr(protocol, "clean") else None
        self.properties = [(name, self.with_networks(name, kind), kind in ("potential", "measure"))
                           for name, kind in source.properties]

    def domain_for(self, name: str, given: Any) -> Domain:
        taken = (*VIEW_NAMES, "identity", "node",
                 *(other for other, graph in self.source.declared.items() if graph is not None))
        if not isinstance(name, str) or not name.isidentifier() or name in taken:
            raise ValueError(f"a field cannot be named {name!r}")
        try:
            domain = domain_of(given)
            if domain.kind == "identity":
                domain = replace(domain, least=1, most=self.protocol.n)
            if domain.shape == "per_neighbor":
                domain = replace(domain, longest=max(self.protocol.max_degree, 1))
            self.source.values.setdefault(name, {}).update(zip(domain.texts, domain.values))
        except (TypeError, ValueError) as error:
            raise ValueError(f"the domain of {name}: {error}") from None
        return domain

    def with_networks(self, name: str, kind: str) -> Callable[..., Any]:
        states = {"accepts": 0, "recurs_at_each_node": 0, "each_step": 2}.get(kind, 1)
        networks = [Network(self.protocol, state) for state in range(states)]
        return partial(getattr(self.protocol, name), *networks)

    # The rest is called for a view, or for a mistake.

    def other_attribute(self, view: View, name: str) -> Any:
        if name == "find":
            return lambda identity: next((u for u in view.neighbors if u.id == identity), None)
        if name == "__class__":
            return View
        if name == "id":
            raise AttributeError("an anonymous protocol cannot read identities")
        if name in ("before", "after"):
            raise AttributeError(f"a view has {name} only with ring = stillwood.OrientedRing()")
        constants = [other for other, graph in self.source.declared.items()
                     if isinstance(graph, FromGraph) and not isinstance(graph, OrientedRing)]
        raise AttributeError(f"a view has no field {name!r}; "
                             + suggestion(name, [*self.fields, *constants], VIEW_NAMES))

    def describe(self, view: View) -> str:
        names = [*([] if self.protocol.anonymous else ["id"]),
                 *(name for name, graph in self.source.declared.items()
                   if isinstance(graph, NamedNode)),
                 *(name for name, domain in self.fields.items() if domain.kind != "neighbor")]
        return "<" + " ".join(f"{name}={getattr(view, name)!r}" for name in names) + ">"

    def where(self, label: str, node: AtNode) -> str:
        if node is None:
            return label
        identity, register = node
        nodes = self.source.nodes
        name = f"node {nodes[identity - 1]!r}" if identity <= len(nodes) else \
            f"the node of identity {identity}"
        return f"{label} at {name}" + (register and f", which holds {register}")

    def raised(self, label: str, function: Any, node: AtNode, error: BaseException) -> Failure:
        return Failure(self.where(label, node), line_of_error(error, function), error)

    def misfit(self, label: str, function: Any, node: AtNode, arguments: Sequence[Any],
               wanted: str | None, value: Any, field: Any = None) -> Failure:
        if wanted is not None:
            what = f"it returns {value!r}, and not {wanted}"
        elif field in self.fields:
            what = f"it sets {field} to {value!r}, outside its domain: {self.fields[field]}"
        else:
            what = f"it sets {field!r}, which is no field; {suggestion(field, list(self.fields))}"
        return Failure(self.where(label, node), line_of_return(function, arguments), what)

    def changed(self, label: str, function: Any, node: AtNode) -> Failure:
        return Failure(self.where(label, node), line_of_error(None, function),
                       "it gave two results for the same view, so it reads a clock, a global "
                       "variable or the module random; for chance, use random_rule")
