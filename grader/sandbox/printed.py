"""What a job prints, kept within a bound."""

import os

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

    def take(self) -> str:
        """What was added since this was last asked."""
        if not self._head:
            return ""
        gap = f"\n[{self._dropped:,} bytes of output cut]\n".encode() if self._dropped else b""
        kept = self._head + gap + self._tail
        self._head, self._tail, self._dropped = b"", b"", 0
        return kept.decode("utf-8", "backslashreplace").replace(os.linesep, "\n")
