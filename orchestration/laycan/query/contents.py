"""What a selection must know of the database before its query can be written: the series, and the tables' columns."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from laycan.methodology.matching import matching
from laycan.query.database import column_names

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection


class _Catalogue(NamedTuple):
    codes: dict[str, str]
    tickers: set[str]
    # The names that stand for one series alone, since they are no other's code.
    plain: set[str]


class Contents:
    """It asks for each thing once, so it holds for one edition of the database. Threads may share it."""

    def __init__(self) -> None:
        self._catalogue: _Catalogue | None = None
        self._columns: dict[str, list[str]] = {}

    def series(self, connection: DuckDBPyConnection, patterns: Sequence[str]) -> list[str]:
        """The series that names, patterns or agency codes stand for. One that matches nothing is an error."""
        if not patterns:
            return []
        codes, _, plain = self._read(connection)
        if plain.issuperset(patterns):
            return sorted(set(patterns))
        if not all(pattern in codes for pattern in patterns):
            # A series that has left the catalogue keeps its history.
            codes = dict(connection.execute("select distinct series_id, '' from prices").fetchall()) | codes
        return sorted(matching(codes, patterns, codes))

    def are_tickers(self, connection: DuckDBPyConnection, series: Sequence[str]) -> bool:
        return bool(series) and self._read(connection).tickers.issuperset(series)

    def columns(self, connection: DuckDBPyConnection, source: str, parameters: Sequence[Any]) -> list[str]:
        if source not in self._columns:
            self._columns[source] = column_names(connection.execute(f"from {source} limit 0", parameters))
        return self._columns[source]

    def _read(self, connection: DuckDBPyConnection) -> _Catalogue:
        if not self._catalogue:
            rows = connection.execute("select series_id, coalesce(lower(codes), ''), kind from series").fetchall()
            codes = {name: own for name, own, _ in rows}
            tickers = {name for name, _, kind in rows if kind == "ticker"}
            self._catalogue = _Catalogue(codes, tickers, codes.keys() - " ".join(codes.values()).split())
        return self._catalogue
