"""Deciding which rows a publication adds and replaces, and so what each day's files are to hold.

For each table, `swap_<table>` holds the keys whose published rows, if any, give way to the rows just made.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from datetime import date, datetime

from laycan.common.sql import literal
from laycan.engine.compiled import installed
from laycan.engine.tables import insert
from laycan.record import reading
from laycan.record.changes import Change
from laycan.record.compare import ATTEMPTED, FROZEN, KEY, Comparison, PriceKey, identity, keys_table
from laycan.record.layout import CHANGES, CORRECTIONS, EXPLAINING, PRICE_KEY, VALUED, superseded
from laycan.record.reading import listed, on_days
from laycan.schema.results import CONTRIBUTORS, DISPOSITIONS, PRICES, TABLES, WORKINGS
from laycan.schema.table import Table

_TOO_LATE = "it arrived after the price was published, and counts only if that is corrected"


@dataclass(frozen=True)
class Write:
    """The whole new content of some days of a stored table, as SQL. With `appends`, what to add to them."""

    name: str
    days: list[date]
    rows: str
    appends: bool = False


@dataclass(frozen=True)
class Amendment:
    """What a correction replaces: the workings of the prices that it released, and the rows that change."""

    notice: int
    released: frozenset[PriceKey]
    changes: list[Change]
    reason: str
    author: str


class Merge:
    """Without an amendment, no row that has a value is ever replaced. Days in `leaving` are not touched."""

    def __init__(
        self, comparison: Comparison, at: datetime, leaving: Iterable[date] = (), amendment: Amendment | None = None
    ) -> None:
        self.comparison, self.connection, self.amendment = comparison, comparison.connection, amendment
        self._at = f"timestamptz '{at}'"
        self._not_left = f"({on_days(leaving)}) is not true"
        self._open = f"{ATTEMPTED} and {self._not_left}"
        keys_table(self.connection, "released", amendment.released if amendment else ())
        reading.create_temporary(self.connection, "amended", CHANGES)
        insert(self.connection, "amended", [change._asdict() for change in amendment.changes] if amendment else [])
        self.writes = [write for write in (self._first_plan() if comparison.is_blank else self._plan()) if write.days]

    @property
    def days(self) -> list[date]:
        return sorted({day for write in self.writes for day in write.days})

    def first_time(self, table: Table) -> str:
        """SQL for the rows of a valued table that this publishes under new keys."""
        return f"(select * from {self.comparison.new_rows(table)} where {self._open})"

    def _first_plan(self) -> Iterator[Write]:
        """Where nothing is published yet the results are simply written, which spares a backfill every join."""
        stamps = f"1 as revision, 'new' as status, {self._at} as published_at"
        for name in TABLES:
            days = reading.days_of(self.connection, f"(select distinct date from {name}) where {self._not_left}")
            yield Write(name, days, f"select *, {stamps} from {name}")

    def _plan(self) -> Iterator[Write]:
        for table in VALUED:
            yield from self._valued(table)
        for table in EXPLAINING:
            self._swap(table, f"select * from swap_{PRICES.name}")
            yield from self._writes(table, PRICE_KEY, table.name)
        yield from self._workings()
        dispositions = list(self._dispositions())
        yield from dispositions
        counted = f"with dispositions as ({dispositions[0].rows}) {installed().models[CONTRIBUTORS.name].sql}"
        yield Write(CONTRIBUTORS.name, dispositions[0].days, counted)
        if self.amendment:
            yield self._corrections(self.amendment)

    def _corrections(self, amendment: Amendment) -> Write:
        rows = f"""select *, {amendment.notice} as notice, {self._at} as corrected_at,
            {literal(amendment.reason)} as reason, {literal(amendment.author)} as author
            from amended where table_name != '{WORKINGS.name}'"""
        return Write(CORRECTIONS.name, reading.days_of(self.connection, f"({rows})"), rows, appends=True)

    def _swap(self, table: Table, keys: str) -> None:
        self.connection.execute(
            f"create or replace temp table swap_{table.name} as select distinct * from ({keys}) where {self._open}"
        )

    def _writes(self, table: Table, key: tuple[str, ...], made: str) -> Iterator[Write]:
        same = " and ".join(f'this."{name}" is not distinct from swap."{name}"' for name in key)

        def rows(relation: str, join: str) -> str:
            return f"select this.* from {relation} as this {join} join swap_{table.name} as swap on {same}"

        added, dropped = rows(made, "semi"), rows(f"was_{table.name}", "semi")
        losing = reading.days_of(self.connection, f"({dropped})")
        days = sorted({*losing, *reading.days_of(self.connection, f"({added})")})
        yield Write(table.name, days, f"{rows(f'was_{table.name}', 'anti')} union all by name {added}")
        notice = self.amendment.notice if self.amendment else "null"
        stamped = f"select *, {self._at} as superseded_at, {notice} as notice from ({dropped})"
        yield Write(superseded(table.name), losing, stamped, appends=True)

    def _valued(self, table: Table) -> Iterator[Write]:
        name, key = table.name, listed(table.key)
        keys = f"select {key} from {self.comparison.new_rows(table)}"
        if self.amendment:
            amended = f"select (date, series_id, tenor, detail) from amended where table_name = '{name}'"
            row = ", ".join(("was.date", *identity(table, "was")))
            keys += f" union all select {key} from was_{name} as was semi join ({amended}) as amended(row)"
            keys += f" on ({row}) is not distinct from amended.row"
        self._swap(table, keys)
        # A row that was withdrawn and comes back goes on from its last revision.
        made = f"""(
            select made.*, coalesce(earlier.revision, 0) + 1 as revision,
                if(earlier.revision is null, 'new', 'corrected') as status, {self._at} as published_at
            from {name} as made
            left join (
                select {key}, max(revision) as revision
                from (from was_{name} union all by name from was_{superseded(name)}) group by all
            ) as earlier using ({key})
        )"""
        return self._writes(table, table.key, made)

    def _workings(self) -> Iterator[Write]:
        """Those of a price are frozen with it. Those of a gap follow the latest attempt."""
        unfrozen = f"anti join {FROZEN} using ({KEY})"
        different = self._different(WORKINGS, f"was_workings {unfrozen}", f"workings {unfrozen}")
        self._swap(WORKINGS, f"{different} union all from released union all from swap_{PRICES.name}")
        return self._writes(WORKINGS, PRICE_KEY, f"(select *, {self._at} as published_at from workings)")

    def _dispositions(self) -> Iterator[Write]:
        """Those of a frozen price stay as they are, but a submission that it never saw is added to them."""
        standing = f"""(select {KEY} from {FROZEN} except from swap_{PRICES.name}
            except select {KEY} from amended where table_name = '{WORKINGS.name}')"""
        made = f"""(
            select * from dispositions anti join {standing} using ({KEY})
            -- What a series read before it left the desk's choice did have a market.
            where series_id is not null or ((date, market, source, time, split_part(submission_id, '@', 1)) in (
                select (date, market, source, time, split_part(submission_id, '@', 1))
                from was_dispositions where series_id in (from run.left_out)
            )) is not true
            union all by name
            select made.* replace (
                if(made.reason = 'used', 'withheld', made.reason) as reason,
                if(made.reason = 'used', '{_TOO_LATE}', made.note) as note
            )
            from (select * from dispositions semi join {standing} using ({KEY})) as made
            anti join was_dispositions as was
                -- An id gains a suffix when a second submission turns up with the same one.
                on made.date = was.date and made.series_id = was.series_id and made.source = was.source
                and made.market = was.market
                and split_part(made.submission_id, '@', 1) = split_part(was.submission_id, '@', 1)
                and (made.submission_id = was.submission_id or made.time = was.time)
        )"""
        was = f"(select * from was_dispositions anti join {standing} using ({KEY}))"
        kept = f"(select * from was_dispositions semi join {standing} using ({KEY}))"
        self.connection.execute(
            f"create or replace temp table offered as from {made} anti join {kept} using ({listed(DISPOSITIONS.key)})"
        )
        self._swap(DISPOSITIONS, self._different(DISPOSITIONS, was, "offered"))
        return self._writes(DISPOSITIONS, DISPOSITIONS.key, "offered")

    def _different(self, table: Table, was: str, made: str) -> str:
        """SQL for the keys whose rows are not the same on both sides."""
        key = listed(table.key)
        old, new = (f"select {listed(table.names)} from {side}" for side in (was, made))
        return f"select {key} from (({old} except {new}) union all ({new} except {old}))"
