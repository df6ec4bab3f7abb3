"""One day's models for some series, in a warehouse in memory that follows the home's inputs, rules and judgement."""

import threading
from collections.abc import Sequence
from dataclasses import replace
from datetime import date

import pyarrow as pa

from laycan.common import warehouse
from laycan.common.spans import DAY
from laycan.common.stamps import stamp
from laycan.common.warehouse import Connection
from laycan.engine import models
from laycan.engine.compiled import CompiledProject, installed
from laycan.engine.kept import KeptModels
from laycan.engine.prepare import lookback_start
from laycan.engine.tables import insert
from laycan.methodology.catalogue import Methodology
from laycan.methodology.choice import left_out
from laycan.record.layout import STORED
from laycan.record.log import Entry, Log
from laycan.schema import raw
from laycan.workflows import warehouse_setup
from laycan.workflows.recent_inputs import RecentInputs

# With a few markets' rows, these take longer to plan than they save.
_NOT_WORTH_PLANNING = (
    *("common_subexpressions", "common_subplan", "compressed_materialization", "duplicate_groups", "join_elimination"),
    *("join_filter_pushdown", "late_materialization", "partial_aggregate_pushdown", "projection_placement"),
    *("projection_pullup", "self_join_aggregate", "aggregate_reuse"),
)


class KeptDay:
    def __init__(self, inputs: RecentInputs, day: date, is_whole: bool) -> None:
        """Unless it is the whole desk's, it leaves out the submissions of markets that its series do not read."""
        self._inputs, self._day, self._is_whole = inputs, day, is_whole
        self._warehouse: _Warehouse | None = None
        self._in_use = threading.Lock()

    def tables(self, packs: Methodology, names: Sequence[str]) -> dict[str, pa.Table]:
        with self._in_use:
            # Taken out while it changes, so that an error leaves nothing half done for the next call.
            held, self._warehouse = self._warehouse or _Warehouse(self._inputs, self._day, self._is_whole), None
            held.follow(packs)
            models.build(held.connection, names, project=held.project, kept=held.models)
            self._warehouse = held
            return {name: held.models.rows[name] for name in names}


class _Warehouse:
    def __init__(self, inputs: RecentInputs, day: date, is_whole: bool) -> None:
        self.connection, self.models = warehouse.connect(), KeptModels()
        self.project = installed() if is_whole else _for_few_rows(self.connection)
        self._inputs, self._home, self._day, self._is_whole = inputs, inputs.home, day, is_whole
        self._raw: dict[str, pa.Table] = {}
        self._judgement: list[Entry] = []
        self._set_up_for: object = None
        self.connection.execute("create schema raw")
        for table in raw.TABLES.values():
            self.connection.execute(table.create_sql(f"raw.{table.name}"))

    def follow(self, packs: Methodology) -> None:
        connection, home, days, log = self.connection, self._home, (self._day, self._day), Log(self._home)
        # Stamped before they are read, so that a publication in between shows next time.
        earlier = STORED["workings"].files(home, lookback_start(packs, self._day), self._day - DAY)
        history = [(file, stamp(file)) for file in earlier]
        self._take_inputs(packs)
        in_play = warehouse_setup.in_play(connection, home, packs, days, log)
        basis, judgement = (packs.digest, left_out(in_play), history), log.in_force(*days)
        if basis != self._set_up_for:
            lookback = warehouse_setup.set_up(connection, in_play, days, None, log)
            warehouse_setup.read_history(connection, home, *lookback)
            self.models, self._set_up_for = KeptModels(), basis
        else:
            self._take_judgement(judgement)
        self._judgement = judgement

    def _take_inputs(self, packs: Methodology) -> None:
        read = {name for rule in packs.rules for name in (*rule.spec.market, rule.spec.linked_to) if name}
        for name, rows in self._inputs.tables(packs, self._day, None if self._is_whole else read).items():
            if name not in self._raw or not rows.equals(self._raw[name]):
                self._empty(name)
                self.connection.from_arrow(rows).insert_into(name)
            self._raw[name] = rows

    def _take_judgement(self, entries: list[Entry]) -> None:
        before = warehouse_setup.judgement_rows(self._judgement)
        for name, rows in warehouse_setup.judgement_rows(entries).items():
            if rows != before[name]:
                self._empty(name)
                insert(self.connection, name, rows)

    def _empty(self, name: str) -> None:
        """Deleted rows would keep their memory."""
        self.connection.execute(f"create or replace table {name} as from {name} limit 0")
        self.models.note_change([name])


def _for_few_rows(connection: Connection) -> CompiledProject:
    """Handing so little work to a second thread also costs more than it saves."""
    connection.execute("set threads = 1")
    project, known = installed(), {name for (name,) in connection.execute("from duckdb_optimizers()").fetchall()}
    disabled = ",".join(
        [str(project.settings["disabled_optimizers"]), *sorted(known.intersection(_NOT_WORTH_PLANNING))]
    )
    return replace(project, settings=project.settings | {"disabled_optimizers": disabled})
