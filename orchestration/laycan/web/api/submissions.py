"""The route through which contributors' programs send submissions, and read them back."""

import json
from decimal import Decimal

import polars as pl
from django.http import HttpResponse

from laycan.accounts.roles import Role
from laycan.common.errors import WrongCall
from laycan.common.formatting import as_json
from laycan.common.spans import DAY, Span
from laycan.common.stamps import digest_of
from laycan.ingest.preview import for_display
from laycan.web.access import Turndown
from laycan.web.api.listing import Paging
from laycan.web.visit import Visit
from laycan.workflows.submitting import Sender, submit

USUAL_DAYS = 31


def submissions(visit: Visit) -> HttpResponse:
    return _take(visit) if visit.is_post else _give(visit)


def sender(visit: Visit) -> Sender:
    account = visit.account
    return Sender(account.name, account.firm if account.role == Role.SUBMITTER else None)


def visible(visit: Visit, days: int = USUAL_DAYS) -> tuple[Span, pl.DataFrame]:
    """The raw rows that the request asks for. A contributor gets their own firm's, whatever they ask."""
    tape, first, last = visit.services.tape, visit.day("from"), visit.day("to")
    last = last or (first + (days - 1) * DAY if first else tape.latest_day())
    span = Span(first or last - (days - 1) * DAY, last)
    source = sender(visit).firm or visit.asked("source") or None
    return span, tape.rows(span, source=source, market=visit.asked("market") or None)


def _give(visit: Visit) -> HttpResponse:
    paging = Paging.of(visit, ("from", "to", "market", "source"))
    rows = for_display(visible(visit)[1])
    page = rows.slice(paging.offset, paging.limit + 1).rows()
    return paging.response(visit, *paging.written(rows.columns, page), digest_of(rows.height)[:12])


def _take(visit: Visit) -> HttpResponse:
    # A form on another site cannot send this type, so it cannot use a password that a browser remembers.
    if visit.request.content_type != "application/json":
        raise Turndown(415, "Send the rows with Content-Type: application/json.")
    try:
        rows = json.loads(visit.request.body, parse_float=Decimal, object_pairs_hook=_without_twins)
    except (ValueError, ArithmeticError, RecursionError) as error:
        raise WrongCall(f"The body is not JSON: {str(error)[:200]}.") from None
    receipts = submit(visit.services.intake, sender(visit), rows, restate=visit.asked("restate") == "true")
    added = sum(receipt.outcome in ("new", "amended") for receipt in receipts)
    answer = {"added": added, "data": [receipt._asdict() for receipt in receipts]}
    return HttpResponse(as_json(answer) + "\n", "application/json", 201 if added else 200)


def _without_twins(pairs: list[tuple[str, object]]) -> dict[str, object]:
    if len(row := dict(pairs)) < len(pairs):
        raise ValueError("a row names one column twice")
    return row
