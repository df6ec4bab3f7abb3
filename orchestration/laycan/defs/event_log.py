"""Dagster's event log in one SQLite file, with its connection kept open.

Dagster's own SQLite log starts an engine, and checkpoints the file, for every event and every look-up: seconds a
day, and a minute for ten years of partitions. Its storage classes are meant to be extended but live under
`dagster._core`, which is why pyproject.toml holds Dagster to one minor version. Only this module may import them.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property, partial
from sqlite3 import Connection as SqliteConnection

import dagster as dg
import sqlalchemy
from dagster._core.storage.event_log import ConsolidatedSqliteEventLogStorage
from dagster._core.storage.event_log.polling_event_watcher import SqlPollingEventWatcher

Listener = Callable[[dg.EventLogEntry, str], None]


class PooledEventLog(ConsolidatedSqliteEventLogStorage):
    @cached_property
    def _engine(self) -> sqlalchemy.Engine:
        address = sqlalchemy.URL.create("sqlite", database=self.get_db_path())  # type: ignore[no-untyped-call]
        engine = sqlalchemy.create_engine(address, connect_args={"timeout": 30}, max_overflow=-1)
        sqlalchemy.event.listen(engine, "connect", _flush_only_at_checkpoints)
        return engine

    @contextmanager
    def _connect(self) -> Iterator[sqlalchemy.Connection]:
        with self._engine.begin() as connection:
            yield connection

    # The parent asks SQLite again for every event. Only a migration changes the answers, from no to yes.
    @cached_property
    def _present(self) -> set[str]:
        return set()

    def _has(self, name: str, look: Callable[[], bool]) -> bool:
        if name not in self._present and look():
            self._present.add(name)
        return name in self._present

    def has_table(self, table_name: str) -> bool:
        return self._has(table_name, partial(super().has_table, table_name))

    def _has_asset_key_col_on_connection(self, conn: sqlalchemy.Connection, column_name: str) -> bool:
        look = partial(super()._has_asset_key_col_on_connection, conn, column_name)
        return self._has(f"asset_keys.{column_name}", look)

    # The parent watches the file for changes, but with a connection open they go to the write-ahead log.
    @cached_property
    def _watcher(self) -> SqlPollingEventWatcher:
        return SqlPollingEventWatcher(self)

    def watch(self, run_id: str, cursor: str | None, callback: Listener) -> None:
        self._watcher.watch_run(run_id, cursor, callback)

    def end_watch(self, run_id: str, handler: Listener) -> None:
        self._watcher.unwatch_run(run_id, handler)

    def dispose(self) -> None:
        self._watcher.close()
        self._engine.dispose()
        del self._watcher


def _flush_only_at_checkpoints(connection: SqliteConnection, _record: object) -> None:
    """A power cut can then lose the last events, but cannot damage the file."""
    connection.execute("pragma synchronous = normal")
