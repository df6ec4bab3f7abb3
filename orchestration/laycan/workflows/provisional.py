"""What some markets' prices would be if they closed now. It takes no lock and writes nothing in the home.

    with Provisional(home) as provisional:
        tables = provisional.tables(day, markets=["rme_ara"])

Keep one for as long as the process runs. It holds the recent inputs in memory, and the models of the markets that were
last asked for, and works out again only what has changed. Threads may share it.
"""

import threading
from collections import OrderedDict
from collections.abc import Collection, Sequence
from datetime import date
from typing import Any, Self

from laycan import methodology
from laycan.home import Home
from laycan.methodology.catalogue import Methodology
from laycan.methodology.choice import only
from laycan.workflows.kept_day import KeptDay
from laycan.workflows.recent_inputs import RecentInputs

Rows = list[dict[str, Any]]
TABLES = ("prices", "workings", "rationale", "dispositions")
_MOST_KEPT = 8


def covered(packs: Methodology, markets: Collection[str] | None) -> Methodology:
    """The markets' series, all that those move, and all that they read. Without markets, all the desk's series."""
    if markets is None:
        return packs
    readers = {rule.series_id for rule in packs.rules if set(rule.spec.market) & set(markets)}
    return only(packs, packs.dependants(readers))


class Provisional:
    def __init__(self, home: Home) -> None:
        self.home = home
        self.inputs = RecentInputs(home)
        self._kept: OrderedDict[tuple[date, frozenset[str] | None], KeptDay] = OrderedDict()
        self._in_use = threading.Lock()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._kept.clear()
        self.inputs.close()

    def tables(
        self, day: date, markets: Collection[str] | None = None, names: Sequence[str] = TABLES
    ) -> dict[str, Rows]:
        """The named models' rows for the series `covered`. Published prices of the day are computed anew too."""
        packs = covered(methodology.load(self.home), markets)
        if not packs.series:
            return {name: [] for name in names}
        key = (day, None if markets is None else frozenset(packs.series))
        with self._in_use:
            kept = self._kept.setdefault(key, KeptDay(self.inputs, day, is_whole=markets is None))
            self._kept.move_to_end(key)
            if len(self._kept) > _MOST_KEPT:
                self._kept.popitem(last=False)
        return {name: rows.to_pylist() for name, rows in kept.tables(packs, names).items()}
