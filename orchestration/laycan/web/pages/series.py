"""The analysts' pages. For a reader their prices come from published/ alone, which names no firm."""

from datetime import timedelta
from typing import Any

from django.http import Http404, HttpResponse

from laycan import methodology, settings
from laycan.common.errors import LaycanError
from laycan.home import Home
from laycan.methodology.choice import left_out
from laycan.query import api
from laycan.query.database import Row
from laycan.query.explain.text import lines
from laycan.query.selection import Selection, tenor_rank
from laycan.record.notices import files as notice_files
from laycan.web import charts
from laycan.web.advice import for_a_page
from laycan.web.visit import Visit, as_day, link

MOST_FOUND = 200
MOST_DAYS_LISTED = 60
MOST_NOTICES = 100
# How far back each choice of the history's length goes.
_SPANS = {"1m": 31, "3m": 92, "1y": 366, "5y": 1827, "all": 36_600}
_SPECIFIED = (
    *("tick", "frequency", "calendar", "delivery", "window", "size", "locations", "quality", "formula"),
    *("averages", "codes", "until", "about", "pack_name", "methodology_version"),
)
_CURVE_COMPARED_WITH = timedelta(days=7)

_SEARCH = f"""
    with found as (
        select *, series_id in (select unnest($left_out::varchar[])) as is_left_out from series
        where kind not in ('input', 'ticker') and list_bool_and(list_append([
            contains(lower(concat_ws(' ', series_id, name, codes, pack_name, market)), word)
            for word in $words::varchar[]
        ], true))
    ),
    recent as (
        select series_id, date, tenor, value from prices
        where date >= (select max(date) - 45 from prices)
        qualify row_number() over (
            partition by series_id order by date desc, tenor != 'spot', period_end - period_start, period_start
        ) = 1
    )
    select series_id, name, currency, unit, kind, date, tenor, value, count(*) over () as total
    from found left join recent using (series_id)
    where date is not null or not is_left_out or len($words::varchar[]) > 0
    order by date is null, is_left_out, series_id like '%.%.%', series_id limit {MOST_FOUND}"""


def search(visit: Visit) -> HttpResponse:
    words = visit.asked("q").lower().split()[:10]
    is_empty = not visit.home.published.is_dir()
    asked = {"words": words, "left_out": _left_out(visit.home)}
    rows = [] if is_empty else visit.services.published.rows(_SEARCH, asked)
    return visit.page("search", rows=rows, query=visit.asked("q"), is_empty=is_empty)


def _left_out(home: Home) -> list[str]:
    """The series that the desk has chosen not to publish. A fault in its files must not keep readers from prices."""
    try:
        return [] if settings.load(home).desk.series is None else list(left_out(methodology.load(home)))
    except LaycanError:
        return []


def history(visit: Visit, name: str) -> HttpResponse:
    database, about = visit.services.published, _described(visit, name)
    latest = database.selected(Selection("prices", [name], end=visit.day("to"), latest=True))
    if not latest:
        return visit.page("series", about=about, specified=_SPECIFIED)
    last_day = latest[0]["date"]
    tenors = sorted({row["tenor"] for row in latest}, key=tenor_rank)
    tenor = visit.asked("tenor") if visit.asked("tenor") in tenors else tenors[0]
    span = visit.asked("span") if visit.asked("span") in _SPANS else "3m"
    rows = database.selected(Selection("prices", [name], last_day - timedelta(_SPANS[span]), last_day, [tenor]))
    for before, row in zip([None, *rows], rows, strict=False):
        is_same_period = before and (tenor == "spot" or before["period_start"] == row["period_start"])
        row["move"] = row["value"] - before["value"] if before and is_same_period else None
        row["link"] = link("explanation", name, row["date"], tenor=tenor)
    return visit.page(
        "series",
        about=about,
        latest=rows[-1],
        rows=rows[: -MOST_DAYS_LISTED - 1 : -1],
        plot=charts.history(rows, [row["link"] for row in rows]),
        specified=_SPECIFIED,
        periods=latest,
        tenors=tenors,
        tenor=tenor,
        spans=list(_SPANS),
        span=span,
        to=visit.day("to"),
        **_curve(visit, name, [row for row in latest if row["tenor"] != "spot"]),
    )


def _curve(visit: Visit, name: str, forwards: list[Row]) -> dict[str, Any]:
    if len(forwards) < 2:
        return {}
    before = forwards[0]["date"] - _CURVE_COMPARED_WITH
    earlier = visit.services.published.selected(Selection("curves", [name], end=before, latest=True))
    return {"forwards": forwards, "curve": charts.curve([forwards, earlier])}


def explanation(visit: Visit, name: str, day: str) -> HttpResponse:
    about, when = _described(visit, name), as_day(day, "The day")
    is_private = visit.may["assess"] and visit.asked("view") != "public"
    folder = visit.home.root if is_private else visit.home.published
    found = api.explain(name, when, tenor=visit.asked("tenor") or None, home=folder)
    return visit.page(
        "explanation",
        about=about,
        day=when,
        root=found.root,
        lines=[line._replace(text=for_a_page(line.text)) for line in lines(found.root)],
        is_private=is_private,
        market=(about["market"] or "").split(" ")[0].strip(","),
    )


def notices(visit: Visit) -> HttpResponse:
    latest = notice_files(visit.home)[: -MOST_NOTICES - 1 : -1]
    return visit.page("notices", texts=[file.read_text(encoding="utf-8") for file in latest])


def _described(visit: Visit, name: str) -> Row:
    """A series that has left the catalogue keeps its history."""
    database = visit.services.published
    found = database.rows("from series where series_id = ? and kind != 'ticker'", [name]) or database.rows(
        "select series_id, series_id as name, currency, unit, null as market from prices where series_id = ? limit 1",
        [name],
    )
    if not found:
        raise Http404
    return found[0]
