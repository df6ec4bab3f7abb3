"""Setting a warehouse up for the models: the range, its history, the assessors' judgement, and what to leave out."""

from collections.abc import Iterable, Mapping
from datetime import date, datetime

from laycan.common.spans import DAY
from laycan.common.sql import quoted
from laycan.common.warehouse import BUILT, Connection
from laycan.engine import prepare
from laycan.engine.tables import insert
from laycan.home import Home
from laycan.ingest.store.reload import Reloader
from laycan.methodology.catalogue import Methodology
from laycan.methodology.dormancy import AtHand, awake
from laycan.record import reading
from laycan.record.layout import STORED
from laycan.record.log import Entry, Log
from laycan.schema.reach import first_day_read, last_day_read
from laycan.schema.results import HISTORY


def bring_inputs_to(home: Home, connection: Connection, position: int | None = None) -> None:
    """Takes the raw tables forward to a position of the ledger, or to its end, from the archive alone."""
    replay = Reloader(home, connection)
    with replay.store.transaction():
        replay.catch_up(replay.store.state(), position)


def in_play(
    connection: Connection, home: Home, methodology: Methodology, days: tuple[date, date], log: Log
) -> Methodology:
    """The methodology without the series that can have no row in the range, so that they cost nothing."""
    lookback = prepare.lookback_start(methodology, days[0])

    def names(kind: str, cells: str) -> set[str]:
        column = "time" if kind == "submissions" else "date"
        query = f"select distinct unnest([{cells}]) from raw.{kind} where {column} >= ? and {column} < ?"
        reach = [first_day_read(kind, days[0], lookback), last_day_read(days[1]) + DAY]
        return {name for (name,) in connection.execute(query, reach).fetchall()}

    known = reading.series_in_workings(connection, home, lookback, days[1])
    overridden = {entry.series_id for entry in log.in_force(*days) if entry.series_id}
    priced = {*names("quotes", "series_id"), *overridden, *(name for name, has_price in known.items() if has_price)}
    found = AtHand(
        names("submissions", "market"), names("settlements", "product"), names("fx", "base, quote"), priced, known
    )
    return awake(methodology, found)


def set_up(
    connection: Connection,
    methodology: Methodology,
    days: tuple[date, date],
    as_of: datetime | None,
    log: Log,
) -> tuple[date, date]:
    """Returns the first and last day whose workings belong in run.history, which is left empty.

    It reads no input, so a process that follows the inputs need not call it again when they change.
    """
    _drop_results(connection)
    prepare.prepare(connection, methodology, *days, as_of)
    for name, rows in judgement_rows(log.in_force(*days)).items():
        insert(connection, name, rows)
    return prepare.lookback_start(methodology, days[0]), days[0] - DAY


def judgement_rows(entries: Iterable[Entry]) -> dict[str, list[dict[str, object]]]:
    """The rows of run.overrides and run.rulings."""
    tables: dict[str, list[dict[str, object]]] = {"run.overrides": [], "run.rulings": []}
    for entry in entries:
        row: dict[str, object] = {"date": entry.day, "series_id": entry.series_id, "reason": entry.public_reason}
        if entry.action == "set":
            figures = entry.model_dump(include={"tenor", "value", "low", "high"})
            tables["run.overrides"].append(row | figures | {"override_id": entry.id})
        else:
            ruling = entry.model_dump(include={"submission_id", "action"})
            tables["run.rulings"].append(row | ruling | {"sequence": entry.position})
    return tables


def read_history(connection: Connection, home: Home, first: date, last: date) -> None:
    files = STORED["workings"].files(home, first, last)
    reading.copy_in(connection, "run.history", files, HISTORY.names, "series_id not in (from run.left_out)")


def leave_out(connection: Connection, methodology: Methodology, held: Mapping[date, Iterable[str] | None]) -> None:
    """Has the next build skip some series on some days (with None, all), as it skips those that have not closed."""
    for day, series in held.items():
        connection.execute(
            "insert into run.not_ready select ?::date, unnest(string_split(?, ' ')) except from run.not_ready",
            [day, " ".join(methodology.series if series is None else series)],
        )


def _drop_results(connection: Connection) -> None:
    """So that what an earlier range left behind can never be taken for this one's."""
    found = connection.execute(
        f"""select table_catalog, table_name, if(table_type = 'VIEW', 'view', 'table') from information_schema.tables
        where table_catalog || '.' || table_schema in (current_database() || '.main', '{BUILT}')"""
    ).fetchall()
    if found:
        connection.execute("; ".join(f"drop {kind} {quoted(place)}.main.{quoted(name)}" for place, name, kind in found))
