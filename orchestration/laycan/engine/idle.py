"""Models that a run has no use for, such as the curves' at a desk with none. Planning them would take half its build.

An idle model is made as an empty table. Its columns are learnt by building it once, and are then kept in the cache.
"""

import json
from pathlib import Path

from laycan.common.cache import cache_folder
from laycan.common.files import write_whole
from laycan.common.sql import quoted
from laycan.common.stamps import digest_of
from laycan.common.warehouse import Connection
from laycan.engine.compiled import CompiledProject


class IdleModels:
    def __init__(self, connection: Connection, project: CompiledProject) -> None:
        self._project = project
        self._is_met: dict[str, bool] = {}
        self._file = _file(connection, project)
        self._learnt: dict[str, str] = {}
        try:
            self._known = dict(json.loads(self._file.read_bytes()))
        except (OSError, ValueError):
            self._known = {}

    def _is_idle(self, connection: Connection, name: str) -> bool:
        model = self._project.models[name]
        if not model.needs or model.materialized != "table":
            return False
        if model.needs not in self._is_met:
            self._is_met[model.needs] = bool(connection.execute(f"{model.needs} limit 1").fetchall())
        return not self._is_met[model.needs]

    def columns(self, connection: Connection, name: str) -> str | None:
        """A model's columns as in CREATE TABLE, if it is idle and they are known. Its parents must be built."""
        return f"({self._known[name]})" if self._is_idle(connection, name) and name in self._known else None

    def learn(self, connection: Connection, name: str, rows: int | None) -> None:
        """Notes the columns of an idle model that had to be built."""
        if name in self._known or not self._is_idle(connection, name):
            return
        if rows:
            raise RuntimeError(f"{name} has rows, though its `needs` in dbt_project.yml gives none.")
        described = connection.execute(f"from {quoted(name)}").description
        self._learnt[name] = ", ".join(f"{quoted(column)} {kind}" for column, kind, *_ in described)

    def keep_learnt(self) -> None:
        if self._learnt:
            write_whole(self._file, json.dumps(self._known | self._learnt).encode())


def _file(connection: Connection, project: CompiledProject) -> Path:
    """A model's columns follow from the SQL, the sources' columns and DuckDB's version."""
    sources = connection.execute(
        """select version(), schema_name, table_name, column_name, data_type from duckdb_columns()
        where database_name = current_database() and schema_name in ('raw', 'reference', 'run')
            and table_name != 'prepared'
        order by all"""
    ).fetchall()
    return cache_folder() / "idle" / f"{digest_of(project.models, sources)[:24]}.json"
