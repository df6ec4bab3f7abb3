"""Builds the models on a DuckDB connection, by executing what dbt compiled. Every build goes through here."""

import re
import threading
import time
from collections.abc import Collection, Iterable
from typing import NamedTuple

from laycan.common.lanes import LANES, side_by_side
from laycan.common.sql import quoted
from laycan.common.warehouse import BUILT, Connection
from laycan.engine.compiled import CompiledProject, Model, installed
from laycan.engine.idle import IdleModels
from laycan.engine.kept import KeptModels

_SOURCE = re.compile(r'"(raw|reference|run)"\."')


class Effort(NamedTuple):
    """A view has no count of rows, since counting would compute it."""

    seconds: float
    rows: int | None


def build(
    connection: Connection,
    wanted: Iterable[str] | None = None,
    project: CompiledProject | None = None,
    interim: Collection[str] = (),
    lanes: int = LANES,
    kept: KeptModels | None = None,
    schema: str = BUILT,
) -> dict[str, Effort]:
    """Builds the wanted models (all by default) and what they need. Returns what each took and gave, parents first.

    The `interim` ones are dropped as soon as no other needs them, to free their memory.
    """
    project = project or installed()
    parents = {name: project.models[name].parents for name in project.order(wanted)}
    idle, readers = IdleModels(connection, project), _Readers(project, parents, interim)

    def make(lane: Connection, name: str) -> Effort:
        if kept and kept.is_current(name):
            return Effort(0, None)
        began = time.perf_counter()
        rows = _create(lane, schema, name, project.models[name], idle)
        if kept:
            kept.note_built(lane, name)
        for spent in readers.spent_by(name):
            lane.execute(f"drop table {schema}.{quoted(spent)}")
        return Effort(time.perf_counter() - began, rows)

    for name, value in project.settings.items():
        connection.execute(f"set global {name} = ?", [value])
    try:
        efforts = side_by_side(connection, _longest_way_first(parents), make, parents, lanes)
    finally:
        for name in project.settings:
            connection.execute(f"reset global {name}")
    idle.keep_learnt()
    return {name: efforts[name] for name in parents}


def _create(connection: Connection, schema: str, name: str, model: Model, idle: IdleModels) -> int | None:
    """Returns a table's count of rows."""
    start = f"create or replace {model.materialized} {schema}.{quoted(name)}"
    if model.materialized == "view":
        # A view would look for the sources in its own database.
        [(database,)] = connection.execute("select current_database()").fetchall()
        connection.execute(f"{start} as {_SOURCE.sub(lambda found: f'{quoted(database)}.{found[0]}', model.sql)}")
        return None
    if columns := idle.columns(connection, name):
        connection.execute(f"{start} {columns}")
        return 0
    [(rows,)] = connection.execute(f"{start} as {model.sql}").fetchall()
    idle.learn(connection, name, rows)
    return int(rows)


def _longest_way_first(parents: dict[str, list[str]]) -> list[str]:
    """The models at the head of the longest chains must not wait. `parents` has parents first."""
    way = dict.fromkeys(parents, 0)
    for name in reversed(parents):
        for parent in parents[name]:
            way[parent] = max(way[parent], way[name] + 1)
    return sorted(parents, key=lambda name: -way[name])


class _Readers:
    """For each interim model, those that have yet to read it, directly or through a view."""

    def __init__(self, project: CompiledProject, parents: dict[str, list[str]], interim: Collection[str]) -> None:
        reads: dict[str, set[str]] = {}
        for name, own in parents.items():
            reads[name] = set(own).union(*(reads[one] for one in own if project.models[one].materialized == "view"))
        self._waiting = {name: {one for one in reads if name in reads[one]} for name in interim if name in parents}
        self._in_use = threading.Lock()

    def spent_by(self, built: str) -> list[str]:
        with self._in_use:
            spent = [name for name, readers in self._waiting.items() if readers == {built}]
            for readers in self._waiting.values():
                readers.discard(built)
            return spent
