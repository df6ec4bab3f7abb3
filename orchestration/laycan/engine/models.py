"""Builds the models on a DuckDB connection, by executing what dbt compiled. Every build goes through here."""

import time
from collections.abc import Callable, Iterable

from laycan.common.sql import quoted
from laycan.common.warehouse import Connection
from laycan.engine.compiled import CompiledProject, installed
from laycan.engine.idle import IdleModels
from laycan.engine.kept import KeptModels

OnModel = Callable[[str, float], None]


def build(
    connection: Connection,
    wanted: Iterable[str] | None = None,
    on_model: OnModel | None = None,
    project: CompiledProject | None = None,
    kept: KeptModels | None = None,
) -> None:
    """Builds the wanted models (all by default) and what they need, reporting each one's name and seconds."""
    project = project or installed()
    idle, order = IdleModels(connection, project), project.order(wanted)
    for name, value in project.settings.items():
        connection.execute(f"set {name} = ?", [value])
    try:
        for name in order:
            if kept and kept.is_current(name):
                continue
            began, model = time.perf_counter(), project.models[name]
            connection.execute(
                idle.shortcut(name) or f"create or replace {model.materialized} {quoted(name)} as {model.sql}"
            )
            if kept:
                kept.note_built(connection, name)
            if on_model:
                on_model(name, time.perf_counter() - began)
        idle.learn()
    finally:
        for name in project.settings:
            connection.execute(f"reset {name}")
