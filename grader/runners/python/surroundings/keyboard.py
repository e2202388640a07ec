"""The keys that OpenCV's `waitKey` reports, with nobody there to press one."""

_QUIT_KEYS = (27, ord("q"), ord(" "), ord("\r"))
_POLLS_IN_A_CALL = 5000


class _Keyboard:
    """No key at first, as a key may break off the work. Then those that end a loop which only waits."""

    def __init__(self) -> None:
        self._quiet_polls = 0

    def begin_call(self) -> None:
        self._quiet_polls = _POLLS_IN_A_CALL

    def wait_key(self, *_: object, **__: object) -> int:
        self._quiet_polls -= 1
        return -1 if self._quiet_polls >= 0 else _QUIT_KEYS[~self._quiet_polls % len(_QUIT_KEYS)]


keyboard = _Keyboard()
