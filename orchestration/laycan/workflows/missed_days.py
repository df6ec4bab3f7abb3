"""The days before a run that nobody ran, or ran too early. A price must not be carried past their deals."""

from datetime import date
from typing import NamedTuple

from laycan.common.spans import DAY, days_between
from laycan.common.warehouse import Connection
from laycan.methodology.choice import names_in
from laycan.methodology.readiness import ready_times
from laycan.record import drafts, passed_over, publications
from laycan.record.layout import STORED, read_sql
from laycan.workflows.run import Run

_LONGEST_PAUSE = 366 * DAY
_MANIFESTS_SEARCHED = 50


class Missed(NamedTuple):
    days: list[date]
    # The recent ones that have submissions, any published day whose later submissions no run has followed, and recent
    # days that passed over a series which is now chosen again.
    to_take_in: list[date]


def missed_before(run: Run, connection: Connection, day: date) -> Missed:
    """Days before the home's first prices were not missed. Nor, after `catch_up_days`, are those that it went past."""
    workings = STORED["workings"]
    published = workings.days(run.home, day - _LONGEST_PAUSE, day - DAY)
    if not published:
        return Missed([], [])
    recent = day - run.settings.operations.catch_up_days * DAY
    first, last = max(published[0], min(recent, published[-1])), min(day, run.as_of.date()) - DAY
    found = connection.execute(
        "select time::date, list(distinct market) from raw.submissions where time >= ? and time < ? group by all",
        [recent, day],
    )
    markets: dict[date, list[str]] = dict(found.fetchall())
    blank = set(days_between(first, last)) - {*published, *drafts.days(run.home, first, last)}
    missed = sorted(blank & _due_days(run, connection, published[-5:], first, last)) if blank else []
    unfinished = [one for one in published[-1:] if _was_run_too_early(run, one, markets.get(one, []))]
    spans = passed_over.spans(run.home, names_in(run.methodology))
    returning = [one for one in published if one >= recent and any(span.first <= one <= span.last for span in spans)]
    return Missed(missed, sorted({*returning, *(one for one in (*missed, *unfinished) if one in markets)}))


def _due_days(run: Run, connection: Connection, sample: list[date], first: date, last: date) -> set[date]:
    """The days on which any series is due that had a price on the days of the sample."""
    files = [STORED["workings"].file(run.home, day) for day in sample]
    names = connection.execute(f"select distinct series_id from {read_sql(files)} where outcome != 'unpriced'")
    series = run.methodology.series
    specs = [series[name].spec for (name,) in names.fetchall() if name in series]
    return {
        day
        for calendar, frequency in {(spec.calendar, spec.frequency) for spec in specs}
        for day in run.methodology.calendars[calendar].due_days(frequency, first, last)
    }


def _was_run_too_early(run: Run, day: date, markets: list[str]) -> bool:
    """Whether a series that reads one of these markets closed after the day's latest publication was computed."""
    if not markets:
        return False
    recent = reversed(publications.numbers(run.home)[-_MANIFESTS_SEARCHED:])
    manifests = (publications.read(publications.path_of(run.home, number)) for number in recent)
    latest = next((one for one in manifests if not one.correction and one.first_day <= day <= one.last_day), None)
    if latest is None or latest.as_of.date() > day + DAY:
        return False
    rules = (
        run.methodology.series[name].rule_on(day)
        for name, ready in ready_times(run.methodology, day).items()
        if latest.as_of < ready <= run.as_of
    )
    return any(
        rule
        and set(rule.spec.market).intersection(markets)
        and run.methodology.calendars[rule.spec.calendar].due_days(rule.spec.frequency, day, day)
        for rule in rules
    )
