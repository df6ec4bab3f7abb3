"""A builder that has a chunk built in parts, and leaves the warehouse as the publisher needs it."""

import tempfile
import uuid
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from laycan.common.errors import LaycanError
from laycan.common.warehouse import Connection
from laycan.delivery.exchange import Exchange
from laycan.engine.models import Effort
from laycan.methodology.catalogue import ROUNDS
from laycan.schema import results
from laycan.workflows.builders import added_up
from laycan.workflows.findings import TOPICS
from laycan.workflows.parts import division, parcels
from laycan.workflows.run import Run

# The models that the checks and the publisher read. The queries of the summary's topics are run by the workers.
SENT_BACK = (*results.TABLES, "due_prices", "publication_days", *(f"{name}_assessments" for name in ROUNDS))
# An executor that loses a step, or cannot retry one, is given the missing parts again.
ATTEMPTS = 3
# Has `work_on` called for a batch and each of the part numbers, wherever it likes. Returns what went wrong.
Dispatch = Callable[[str, Sequence[int]], str | None]


def work_on(exchange: Exchange, batch: str, number: int, threads: int | None = None) -> None:
    """Runs on a worker. It may run twice, or be killed: a result appears whole or not at all."""
    with tempfile.TemporaryDirectory(prefix="laycan-") as folder:
        order, result = Path(folder, "warehouse.duckdb"), Path(folder, "result.duckdb")
        if not exchange.get(f"{batch}-order", order):
            raise LaycanError(f"This worker finds no order in {exchange.place}. Is the exchange shared with it?")
        parcels.build_part(order, number, result, threads)
        exchange.put(result, f"{batch}-part-{number}")


@dataclass
class InParts:
    exchange: Exchange
    count: int
    dispatch: Dispatch
    _families: list[frozenset[str]] = field(default_factory=list)

    def __call__(self, run: Run) -> dict[str, Effort]:
        batch, topics = uuid.uuid4().hex, {name: topic.sql for name, topic in TOPICS.items() if topic.sql}
        self.exchange.clear()  # Of what a killed run left.
        try:
            with run.connect() as connection, tempfile.TemporaryDirectory(prefix="laycan-") as folder:
                parts, order = self.divide(run, connection), Path(folder, "order.duckdb")
                parcels.write_order(connection, parts, SENT_BACK, topics, order)
                self.exchange.put(order, f"{batch}-order")
                return self._gather(connection, batch, len(parts), Path(folder))
        finally:
            with suppress(LaycanError, OSError):
                self.exchange.clear()

    def divide(self, run: Run, connection: Connection) -> list[division.Part]:
        [(days,)] = connection.sql("select greatest(last_day - first_day, 0) + 1 from run.dates").fetchall()
        counts = connection.sql(
            """select market, count(*) from raw.submissions, run.dates
            where time >= first_day and time < last_day + 1 group by market"""
        )
        self._families = self._families or division.families(run.methodology)
        weights = division.work(run.methodology, dict(counts.fetchall()), days)
        # Dormant series were not prepared, and a part of those alone would have nothing to do.
        prepared = {name for (name,) in connection.sql("select series_id from reference.rules").fetchall()}
        prepared |= run.methodology.tickers.keys()
        groups = [family & prepared for family in self._families]
        parts = division.divide(groups, {name: weights[name] for name in prepared}, self.count)
        return parts or [division.Part(frozenset(), frozenset())]

    def _gather(self, connection: Connection, batch: str, count: int, folder: Path) -> dict[str, Effort]:
        missing, efforts, fault = list(range(1, count + 1)), [], None
        for _ in range(ATTEMPTS):
            fault = self.dispatch(batch, list(missing))
            for number in list(missing):
                if self.exchange.get(f"{batch}-part-{number}", result := folder / f"{number}.duckdb"):
                    efforts.append(parcels.take_result(connection, result))
                    result.unlink()
                    missing.remove(number)
            if not missing:
                return added_up(efforts)
        raise LaycanError(
            f"{len(missing)} of {count} parts were not built after {ATTEMPTS} rounds: "
            f"{fault or f'the workers left no result in {self.exchange.place}.'}\n"
            "What was published is whole; the same command resumes from there."
        )
