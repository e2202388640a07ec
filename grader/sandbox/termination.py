"""Makes a request to end unwind the stack as Ctrl-C does, so that temporary folders are cleared."""

import signal


class Terminated(KeyboardInterrupt):
    def __init__(self, number: int) -> None:
        self.exit_code = 128 + number


def unwind_on_termination() -> None:
    """A signal that is ignored, as under `nohup`, stays so."""
    numbers = [each for each in signal.Signals if each.name in ("SIGTERM", "SIGHUP", "SIGBREAK")]

    def unwind(number: int, _: object) -> None:
        for each in numbers:  # A second request must not cut the clearing up short.
            signal.signal(each, lambda *_: None)
        raise Terminated(number)

    for each in numbers:
        if signal.getsignal(each) == signal.SIG_DFL:
            signal.signal(each, unwind)
