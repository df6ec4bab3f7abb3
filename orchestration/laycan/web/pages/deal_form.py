"""The form for entering, amending or cancelling a submission, which the market's and the contributor's pages share."""

from collections.abc import Iterable
from datetime import date, time
from typing import Any, NamedTuple

import polars as pl

from laycan.common.errors import LaycanError, WrongCall
from laycan.common.formatting import as_text
from laycan.common.spans import DAY, Span
from laycan.ingest import sent_rows
from laycan.ingest.known import load_known
from laycan.ingest.preview import for_display
from laycan.ingest.sent_rows import Cells
from laycan.methodology.catalogue import Methodology
from laycan.query.database import Row
from laycan.record.layout import STORED
from laycan.schema.raw import SUBMISSIONS
from laycan.web import jobs
from laycan.web.api.submissions import sender
from laycan.web.services import today
from laycan.web.visit import Visit, as_day
from laycan.workflows import board, submitting

_TYPED = (
    *("kind", "price", "volume", "source", "buyer", "seller", "id", "venue", "period", "load_start", "load_end"),
    *("location", "price_basis", "currency", "unit", "volume_unit", "linked_id", "withdrawn_at"),
)
_IDENTITY = ("market", "source", "id")
_KINDS = next(column.values for column in SUBMISSIONS.columns if column.name == "kind")
_NEWS = {
    "enter": "Received {id}.",
    "amend": "Received the new version of {id}.",
    "cancel": "Cancelled {id}.",
}
_NO_NEWS = {
    "enter": "{id} had been received already, so nothing was added. If this is a second deal, give it a reference.",
    "amend": "{id} has these terms already, so nothing was changed.",
    "cancel": "{id} had been cancelled already.",
}


class Answer(NamedTuple):
    text: str
    is_taken: bool
    is_late: bool = False
    changes_the_record: bool = False

    @property
    def needs_a_person(self) -> bool:
        return self.is_late or self.changes_the_record or not self.is_taken


def listed(rows: pl.DataFrame) -> list[Row]:
    """Raw rows, each with its `cells` as they could be sent again, and a `place` by which a form can name it."""
    found = rows.to_dicts()
    for row, shown in zip(found, for_display(rows).to_dicts(), strict=True):
        cells = {name: as_text(cell) for name, cell in shown.items() if cell is not None}
        row["cells"] = submitting.with_units_beside(cells, [one["name"] for one in row["quality"] or ()])
        row["place"] = f"{row['source_file']}:{row['source_row']}"
    return found


def with_latest_marked(rows: list[Row], packs: Methodology) -> list[Row]:
    """Only the latest version of a submission can be amended."""
    latest: dict[object, Row] = {}
    for row in sorted(rows, key=lambda row: submitting.moment(row, "received_at", submitting.zone_of(packs, row))):
        latest[submitting.key_of(row)] = row
    for row in rows:
        row["is_latest"] = latest[submitting.key_of(row)] is row
    return rows


def context(visit: Visit, packs: Methodology, market: str | None, fresh: Cells, amended: Row | None) -> dict[str, Any]:
    """What the form shows: what was just typed, if that was refused; else the row to amend, or `fresh` values."""
    values = dict(fresh)
    if amended:
        values = amended["cells"] | {"day": str(amended["time"].date()), "time": _time_of_day(amended)}
    if visit.posted("do") in ("enter", "amend"):
        values |= {name: visit.posted(name) for name in visit.request.POST}
    qualities = [(name, values.get(name, "")) for name in _qualities(packs, market)]
    return {"deal": values, "amended": amended, "kinds": _KINDS, "qualities": qualities}


def take(visit: Visit, packs: Methodology, market: str) -> Answer:
    """Submits what was posted. Returns what to tell the person."""
    what, day = visit.posted("do"), as_day(visit.posted("day"), "The day")
    if what not in _NEWS:
        raise WrongCall("The form does not say what to do.")
    typed = {name: visit.posted(name) for name in _posted(visit, (*_TYPED, *packs.quality_names))}
    is_mended = what != "enter" and bool(visit.posted("mend")) and visit.may["assess"]
    if what == "enter":
        cells = typed | {"market": market, "time": _moment(day, visit.posted("time"))}
    else:
        earlier = _chosen(visit, packs, market, day)
        allowed = set(sent_rows.columns(load_known(visit.home))) - {"received_at"}
        cells = {name: cell for name, cell in earlier["cells"].items() if name in allowed}
        if what == "cancel":
            cells["status"] = "cancelled"
        else:
            cells = _amended(visit, earlier, cells, typed)
        if is_mended:
            cells["received_at"] = submitting.moment(
                earlier, "received_at", submitting.zone_of(packs, earlier)
            ).isoformat()
    try:
        [receipt] = submitting.submit(
            visit.services.intake, sender(visit), [cells], restate=True, may_amend=what != "enter"
        )
    except WrongCall as fault:
        raise WrongCall(str(fault).replace("Row 1, column ", "").replace("Row 1: ", "")) from None
    if receipt.outcome == "repeated":
        return Answer(_NO_NEWS[what].format(id=receipt.id), is_taken=False)
    said = _NEWS[what].format(id=receipt.id)
    if what != "enter":
        zone = submitting.zone_of(packs, earlier)
        day = submitting.moment(earlier, "time", zone).astimezone(zone).date()
    if board.is_past_every_cut_off(packs, market, day, receipt.received_at):
        return Answer(f"{said} That is after the cut-off for {day}, so it changes no price.", True, is_late=True)
    if is_mended and STORED["workings"].days(visit.home, day, today() + DAY):
        done = _what_it_changes(visit, day, market)
        return Answer("\n".join([said, *done.lines]), is_taken=True, changes_the_record=done.needs_a_person)
    return Answer(said, is_taken=True)


def _what_it_changes(visit: Visit, day: date, market: str) -> jobs.Done:
    """The mended row is safe by now, so no fault here may read as a refusal."""
    try:
        return visit.services.worker.do(jobs.follow_mended, day, market)
    except LaycanError:
        return jobs.Done(["Whether it changes a published price could not be worked out now. The next run says."], True)


def _posted(visit: Visit, names: Iterable[str]) -> list[str]:
    return [name for name in names if name in visit.request.POST]


def _amended(visit: Visit, earlier: Row, cells: Cells, typed: Cells) -> Cells:
    cells = cells | {name: text for name, text in typed.items() if name not in _IDENTITY}
    if typed.get("period"):
        cells |= {"period_start": "", "period_end": ""}
    if visit.posted("time") != _time_of_day(earlier):
        cells["time"] = _moment(earlier["time"].date(), visit.posted("time"))
    return cells


def _chosen(visit: Visit, packs: Methodology, market: str, day: date) -> Row:
    rows = visit.services.tape.rows(Span(day, day), market=market, source=sender(visit).firm)
    for row in with_latest_marked(listed(rows), packs):
        if row["place"] == visit.posted("place") and row["is_latest"]:
            return row
    raise LaycanError("That submission has changed since the page was made, so nothing was done. Look at it again.")


def _time_of_day(row: Row) -> str:
    """With its offset, if it was written with one."""
    return str(row["cells"]["time"].partition("T")[2])


def _moment(day: date, text: str) -> str:
    """1625 and 9:05 will do, for someone typing during a call."""
    spelled = text.zfill(4) if text.isdecimal() and len(text) == 3 else f"0{text}" if text[1:2] == ":" else text
    try:
        if len(spelled) < len("1625"):
            raise ValueError
        return f"{day}T{time.fromisoformat(spelled).isoformat()}"
    except ValueError:
        raise WrongCall(f'"time": "{text[:40]}" is not a time of day like 16:25.') from None


def _qualities(packs: Methodology, market: str | None) -> list[str]:
    return sorted({name for rule in packs.rules if market in rule.spec.market for name in rule.spec.quality})
