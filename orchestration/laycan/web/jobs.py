"""What the worker does for the pages. Each job gets a run with the home's lock held, and calls one workflow."""

import threading
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from laycan.common.errors import Exit, LaycanError
from laycan.common.formatting import counted
from laycan.common.spans import Span
from laycan.common.stamps import digest_of
from laycan.home import Home
from laycan.methodology import folders
from laycan.methodology.sources import digest
from laycan.record import drafts
from laycan.record.changes import Change
from laycan.record.log import Entry, Log
from laycan.workflows import approval, correction, judgement, steps, uploading
from laycan.workflows.outcome import Outcome, Watcher
from laycan.workflows.run import Run


class Done(NamedTuple):
    lines: Sequence[str]
    needs_a_person: bool = False

    @classmethod
    def of(cls, outcome: Outcome) -> "Done":
        return cls(outcome.lines, outcome.exit_code is not Exit.DONE)


def days_to_approve(home: Home) -> list[date]:
    return sorted({*drafts.days(home), *(entry.day for entry in Log(home).proposals())})


def _ids_awaiting(home: Home, day: date) -> list[str]:
    drafted = [drafts.read(home, one).id for one in drafts.days(home, day, day)]
    return [*drafted, *(entry.id for entry in Log(home).proposals(day, day))]


def awaiting(home: Home, day: date) -> str:
    """One word for all that approving a day would release: its draft, its proposals and the rules."""
    return digest_of(_ids_awaiting(home, day), digest(folders(home)))


def run_day(run: Run, day: date) -> Done:
    from laycan.defs.launch import launch

    return Done.of(launch(run.home, Span(day, day), Watcher(), catch_up=True))


def judge(run: Run, entry: Entry, screened: judgement.Screened | None = None) -> Done:
    logged = judgement.override(run, entry, screened)
    lines = [f"Logged as {logged.entry.id}."] if logged.entry else []
    if logged.entry and entry.action == "set" and logged.entry.public_reason != entry.reason:
        lines.append(
            f'The reason names a firm, file or submission, so it is published as "{logged.entry.public_reason}".'
        )
    return Done([*lines, *_still_pending(logged.pending), *logged.news], bool(logged.pending))


def follow_mended(run: Run, day: date, market: str) -> Done:
    found = judgement.follow_mended(run, day, market)
    return Done([*_still_pending(found.pending), *found.news], bool(found.pending))


def approve(run: Run, day: date, by: str, shown: str) -> Done:
    if shown != awaiting(run.home, day):
        raise LaycanError("What awaits approval has changed since the page was made. Nothing was published.")
    outcome = approval.approve(run, day, day, by, _ids_awaiting(run.home, day))
    show_in_dagster(run.home)
    return Done.of(outcome)


def preview_correction(run: Run, day: date, series: Sequence[str]) -> list[Change]:
    """It also brings the list of pending changes up to date."""
    changes = correction.correct(run, day, "", "", series, dry_run=True).changes
    with run.connect() as connection:
        steps.survey(run, connection, day)
    return changes


def correct(run: Run, day: date, reason: str, by: str, series: Sequence[str], shown: frozenset[Change]) -> Done:
    done = correction.correct(run, day, reason, by, series, expected=shown)
    if done.proposal:
        return Done([f"Proposed as {done.proposal.id}. Someone else must approve it."])
    show_in_dagster(run.home)
    lines = [f"Corrected {counted(len(done.changes), 'row')}.", *_still_pending(done.still_pending)]
    return Done([*lines, *done.inputs.problems, *done.delivery.lines], done.delivery.exit_code is not Exit.DONE)


def dismiss(run: Run, day: date, reason: str, by: str, series: Sequence[str], shown: frozenset[Change]) -> Done:
    logged = judgement.dismiss(run, day, reason, by, series, expected=shown)
    if not (entry := logged.entry):
        return Done([f"Nothing to dismiss on {day}."])
    if entry.action == "propose":
        return Done([f"Proposed as {entry.id}. Someone else must approve it."])
    return Done([f"Dismissed {counted(len(entry.changes), 'change')}, as {entry.id}.", *_still_pending(logged.pending)])


def load_upload(run: Run, upload: uploading.Upload, by: str) -> Done:
    report = uploading.confirm(run, upload, by)
    return Done(report.lines(), report.needs_a_person)


def _still_pending(changes: Sequence[Change]) -> list[str]:
    return [f"{counted(len(changes), 'published row')} would change. Decide them under Review."] if changes else []


def show_in_dagster(home: Home) -> None:
    """In the background, since importing Dagster takes seconds."""

    def show() -> None:
        from laycan.defs.decisions import show_decisions

        show_decisions(home)

    threading.Thread(target=show, daemon=True).start()
