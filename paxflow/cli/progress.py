"""Telling how far a run is, and what it came to, on standard error."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack
from datetime import timedelta
from typing import Any

from paxflow.cli.messages import logger
from paxflow.pipeline.running.runner import Tally

_SECONDS_BETWEEN_LINES = 10
_SECONDS_BEFORE_SHOWING = 2


def follow(tallies: Iterator[Tally], total: int | None, may_draw: bool) -> tuple[Tally, float]:
    """Run to the end, with a bar on a terminal and plain lines elsewhere. Gives the time taken."""
    tally, bar = Tally(), None
    started = time.monotonic()
    due = _SECONDS_BEFORE_SHOWING
    with ExitStack() as stack:
        if may_draw and sys.stderr.isatty():
            bar = stack.enter_context(_bar())
            bar.add_task("starting", total=total)
        for tally in tallies:
            elapsed = time.monotonic() - started
            if bar:
                status = _status(tally, total, elapsed)
                bar.update(bar.task_ids[0], completed=tally.weight, description=status)
            elif elapsed >= due and (may_draw or not sys.stderr.isatty()):
                logger.info("%s", _status(tally, total, elapsed))
                due = int(elapsed) + _SECONDS_BETWEEN_LINES
    return tally, time.monotonic() - started


def summarise(tally: Tally, seconds: float, in_any_case: bool, noun: str) -> None:
    """`noun` is what the tally's structures are called, as they may be of any layer."""
    if not (in_any_case or tally.failures or seconds >= _SECONDS_BEFORE_SHOWING):
        return
    reused = f" ({tally.reused:,} done earlier)" if tally.reused else ""
    logger.info(
        "%s%s, %s, %s and %s in %.1f s.",
        *(counted(tally.documents, "document"), reused, counted(tally.words, "word")),
        *(counted(tally.structures, noun), counted(tally.failures, "failure"), seconds),
    )
    if tally.seconds:
        steps = (f"{step} {spent:.1f} s" for step, spent in tally.seconds.items())
        logger.info("Time per step: %s.", ", ".join(steps))


def _bar() -> Any:
    from rich.console import Console
    from rich.progress import BarColumn, Progress

    console = Console(stderr=True, markup=False, emoji=False, highlight=False)
    columns = BarColumn(20), "{task.description}"
    return Progress(*columns, console=console, transient=True, redirect_stdout=False)


def _status(tally: Tally, total: int | None, elapsed: float) -> str:
    rate = (tally.words - tally.reused_words) / (elapsed or 1)
    status = f"{counted(tally.documents, 'document')}, {rate:,.0f} words/s"
    if not total or not (done := tally.weight - tally.reused_weight):
        return status
    left = timedelta(seconds=round(max(total - tally.weight, 0) * elapsed / done))
    return f"{min(tally.weight / total, 1):.0%}: {status}, {left} left"


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
