class InputError(ValueError):
    """Bad input. The message names the place and the value, and says what to do."""


class EngineError(RuntimeError):
    """The engine could not start, or failed. The next call starts a new one."""


class StriationsWarning(UserWarning):
    """The result was made, but an approximation is strained or the config is probably not what was meant."""
