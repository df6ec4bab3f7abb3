"""Taking submissions from a form or a program. They are in the archive and the inbox before they are acknowledged.

It needs no lock, so a run never keeps a contributor waiting. Each request is a new file, which the next run loads.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta, timezone
from typing import Any, Literal, NamedTuple
from zoneinfo import ZoneInfo

from laycan import methodology
from laycan.common import clock
from laycan.common.errors import WrongCall
from laycan.common.files import write_lasting
from laycan.common.spans import DAY, Span
from laycan.common.stamps import digest_of
from laycan.ingest import sent_rows
from laycan.ingest.known import load_known
from laycan.ingest.recipes import OWN_SUFFIX
from laycan.ingest.sent_rows import Cells
from laycan.ingest.store import archive
from laycan.ingest.values import statuses
from laycan.methodology.catalogue import Methodology
from laycan.workflows.intake import Intake, Name
from laycan.workflows.tape import LONGEST_DAYS

FOLDER = "received"
Raw = dict[str, Any]

_INSTANT = timedelta(microseconds=1)
# How a submission reached the desk is no part of what it says.
_NOT_TERMS = ("received_at", "received_at_offset", "submitter", "source_file", "source_row", "file_hash", "source")
# A row that withdraws a submission must get the id that the submission got.
_NOT_IDENTITY = ("status", "withdrawn_at")


class Sender(NamedTuple):
    """With a `firm`, a contributor, who speaks for that firm alone and cannot date a receipt."""

    name: str
    firm: str | None = None


class Receipt(NamedTuple):
    """`superseded` is a repeat of a version that has since been amended. Like `repeated`, it adds nothing."""

    id: str
    market: str
    source: str
    received_at: datetime
    outcome: Literal["new", "amended", "repeated", "superseded"]


def submit(
    intake: Intake, sender: Sender, rows: object, restate: bool = False, may_amend: bool = True
) -> list[Receipt]:
    """All of the rows are taken, or none. With `restate`, a superseded version comes into force again.

    Without `may_amend`, the rows are meant as new ones, and may not take the place of others.
    """
    home, now = intake.tape.home, clock.now()
    known, packs = load_known(home), methodology.load(home)
    sent = _signed(sent_rows.as_cells(rows, known), sender)
    sent = [with_units_beside(cells, known.qualities) for cells in sent]
    read = sent_rows.typed([{"received_at": now.isoformat(), **cells} for cells in sent], known).to_dicts()
    zones = {row["market"]: zone_of(packs, row) for row in read}
    _check(sent, read, zones, now)
    with intake.tape.in_use:
        versions, receipts, kept = _versions(intake, packs, read), [], []
        for number, (cells, row) in enumerate(zip(sent, read, strict=True), 1):
            earlier = {moment(one, "received_at", zones[row["market"]]): one for one in versions[key_of(row)]}
            receipts.append(receipt := _receipt(row, earlier, zones[row["market"]], "received_at" in cells, restate))
            _check_intent(number, cells, row, receipt, may_amend)
            if receipt.outcome in ("new", "amended"):
                kept.append(cells | {"received_at": _as_written(receipt.received_at, earlier)})
        if kept:
            if len(kept) < len(sent):  # The rows left out may have been what told how to read the others' dates.
                sent_rows.typed(kept, known)
            content = sent_rows.as_csv(kept)
            name = f"{FOLDER}/{now.date()}/{time.time_ns()}-{archive.deposit(home, content)[:12]}{OWN_SUFFIX}"
            write_lasting(home.inbox / "submissions" / name, content)
            intake.note_written(name, _names(read))
    return receipts


def with_units_beside(cells: Cells, qualities: Iterable[str]) -> Cells:
    """A quality's unit counts only in the quality's own cell, so `water` 4 and `water_unit` % become `4 %`."""
    cells = dict(cells)
    for name in qualities:
        unit = cells.pop(f"{name}_unit", "")
        if name in cells and not cells[name].endswith(unit):
            cells[name] += f" {unit}"
    return cells


def zone_of(packs: Methodology, row: Raw) -> ZoneInfo:
    market = packs.markets.get(row["market"])
    return ZoneInfo(market.timezone if market else "UTC")


def moment(row: Raw, column: str, zone: ZoneInfo) -> datetime:
    """One of a raw row's times, in UTC. A blank one is its `time`."""
    column = column if row[column] else "time"
    offset = row[f"{column}_offset"]
    written: datetime = row[column]
    return written.replace(tzinfo=zone if offset is None else timezone(timedelta(seconds=offset))).astimezone(UTC)


def _signed(rows: list[Cells], sender: Sender) -> list[Cells]:
    """A row without an id gets one from its content, so that the same request gives the same ids."""
    seen: Counter[str] = Counter()
    for number, cells in enumerate(rows, 1):
        cells.pop("submitter", None)
        if sender.firm:
            cells["source"] = sender.firm
            cells.pop("received_at", None)
            if {"@", "#"} & set(cells.get("id", "")):
                raise WrongCall(f'Row {number}, column "id": leave out @ and #, with which Laycan tells ids apart.')
        if "id" not in cells:
            content = digest_of(sorted(cell for cell in cells.items() if cell[0] not in _NOT_IDENTITY))
            seen[content] += 1
            cells["id"] = f"W{digest_of(content, seen[content])[:10].upper()}"
        cells["submitter"] = sender.name
    return rows


def _check(sent: list[Cells], read: list[Raw], zones: dict[str, ZoneInfo], now: datetime) -> None:
    keys: set[tuple[str, str, str, date]] = set()
    for number, (cells, row) in enumerate(zip(sent, read, strict=True), 1):
        zone = zones[row["market"]]
        if moment(row, "time", zone) > now + DAY:
            raise WrongCall(f'Row {number}, column "time": {cells["time"]} is more than a day ahead.')
        if moment(row, "received_at", zone) > now + timedelta(seconds=1):
            raise WrongCall(f'Row {number}, column "received_at": {cells["received_at"]} is still to come.')
        if key_of(row) in keys:
            raise WrongCall(f"Row {number}: it repeats another row's id, market, source and day.")
        keys.add(key_of(row))


def _check_intent(number: int, cells: Cells, row: Raw, receipt: Receipt, may_amend: bool) -> None:
    """Taking either of these would leave the sender believing in a change that was not made."""
    place = f"{receipt.id} in {receipt.market} on {row['time'].date()}"
    if receipt.outcome == "new" and "status" in cells and statuses.cancels(cells["status"]):
        raise WrongCall(
            f"Row {number}: {receipt.source} has no {place} to cancel. "
            "Give the id, market and day that it was sent with."
        )
    if receipt.outcome in ("amended", "superseded") and not may_amend:
        raise WrongCall(
            f"Row {number}: {receipt.source} already has {place}, with other terms. "
            "Amend that one, or give this one a reference of its own."
        )


def key_of(row: Raw) -> tuple[str, str, str, date]:
    return row["market"], row["source"].lower(), row["submission_id"], row["time"].date()


def _names(read: list[Raw]) -> set[Name]:
    return {(row["source"].lower(), row["submission_id"]) for row in read}


def _versions(intake: Intake, packs: Methodology, read: list[Raw]) -> dict[tuple[str, str, str, date], list[Raw]]:
    span = Span(min(row["time"] for row in read).date(), max(row["time"] for row in read).date())
    if span.days > LONGEST_DAYS:
        raise WrongCall(f"One request covers at most {LONGEST_DAYS} days, and this one {span}. Split it.")
    found = defaultdict(list)
    for row in intake.versions(packs, span, _names(read)).to_dicts():
        found[key_of(row)].append(row)
    return found


def _as_written(received_at: datetime, earlier: dict[datetime, Raw]) -> str:
    """To take a version's place, a row must write its receipt as that version did: in the same zone, or blank."""
    if not (same := earlier.get(received_at)):
        return received_at.isoformat()
    written, offset = same["received_at"], same["received_at_offset"]
    zone = None if offset is None else timezone(timedelta(seconds=offset))
    return str(written.replace(tzinfo=zone).isoformat()) if written else ""


def _terms(row: Raw) -> Raw:
    return {name: cell for name, cell in row.items() if name not in _NOT_TERMS}


def _receipt(row: Raw, earlier: dict[datetime, Raw], zone: ZoneInfo, is_dated: bool, restate: bool) -> Receipt:
    """A row that states the receipt of an earlier version takes that version's place."""
    at = moment(row, "received_at", zone)
    receipt = Receipt(row["submission_id"], row["market"], row["source"], at, "amended" if earlier else "new")
    if not earlier:
        return receipt
    alike = [when for when, one in earlier.items() if _terms(one) == _terms(row) and (when == at or not is_dated)]
    if alike and (is_dated or max(alike) == max(earlier)):
        return receipt._replace(received_at=max(alike), outcome="repeated")
    if alike and not restate:
        return receipt._replace(received_at=max(alike), outcome="superseded")
    return receipt if is_dated else receipt._replace(received_at=max(at, max(earlier) + _INSTANT))
