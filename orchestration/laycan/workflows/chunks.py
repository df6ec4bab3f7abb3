"""Cutting a range so that memory stays bounded however long it is and however many submissions a day brings."""

from collections.abc import Mapping
from datetime import date

from laycan.common.spans import DAY, Span, days_between
from laycan.common.warehouse import Connection

MOST_DAYS = 366
# About 3 GB of memory.
MOST_SUBMISSIONS = 300_000


def chunks(connection: Connection, span: Span) -> list[Span]:
    """The same inputs give the same chunks, which is what lets a backfill resume."""
    query = "select time::date, count(*) from raw.submissions where time >= ? and time < ? group by all"
    return cut(span, dict(connection.execute(query, [span.first, span.last + DAY]).fetchall()))


def cut(span: Span, submissions: Mapping[date, int]) -> list[Span]:
    parts, first, held = [], span.first, 0
    for day in days_between(*span):
        count = submissions.get(day, 0)
        if (day - first).days == MOST_DAYS or (held and count and held + count > MOST_SUBMISSIONS):
            parts.append(Span(first, day - DAY))
            first, held = day, 0
        held += count
    return [*parts, Span(first, span.last)]
