"""Which models need building again, for a process that prices the same range over and over on one connection.

A model stands until the rows of something that it reads change. Rows are compared in full, and not by a hash.
"""

import re
from collections.abc import Collection
from functools import cache
from typing import TYPE_CHECKING

from laycan.common.sql import quoted
from laycan.common.warehouse import Connection
from laycan.engine.compiled import installed

if TYPE_CHECKING:
    import pyarrow as pa


@cache
def _sources(sql: str) -> frozenset[str]:
    """Like `raw.fx`. A false match would cost only time."""
    return frozenset(map(".".join, re.findall(r'\b(raw|reference|run)"?\s*\.\s*"?(\w+)', sql.lower())))


class KeptModels:
    """Give it to each `models.build`. After an error, or if anything else drops or alters a model, make a new one."""

    def __init__(self) -> None:
        self.rows: dict[str, pa.Table] = {}
        self._models = installed().models
        self._stale = set(self._models)

    def note_change(self, sources: Collection[str]) -> None:
        """The caller must name every source table that it changes, like `raw.fx`."""
        self._stale.update(name for name, model in self._models.items() if _sources(model.sql).intersection(sources))

    def is_current(self, name: str) -> bool:
        """Its parents must be current."""
        return name not in self._stale

    def note_built(self, connection: Connection, name: str) -> None:
        rows = connection.sql(f"from {quoted(name)}").to_arrow_table()
        if name not in self.rows or not rows.equals(self.rows[name]):
            self._stale.update([child for child, model in self._models.items() if name in model.parents])
        self.rows[name] = rows
        self._stale.discard(name)
