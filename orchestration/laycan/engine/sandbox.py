"""A database for SQL that came from someone else's home. It reaches no file and no network, and cannot be made to."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

import duckdb

from laycan.common import warehouse
from laycan.common.errors import LaycanError
from laycan.common.warehouse import Connection
from laycan.engine import models
from laycan.engine.compiled import PLANNER_SETTINGS, CompiledProject

_MEMORY = "2500MB"


@contextmanager
def sandbox(project: CompiledProject) -> Iterator[Connection]:
    """Rows get in as Arrow tables, through `register`."""
    with tempfile.TemporaryDirectory(prefix="laycan-") as spill, warehouse.connect() as connection:
        settings = {
            **{name: project.settings[name] for name in PLANNER_SETTINGS if name in project.settings},
            "temp_directory": spill,
            "memory_limit": _MEMORY,
            "autoload_known_extensions": False,
            "python_enable_replacements": False,
            "enable_external_access": False,
            "lock_configuration": True,
        }
        for name, value in settings.items():
            connection.execute(f"set {name} = ?", [value])
        yield connection


def build(connection: Connection, project: CompiledProject) -> None:
    for name, model in project.models.items():
        kinds = [statement.type for statement in connection.extract_statements(model.sql)]
        if kinds != [duckdb.StatementType.SELECT] or model.materialized not in ("table", "view"):
            raise LaycanError(f"The archived model {name} is not a single query, so it was not run.")
    # Every model is built in full, so a replay also shows that those which the run took for idle were so.
    in_full = {name: replace(model, needs=None) for name, model in project.models.items()}
    models.build(connection, project=CompiledProject(in_full, settings={}), lanes=1)
