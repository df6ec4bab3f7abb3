"""Correcting a published day, and what follows from it on later days.

A first build finds which published prices the present inputs would move. Those that belong to the correction are
released, every other one is pinned, and a second build makes the rows to publish.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date

from laycan.common.errors import Exit, LaycanError
from laycan.common.formatting import counted, shortened
from laycan.common.warehouse import Connection
from laycan.ingest.report import IngestReport
from laycan.methodology.catalogue import Methodology
from laycan.methodology.choice import names_in, require_chosen
from laycan.methodology.lineage import downstream, upstream
from laycan.methodology.matching import matching
from laycan.record import drafts, notices, pending, wording
from laycan.record.changes import Change
from laycan.record.compare import FROZEN, MADE
from laycan.record.layout import STORED
from laycan.record.log import Entry, Log
from laycan.record.merge import Amendment
from laycan.record.publications import Approval, Correction
from laycan.workflows import steps
from laycan.workflows.authorship import refuse_own_change
from laycan.workflows.conclusion import conclude
from laycan.workflows.knock_on import following
from laycan.workflows.outcome import Outcome
from laycan.workflows.range_build import Notice, RangeBuild, price_key
from laycan.workflows.run import Run


class FiguresMoved(LaycanError):
    """What would be changed is no longer what the person saw."""


@dataclass
class Corrected:
    inputs: IngestReport
    changes: list[Change] = field(default_factory=list)
    still_pending: list[Change] = field(default_factory=list)
    # Where the notice is in the home, and the reason that it gives.
    notice: str | None = None
    public_reason: str = ""
    # With `sign_off_changes`, the log's entry that awaits a second person. Nothing was published.
    proposal: Entry | None = None
    delivery: Outcome = field(default_factory=lambda: Outcome(Exit.DONE, []))


def named_series(methodology: Methodology, patterns: Sequence[str]) -> set[str]:
    require_chosen(methodology, patterns)
    return matching(names_in(methodology), patterns)


def require_published(run: Run, day: date) -> None:
    if not STORED["workings"].days(run.home, day, day):
        raise LaycanError(f"Nothing is published for {day}, so nothing can change. `laycan run {day}` publishes it.")


def require_expected(changes: Sequence[Change], expected: frozenset[Change] | None) -> None:
    if expected is not None and set(changes) != expected:
        raise FiguresMoved("The figures have changed since they were shown. Look again; nothing was changed.")


def correct(
    run: Run,
    day: date,
    reason: str,
    by: str,
    series: Sequence[str] = (),
    dry_run: bool = False,
    expected: frozenset[Change] | None = None,
    approver: str | None = None,
) -> Corrected:
    """The caller holds the home's lock. With `sign_off_changes` and no `approver`, it only logs a proposal."""
    named = named_series(run.methodology, series)
    require_published(run, day)
    outcome = Corrected(steps.ingest(run))
    with run.connect() as connection:
        plan = _Plan(run, connection, day, named)
        outcome.changes = plan.final_changes()
        require_expected(outcome.changes, expected)
        if dry_run:
            return outcome
        if outcome.changes and run.settings.record.sign_off_changes and not approver:
            entry = Entry(
                action="propose",
                proposes="correct",
                day=day,
                by=by,
                reason=reason,
                series=tuple(series),
                changes=tuple(outcome.changes),
            )
            outcome.proposal, outcome.delivery.exit_code = Log(run.home).append(entry), Exit.NEEDS_A_PERSON
            pending.note(run.home, day, plan.built.last, [*plan.found, *plan.pending_out_of_scope()])
            return outcome
        if outcome.changes:
            outcome.public_reason, author = (
                wording.without_names(connection, run.home, text, day) for text in (reason, by)
            )
            number = notices.next_number(run.home)
            amendment = Amendment(number, plan.released, outcome.changes, outcome.public_reason, author)
            correction = Correction(day=day, by=by, reason=reason, series=sorted(named), rows=len(outcome.changes))
            outcome.notice = plan.publish(amendment, correction, approver)
        if named or not set(plan.found) <= set(outcome.changes):
            outcome.still_pending = steps.survey(run, connection, day, plan.built.last)
        else:
            pending.note(run.home, day, plan.built.last, [])
    if outcome.inputs.needs_a_person:
        outcome.delivery.exit_code = Exit.NEEDS_A_PERSON
    days = sorted({change.date for change in outcome.changes})
    news = [outcome.notice and f"Corrected {counted(len(outcome.changes), 'row')}.", *outcome.inputs.problems]
    conclude(run, outcome.delivery, f"correction of {day}", days, day, [line for line in news if line])
    return outcome


class _Plan:
    def __init__(self, run: Run, connection: Connection, day: date, named: set[str]) -> None:
        self.run, self.day = run, day
        self.scope = downstream(run.methodology, named) if named else None
        # Naming a series takes back its dismissal.
        self.dismissed = {one for one in Log(run.home).dismissed() if one.series_id not in (self.scope or ())}
        last, wanted = date.min, self._last_within_reach(day)
        while wanted > last:
            last = wanted
            self.built = RangeBuild.of(run, connection, day, last)
            self._explore()
            wanted = self._last_within_reach(max((key[0] for key in self.released), default=day))

    def _last_within_reach(self, day: date) -> date:
        return STORED["workings"].days(self.run.home, day, steps.reach(self.run, day))[-1]

    def _in_scope(self, series_id: str) -> bool:
        return self.scope is None or series_id in self.scope

    def _explore(self) -> None:
        built = self.built
        built.hold(built.unpublished_days)
        for day in drafts.days(self.run.home, built.first, built.last):  # Only an approval publishes those.
            built.hold(
                [day],
                {row.series_id for row in drafts.read(self.run.home, day).rows} & built.run.methodology.series.keys(),
            )
        if self.scope is not None:
            built.comparison.pin(only=[key for key in built.keys(FROZEN) if key[1] not in self.scope])
        built.build()
        self.found = built.pending(self.dismissed)
        new = f"{MADE} anti join {FROZEN} using (date, series_id)"
        self._new_series = built.rows(f"select date, list(distinct series_id) from {new} group by date")
        self.released = frozenset(following(built))

    def final_changes(self) -> list[Change]:
        built = self.built
        if not self.found:
            return []
        self._hold_unrelated_new_series()
        built.pin(but=self.released)
        built.build()
        changes = [change for change in built.comparison.changes() if change not in self.dismissed]
        released = {key[1] for key in self.released}
        stale = released | self._filled_after_being_averaged()
        stale |= {one.series_id for one in changes if one.date == self.day and one.table_name == "averages"}
        stale |= downstream(self.run.methodology, released) & self.run.methodology.tickers.keys()
        changes = [change for change in changes if self._belongs(change, stale)]
        days = {change.date for change in changes} | set(built.comparison.new_days())
        if failures := [f"{one.check}: {one.message}" for one in built.failures() if days.intersection(one.days)]:
            raise LaycanError("\n".join(["The correction fails checks, so nothing was changed:", *shortened(failures)]))
        return changes

    def _belongs(self, change: Change, stale: set[str]) -> bool:
        """`stale` names the series whose averages or ticker rows are mended on later days too."""
        if key := price_key(change):
            return key in self.released
        return self._in_scope(change.series_id) and (change.date == self.day or change.series_id in stale)

    def _filled_after_being_averaged(self) -> set[str]:
        found = self.built.rows(
            f"""select distinct series_id from was_prices join was_averages using (series_id)
            where was_prices.date = '{self.day}' and was_prices.published_at > was_averages.published_at"""
        )
        return {series_id for (series_id,) in found}

    def _hold_unrelated_new_series(self) -> None:
        """A correction publishes a new price only if it needs it, or makes it possible. The rest is for a run."""
        methodology = self.run.methodology
        related = {key[1] for key in self.released} & methodology.series.keys()
        if not self.run.sign_off:
            related = methodology.dependants(related)
        related = upstream(methodology, related)
        for day, names in self._new_series:
            self.built.hold([day], set(names) - related)

    def pending_out_of_scope(self) -> list[Change]:
        known = pending.listing(self.run.home, self.day, self.built.last)
        return [change for change in known if not self._in_scope(change.series_id)]

    def publish(self, amendment: Amendment, correction: Correction, approver: str | None) -> str:
        built = self.built
        self._refuse_own_work(approver or correction.by)
        notice = Notice(correction, notices.path(amendment.notice), notices.text(amendment, built.published_at))
        approval = Approval(by=approver, drafts={}) if approver else None
        built.write(built.merge(built.unpublished_days, amendment), notice, approval)
        return notice.path

    def _refuse_own_work(self, by: str) -> None:
        if self.run.sign_off or self.run.settings.record.sign_off_changes:
            series_by_day: dict[date, set[str]] = {}
            for day, series_id, _ in self.released:
                series_by_day.setdefault(day, set()).add(series_id)
            refuse_own_change(self.run, self.built.connection, by, series_by_day)
