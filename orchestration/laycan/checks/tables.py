"""Checks of the tables' shape, generated from their description in laycan.schema.results."""

from collections.abc import Iterator

import pandera.polars as pa
import polars as pl
from pandera.errors import SchemaErrorReason

from laycan.checks.constraints import Faults, errors, faults, rejected, require
from laycan.checks.results import Results
from laycan.schema.results import PRICES, TABLES, WORKINGS
from laycan.schema.table import Table

_BATCH_ROWS = 500_000


def schema(results: Results) -> Iterator[Faults]:
    for table in TABLES.values():
        if wrong := _wrong_columns(results, table):
            yield Faults(len(wrong), lines=wrong)
            continue
        columns = {
            column.name: pa.Column(
                nullable=not column.required, checks=[pa.Check.isin(column.values)] if column.values else []
            )
            for column in table.columns
            if column.required or column.values or column.name in table.key
        }
        selected = ", ".join(f'"{name}"' for name in columns)
        # In batches, because a year of dispositions can run to tens of millions of rows.
        for batch in results.connection.sql(f"select {selected} from {table.name}").to_arrow_reader(_BATCH_ROWS):
            frame = pl.DataFrame(batch)
            for error in errors(pa.DataFrameSchema(columns), frame):
                name = error.schema.name
                blank = error.reason_code == SchemaErrorReason.SERIES_CONTAINS_NULLS
                fault = f"has no {name}" if blank else f'has the unknown {name} "{{{name}}}"'
                yield faults(rejected(frame, error), f"{table.name} {fault}", table.key)


def unique_keys(results: Results) -> Iterator[Faults]:
    for table in TABLES.values():
        key = ", ".join(table.key)
        # Only keys whose hashes repeat are fetched: the rest cannot be duplicates.
        frame = results.query(f"""
            select {key} from {table.name}
            where hash({key}) in (select hash({key}) from {table.name} group by 1 having count(*) > 1)
        """)
        if frame.height and any(errors(pa.DataFrameSchema(unique=list(table.key)), frame)):
            yield faults(frame.filter(frame.is_duplicated()).unique(), f"{table.name} has it more than once", table.key)


def prices_match_workings(results: Results) -> Iterator[Faults]:
    shared = [name for name in PRICES.names if name in WORKINGS.names and name not in PRICES.key]
    differing = ", ".join(f"if(prices.{name} is distinct from reached.{name}, '{name}', null)" for name in shared)
    frame = results.query(f"""
        select
            date, series_id, tenor, prices.date is not null as has_price, reached.date is not null as has_workings,
            concat_ws(', ', {differing}) as differing
        from prices
        full join (select * from workings where outcome = 'priced' and publish) as reached
            using (date, series_id, tenor)
    """)
    yield require(frame, pl.col("has_price"), "was priced, but is not among the prices")
    yield require(frame, pl.col("has_workings"), "has no workings")
    both = frame.filter("has_price", "has_workings")
    yield require(both, pl.col("differing") == "", "differs from its workings in {differing}")


def is_misshapen(results: Results) -> bool:
    return any(_wrong_columns(results, table) for table in TABLES.values())


def _wrong_columns(results: Results, table: Table) -> tuple[str, ...]:
    """Types are compared as DuckDB has them, which is how they reach parquet; pandera has no map type."""
    connection = results.connection
    found = {name: kind for name, kind, *_ in connection.execute(f"from {table.name} limit 0").description}
    wanted = {column.name: connection.dtype(column.type) for column in table.columns}
    return tuple(
        f"{table.name}.{name}: is {found.get(name, 'missing')}, and should be {wanted.get(name, 'absent')}"
        for name in wanted | found
        if str(found.get(name)) != str(wanted.get(name))
    )
