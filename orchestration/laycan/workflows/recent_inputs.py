"""The inputs that a day reads, held in memory and kept up with the home. It takes no lock and writes nothing there."""

import threading
from collections.abc import Collection
from datetime import date

import pyarrow as pa

from laycan.common import warehouse
from laycan.common.sql import literal
from laycan.engine.prepare import lookback_start
from laycan.home import INPUT_KINDS, Home
from laycan.ingest.store.reload import Reloader
from laycan.ingest.unloaded import KIND
from laycan.methodology.catalogue import Methodology
from laycan.schema.reach import first_day_read
from laycan.workflows.tape import Tape


class RecentInputs(Tape):
    """A tape that gives the other inputs too. Being one, they read each new file of the inbox once between them."""

    def __init__(self, home: Home) -> None:
        super().__init__(home)
        self._connection, self._since = warehouse.connect(), date.max
        # Apart from the tape's, so that no submission waits while the archive is read.
        self._reloading = threading.Lock()

    def close(self) -> None:
        self._connection.close()

    def tables(self, packs: Methodology, day: date, markets: Collection[str] | None) -> dict[str, pa.Table]:
        """The raw tables, like `raw.fx`: the ledger's rows, and the inbox's submissions that are not yet loaded.

        With `markets`, only their submissions.
        """
        since = min(first_day_read(kind, day, lookback_start(packs, day)) for kind in INPUT_KINDS)
        with self._reloading:
            reloader = Reloader(self.home, self._connection, min(self._since, since))
            store = reloader.store
            with store.transaction():
                reloader.catch_up(store.state() if self._since <= since else None, None)
            self._since = min(self._since, since)
            found = {
                kind: self._connection.table(f"raw.{kind}").to_arrow_table() for kind in INPUT_KINDS if kind != KIND
            }
            with self.in_use, self._unloaded.laid_over(store, reloader.ledger):
                chosen = "true" if markets is None else f"market in ({', '.join(['null', *map(literal, markets)])})"
                # In an order that loading them does not change.
                query = f"from raw.{KIND} where {chosen} order by source_file, source_row"
                found[KIND] = self._connection.sql(query).to_arrow_table()
        return {f"raw.{kind}": rows for kind, rows in found.items()}
