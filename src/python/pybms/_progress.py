"""The bar that `progress=True` shows."""

import sys


class ProgressBar:
    """Redraws one line of standard error, which terminals and notebooks both show."""

    def __init__(self) -> None:
        self._shown = -1

    def __call__(self, fraction: float) -> None:
        percent = int(100 * fraction)
        if percent != self._shown:
            self._shown = -1 if percent == 100 else percent
            line = f"\r[{'#' * (percent // 2):.<50}] {percent}%"
            print(line, end="\n" if percent == 100 else "", file=sys.stderr, flush=True)
