"""The one driver: a run or an approval over a range of days, in steps that Dagster can take one at a time.

The warehouse holds one chunk of the range at a time. `prepare` and `build` work on the first chunk still to do,
and `publish` carries on through the rest. Each step first does whatever it needs and nobody has done, so that
any selection of assets gives a right answer.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field
from datetime import date, datetime
from functools import cached_property
from typing import TYPE_CHECKING, Self

from pydantic import TypeAdapter, ValidationError

from laycan import checks
from laycan.common.spans import DAY, Span, days_between
from laycan.engine.models import Effort
from laycan.engine.prepare import lookback_start
from laycan.home import INPUT_KINDS, Home
from laycan.ingest.arrivals import Arrivals
from laycan.record import drafts, pending, rule_changes
from laycan.record.layout import published_dates
from laycan.record.log import Log
from laycan.record.publications import Approval
from laycan.timetable.closings import next_closing
from laycan.workflows import reruns, steps
from laycan.workflows.builders import Builder, in_this_process, to_look_at
from laycan.workflows.chunks import chunks
from laycan.workflows.conclusion import conclude
from laycan.workflows.findings import Finding
from laycan.workflows.missed_days import Missed, missed_before
from laycan.workflows.outcome import Outcome, Validity, Watcher
from laycan.workflows.restatements import survey_restated
from laycan.workflows.run import Run
from laycan.workflows.screenful import some_of
from laycan.workflows.summary import Summary

if TYPE_CHECKING:
    from laycan.ingest import IngestReport

_SUMMARY = TypeAdapter(Summary)


@dataclass
class Session:
    """The caller holds the home's lock."""

    home: Home
    span: Span
    as_of: datetime
    watcher: Watcher = field(default_factory=Watcher)
    # With an approval, drafts that are exactly those named in it are published.
    approval: Approval | None = None
    builder: Builder = in_this_process
    # Whether to start earlier, at the first missed day that has submissions.
    catches_up: bool = False

    def __post_init__(self) -> None:
        self.summary = Summary(*self.span, today=self.as_of.astimezone().date())
        # What each model took and gave, in each chunk that was built.
        self.efforts: dict[Span, dict[str, Effort]] = {}
        self._kinds_loaded: set[str] = set()
        self._inputs_may_change = False
        self._done_before: list[Span] = []
        self._prepared: Span | None = None
        self._is_built = False
        # While one connection stays open, the steps share DuckDB's cache and write nothing out in between.
        self._warehouse = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._warehouse.close()

    @contextmanager
    def _stage(self, name: str, span: Span | None = None) -> Iterator[None]:
        self.watcher.began(name, span or self.span)
        yield
        self.watcher.began("dagster", span or self.span)

    @cached_property
    def run(self) -> Run:
        with self._stage("methodology"):
            run = Run.begin(self.home, self.as_of)
        run.methodology.check_covers(*self.span)
        return run

    def ingest(self, kinds: Sequence[str]) -> "IngestReport":
        run = self.run
        with self._stage("ingest"):
            self._warehouse.enter_context(run.connect())
            report = steps.ingest(run, kinds)
        self._kinds_loaded.update(kinds)
        self._inputs_may_change |= bool(report.waiting or report.failures)
        self.summary.note_inputs(report)
        return report

    @cached_property
    def _chunks(self) -> list[Span]:
        if missing := [kind for kind in INPUT_KINDS if kind not in self._kinds_loaded]:
            self.ingest(missing)
        with self.run.connect() as connection:
            if not self.approval:
                self._attend_to_missed_days(missed_before(self.run, connection, self.span.first))
            return chunks(connection, self.span)

    def _attend_to_missed_days(self, missed: Missed) -> None:
        first = self.span.first
        if self.catches_up:
            # A held price is computed again, so that this day's draft rests on it.
            recent = first - self.run.settings.operations.catch_up_days * DAY
            held = drafts.days(self.home, recent, first) if self.run.holds_suspects else []
            first = min([first, *missed.to_take_in, *held])
            self.span, self.summary.start = Span(first, self.span.last), first
            if taken := sorted({*missed.to_take_in, *(day for day in missed.days if day >= first)}):
                self.summary.notes.append(f"Took in what no run had covered: {some_of(map(str, taken), 6)}.")
        if left := [day for day in missed.days if day < first]:
            self.summary.findings.append(Finding("missed_day", "", [], some_of(map(str, left), 6)))

    @cached_property
    def outstanding(self) -> list[Span]:
        """The chunks from the first that has work in it. Those before were done by an earlier, perhaps broken, run."""
        parts = list(self._chunks)
        while parts and not self.approval and self._take_as_done(parts[0]):
            del parts[0]
        return parts

    def _take_as_done(self, chunk: Span) -> bool:
        try:
            summary = _SUMMARY.validate_json(
                reruns.recall(self.home, "chunk", chunk, self.run.installation, self.as_of) or ""
            )
        except ValidationError:
            return False
        pending.note(self.home, *chunk, summary.pending)
        self.summary.add(summary)
        self._done_before.append(chunk)
        self.watcher.finished(chunk, skipped=True)
        return True

    def _remember(self, chunk: Span, summary: Summary) -> None:
        if not (summary.blocked or summary.drafts or self.approval) and (validity := self._validity(chunk)):
            reruns.remember(self.home, "chunk", chunk, validity, _SUMMARY.dump_json(summary.repeated()).decode())

    def _validity(self, span: Span) -> Validity | None:
        """None while a futures snapshot may be loaded whose time is still to come: the clock alone would publish it."""
        query = "select 1 from raw.settlements where time >= ?::timestamp and date between ? and ? limit 1"
        with self.run.connect() as connection:
            if connection.execute(query, [self.as_of.replace(tzinfo=None) - DAY, *span]).fetchall():
                return None
        methodology = self.run.methodology
        since, until = lookback_start(methodology, span.first), next_closing(methodology, span, self.as_of)
        return Validity(self.run.installation, since, self.as_of, until)

    def prepare(self, chunk: Span | None = None) -> Span:
        chunk = chunk or (self.outstanding[0] if self.outstanding else Span(self.span.last, self.span.last))
        if chunk != self._prepared:
            with self._stage("prepare", chunk):
                if self._prepared:
                    self._warehouse.close()  # Frees the last chunk's memory.
                self._warehouse.enter_context(self.run.connect())
                steps.prepare(self.run, *chunk)
            self._prepared, self._is_built = chunk, False
        return chunk

    def build(self, chunk: Span | None = None) -> dict[str, Effort]:
        chunk = self.prepare(chunk)
        if not self._is_built:
            # DuckDB leaves Python free, and the checks' libraries take about as long to import as a day to build.
            with self._stage("build", chunk), ThreadPoolExecutor(1) as meanwhile:
                meanwhile.submit(checks.warm_up)
                self.efforts[chunk], self._is_built = self.builder(self.run), True
        return self.efforts[chunk]

    def build_only(self, models: Sequence[str]) -> None:
        """Builds some models, and those that they read, for every chunk. Each chunk starts from what is published."""
        for chunk in self._chunks:
            self.prepare(chunk)
            with self._stage("build", chunk):
                self.efforts[chunk] = to_look_at(self.run, models)

    def publish(self) -> Iterator[Span]:
        """Checks and publishes chunk after chunk, yielding each when it is safely on disk."""
        outstanding = self.outstanding
        yield from self._done_before
        for chunk in outstanding:
            self.build(chunk)
            with self._stage("check", chunk):
                results = steps.check(self.run)
            with self._stage("publish", chunk):
                summary = steps.publish(self.run, results, chunk.last == self.span.last, self.approval)
                self._remember(chunk, summary)
                self.summary.add(summary)
            yield chunk
            self.watcher.finished(chunk, skipped=False)
            if self.approval and (summary.unapproved or summary.blocked):
                return  # Later drafts were made from values that are not published after all.

    def holidays(self) -> list[date]:
        """The days on which the calendars of all the series in use are closed."""
        methodology = self.run.methodology
        names = {methodology.series[name].spec.calendar for name in self.summary.active & methodology.series.keys()}
        calendars = [methodology.calendars[name] for name in names]
        return [day for day in days_between(*self.span) if names and not any(one.is_open(day) for one in calendars)]

    def _look_back(self) -> None:
        """Adds what lies outside the range: other days' pending changes, and what other commands have loaded."""
        summary, run = self.summary, self.run
        summary.findings += survey_restated(run, self.span, looked_ahead=any(summary.rows.values()))
        summary.pending = pending.listing(self.home)
        unseen = Arrivals.read(self.home)
        summary.inputs.notes = list(dict.fromkeys([*unseen.notes, *summary.inputs.notes]))
        summary.inputs.withdrawals = unseen.withdrawals
        for entry in Log(self.home).proposals():
            summary.findings.append(Finding("proposal", entry.id, [entry.day], f"{entry.by} proposes {entry.subject}"))
        if run.rules_waiting and (changed := rule_changes.changed_files(self.home, run.methodology_files)):
            summary.findings += [Finding("rules_waiting", name, [], "changed") for name in changed]

    def close(self, run_id: str | None = None) -> Outcome:
        """Updates what is derived from the publication, and tells whoever must know."""
        with self._stage("publish"):
            self._look_back()
            validity = None if self._inputs_may_change else self._validity(self.span)
            self._warehouse.close()
        outcome = Outcome(self.summary.exit_code, self.summary.lines(), validity)
        with self._stage("delivery"):
            what = f"{'approval' if self.approval else 'run'} for {self.span}"
            latest = max(published_dates(self.home, *self.span), default=None)
            conclude(self.run, outcome, what, self.summary.dates, latest, run_id=run_id)
        if not self.approval:
            Arrivals.mark_shown(self.home)
        self.watcher.closed(outcome)
        return outcome
