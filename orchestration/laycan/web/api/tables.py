"""The routes that give published rows."""

from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from django.http import HttpResponse
from duckdb import DuckDBPyConnection

from laycan.common.errors import LaycanError, WrongCall
from laycan.delivery.analysts.answers import views
from laycan.delivery.analysts.catalogue import SERIES
from laycan.query.contents import Contents
from laycan.query.database import column_names
from laycan.query.selection import Selection, moment
from laycan.record.layout import STORED
from laycan.schema.table import Column
from laycan.web.access import Turndown
from laycan.web.api.listing import Paging
from laycan.web.visit import Visit

MOST_NAMES = 200
_USUAL = ("series", "from", "to", "as_of")


class Resource(NamedTuple):
    table: str
    about: str
    parameters: tuple[str, ...]


RESOURCES = {
    "prices": Resource("prices", "Prices by date, series and tenor", (*_USUAL, "tenor", "latest")),
    "averages": Resource("averages", "Averages, dated when they were published", (*_USUAL, "tenor", "kind", "latest")),
    "curves": Resource("curves", "Forward prices; without dates, each series' latest curve", (*_USUAL, "tenor")),
    "rationale": Resource("rationale", "The evidence behind each price", (*_USUAL, "tenor", "latest")),
    "series": Resource("series", "The catalogue as of the last run. Dates do not narrow it", _USUAL),
    "changes": Resource(
        "prices",
        "Prices published, corrected or withdrawn after `since`, which `as_of` also gives; without either, all",
        (*_USUAL, "since", "tenor"),
    ),
    "corrections": Resource("corrections", "Each corrected row, with its old and new figures", _USUAL[:3]),
}
_OF_A_CHANGE = (
    Column("action", "VARCHAR", "new, corrected or withdrawn", required=True),
    Column("changed_at", "TIMESTAMPTZ", "When it changed", required=True),
    Column("old_value", "DECIMAL", "The value that was known at the moment asked about"),
)


def columns_of(name: str) -> Sequence[Column]:
    prices = STORED["prices"].table
    tables = {table.name: table for table in (SERIES, *(view for view, _ in views(prices)))}
    if name == "changes":
        return (*prices.columns, *_OF_A_CHANGE)
    return (tables.get(name) or STORED[name].table).columns


def rows(visit: Visit, name: str) -> HttpResponse:
    paging = Paging.of(visit, RESOURCES[name].parameters)
    selection, services = _selection(visit, name), visit.services
    columns = [column.name for column in columns_of(name)]
    if not visit.home.published.is_dir():
        return paging.response(visit, *paging.written(columns, []), "")

    def fetch() -> tuple[bytes, bool]:
        try:
            cursor, contents = services.published.cursor()
        except LaycanError as error:
            raise Turndown(503, str(error)) from None
        with cursor:
            query, parameters = _query(cursor, contents, selection, columns)
            cursor.execute(f"{query} limit {paging.limit + 1} offset {paging.offset}", parameters)
            return paging.written(column_names(cursor), cursor.fetchall())

    # If a run publishes during the query, it is not known which edition was read.
    while True:
        edition = services.published.edition()
        answer = services.answers.get((edition, selection, paging), fetch)
        if edition == services.published.edition():
            return paging.response(visit, *answer, edition)


def _query(
    cursor: DuckDBPyConnection, contents: Contents, selection: Selection, columns: Sequence[str]
) -> tuple[str, list[Any]]:
    if selection.table != "series":
        return selection.query(cursor, columns, contents)
    names = contents.series(cursor, selection.series)
    return "from series where ? or list_contains(?::varchar[], series_id) order by series_id", [not names, names]


def _selection(visit: Visit, name: str) -> Selection:
    start, end = visit.day("from"), visit.day("to")
    as_of, since = _moment(visit, "as_of", end_of_day=True), _moment(visit, "since", end_of_day=False)
    if name == "changes":
        as_of, since = None, since or as_of or datetime.fromtimestamp(0, UTC)
    if (latest := visit.asked("latest").lower()) not in ("", "true", "false"):
        raise WrongCall("latest is true or false.")
    return Selection(
        RESOURCES[name].table,
        _names(visit, "series"),
        start,
        end,
        _names(visit, "tenor"),
        visit.asked("kind") or None,
        as_of,
        since,
        latest == "true" or (name == "curves" and not (start or end)),
    )


def _names(visit: Visit, parameter: str) -> tuple[str, ...]:
    names = [name.strip() for given in visit.request.GET.getlist(parameter) for name in given.split(",")]
    if len(names) > MOST_NAMES or any(len(name) > MOST_NAMES or not name.isprintable() for name in names):
        raise WrongCall(f"{parameter} takes at most {MOST_NAMES} names, each of at most {MOST_NAMES} characters.")
    return tuple(filter(None, names))


def _moment(visit: Visit, parameter: str, end_of_day: bool) -> datetime | None:
    if not (text := visit.asked(parameter)):
        return None
    # A plus that was not escaped arrives as a space.
    found = moment(text.replace(" ", "+") if "T" in text else text, end_of_day)
    if not 1 < found.year < datetime.max.year:
        raise WrongCall(f"{parameter} is out of range.")
    return found
