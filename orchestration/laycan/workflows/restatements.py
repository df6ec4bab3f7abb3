"""Finding what newly loaded inputs would change on published days outside the range that is being run."""

from collections.abc import Iterator
from datetime import date

from laycan.common import clock
from laycan.common.spans import DAY, Span
from laycan.ingest.arrivals import Arrivals
from laycan.methodology.choice import left_out, names_in
from laycan.record import drafts, passed_over, pending
from laycan.record.compare import FROZEN, KEY, MADE
from laycan.record.layout import STORED
from laycan.workflows import steps
from laycan.workflows.chunks import chunks
from laycan.workflows.findings import Finding
from laycan.workflows.run import Run

# Prices that a day lacks and could now have: gaps, and series that had no usable submission.
_FILLABLE = f"""
    select series_id, list(distinct date order by date) from {MADE} anti join {FROZEN} using ({KEY})
    where publish and (date, series_id) in (
        select (date, series_id) from was_workings where outcome = 'gap'
        union select (date, series_id) from dispositions where reason = 'used'
    ) group by all order by all"""
_LATE = """
    select series_id, list(distinct date order by date)
    from dispositions anti join was_dispositions using (date, series_id, submission_id)
    where reason = 'late' group by all order by all"""


def survey_restated(run: Run, done: Span | None = None, looked_ahead: bool = False) -> list[Finding]:
    """Notes the pending changes that follow from days whose inputs changed since the last survey.

    So it does for the days that passed over a series which is now chosen again. The range `done` has just been
    compared with the record, and with `looked_ahead` the days after it too.
    """
    arrivals, chosen = Arrivals.read(run.home), names_in(run.methodology)
    _put_aside_pending_of_dropped_series(run)
    changed = arrivals.unsurveyed
    findings: list[Finding] = []
    for span in _spans(run, changed, done, looked_ahead) if changed else ():
        findings += _survey(run, span, changed, done)
    for first, last in passed_over.spans(run.home, chosen):
        if not (done and _is_in(first, done) and _is_in(last, done)):
            findings += _survey(run, Span(first, steps.reach(run, last)), [], done)
    passed_over.forget(run.home, chosen)
    if changed:
        arrivals.surveyed = max(arrivals.changed.values())
        arrivals.write(run.home)
    return [finding for finding in findings if finding.days]


def _put_aside_pending_of_dropped_series(run: Run) -> None:
    """They are found again if the series are chosen again."""
    dropped, known = left_out(run.methodology), pending.listing(run.home)
    if theirs := [change for change in known if change.series_id in dropped]:
        passed_over.note(run.home, Span(theirs[0].date, theirs[-1].date), {change.series_id for change in theirs})
        pending.note(run.home, date.min, date.max, [change for change in known if change.series_id not in dropped])


def _survey(run: Run, span: Span, changed: list[date], done: Span | None) -> Iterator[Finding]:
    with run.connect() as connection:
        for chunk in chunks(connection, span):
            if not STORED["workings"].days(run.home, *chunk):
                continue
            if found := steps.survey(run, connection, *chunk):
                last = max(change.date for change in found)
                causes = [day for day in changed if span.first <= day <= last]
                yield Finding("restated", "", [day for day in causes if not _is_in(day, done)])
            drafted = drafts.days(run.home, *chunk)
            for topic, query in (("fillable", _FILLABLE), ("late", _LATE)):
                for series_id, days in connection.execute(query).fetchall():
                    yield Finding(topic, series_id, [day for day in days if not (day in drafted or _is_in(day, done))])


def _is_in(day: date, span: Span | None) -> bool:
    return span is not None and span.first <= day <= span.last


def _spans(run: Run, changed: list[date], done: Span | None, looked_ahead: bool) -> list[Span]:
    """From each changed day to the last that reads it, joined where they meet, less what the run has seen to."""
    today = run.as_of.date()
    reach = steps.reach(run, today) - today
    workings = STORED["workings"]
    before = workings.days(run.home, changed[0], done.first - DAY) if done else []
    spans: list[Span] = []
    for day in (day for day in changed if day <= clock.now().date() + DAY):  # No later one is published.
        span = Span(day, day + reach)
        if done and day <= done.last and not (before and day <= before[-1]):
            # The run has seen to it, up to its own last day.
            if looked_ahead or span.last <= done.last:
                continue
            span = Span(done.last + DAY, span.last)
        if spans and span.first <= spans[-1].last:
            span = Span(spans.pop().first, span.last)
        spans.append(span)
    return spans
