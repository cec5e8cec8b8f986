"""The errors that orref raises on purpose."""


class InputError(ValueError):
    """The input is malformed, or outside what the function is for. The message says why."""


class LimitError(InputError):
    """The input is past a stated limit."""


class SelfCheckError(RuntimeError):
    """The checker did not accept what orref itself produced: a fault of ours."""
