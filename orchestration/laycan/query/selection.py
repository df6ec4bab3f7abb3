"""Choosing published rows by series, dates, tenor and the moment at which they were known."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import UTC, date, datetime, time
from typing import TYPE_CHECKING, Any

from laycan.common.errors import WrongCall
from laycan.query.contents import Contents
from laycan.schema.results import AVERAGE_KINDS

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

# Spot first, then half-months, months, quarters and years, each by number.
TENOR_ORDER = "tenor != 'spot', tenor[1], try_cast(tenor[2:] as integer)"
# A rationale has no time of its own: it is published, and replaced, with its price.
_RATIONALE_AS_OF = """(
    select * exclude (superseded_at, notice)
    from (from rationale union all by name from superseded_rationale where superseded_at > ?)
    semi join prices_as_of(?) using (date, series_id, tenor)
    qualify row_number() over (partition by date, series_id, tenor order by superseded_at nulls last) = 1
)"""


def moment(given: str | date | datetime, end_of_day: bool) -> datetime:
    """A moment in UTC unless it has an offset. A date alone stands for that day's start or end."""
    if isinstance(given, str):
        try:
            given = date.fromisoformat(given) if len(given) <= len("2024-05-14") else datetime.fromisoformat(given)
        except ValueError:
            raise WrongCall(f'"{given}" is not a moment like 2024-05-14T18:00Z, or a date.') from None
    if not isinstance(given, datetime):
        given = datetime.combine(given, time.max if end_of_day else time.min)
    return given if given.tzinfo else given.replace(tzinfo=UTC)


def check_kind(kind: str | None) -> None:
    if kind and kind not in AVERAGE_KINDS:
        raise WrongCall(f'There is no average "{kind}". The kinds are {", ".join(AVERAGE_KINDS)}.')


def tenor_name(given: str) -> str:
    return "spot" if given.lower() == "spot" else given.upper()


@dataclass(frozen=True)
class Selection:
    table: str = "prices"
    series: Sequence[str] = ()
    start: date | None = None
    end: date | None = None
    tenors: Sequence[str] = ()
    kind: str | None = None
    as_of: datetime | None = None
    since: datetime | None = None
    latest: bool = False

    def __post_init__(self) -> None:
        if self.start and self.end and self.end < self.start:
            raise WrongCall(f"The range ends ({self.end}) before it starts ({self.start}).")
        if self.as_of and self.since:
            raise WrongCall("Ask for the rows as of a moment or for the changes since one, not both.")
        check_kind(self.kind)

    def run(self, connection: DuckDBPyConnection, only: Sequence[str] = ()) -> DuckDBPyConnection:
        return connection.execute(*self.query(connection, only))

    def query(
        self, connection: DuckDBPyConnection, only: Sequence[str] = (), contents: Contents | None = None
    ) -> tuple[str, list[Any]]:
        """The rows by date, series and tenor, with all their columns or those of `only` that they have."""
        contents = contents or Contents()
        series = contents.series(connection, self.series)
        if self.table == "prices" and contents.are_tickers(connection, series):
            return replace(self, table="ticker").query(connection, only, contents)
        source, parameters = self._source()
        names = contents.columns(connection, source, parameters)
        columns = ", ".join(f'"{name}"' for name in only if name in names) or "*"
        tests = ["true"]
        for column, wanted in (
            ("series_id", series),
            ("tenor", [tenor_name(tenor) for tenor in self.tenors]),
            ("kind", [self.kind] if self.kind else []),
        ):
            if wanted and column not in names:
                raise WrongCall(f"The table {self.table} has no {column}.")
            if wanted:
                tests.append(f"{column} in ({', '.join('?' * len(wanted))})")
                parameters += wanted
        for test, day in (("date >= ?", self.start), ("date <= ?", self.end)):
            if day:
                tests.append(test)
                parameters.append(day)
        latest = "semi join (select series_id, max(date) as date from chosen group by all) using (series_id, date)"
        order = ["series_id" if self.latest else "date, series_id", *([TENOR_ORDER] if "tenor" in names else [])]
        order += [name for name in ("deal", "time", "kind", "revision", "table_name", "detail") if name in names]
        return (
            f"with chosen as not materialized (select * from {source} where {' and '.join(tests)}) "
            f"select {columns} from chosen {latest if self.latest else ''} order by {', '.join(order)}",
            parameters,
        )

    def _source(self) -> tuple[str, list[Any]]:
        if not (self.as_of or self.since):
            return self.table, []
        if self.table == "curves" and self.as_of:
            return "(from prices_as_of(?) where tenor != 'spot')", [self.as_of]
        if self.table == "rationale" and self.as_of:
            return _RATIONALE_AS_OF, [self.as_of, self.as_of]
        if self.table not in ("prices", "averages") and (self.table, self.since) != ("ticker", None):
            raise WrongCall(f"Only prices and averages can be read as of a moment or since one, not {self.table}.")
        if self.as_of:
            return f"{self.table}_as_of(?)", [self.as_of]
        return "changes_since(?)" if self.table == "prices" else f"{self.table}_changes_since(?)", [self.since]


def resolve_series(connection: DuckDBPyConnection, patterns: Sequence[str]) -> list[str]:
    """The series that names, patterns or agency codes stand for. One that matches nothing is an error."""
    return Contents().series(connection, patterns)


def column_label(series_id: str, tenor: str = "spot", kind: str | None = None) -> str:
    """A column's name in the wide form."""
    return ":".join(filter(None, (series_id, None if tenor == "spot" else tenor, kind)))


def widen(selection: Selection, connection: DuckDBPyConnection) -> tuple[list[str], list[list[Any]]]:
    """One row for each day and one column for each series and tenor. Of a ticker, the day's last tick."""
    if selection.since or selection.table not in ("prices", "curves", "averages"):
        raise WrongCall("The wide form is for prices, curves and averages, not for changes or other tables.")
    columns = ("date", "value", "series_id", "tenor", *(() if selection.kind else ("kind",)))
    days: dict[date, dict[tuple[str, ...], Any]] = {}
    for day, value, *key in selection.run(connection, columns).fetchall():
        days.setdefault(day, {})[tuple(key)] = value
    keys = sorted(
        {key for cells in days.values() for key in cells}, key=lambda k: (k[0], *map(tenor_rank, k[1:2]), k[2:])
    )
    rows = [[day, *map(days[day].get, keys)] for day in sorted(days)]
    return ["date", *(column_label(*key) for key in keys)], rows


def tenor_rank(tenor: str) -> tuple[bool, str, int, str]:
    """The same order as TENOR_ORDER."""
    return tenor != "spot", tenor[0], len(tenor), tenor
