"""What all long calls share: their arguments, their progress and their warnings."""
import operator
import sys
import warnings
from collections.abc import Callable
from typing import NamedTuple

from . import _core


class StillwoodWarning(UserWarning):
    """Something was assumed, ignored or dropped, or a limit ended the work early."""


class Progress(NamedTuple):
    """So far `done` of `unit`, such as "moves", and the degree of the tree if there is one."""
    done: int
    unit: str
    degree: int | None


OnProgress = Callable[[Progress], object]


def warn(note: str) -> None:
    """Blames the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(note, StillwoodWarning, level)


def whole(name: str, value: int, least: int = 0, bits: int = 32) -> int:
    number = operator.index(value)
    if not least <= number < 2 ** bits:
        raise ValueError(f"{name} must be from {least} to {2 ** bits - 1}, not {number}")
    return number


def new_task(timeout: float | None = None, threads: int | None = None,
             progress: OnProgress | None = None,
             protocol: _core.Protocol | None = None) -> _core.Task:
    def report(done: int, unit: str, degree: int | None) -> None:
        if progress is not None:
            progress(Progress(done, unit, degree))
    return _core.Task(timeout, None if threads is None else whole("threads", threads, 1, 31),
                      None if progress is None else report, protocol)


def new_trial(daemon: str, seed: int, start: str, faults: int = 0,
              max_moves: int | None = None, loss: float | str = 0, delay: float = 0) -> _core.Trial:
    """A loss that names an attribute is left to the caller."""
    if start not in ("clean", "random"):
        raise ValueError(f"start must be one of clean, random, not {start!r}")
    return _core.Trial(daemon, whole("seed", seed, bits=64), start == "random",
                       whole("faults", faults),
                       None if max_moves is None else whole("max_moves", max_moves, 1, 64),
                       0 if isinstance(loss, str) else loss, delay)


def warn_of_stop(task: _core.Task, other_limit: str) -> None:
    warn(f"stopped by {'timeout' if task.timed_out else other_limit}")
