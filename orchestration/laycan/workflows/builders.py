"""What builds a prepared chunk's models, and what it says of each."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from laycan.common.sql import quoted
from laycan.common.warehouse import BUILT, Connection, tables_in
from laycan.engine import models
from laycan.engine.models import Effort
from laycan.workflows.findings import INTERIM
from laycan.workflows.run import Run

# Leaves in the warehouse all that the publisher reads. It returns every model, parents first.
Builder = Callable[[Run], dict[str, Effort]]


def in_this_process(run: Run) -> dict[str, Effort]:
    with run.connect() as connection:
        return models.build(connection, interim=INTERIM)


def to_look_at(run: Run, wanted: Sequence[str]) -> dict[str, Effort]:
    """Builds some models, and leaves those in the warehouse's file."""
    with run.connect() as connection:
        efforts = models.build(connection, wanted)
        for name in map(quoted, wanted):
            connection.execute(f"create or replace table {name} as from {BUILT}.{name}")
    return efforts


def added_up(builds: Iterable[Mapping[str, Effort]]) -> dict[str, Effort]:
    total: dict[str, Effort] = {}
    for build in builds:
        for name, (seconds, rows) in build.items():
            before = total.get(name, Effort(0, 0))
            both = None if rows is None or before.rows is None else before.rows + rows
            total[name] = Effort(before.seconds + seconds, both)
    return total


def row_counts(connection: Connection, schema: str) -> dict[str, int]:
    names = tables_in(connection, schema)
    counts = ", ".join(f'(select count(*) from {schema}."{name}")' for name in names)
    return dict(zip(names, connection.execute(f"select {counts}").fetchall()[0], strict=True)) if names else {}
