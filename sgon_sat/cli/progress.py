"""How far a run over many graphs has come: a bar on a terminal, and in a job's log a line a minute."""

import os
import sys
import time

from sgon_sat.cli.output import notice, show_status

REDRAW_SECONDS = 0.2
LOG_SECONDS = 60.0


class Progress:
    def __init__(self, unit: str) -> None:
        self._unit, self._on_terminal = unit, sys.stderr.isatty()
        self._started = self._shown = time.monotonic()

    def show(self, done: int, earlier: int, total: int | None) -> None:
        """`earlier` of the `done` were done by another run, and do not count towards the rate."""
        now = time.monotonic()
        if now - self._shown >= (REDRAW_SECONDS if self._on_terminal else LOG_SECONDS):
            from tqdm import tqdm

            width = (os.get_terminal_size(sys.stderr.fileno()).columns or 80) - 1 if self._on_terminal else 0
            total, self._shown = total and max(total, done), now
            line = tqdm.format_meter(
                done, total, now - self._started, width, unit=self._unit, initial=earlier
            )
            (show_status if self._on_terminal else notice)(line)
