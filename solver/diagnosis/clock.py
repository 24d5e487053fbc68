from collections.abc import Callable
from time import monotonic


class Clock:
    """The time that a diagnosis, or one of its steps, may take."""

    def __init__(self, seconds: float, cancelled: Callable[[], bool] | None = None) -> None:
        self._began, self._seconds, self._cancelled = monotonic(), seconds, cancelled
        self._asked_at, self._stopped = float("-inf"), False

    @property
    def spent(self) -> float:
        return monotonic() - self._began

    @property
    def left(self) -> float:
        return 0 if self._is_cancelled() else max(0, self._seconds - self.spent)

    def part(self, share: float = 1, most: float = float("inf")) -> "Clock":
        """A share of what is left."""
        return Clock(min(self.left * share, most), self._is_cancelled)

    def _is_cancelled(self) -> bool:
        if self._cancelled and not self._stopped and monotonic() - self._asked_at >= 0.1:
            self._asked_at, self._stopped = monotonic(), self._cancelled()
        return self._stopped
