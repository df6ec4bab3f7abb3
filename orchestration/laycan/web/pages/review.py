"""Approving drafts, held prices and proposals, and deciding the changes that are pending."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import Any

from django.http import HttpResponse
from pydantic import TypeAdapter

from laycan import methodology, settings
from laycan.common.errors import LaycanError, WrongCall
from laycan.common.stamps import digest_of
from laycan.methodology.choice import whole
from laycan.methodology.lineage import downstream
from laycan.query.selection import tenor_rank
from laycan.record import drafts, pending, rule_changes, snapshots
from laycan.record.changes import Change
from laycan.record.drafts import DraftRow
from laycan.record.log import Entry, Log
from laycan.web import jobs
from laycan.web.access import status_of
from laycan.web.pages.today import calls
from laycan.web.visit import Visit, as_day, link
from laycan.workflows import board
from laycan.workflows.correction import named_series

_CHANGES = TypeAdapter(list[Change])
_PREVIEW = "previewed_correction"
_NO_LONGER = "it has changed since the draft was made, or rests on an earlier day's draft"


def waiting(visit: Visit) -> HttpResponse:
    return visit.page("review", calls=calls(visit), record=settings.load(visit.home).record)


def draft(visit: Visit, day: str) -> HttpResponse:
    when = as_day(day, "The day")
    if not visit.is_post:
        return _draft_page(visit, when)
    try:
        if visit.posted("do") == "decline":
            by, entry = visit.account.name, visit.posted("entry")
            declined = Entry(action="revoke", day=when, by=by, reason=visit.reason(), revokes=entry)
            done = visit.services.worker.do(jobs.judge, declined)
        else:
            done = visit.services.worker.do(jobs.approve, when, visit.account.name, visit.posted("shown"))
    except LaycanError as fault:
        return _draft_page(visit, when, fault)
    following = link("draft", when) if when in jobs.days_to_approve(visit.home) else link("review")
    return visit.go(following, *done.lines, needs_a_person=done.needs_a_person)


def _draft_page(visit: Visit, day: date, fault: LaycanError | None = None) -> HttpResponse:
    """The word for what is shown is taken first. If anything changes after that, approving fails."""
    home, shown = visit.home, jobs.awaiting(visit.home, day)
    found = next((drafts.read(home, one) for one in drafts.days(home, day, day)), None)
    rows, log = _drafted(visit, day, found.rows if found else []), Log(home)
    rulings = log.in_force(day, day)
    decisions = {entry.id for entry in log.entries if entry.action in ("set", "exclude", "admit")}
    if visit.may["approve"]:
        visit.services.worker.start()
    return visit.page(
        "draft",
        status_of(fault) if fault else 200,
        fault=fault and visit.worded(fault),
        day=day,
        shown=shown,
        draft=found,
        flagged=[row for row in rows if row["flags"] or row["method"] == "override"],
        plain=[row for row in rows if not (row["flags"] or row["method"] == "override")],
        proposals=log.proposals(day, day),
        judgement=[*rulings, *(entry for entry in log.entries if entry.day == day and entry.revokes in decisions)],
        beneath=pending.listing(home, last=day) if found else [],
        earlier=[one for one in drafts.days(home) if one < day],
        rules=rule_changes.changed_files(home, snapshots.load(home)[1]),
    )


def _drafted(visit: Visit, day: date, rows: Sequence[DraftRow]) -> list[dict[str, Any]]:
    packs, last = whole(methodology.load(visit.home)), board.published_prices(visit.home, visit.services.published, day)
    doubts = _doubts(visit, day) if any("suspect" in row.flags for row in rows) else {}
    found = []
    for row in rows:
        cells, series = row._asdict(), packs.series.get(row.series_id)
        before = last.get((False, *board.period_of(cells))) if row.table_name == "prices" else None
        market = next(iter(series.spec.market), None) if series else None
        cells["link"] = market and link("market", market, day=day, series=row.series_id, tenor=row.tenor)
        if "suspect" in row.flags:
            cells["doubt"] = doubts.get((row.series_id, row.tenor, row.value), _NO_LONGER)
        found.append(cells | {"last": before and before["value"], "move": before and row.value - before["value"]})
    return sorted(
        found, key=lambda one: ("suspect" not in one["flags"], one["series_id"], tenor_rank(one["tenor"] or "spot"))
    )


def _doubts(visit: Visit, day: date) -> dict[tuple[str, str | None, Decimal], str]:
    """Why each suspect price is so, by series, tenor and value. A draft keeps no reasons, so these are the present."""
    try:
        tables = visit.services.provisional(day)
    except LaycanError:
        return {}
    values = {(row["series_id"], row["tenor"]): row["value"] for row in tables["workings"]}
    whys = {(row["series_id"], row["tenor"]): row["why"] for row in tables["doubts"] if row["why"]}
    return {(*key, values[key]): why for key, why in whys.items() if key in values}


def changes(visit: Visit, day: str) -> HttpResponse:
    when = as_day(day, "The day")
    if not visit.is_post:
        return _changes_page(visit, when)
    worker, series, session = visit.services.worker, visit.posted("series").split(), visit.request.session
    try:
        if visit.posted("do") == "preview":
            preview = worker.do(jobs.preview_correction, when, series)
            session[_PREVIEW] = _CHANGES.dump_json(preview).decode()
            return _changes_page(visit, when, preview=preview)
        if visit.posted("do") == "correct":
            job, shown = jobs.correct, _as_shown(visit, _CHANGES.validate_json(session.get(_PREVIEW, "[]")))
        elif visit.posted("do") == "dismiss":
            job, shown = jobs.dismiss, _as_shown(visit, pending.listing(visit.home, when, when))
            packs = methodology.load(visit.home)
            scope = downstream(packs, named_series(packs, series))
            shown = frozenset(change for change in shown if not series or change.series_id in scope)
        else:
            raise WrongCall("The form does not say what to do.")
        done = worker.do(job, when, visit.reason(), visit.account.name, series, shown)
    except LaycanError as fault:
        return _changes_page(visit, when, fault)
    return visit.go(link("review"), *done.lines, needs_a_person=done.needs_a_person)


def _word_for(changes: Sequence[Change]) -> str:
    return digest_of(_CHANGES.dump_json(list(changes)))


def _as_shown(visit: Visit, changes: Sequence[Change]) -> frozenset[Change]:
    if visit.posted("shown") != _word_for(changes):
        raise LaycanError("The figures have changed since the page was made. Look again; nothing was changed.")
    return frozenset(changes)


def _changes_page(
    visit: Visit, day: date, fault: LaycanError | None = None, preview: list[Change] | None = None
) -> HttpResponse:
    listed = pending.listing(visit.home, day, day) if preview is None else preview
    return visit.page(
        "changes",
        status_of(fault) if fault else 200,
        fault=fault and visit.worded(fault),
        day=day,
        changes=listed,
        shown=_word_for(listed),
        is_preview=preview is not None,
        series=visit.posted("series"),
        needs_approval=settings.load(visit.home).record.sign_off_changes,
    )
