"""Keeps one engine alive for this Python process, and replaces it after a fork, a crash or an interrupt."""

import atexit
import os
import threading
import warnings
from collections.abc import Mapping
from typing import Any

from ._errors import EngineError, InputError, StriationsWarning
from ._process import EngineProcess
from ._wire import encode_request

# Threads take turns, since the engine uses every core for each request.
_lock = threading.Lock()
_engine: EngineProcess | None = None


def ask(call: str, request: Mapping[str, Any]) -> Any:
    """Returns the engine's result. Its warnings are laid at the line that called the caller of this function."""
    global _engine
    encoded = encode_request(call, request)
    with _lock:
        try:
            if _engine is None or not _engine.is_alive():
                _discard()
                _engine = EngineProcess()
            reply = _engine.exchange(encoded)
            if "failure" in reply:
                raise EngineError(f"The engine failed. The next call starts a new one.\n{reply['failure']}")
        except BaseException:
            # After Ctrl-C the engine is still at work, and its reply would be taken for that of the next request.
            _discard()
            raise
    if "inputError" in reply:
        raise InputError(reply["inputError"])
    for message in reply.get("warnings", ()):
        warnings.warn(message, StriationsWarning, stacklevel=3)
    return reply["result"]


def stop_engine() -> None:
    """Ends the engine, once any call under way is done, and so frees its memory. The next call starts a new one.

    Example:
        >>> striations.stop_engine()
    """
    with _lock:
        _discard()


def _discard() -> None:
    global _engine
    engine, _engine = _engine, None
    if engine is not None:
        engine.kill()
        engine.close()


def _leave_to_parent() -> None:
    """A forked child must not use its parent's pipes, or wait on a lock that another thread of the parent held."""
    global _engine, _lock
    engine, _engine, _lock = _engine, None, threading.Lock()
    if engine is not None:
        engine.close()


@atexit.register
def _stop_at_exit() -> None:
    # If a daemon thread is in a call, the engine ends by itself when the pipes close.
    if not _lock.locked():
        stop_engine()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_to_parent)
