"""An assessor's decisions: checked against the rules and the inputs, then written to the log.

The caller holds the home's lock.
"""

import shlex
from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from laycan.common.errors import LaycanError, WrongCall, suggestion
from laycan.common.formatting import plain
from laycan.common.spans import DAY
from laycan.common.stamps import digest_of, stamp, stamps
from laycan.common.warehouse import Connection
from laycan.engine import models
from laycan.engine.periods import delivery_periods
from laycan.home import Home
from laycan.methodology.choice import only, require_chosen
from laycan.methodology.lineage import downstream
from laycan.query.database import Row, dictionaries
from laycan.record import wording
from laycan.record.changes import Change
from laycan.record.layout import STORED, read_sql
from laycan.record.log import Entry, Log
from laycan.record.rulings import answering_to, full_id
from laycan.schema.reach import first_day_read
from laycan.workflows import steps, warehouse_setup
from laycan.workflows.correction import named_series, require_expected, require_published
from laycan.workflows.run import Run


class Logged(NamedTuple):
    entry: Entry | None
    # What is now pending, on the entry's day and those that follow it.
    pending: list[Change]
    # What loading the inbox had to say.
    news: Sequence[str] = ()


class Screened(NamedTuple):
    """One market's provisional dispositions for a day, and the `standing_of` the home just before they were built."""

    market: str
    dispositions: Sequence[Row]
    standing: str


def standing_of(home: Home) -> str:
    """Changes with the loaded inputs, the log, a publication, the desk's rules and its settings."""
    files = (home.archive / "ledger.jsonl", home.audit / "log.jsonl", home.audit / "publications", home.settings_file)
    return digest_of([stamp(path) for path in files], list(stamps(home.methodology)))


def override(run: Run, entry: Entry, screened: Screened | None = None) -> Logged:
    """Logs a price, an exclusion or admission, or the revocation of an earlier entry.

    A caller that has the day's dispositions at hand spares a ruling the time to build them, if they still hold.
    """
    if entry.series_id and entry.series_id not in run.methodology.series:
        require_chosen(run.methodology, [entry.series_id])
        raise WrongCall(f'There is no series "{entry.series_id}".{suggestion(entry.series_id, run.methodology.series)}')
    log = Log(run.home)
    is_published = bool(STORED["workings"].days(run.home, entry.day, entry.day))
    screened = screened if screened and screened.standing == standing_of(run.home) else None
    news = steps.ingest(run).news()
    with run.connect() as connection:
        bears_on = _series_concerned(run, connection, log, entry)
        if entry.action == "set":
            entry = _checked_price(run, entry)
        elif entry.action == "revoke":
            _check_revocation(log, entry)
        else:
            found = _at_hand(connection, entry, screened) or _dispositions(run, connection, entry, bears_on)
            entry = _checked_ruling(entry, found, is_published)
        public_reason = wording.without_names(connection, run.home, entry.reason, entry.day)
        entry = log.append(entry.model_copy(update={"public_reason": public_reason}))
        can_move = is_published and _is_any_published(run, connection, entry.day, bears_on)
        return Logged(entry, steps.survey(run, connection, entry.day) if can_move else [], news)


def follow_mended(run: Run, day: date, market: str) -> Logged:
    """Loads the inbox, and notes what a market's mended submission would change in the published days."""
    news = steps.ingest(run).news()
    with run.connect() as connection:
        can_move = _is_any_published(run, connection, day, _readers(run, {market}))
        return Logged(None, steps.survey(run, connection, day) if can_move else [], news)


def _series_concerned(run: Run, connection: Connection, log: Log, entry: Entry) -> set[str]:
    """Those that an entry bears on directly, so that an assessor waits for no others. In doubt, all."""
    entry = next((one for one in log.entries if one.id == entry.revokes), entry)
    if entry.action == "set" and entry.series_id in run.methodology.series:
        return {entry.series_id}
    return _readers(run, _markets_meant(connection, entry)) or set(run.methodology.series)


def _markets_meant(connection: Connection, entry: Entry) -> set[str]:
    """Those with a submission that the entry's id could stand for."""
    query = "select distinct market from raw.submissions where starts_with(?, submission_id) and time between ? and ?"
    days = (first_day_read("submissions", entry.day, entry.day), entry.day + 2 * DAY)
    return {market for (market,) in connection.execute(query, [entry.submission_id, *days]).fetchall()}


def _readers(run: Run, markets: set[str]) -> set[str]:
    return {rule.series_id for rule in run.methodology.rules if markets & {*rule.spec.market, rule.spec.linked_to}}


def _is_any_published(run: Run, connection: Connection, day: date, series: set[str]) -> bool:
    """Whether anything that the series can move has a row on that day, or on a later one that reads it."""
    files = STORED["workings"].files(run.home, day, steps.reach(run, day))
    if not files:
        return False
    found = connection.execute(f"select distinct series_id from {read_sql(files)}").fetchall()
    return not downstream(run.methodology, series).isdisjoint(name for (name,) in found)


def dismiss(
    run: Run, day: date, reason: str, by: str, series: Sequence[str] = (), expected: frozenset[Change] | None = None
) -> Logged:
    """Logs that a day's pending changes are not to be made. It holds for those very figures, and no others.

    With `sign_off_changes`, it only logs a proposal to that effect.
    """
    scope = downstream(run.methodology, named_series(run.methodology, series))
    require_published(run, day)
    news = steps.ingest(run).news()
    with run.connect() as connection:
        found = steps.survey(run, connection, day, day)
        chosen = tuple(change for change in found if not series or change.series_id in scope)
        require_expected(chosen, expected)
        if not chosen:
            return Logged(None, found, news)
        entry = Entry(action="dismiss", day=day, by=by, reason=reason, changes=chosen)
        if run.settings.record.sign_off_changes:
            entry = entry.model_copy(update={"action": "propose", "proposes": "dismiss", "series": tuple(series)})
            return Logged(Log(run.home).append(entry), [], news)
        return Logged(Log(run.home).append(entry), steps.survey(run, connection, day), news)


def _checked_price(run: Run, entry: Entry) -> Entry:
    name = entry.series_id or ""
    tenors = [row[2] for row in delivery_periods(run.methodology, entry.day, entry.day, [name])]
    rule = run.methodology.series[name].rule_on(entry.day)
    if not tenors or not rule:
        raise WrongCall(f"{name} is not published on {entry.day}. `laycan periods` lists its days.")
    tenor = next((one for one in tenors if one.lower() == (entry.tenor or "spot").lower()), None)
    if not tenor:
        raise WrongCall(
            f"{name} has no {entry.tenor or 'spot'} price on {entry.day}. Give --tenor: {', '.join(tenors)}."
        )

    value, low, high = entry.value, entry.low, entry.high
    if (low is None) != (high is None):
        raise WrongCall("Give both --low and --high, or neither.")
    for figure in (value,) if low is None else (low, high):
        if figure is not None and figure % rule.spec.tick:
            raise WrongCall(
                f"{figure} is not a whole number of ticks: {name} moves in steps of {plain(rule.spec.tick)}."
            )
    if low is not None and high is not None:
        if low > high:
            raise WrongCall(f"--low ({low}) is above --high ({high}).")
        if not rule.spec.range:
            raise WrongCall(f"{name} has no low and high. Give --value alone.")
        if value not in (None, (low + high) / 2):
            raise WrongCall(f"The value of a range is its midpoint, {plain((low + high) / 2)}. Leave --value out.")
        value = (low + high) / 2
    return entry.model_copy(update={"tenor": tenor, "value": value})


def _check_revocation(log: Log, entry: Entry) -> None:
    closed = {one.revokes or one.settles for one in log.entries}
    revocable = ("set", "exclude", "admit", "dismiss", "propose")
    known = [one.id for one in log.entries if one.day == entry.day and one.action in revocable and one.id not in closed]
    if entry.revokes not in known:
        raise WrongCall(f"{entry.revokes} is not an entry that stands for {entry.day}. `laycan log` lists them.")


def _at_hand(connection: Connection, entry: Entry, screened: Screened | None) -> list[Row]:
    """The dispositions of the one submission that the entry can mean. None, if one market's do not settle that."""
    if not screened:
        return []
    rows = [row for row in screened.dispositions if row["date"] == entry.day]
    rows = [row for row in rows if entry.series_id in (None, row["series_id"])]
    names = {full_id(row) for row in answering_to(entry.submission_id or "", rows)}
    markets = _markets_meant(connection, entry)
    is_certain = names == {entry.submission_id} or (len(names) == 1 and len(markets) == 1)
    return [row for row in rows if full_id(row) in names] if is_certain and screened.market in markets else []


def _dispositions(run: Run, connection: Connection, entry: Entry, series: set[str]) -> list[Row]:
    days, log = (entry.day, entry.day), Log(run.home)
    in_play = warehouse_setup.in_play(connection, run.home, only(run.methodology, series), days, log)
    lookback = warehouse_setup.set_up(connection, in_play, days, None, log)
    warehouse_setup.read_history(connection, run.home, *lookback)
    models.build(connection, ["dispositions"])
    query = """select submission_id, source, market, reason, kind, submitted_price from dispositions
        where series_id = coalesce(?, series_id) order by all"""
    return dictionaries(connection.execute(query, [entry.series_id]))


def _checked_ruling(entry: Entry, found: list[Row], is_published: bool) -> Entry:
    """The submission must be one that a series screens for that day, whether or not the series has closed.

    It is logged by its full id, so that the ruling cannot reach another firm's deal that comes later.
    """
    meant = answering_to(entry.submission_id or "", found)
    if not meant:
        reader = entry.series_id or "any series"
        hint = suggestion(entry.submission_id or "", {row["submission_id"] for row in found})
        raise WrongCall(f'There is no submission "{entry.submission_id}" for {reader} on {entry.day}.{hint}')
    if len(choices := {full_id(row): row for row in meant}) > 1:
        listed = [
            f"  {shlex.quote(name)}  {row['kind']} at {plain(row['submitted_price'])}, {row['reason']}"
            for name, row in choices.items()
        ]
        heading = f'"{entry.submission_id}" could mean {len(choices):,} submissions on {entry.day}. Give one of these:'
        raise WrongCall("\n".join([heading, *listed]))
    if entry.action == "admit" and is_published and any(row["reason"] == "late" for row in meant):
        raise LaycanError(
            f"{entry.submission_id} was received after the cut-off, and {entry.day} is published: late information "
            "never causes a correction. If its received_at is wrong, mend the file."
        )
    return entry.model_copy(update={"submission_id": full_id(meant[0])})
