"""`laycan run` and `laycan backfill`."""

import atexit
import gc
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Annotated

import typer

from laycan.cli.common import End, Start, check_range, iso_date, say
from laycan.common.clock import now
from laycan.common.errors import Exit, LaycanError
from laycan.common.spans import Span
from laycan.home import Home
from laycan.workflows.outcome import Outcome, Watcher

app = typer.Typer()


OptionalDay = Annotated[
    date | None, typer.Argument(parser=iso_date, metavar="[DATE]", help="An ISO date; today if left out.")
]
# Unlike other commands' option, it leaves a fault in laycan.toml to the run, which tells the webhook.
RunsHome = Annotated[
    Path | None, typer.Option("--home", metavar="DIR", help="The home folder; else LAYCAN_HOME, else ./laycan-home.")
]
Workers = Annotated[
    int | None,
    typer.Option(min=1, max=256, metavar="N", help="Build in N processes, or on N of the workers in laycan.toml."),
]


@app.command()
def run(day: OptionalDay = None, home: RunsHome = None) -> None:
    """Read the inbox, then compute, check and publish one day, and any missed before it that have submissions."""
    day = day or now().astimezone().date()
    raise typer.Exit(run_days(Home.find(home), day, day, catch_up=True))


@app.command()
def backfill(start: Start, end: End, workers: Workers = None, home: RunsHome = None) -> None:
    """Do the same for a range of days, in one run. If it is interrupted, the same command resumes it."""
    check_range(start, end)
    raise typer.Exit(run_days(Home.find(home), start, end, workers))


def run_days(home: Home, start: date, end: date, workers: int | None = None, catch_up: bool = False) -> Exit:
    """Runs a range with progress and the closing summary on stderr, and returns the exit status."""
    from laycan.cli.progress import ProgressDisplay

    span = Span(start, end)
    display = ProgressDisplay(span)
    with display.shown():
        outcome = run_watched(home, span, display, workers, catch_up)
    for line in outcome.lines:
        say(line)
    return outcome.exit_code


def run_watched(
    home: Home, span: Span, watcher: Watcher, workers: int | None = None, catch_up: bool = False
) -> Outcome:
    from laycan.delivery.webhook import Alert, notify, send_waiting
    from laycan.workflows import reruns
    from laycan.workflows.locking import locked

    def report_failure(lines: list[str]) -> None:
        if fault := notify(home, Alert.FAILED, f"Laycan's run for {span} failed.", lines):
            say(fault)

    try:
        with _stopping_cleanly(), locked(home):
            outcome = reruns.recall_command(home, span, now()) or _launch(home, span, watcher, workers, catch_up)
    except Exception as error:
        report_failure([str(error)])
        raise
    if outcome.exit_code is Exit.FAILED:
        report_failure(outcome.lines)
    elif not any("webhook" in line for line in outcome.lines) and (fault := send_waiting(home)):
        say(fault)
    return outcome


def _launch(home: Home, span: Span, watcher: Watcher, workers: int | None, catch_up: bool) -> Outcome:
    from laycan.workflows import reruns

    inbox = reruns.inbox_state(home)
    with _collecting_garbage_rarely():
        from laycan.defs.launch import launch

        outcome = launch(home, span, watcher, workers, catch_up)
    watcher.began("start and exit", span)
    reruns.remember_command(home, span, inbox, outcome)
    return outcome


@contextmanager
def showing_decisions(home: Home) -> Iterator[None]:
    """Shows in Dagster what is approved or corrected within it. A home with no history there is left to the daemon."""
    from laycan import settings
    from laycan.record import publications

    before = publications.numbers(home)
    yield
    has_history = settings.load(home).operations.dagster_home or (home.scratch / "dagster").is_dir()
    if has_history and publications.numbers(home) != before:
        with _collecting_garbage_rarely():
            from laycan.defs.decisions import show_decisions

            show_decisions(home)


@contextmanager
def _collecting_garbage_rarely() -> Iterator[None]:
    """Dagster makes a million objects that live to the end, and Python would go through them over and over."""
    atexit.register(gc.freeze)  # Once more on the way out, too.
    usual = gc.get_threshold()
    gc.set_threshold(1_000_000, 20, 20)
    try:
        yield
    finally:
        # This makes them all old, or the next allocation would start a collection.
        gc.freeze()
        gc.unfreeze()
        gc.set_threshold(*usual)


@contextmanager
def _stopping_cleanly() -> Iterator[None]:
    """Treats a service manager's SIGTERM as Ctrl-C, and answers both in words."""
    can_listen = threading.current_thread() is threading.main_thread()
    usual = signal.signal(signal.SIGTERM, lambda *_: signal.raise_signal(signal.SIGINT)) if can_listen else None
    try:
        yield
    except KeyboardInterrupt:
        raise LaycanError("Interrupted. What was published is whole; the same command resumes from there.") from None
    finally:
        if usual is not None:
            signal.signal(signal.SIGTERM, usual)
