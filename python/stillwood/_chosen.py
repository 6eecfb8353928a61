"""The protocol of one call, built in or written in Python, and its values as text."""
import re
from collections.abc import Collection, Mapping
from typing import Any

from . import _core
from ._protocol import Protocol
from ._source import Source, setting

AnyProtocol = str | Protocol | type[Protocol]
# For each field that lists its values, those by their texts.
Listed = Mapping[str, Mapping[str, Any]]


class Chosen:
    def __init__(self, protocol: AnyProtocol, parameters: Mapping[str, Any] | None = None) -> None:
        if isinstance(protocol, type) and issubclass(protocol, Protocol):
            protocol = protocol()
        if not isinstance(protocol, (str, Protocol)):
            raise TypeError("a protocol is the name of a built-in one, or a subclass of "
                            f"stillwood.Protocol or an instance of that, not {protocol!r}")
        self.protocol = protocol
        self.source = None if isinstance(protocol, str) else Source(protocol)
        self.core = _core.Protocol(protocol if self.source is None else self.source)
        # Those that its constructor was given.
        self.own = {} if self.source is None else {
            name: value for name, value in vars(protocol).items() if name in self.source.declared}
        self.parameters = {**self.own, **(parameters or {})}
        self.settings = {name: self.setting(name, value) for name, value in self.parameters.items()}

    def setting(self, name: str, value: Any) -> str:
        return setting(value) if self.source is None else self.source.note_setting(name, value)

    @property
    def listed(self) -> Listed | None:
        """None for a built-in protocol."""
        return None if self.source is None else self.source.values

    def texts_of(self, register: Mapping[str, Any]) -> dict[str, str]:
        return {name: text_of(value, {} if self.source is None else self.source.texts(name))
                for name, value in register.items() if name != "identity"}


def text_of(value: Any, texts: Mapping[Any, str]) -> str:
    if not isinstance(value, list) and value in texts:
        return texts[value]
    if isinstance(value, (list, tuple)):
        return "[" + ",".join(text_of(item, texts) for item in value) + "]"
    return "-" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def value_of(text: str, name: str, listed: Listed | None, bit_strings: Collection[str] = ()) -> Any:
    """Of a field in a trace."""
    if listed and text in listed.get(name, ()):
        return listed[name][text]
    if text.startswith("["):
        items = [value_of(item, name, listed) for item in text[1:-1].split(",") if item]
        return items if listed is None else tuple(items)
    if name not in bit_strings and (number := re.fullmatch(r"-?\d+(\.5)?", text)):
        return float(text) if number[1] else int(text)
    return {"-": None, "true": True, "false": False}.get(text, text)


def with_own_values(registers: list[dict[str, Any]], listed: Listed | None) -> list[dict[str, Any]]:
    """The C++ gives a listed value as its text, and a tuple as a list."""
    for name, values in (listed or {}).items():
        for register in registers:
            held = register[name]
            register[name] = (tuple(values.get(item, item) for item in held)
                              if isinstance(held, list) else values.get(held, held))
    return registers
