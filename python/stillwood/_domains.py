"""The values that a field of a Python protocol may hold."""
import enum
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

MOST_LISTED = 2 ** 20
# The greatest number of 64 bits stands for None.
NUMBERS = range(-2 ** 63, 2 ** 63 - 1)


@dataclass(frozen=True)
class Domain:
    """What `fields` may give in place of a sequence of values."""
    kind: str
    shape: str = "single"
    longest: int = 1
    # Of a number or an identity.
    least: int = 0
    most: int = 0
    or_none: bool = False
    starts_as_none: bool = False
    # Of a flag, or of a field whose values are listed.
    values: tuple[Any, ...] = ()

    @cached_property
    def indices(self) -> dict[Any, int]:
        return {value: index for index, value in enumerate(self.values)}

    @cached_property
    def texts(self) -> list[str]:
        """How the values are written in a trace."""
        def spelled(value: Any, plainly: bool) -> str:
            if value is None or self.kind == "flag":
                return {None: "-", False: "false", True: "true"}[value]
            name = value.name if isinstance(value, enum.Enum) else value
            text = str(name) if plainly else repr(name)
            return text if self.shape == "single" else text.translate(str.maketrans(",[]", ";()"))
        for plainly in (True, False):
            texts = [spelled(value, plainly) for value in self.values]
            # The C++ would take such a k for the prefix of an enumerator.
            if len(set(texts)) == len(texts) and not any(re.match("k[A-Z]|$", t) for t in texts):
                return texts
        raise ValueError("two of its values print alike")

    def __str__(self) -> str:
        listed = ", ".join(map(repr, self.values[:8])) + (", ..." if self.values[8:] else "")
        item = {"number": f"{self.least} to {self.most}", "identity": "an identity",
                "neighbor": "one of v.neighbors"}.get(self.kind, listed)
        item += " or None" if self.or_none else ""
        return {"sequence": f"a tuple of up to {self.longest} values, each {item}",
                "per_neighbor": f"a tuple with a value for each port, each {item}"
                }.get(self.shape, item)


IDENTITY = Domain("identity")
"""An identity: that of any node, or a false one, which may be a number such as 2.5."""

NEIGHBOR = Domain("neighbor", or_none=True, starts_as_none=True)
"""A pointer: one of `v.neighbors`, or None."""


def domain_of(given: Any) -> Domain:
    if isinstance(given, Domain):
        return given
    if not isinstance(given, (Sequence, enum.EnumMeta)) and given is not bool:
        raise TypeError(f"a domain is a range or another sequence of values, not {given!r}")
    if isinstance(given, range) and given.step == 1 and given:
        if given[0] not in NUMBERS or given[-1] not in NUMBERS:
            raise ValueError(f"{given} does not fit in 64 bits")
        return Domain("number", least=given[0], most=given[-1])
    if isinstance(given, range) and given[MOST_LISTED:]:
        raise ValueError(f"a range of over {MOST_LISTED:,} values must have a step of 1")
    values: tuple[Any, ...] = (False, True) if given is bool else tuple(given)
    if not values or len(set(values)) != len(values):
        raise ValueError("it has a value twice" if values else "it is empty")
    kinds = {type(value) for value in values}
    numbers = [value for value in values if value is not None]
    if kinds - {type(None)} == {int}:
        run = range(numbers[0], numbers[0] + len(numbers))
        if numbers == list(run):
            return replace(domain_of(run), or_none=None in values, starts_as_none=values[0] is None)
    is_flag = kinds == {bool} and values == (False, True)
    return Domain("flag" if is_flag else "listed", values=values)


def or_none(domain: Any) -> Domain:
    """The values of a domain and None, which the field then has at a clean start."""
    inner = domain_of(domain)
    if inner.shape != "single":
        raise ValueError("a tuple cannot be None, though its values can")
    if inner.values:
        return Domain("listed", values=tuple(dict.fromkeys((None, *inner.values))))
    return replace(inner, or_none=True, starts_as_none=True)


def tuple_of(domain: Any, shape: str, longest: int) -> Domain:
    inner = domain_of(domain)
    if inner.shape != "single" or inner.kind == "neighbor":
        raise ValueError("a tuple cannot hold tuples or pointers; keep ports for pointers")
    if not 0 <= longest <= MOST_LISTED:
        raise ValueError(f"a tuple has from 0 to {MOST_LISTED:,} values, not {longest}")
    return replace(inner, shape=shape, longest=longest)


def sequence(domain: Any, longest: int) -> Domain:
    """A tuple of up to `longest` values of a domain."""
    return tuple_of(domain, "sequence", longest)


def per_neighbor(domain: Any) -> Domain:
    """A tuple with a value of a domain for each port."""
    return tuple_of(domain, "per_neighbor", 0)
