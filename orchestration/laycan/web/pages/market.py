"""One market on one day: its inputs, its provisional prices, and the assessor's tools."""

from datetime import date, timedelta
from decimal import Decimal, InvalidOperation
from typing import Any, cast
from urllib.parse import urlencode
from zoneinfo import ZoneInfo

from django.http import Http404, HttpResponse

from laycan import methodology
from laycan.common import clock
from laycan.common.errors import LaycanError, WrongCall
from laycan.common.spans import DAY, Span
from laycan.methodology.catalogue import Methodology
from laycan.query.database import Row
from laycan.query.selection import Selection
from laycan.record.log import Action, Entry, Log
from laycan.record.rulings import full_id
from laycan.web import charts, jobs
from laycan.web.access import status_of
from laycan.web.pages import deal_form
from laycan.web.services import today
from laycan.web.visit import Visit, link
from laycan.workflows import submitting
from laycan.workflows.board import Standing, State, standings

_HISTORY = 45 * DAY
_CLOCKS_DIFFER = timedelta(minutes=2)
_LARGEST_PRICE = Decimal(10) ** 8


def market(visit: Visit, name: str) -> HttpResponse:
    packs, day = methodology.load(visit.home), visit.day("day") or today()
    if name not in packs.markets:
        raise Http404
    packs.check_covers(day, day)
    if not visit.is_post:
        visit.services.worker.start()
        return _page(visit, packs, name, day)
    if visit.request.headers.get("Accept") == "text/plain":
        return _enter_at_once(visit, packs, name)
    try:
        if visit.posted("do") in ("enter", "amend", "cancel"):
            answer = deal_form.take(visit, packs, name)
            done = jobs.Done([answer.text], answer.needs_a_person)
        else:
            entry = _entry(visit, day)
            screened = visit.services.screened(day, name) if entry.submission_id else None
            done = visit.services.worker.do(jobs.judge, entry, screened)
    except LaycanError as fault:
        return _page(visit, packs, name, day, fault)
    chosen = {part: visit.asked(part) or None for part in ("series", "tenor")}
    return visit.go(link("market", name, day=day, **chosen), *done.lines, needs_a_person=done.needs_a_person)


def _enter_at_once(visit: Visit, packs: Methodology, name: str) -> HttpResponse:
    """For the page's script, so that the next deal can be typed while the price is worked out."""
    try:
        answer = deal_form.take(visit, packs, name)
        status = 202 if answer.is_late else 201 if answer.is_taken else 200
        return HttpResponse(answer.text, "text/plain; charset=utf-8", status)
    except LaycanError as fault:
        return HttpResponse(visit.worded(fault), "text/plain; charset=utf-8", status_of(fault))


def _entry(visit: Visit, day: date) -> Entry:
    action, series_id = visit.posted("do"), visit.posted("series") or None
    if action in ("exclude", "admit"):
        subject: dict[str, Any] = {"series_id": series_id, "submission_id": visit.posted("input")}
    elif action == "revoke":
        subject = {"revokes": visit.posted("entry")}
    elif action == "set" and series_id:
        figures = {name: _price(visit.posted(name)) for name in ("value", "low", "high")}
        if all(figure is None for figure in figures.values()):
            raise WrongCall("Give a price, or a low and a high.")
        subject = {"series_id": series_id, "tenor": visit.posted("tenor"), **figures}
    else:
        raise WrongCall("The form does not say what to do.")
    return Entry(action=cast(Action, action), day=day, by=visit.account.name, reason=visit.reason(), **subject)


def _price(text: str) -> Decimal | None:
    try:
        number = Decimal(text) if text else None
    except InvalidOperation:
        number = _LARGEST_PRICE
    if number is not None and not (number.is_finite() and number.copy_abs() < _LARGEST_PRICE):
        raise WrongCall(f'"{text[:40]}" is not a price like 1250.50.')
    return number


def _page(visit: Visit, packs: Methodology, name: str, day: date, fault: LaycanError | None = None) -> HttpResponse:
    services, spec, seen = visit.services, packs.markets[name], visit.services.pulse()
    tables = services.provisional(day, name)
    every = standings(visit.home, services.published, day, tables)
    own = [one for one in every if name in one.rule.spec.market]
    chosen = _chosen(visit, own)
    here = link("market", name, day=day, series=chosen and chosen.series_id, tenor=chosen and chosen.tenor)
    zone = ZoneInfo(spec.timezone)
    inputs, others = _inputs(visit, packs, name, day, chosen, tables["dispositions"], here)
    picked = next((row for row in inputs if row["submission_id"] == visit.asked("input")), None)
    sent = [*others, *filter(None, (row["sent"] for row in inputs))]
    amended = next((row for row in sent if row["place"] == visit.asked("place")), None)
    ids, series = {row[name] for row in inputs for name in ("submission_id", "full_id")}, {one.series_id for one in own}
    local = clock.now().astimezone(zone)
    fresh = {"day": str(day), "time": f"{local:%H:%M}" if day == local.date() else ""}
    return visit.page(
        "market",
        status_of(fault) if fault else 200,
        fault=fault and visit.worded(fault),
        market=name,
        spec=spec,
        zone=zone,
        day=day,
        days=(day - DAY, day + DAY),
        pulse=seen,
        address=here,
        own=list({one.series_id: one for one in reversed(own)}.values())[::-1],
        tenors=[one for one in own if chosen and one.series_id == chosen.series_id],
        chosen=chosen,
        next_day=None if chosen else _next_day(packs, name, day),
        plot=chosen and charts.day_of_inputs(chosen, [row for row in inputs if row["is_for_tenor"]], clock.now()),
        inputs=inputs,
        others=others,
        picked=picked,
        tool=visit.asked("tool"),
        entry_id=visit.asked("entry"),
        moved=_moved(packs, every, chosen) if chosen else [],
        judgement=[e for e in Log(visit.home).in_force(day, day) if e.submission_id in ids or e.series_id in series],
        **_history(visit, chosen, day),
        **deal_form.context(visit, packs, name, fresh, amended),
    )


def _chosen(visit: Visit, own: list[Standing]) -> Standing | None:
    """The price asked for; else one that needs a person, or the first that is not dormant."""
    named = [one for one in own if one.series_id == visit.asked("series")] or own
    asked = [one for one in named if one.tenor == visit.asked("tenor")] or named
    return min(asked, key=lambda one: (not one.state.needs_a_person, one.state is State.DORMANT), default=None)


def _moved(packs: Methodology, every: list[Standing], chosen: Standing) -> list[Standing]:
    """The published prices that depend on the chosen one, those nearest to it in name first."""
    names = packs.dependants({chosen.series_id}) - {chosen.series_id}
    live = [
        one for one in every if one.series_id in names and one.working["publish"] and one.state is not State.DORMANT
    ]
    shown = [one for one in live if one.tenor in (chosen.tenor, "spot", "M1")]
    pack, stem = chosen.series_id.split(".")[:2]
    return sorted(shown, key=lambda one: (one.series_id.split(".")[1] != stem, one.series_id.split(".")[0] != pack))


def _inputs(
    visit: Visit, packs: Methodology, name: str, day: date, chosen: Standing | None, dispositions: list[Row], here: str
) -> tuple[list[Row], list[Row]]:
    """What the chosen series screened, each with the row that was `sent`, and the day's rows that it did not."""
    screened = [row for row in dispositions if chosen and row["series_id"] == chosen.series_id]
    # A row's day is the one written in it, which in another zone can be the day before or after.
    first = min([day, *(row["time"].date() for row in screened if row["time"])]) - DAY
    sent = deal_form.listed(visit.services.tape.rows(Span(first, day + DAY), market=name))
    by_place = {row["place"]: row for row in deal_form.with_latest_marked(sent, packs)}
    inputs = [
        row
        | {
            "sent": by_place.pop(f"{row['source_file']}:{row['source_row']}", None),
            "link": f"{here}&{urlencode({'input': row['submission_id']})}",
            "full_id": full_id(row),
            "is_for_tenor": chosen and row["tenor"] in (chosen.tenor, None),
        }
        for row in screened
    ]
    for row in inputs:
        local_day = row["time"] and row["time"].astimezone(ZoneInfo(packs.markets[name].timezone)).date()
        row["other_day"] = None if local_day == day else local_day
        zone = row["sent"] and submitting.zone_of(packs, row["sent"])
        row["is_early"] = zone and submitting.moment(row["sent"], "received_at", zone) < row["time"] - _CLOCKS_DIFFER
    inputs.sort(key=lambda row: (bool(row["is_for_tenor"]), row["time"] is not None, row["time"]), reverse=True)
    screened_by = {f"{row['source_file']}:{row['source_row']}": row for row in reversed(dispositions)}
    others = [
        row | {"at": submitting.moment(row, "time", submitting.zone_of(packs, row)), "screened": screened_by.get(place)}
        for place, row in by_place.items()
        if row["time"].date() == day
    ]
    return inputs, sorted(others, key=lambda row: row["at"], reverse=True)


def _next_day(packs: Methodology, name: str, day: date) -> date | None:
    specs = [rule.spec for rule in packs.rules if name in rule.spec.market and rule.last_day > day]
    due = (packs.calendars[spec.calendar].due_days(spec.frequency, day + DAY, day + _HISTORY) for spec in specs)
    return min((one for days in due for one in days), default=None)


def _history(visit: Visit, chosen: Standing | None, day: date) -> dict[str, Any]:
    if not chosen or not chosen.last:
        return {}
    rows = visit.services.published.selected(
        Selection("prices", [chosen.series_id], day - _HISTORY, day, [chosen.tenor])
    )
    links = [link("explanation", chosen.series_id, row["date"], tenor=chosen.tenor) for row in rows]
    return {"history": charts.history(rows, links)}
