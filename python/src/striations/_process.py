"""One Node process that runs the engine, and the pipes to it."""

import contextlib
import io
import select
import subprocess
import sys
import tempfile
from typing import Any, cast

from ._errors import EngineError
from ._node import ENGINE_FOLDER, find_node
from ._wire import read_reply

# A 256² screen then passes in one write. This is also Linux's usual limit.
PIPE_BYTES = 1 << 20

# How often a wait looks for an interrupt that did not break the system call, such as IDLE's.
POLL_MILLISECONDS = 100


class EngineProcess:
    def __init__(self) -> None:
        command = [find_node(), str(ENGINE_FOLDER / "main.js")]
        # Nothing here is buffered, so that a forked child can close its copies without writing or taking a lock.
        self._log = tempfile.TemporaryFile(buffering=0)
        # In a session of its own, the engine misses the terminal's Ctrl-C. Python's handler alone decides about it.
        self._process = subprocess.Popen(
            command, bufsize=0, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self._log, start_new_session=True
        )
        self._requests = cast(io.FileIO, self._process.stdin)
        self._replies = cast(io.FileIO, self._process.stdout)
        if sys.platform == "linux":
            import fcntl

            with contextlib.suppress(OSError):
                fcntl.fcntl(self._replies, fcntl.F_SETPIPE_SZ, PIPE_BYTES)

    def is_alive(self) -> bool:
        return self._process.poll() is None

    def exchange(self, request: bytes) -> dict[str, Any]:
        left = memoryview(request)
        try:
            while left:
                left = left[self._requests.write(left):]
        except OSError:
            raise self._crash() from None
        if sys.platform != "win32":
            poller = select.poll()
            poller.register(self._replies, select.POLLIN)
            while not poller.poll(POLL_MILLISECONDS):
                pass
        return read_reply(self._fill)

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def close(self) -> None:
        """Closes this process's ends of the pipes, and forgets the engine without waiting for it."""
        for file in (self._requests, self._replies, self._log):
            file.close()
        # Popen would otherwise warn, in a forked child, that its parent's engine is still running.
        self._process.returncode = self._process.returncode or 0

    def _fill(self, buffer: memoryview) -> None:
        while buffer:
            count = self._replies.readinto(buffer)
            if not count:
                raise self._crash()
            buffer = buffer[count:]

    def _crash(self) -> EngineError:
        with contextlib.suppress(subprocess.TimeoutExpired):
            self._process.wait(5)
        code = self._process.returncode
        how = f"by signal {-code}, perhaps for lack of memory" if code and code < 0 else f"with exit code {code}"
        self._log.seek(max(0, self._log.seek(0, io.SEEK_END) - 4000))
        printed = self._log.read().decode(errors="replace")
        return EngineError(f"The engine was stopped {how}. The next call starts a new one.\n{printed}".strip())
