"""Row counts and a few rows of warehouse tables, as metadata for the UI."""

from collections.abc import Mapping
from typing import Any

import dagster as dg
from duckdb import DuckDBPyConnection

from laycan.common.warehouse import BUILT, IN_FILE, connect, tables_in
from laycan.engine.models import Effort
from laycan.home import Home
from laycan.workflows.builders import row_counts

ROW_COUNT = "dagster/row_count"
ROWS_SHOWN = 8
# Names of firms stay under audit/, so a table is previewed only if it is listed here.
_PREVIEWS = {
    "raw.settlements": "select date, product, contract, time, settle from raw.settlements order by date desc",
    "raw.fx": "select date, base, quote, fixing, rate from raw.fx order by date desc",
    "raw.quotes": "select date, series_id, period_start, period_end, value from raw.quotes order by date desc",
    "raw.submissions": "select time, market, kind, price, volume from raw.submissions order by time desc",
    "main.prices": "select date, series_id, tenor, value, low, high, method from prices order by date desc, series_id",
    "main.averages": "select date, series_id, tenor, kind, value, days from averages order by date desc, series_id",
    "main.deals": "select * from deals order by date desc",
    "main.delivery_periods": "select * from delivery_periods",
    "main.fx_rates": "select * from fx_rates",
    "main.futures_prices": "select * from futures_prices",
}


def describe_tables(home: Home, *schemas: str) -> dict[str, dict[str, Any]]:
    """Metadata for each table of the schemas, by its name."""
    with connect(home.warehouse) as connection:
        return {
            name: {ROW_COUNT: rows} | _shown(connection, f"{schema}.{name}", rows)
            for schema in schemas
            for name, rows in row_counts(connection, schema).items()
        }


def describe_models(home: Home, efforts: Mapping[str, Effort], previews: bool = True) -> dict[str, dict[str, Any]]:
    with connect(home.warehouse) as connection:
        present = [*tables_in(connection, BUILT), *tables_in(connection, IN_FILE)] if previews else []
        return {
            name: {"seconds": round(seconds, 3)}
            | ({} if rows is None else {ROW_COUNT: rows})
            | _shown(connection, f"main.{name}", rows if name in present else 0)
            for name, (seconds, rows) in efforts.items()
        }


def _shown(connection: DuckDBPyConnection, table: str, rows: int | None) -> dict[str, Any]:
    return {"preview": preview(connection, _PREVIEWS[table])} if rows and table in _PREVIEWS else {}


def preview(connection: DuckDBPyConnection, query: str) -> dg.MetadataValue[Any]:
    found = connection.execute(f"select columns(*)::varchar from ({query} limit {ROWS_SHOWN})")
    names = [column[0] for column in found.description]
    records = [
        dg.TableRecord({name: cell or "" for name, cell in zip(names, row, strict=True)}) for row in found.fetchall()
    ]
    return dg.MetadataValue.table(records, dg.TableSchema([dg.TableColumn(name) for name in names]))
