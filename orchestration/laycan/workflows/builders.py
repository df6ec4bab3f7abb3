"""What builds a prepared chunk's models, and what it says of each."""

from collections.abc import Callable, Iterable, Mapping, Sequence

from laycan.common.warehouse import BUILT, IN_FILE, Connection, tables_in
from laycan.engine import models
from laycan.engine.models import Effort
from laycan.methodology.catalogue import ROUNDS
from laycan.workflows import chunks
from laycan.workflows.run import Run

# The largest models that neither a check, the summary nor the publisher reads.
INTERIM = ("routed_submissions", *(f"{name}_{step}" for name in ROUNDS for step in ("normalised", "ranked")))
# Leaves in the warehouse all that the publisher reads. It returns every model, parents first.
Builder = Callable[[Run], dict[str, Effort]]


def build_all(connection: Connection) -> dict[str, Effort]:
    """Builds a prepared range for the checks and the publisher.

    A huge day, or a correction that reaches far, is more than a chunk and so goes to the file, to spare memory.
    """
    [(submissions,)] = connection.execute(
        "select count(*) from raw.submissions, run.dates where time >= first_day and time < last_day + 1"
    ).fetchall()
    return models.build(
        connection, interim=INTERIM, schema=BUILT if submissions <= chunks.MOST_SUBMISSIONS else IN_FILE
    )


def in_this_process(run: Run) -> dict[str, Effort]:
    with run.connect() as connection:
        return build_all(connection)


def to_look_at(run: Run, wanted: Sequence[str]) -> dict[str, Effort]:
    """Builds some models, and those that they read, in the warehouse's file."""
    with run.connect() as connection:
        return models.build(connection, wanted, schema=IN_FILE)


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
