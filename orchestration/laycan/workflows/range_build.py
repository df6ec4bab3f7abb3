"""One range on its way to the record: built, compared, built again if need be, and written."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import Any

from laycan import checks
from laycan.common import clock
from laycan.common.lanes import LANES, side_by_side
from laycan.common.spans import DAY, Span, days_between
from laycan.common.warehouse import Connection
from laycan.engine.prepare import lookback_start
from laycan.methodology.choice import left_out
from laycan.record import materials, passed_over, publications, reading, rule_changes, snapshots, staging, wording
from laycan.record.changes import Change
from laycan.record.compare import FROZEN, KEY, Comparison, PriceKey
from laycan.record.inventory import Inventory
from laycan.record.log import Log
from laycan.record.merge import Amendment, Merge
from laycan.record.publications import Approval, Correction, Publication
from laycan.workflows import warehouse_setup
from laycan.workflows.builders import build_all
from laycan.workflows.findings import FOUND
from laycan.workflows.run import Run
from laycan.workflows.summary import Blocked
from laycan.workflows.upgrades import from_upgrade_alone

# A monthly series can carry its price this long.
_LONGEST_CARRY = 62 * DAY


def prepare(run: Run, connection: Connection, first: date, last: date) -> None:
    warehouse_setup.bring_inputs_to(run.home, connection)
    Inventory(run.home).require_days(lookback_start(run.methodology, first), last)
    if dropped := left_out(run.methodology):
        known = reading.series_in_workings(connection, run.home, first - _LONGEST_CARRY, last)
        passed_over.note(run.home, Span(first, last), dropped.intersection(known))
    log = Log(run.home)
    in_play = warehouse_setup.in_play(connection, run.home, run.methodology, (first, last), log)
    lookback = warehouse_setup.set_up(connection, in_play, (first, last), run.as_of, log)
    warehouse_setup.read_history(connection, run.home, *lookback)
    # A firm may have become known since the override was typed.
    for day, reason in connection.execute("select distinct date, reason from run.overrides").fetchall():
        public = reason and wording.without_names(connection, run.home, reason, day)
        connection.execute("update run.overrides set reason = ? where date = ? and reason = ?", [public, day, reason])


@dataclass(frozen=True)
class Notice:
    """What a correction publishes besides its rows."""

    correction: Correction
    path: str
    text: str


class RangeBuild:
    """Starts from a warehouse that has been prepared for the range."""

    def __init__(self, run: Run, connection: Connection, first: date, last: date) -> None:
        self.run, self.connection, self.first, self.last = run, connection, first, last
        self.comparison = Comparison(connection, run.home, first, last)
        self.pinned = False
        self.held: dict[date, list[str] | None] = {}
        self._previous = publications.latest(run.home)
        self.number = self._previous.number + 1 if self._previous else 1
        # No two publications share a moment, so that a moment says which one a row came from.
        earliest = [self._previous.published_at + timedelta(microseconds=1)] if self._previous else []
        self.published_at = max([clock.now(), *earliest])

    @classmethod
    def of(cls, run: Run, connection: Connection, first: date, last: date) -> "RangeBuild":
        prepare(run, connection, first, last)
        return cls(run, connection, first, last)

    def rows(self, sql: str) -> list[tuple[Any, ...]]:
        return self.connection.execute(sql).fetchall()

    def keys(self, relation: str) -> set[PriceKey]:
        return set(self.rows(f"select {KEY} from {relation}"))

    def build(self) -> None:
        self.connection.execute(f"drop table if exists {FOUND}")
        build_all(self.connection)

    def pin(self, but: Iterable[PriceKey] = ()) -> None:
        self.comparison.pin(but=but)
        self.pinned = True

    def hold(self, days: Iterable[date], series: set[str] | None = None) -> None:
        """Leaves series, by default all, out of later builds on those of these days where they have no price yet."""
        self.hold_each(dict.fromkeys(days, set(self.run.methodology.series) if series is None else series))

    def hold_each(self, series_by_day: Mapping[date, set[str]]) -> None:
        everything = set(self.run.methodology.series)
        for day, series in series_by_day.items():
            published = {name for (name,) in self.rows(f"select distinct series_id from {FROZEN} where date = '{day}'")}
            before = self.held.get(day, [])
            names = (everything if before is None else series.union(before)) - published
            self.held[day] = None if names == everything else sorted(names)
        warehouse_setup.leave_out(self.connection, self.run.methodology, self.held)

    def is_held(self, day: date, series_id: str) -> bool:
        names = self.held.get(day, [])
        return names is None or series_id in names

    @property
    def unpublished_days(self) -> set[date]:
        return set(days_between(self.first, self.last)) - set(self.comparison.published_days)

    def failures(self, results: Sequence[checks.CheckResult] | None = None) -> list[Blocked]:
        if results is None:
            results = checks.run_checks(self.connection, self.run.methodology)
        whole_range = list(days_between(self.first, self.last))
        return [Blocked(one.name, sorted(one.dates) or whole_range, one.message) for one in results if not one.passed]

    def pending(self, dismissed: set[Change] | None = None) -> list[Change]:
        """What would change, given that pinned and dismissed prices stand. It may pin more, and build again.

        Unless `dismissed` is given, those of the log stand, and so do rows that only an upgrade would change.
        """
        is_by_default = dismissed is None
        dismissed = Log(self.run.home).dismissed() if dismissed is None else dismissed
        standing = self.keys("run.pins")
        while True:
            changes = self.comparison.changes()
            others = [change for change in changes if change not in dismissed]
            if is_by_default and (excused := from_upgrade_alone(self.run, self.connection, others)):
                dismissed, others = dismissed | excused, [change for change in others if change not in excused]
            more = {key for change in changes if change in dismissed and (key := price_key(change))} - standing
            if not more:
                return others
            # With them stand their series' unchanged tenors, which a curve would otherwise fit around them anew.
            series, unsettled = {key[:2] for key in more}, {price_key(change) for change in others}
            standing |= {key for key in self.keys(FROZEN) if key[:2] in series and key not in unsettled}
            self.comparison.pin(only=standing)
            if not others:
                return others
            self.build()

    def merge(self, leaving: Iterable[date] = (), amendment: Amendment | None = None) -> Merge:
        return Merge(self.comparison, self.published_at, leaving, amendment)

    def write(self, merge: Merge, notice: Notice | None = None, approval: Approval | None = None) -> None:
        if not merge.writes:
            return
        home = self.run.home
        if self.run.changed_rules:
            by = approval.by if approval else notice.correction.by if notice else None
            rule_changes.put_into_effect(home, self.run.methodology_files, merge.days[0], by)
        try:
            staged = staging.Staging(home)
            kept = self._stage(staged, merge)
            if notice:
                staged.add_text(notice.path, notice.text)
            previous = self._previous and publications.file_digest(publications.path_of(home, self._previous.number))
            publication = Publication(
                number=self.number,
                published_at=self.published_at,
                first_day=merge.days[0],
                last_day=merge.days[-1],
                as_of=self.run.as_of,
                basis=self.run.basis(),
                methodology_files=snapshots.keep(home, self.run.methodology_files),
                materials=kept,
                pinned=self.pinned,
                held={day: series for day, series in self.held.items() if merge.days[0] <= day <= merge.days[-1]},
                correction=notice.correction if notice else None,
                approval=approval,
                files=staged.seal(),
                previous=previous,
            )
        except Exception:
            staging.recover(home)  # On a full disk, this gives the space back.
            raise
        staged.commit(publication)

    def _stage(self, staged: staging.Staging, merge: Merge) -> str:
        """Writes the tables, and archives what they were made from. Returns the hash of the list of that."""
        # The audit tables come last, and take longest.
        writes = {write.name: write for write in reversed(merge.writes)}

        def work(lane: Connection, name: str) -> str:
            if name not in writes:
                return materials.keep(self.run.home, lane, self.run.methodology)
            staged.add(lane, writes[name])
            return ""

        # Rows that are merged with published ones are read from temporary tables, which no other connection sees.
        lanes = LANES if self.comparison.is_blank else 1
        return side_by_side(self.connection, ["materials", *writes], work, lanes=lanes)["materials"]


def price_key(change: Change) -> PriceKey | None:
    is_price = change.table_name in ("prices", "workings")
    return (change.date, change.series_id, change.tenor) if is_price and change.tenor else None
