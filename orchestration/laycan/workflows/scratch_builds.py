"""Computing in a scratch warehouse, from the archive, with no lock and no effect on the home."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime
from pathlib import Path

from laycan.common import clock, warehouse
from laycan.common.spans import Span
from laycan.common.warehouse import Connection
from laycan.engine.dbt import WAREHOUSE_NAME
from laycan.home import Home
from laycan.methodology.catalogue import Methodology
from laycan.record.log import Log
from laycan.record.reading import listed
from laycan.schema.results import HISTORY
from laycan.workflows import warehouse_setup
from laycan.workflows.builders import build_all
from laycan.workflows.chunks import chunks


@contextmanager
def scratch_warehouse() -> Iterator[tuple[Connection, Path]]:
    """An empty warehouse, and the folder that it is in."""
    with (
        tempfile.TemporaryDirectory(prefix="laycan-") as folder,
        warehouse.connect(Path(folder) / WAREHOUSE_NAME) as connection,
    ):
        yield connection, Path(folder)


def scratch_builds(
    home: Home, methodology: Methodology, start: date, end: date, as_of: datetime | None = None
) -> Iterator[tuple[date, date, Connection]]:
    """Yields each chunk of a range with its result tables. Days before the range are taken as published."""
    log = Log(home)
    with scratch_warehouse() as (connection, _):
        warehouse_setup.bring_inputs_to(home, connection)
        methodology = warehouse_setup.in_play(connection, home, methodology, (start, end), log)
        for part in chunks(connection, Span(start, end)):
            lookback = warehouse_setup.set_up(connection, methodology, part, as_of or clock.now(), log)
            if part.first == start:
                warehouse_setup.read_history(connection, home, *lookback)
            else:
                connection.execute("insert into run.history from built_so_far where date >= ?", [lookback[0]])
            build_all(connection)
            connection.execute(
                f"""create or replace temp table built_so_far as
                from run.history union all select {listed(HISTORY.names)} from workings"""
            )
            yield *part, connection
