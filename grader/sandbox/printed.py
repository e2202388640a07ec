"""What a job prints, kept within a bound."""

KEPT_BYTES = 16 * 1024


class Printed:
    """Keeps the start, where a compiler's first error is, and the end, where a crash report is."""

    def __init__(self) -> None:
        self._head, self._tail, self._dropped = b"", b"", 0

    def add(self, data: bytes) -> None:
        room = KEPT_BYTES - len(self._head)
        self._head += data[:room]
        rest = self._tail + data[room:]
        self._tail = rest[-KEPT_BYTES:]
        self._dropped += len(rest) - len(self._tail)

    def text(self) -> str:
        gap = f"\n[{self._dropped:,} bytes of output cut]\n".encode() if self._dropped else b""
        return (self._head + gap + self._tail).decode("utf-8", "backslashreplace")
