"""One day's models for some series, in a warehouse in memory that follows the home's inputs, rules and judgement."""

import threading
from collections.abc import Sequence
from datetime import date

import pyarrow as pa

from laycan.common import warehouse
from laycan.common.spans import DAY
from laycan.common.stamps import stamp
from laycan.engine import models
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


class KeptDay:
    def __init__(self, inputs: RecentInputs, day: date) -> None:
        self._inputs, self._day = inputs, day
        self._warehouse: _Warehouse | None = None
        self._in_use = threading.Lock()

    def tables(self, packs: Methodology, names: Sequence[str]) -> dict[str, pa.Table]:
        with self._in_use:
            # Taken out while it changes, so that an error leaves nothing half done for the next call.
            held, self._warehouse = self._warehouse or _Warehouse(self._inputs, self._day), None
            held.follow(packs)
            models.build(held.connection, names, kept=held.models)
            self._warehouse = held
            return {name: held.models.rows[name] for name in names}


class _Warehouse:
    def __init__(self, inputs: RecentInputs, day: date) -> None:
        self.connection, self.models = warehouse.connect(), KeptModels()
        self._inputs, self._home, self._day = inputs, inputs.home, day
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
        for name, rows in self._inputs.tables(packs, self._day).items():
            if name not in self._raw or not rows.equals(self._raw[name]):
                self._empty(name)
                self.connection.from_arrow(rows).insert_into(name)
            self._raw[name] = rows

    def _take_judgement(self, entries: list[Entry]) -> None:
        before = _judgement_rows(self._judgement)
        for name, rows in _judgement_rows(entries).items():
            if rows != before[name]:
                self._empty(name)
                insert(self.connection, name, rows)

    def _empty(self, name: str) -> None:
        """Deleted rows would keep their memory."""
        self.connection.execute(f"create or replace table {name} as from {name} limit 0")
        self.models.note_change([name])


def _judgement_rows(entries: list[Entry]) -> dict[str, list[dict[str, object]]]:
    """As `warehouse_setup.set_up` stores them."""
    tables: dict[str, list[dict[str, object]]] = {"run.overrides": [], "run.rulings": []}
    for entry in entries:
        row = entry.model_dump(include={"series_id"}) | {"date": entry.day, "reason": entry.public_reason}
        if entry.action == "set":
            figures = entry.model_dump(include={"tenor", "value", "low", "high"})
            tables["run.overrides"].append(row | figures | {"override_id": entry.id})
        else:
            ruling = entry.model_dump(include={"submission_id", "action"})
            tables["run.rulings"].append(row | ruling | {"sequence": entry.position})
    return tables
