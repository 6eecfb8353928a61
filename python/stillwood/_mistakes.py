"""Where a protocol's mistake is, and how it is worded."""
import contextlib
import difflib
import inspect
import linecache
import os
import sys
import sysconfig
import traceback
from collections.abc import Sequence
from types import FrameType
from typing import Any

from ._protocol import ProtocolError

# A file, and a line's number.
Line = tuple[str, int] | None


class Failure:
    """Makes the exception, on the caller's thread. `cause` is a text, or what a function raised."""

    def __init__(self, where: str, line: Line, cause: str | BaseException) -> None:
        self.cause = None if isinstance(cause, str) else cause
        what = cause if isinstance(cause, str) else f"{type(cause).__name__}: {cause}"
        self.message = f"{where}: {what}"
        if line is not None:
            self.message += (f'\n  File "{line[0]}", line {line[1]}\n'
                             f"    {linecache.getline(*line).strip()}")

    def __call__(self) -> ProtocolError:
        error = ProtocolError(self.message.rstrip())
        error.__cause__ = self.cause
        return error


def line_of_error(error: BaseException | None, function: Any = None) -> Line:
    """The innermost line that is the user's, or else the one where the function begins."""
    libraries = (os.path.dirname(__file__) + os.sep, sysconfig.get_path("stdlib"),
                 sysconfig.get_path("purelib"))
    frames = [] if error is None else list(traceback.walk_tb(error.__traceback__))
    for frame, number in reversed(frames):
        if not frame.f_code.co_filename.startswith(libraries):
            return frame.f_code.co_filename, number
    code = getattr(inspect.unwrap(getattr(function, "func", function)), "__code__", None)
    return None if code is None else (code.co_filename, code.co_firstlineno)


def line_of_return(function: Any, arguments: Sequence[Any]) -> Line:
    """Calls the function again, and watches where it returns."""
    lines = [line_of_error(None, function)]
    here = sys._getframe()

    def watch(frame: FrameType, event: str, _: Any) -> None:
        if event == "return" and frame.f_back is here:
            lines.append((frame.f_code.co_filename, frame.f_lineno))
    earlier = sys.getprofile()
    with contextlib.suppress(Exception):
        sys.setprofile(watch)
        try:
            function(*arguments)
        finally:
            sys.setprofile(earlier)
    return lines[-1]


def suggestion(name: object, fields: Sequence[str], others: Sequence[str] = ()) -> str:
    near = difflib.get_close_matches(str(name), [*fields, *others], 1)
    return f"did you mean {near[0]!r}?" if near else f"the fields are {', '.join(fields)}"
