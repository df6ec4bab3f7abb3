"""Connections to DuckDB, all set up alike."""

from pathlib import Path

import duckdb

Connection = duckdb.DuckDBPyConnection

# Where the models are built. A file would compress each, and flush it to disk, for the sake of one reading.
# Connections to one file share it, until the last of them closes.
BUILT = "memory.main"
IN_FILE = "main"
_SEARCH_PATH = f"set search_path = '{IN_FILE},{BUILT}'"


def connect(path: Path | None = None) -> Connection:
    """A connection to a database file, or to memory. It works in UTC and downloads nothing."""
    connection = duckdb.connect(path or ":memory:")
    connection.execute("set autoinstall_known_extensions = false")
    connection.execute("set global TimeZone = 'UTC'")
    connection.execute("set enable_progress_bar = false")
    if path:
        connection.execute(f"attach if not exists ':memory:' as memory; {_SEARCH_PATH}")
    return connection


def another(connection: Connection) -> Connection:
    """A second connection to the same database, for another thread. It does not see the first's temporary tables."""
    return connection.cursor().execute(f"set enable_progress_bar = false; {_SEARCH_PATH}")


def tables_in(connection: Connection, schema: str) -> list[str]:
    """A schema of the connection's own database, or `BUILT`."""
    query = """select table_name from duckdb_tables()
        where ? in (database_name || '.' || schema_name, if(database_name = current_database(), schema_name, null))"""
    return [name for (name,) in connection.execute(query, [schema]).fetchall()]
