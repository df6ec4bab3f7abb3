"""The geometry of the charts, in percent of the plot, so that one fits any width and its text keeps its size."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple

from laycan.common.formatting import digits
from laycan.delivery.report.charts import round_levels
from laycan.query.database import Row
from laycan.web import words
from laycan.workflows.board import Standing

_MOST_MARKS = 70
# In percent. Labels that are closer run together on a phone.
_BETWEEN_TICKS = 24
_AROUND_THE_WINDOW = timedelta(hours=1)


class Mark(NamedTuple):
    x: float
    y: float
    shape: str
    style: str
    title: str
    link: str = ""


class Stroke(NamedTuple):
    style: str
    label: str
    points: str


class Area(NamedTuple):
    style: str
    x: float
    y: float
    width: float
    height: float


@dataclass
class Plot:
    about: str
    left: float
    right: float
    levels: list[float]
    ticks: list[tuple[float, str]] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    strokes: list[Stroke] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)

    def across(self, x: float) -> float:
        return _percent(x, self.left, self.right)

    def down(self, value: Decimal | float) -> float:
        return _percent(float(value), self.levels[-1], self.levels[0])

    @property
    def grid(self) -> list[tuple[float, str]]:
        return [(self.down(level), f"{level:,.10g}") for level in self.levels]

    def stroke(self, style: str, label: str, points: Sequence[tuple[float, Decimal | float]]) -> None:
        self.strokes.append(Stroke(style, label, " ".join(f"{self.across(x)},{self.down(y)}" for x, y in points)))


def _percent(value: float, start: float, end: float) -> float:
    """What lies beyond the plot is drawn at its edge."""
    return round(min(100, max(0, 100 * (value - start) / (end - start))), 2) if end != start else 50


def history(rows: Sequence[Row], links: Sequence[str] = ()) -> Plot | None:
    """Published prices of one series and tenor, by date. `links` has an address for each."""
    if not rows:
        return None
    days = [row["date"].toordinal() for row in rows]
    plot = Plot("Price by day", days[0], days[-1], round_levels([float(row["value"]) for row in rows]))
    plot.stroke("main", "", [(day, row["value"]) for day, row in zip(days, rows, strict=True)])
    plot.ticks = _date_ticks(plot, "%b %Y" if days[-1] - days[0] > 300 else "%d %b")
    for place, row in enumerate(rows):
        if len(rows) <= _MOST_MARKS or row["status"] == "corrected":
            style = "alert" if row["status"] == "corrected" else "aside" if row["method"] == "carried" else "used"
            title = f"{row['date']}: {digits(row['value'], 2)}, {words.METHODS.get(row['method'], row['method'])}"
            spot = plot.across(days[place]), plot.down(row["value"])
            plot.marks.append(Mark(*spot, "point", style, title, links[place] if links else ""))
    return plot


def curve(curves: Sequence[Sequence[Row]]) -> Plot | None:
    """A series' forward prices on some days, the latest first. Each is drawn at the middle of its delivery period.

    A period that shorter ones cover is a bar across them, since a point would hide the middle one's.
    """

    def middle(row: Row) -> float:
        return float(row["period_start"].toordinal() + row["period_end"].toordinal()) / 2

    if not (rows := [row for one in curves for row in one]):
        return None
    levels = round_levels([float(row["value"]) for row in rows])
    plot = Plot("Price by delivery period", min(map(middle, rows)), max(map(middle, rows)), levels)
    for style, one in zip(("main", "earlier"), filter(None, map(_shortest_periods, curves)), strict=False):
        plot.stroke(style, str(one[0]["date"]), [(middle(row), row["value"]) for row in one])
    on_the_line = _shortest_periods(curves[0])
    for row in curves[0]:
        title = f"{row['tenor']}, {row['period_start']} to {row['period_end']}: {digits(row['value'], 2)}"
        style = "aside" if row["method"] in ("modelled", "carried") else "used"
        if row in on_the_line:
            plot.marks.append(Mark(plot.across(middle(row)), plot.down(row["value"]), "point", style, title))
        else:
            ends = [(row[end].toordinal(), row["value"]) for end in ("period_start", "period_end")]
            plot.stroke(f"strip {style}", "", ends)
    for row in on_the_line:
        x = plot.across(middle(row))
        if not plot.ticks or x - plot.ticks[-1][0] >= _BETWEEN_TICKS:
            plot.ticks.append((x, _period_name(row["period_start"], row["period_end"])))
    return plot


def _period_name(start: date, end: date) -> str:
    names = {0: f"{start:%b %Y}", 2: f"Q{(start.month + 2) // 3} {start.year}", 11: str(start.year)}
    if (end - start).days < 27 or start.year != end.year:
        return f"{start.day} {start:%b %y}"
    return names.get(end.month - start.month, f"{start:%b}–{end:%b %y}")


def _shortest_periods(rows: Sequence[Row]) -> list[Row]:
    """Months as far as they go, then quarters, then years."""
    kept: list[Row] = []
    for row in sorted(rows, key=lambda row: row["period_end"] - row["period_start"]):
        if not any(
            row["period_start"] <= one["period_end"] and one["period_start"] <= row["period_end"] for one in kept
        ):
            kept.append(row)
    return sorted(kept, key=lambda row: row["period_start"])


def _date_ticks(plot: Plot, pattern: str) -> list[tuple[float, str]]:
    days = sorted({round(plot.left + (plot.right - plot.left) * part / 3) for part in range(4)})
    labelled = {date.fromordinal(day).strftime(pattern): plot.across(day) for day in days}
    return [(x, label) for label, x in labelled.items()]


def day_of_inputs(standing: Standing, inputs: Sequence[Row], now: datetime) -> Plot | None:
    """A day's inputs against the window and the price. Outliers do not stretch the scale."""
    working, times = standing.working, standing.times
    drawn = [row for row in inputs if row["price"] is not None and row["time"]]
    values = [row["price"] for row in drawn if row["reason"] != "outlier"]
    values += [working[name] for name in ("value", "low", "high") if working[name] is not None]
    values += [standing.last["value"]] if standing.last else []
    if not times or not values:
        return None
    first = min([times.closes - _AROUND_THE_WINDOW, *(row["time"] for row in drawn if row["reason"] == "used")])
    if times.opens.hour or times.opens.minute:
        first = min(first, times.opens - _AROUND_THE_WINDOW / 4)
    else:
        first = min([first, *(row["time"] for row in drawn if row["time"] >= times.opens)])
    last = times.closes + min(_AROUND_THE_WINDOW, (times.closes - first) / 4)
    plot = Plot("Inputs by time and price", first.timestamp(), last.timestamp(), round_levels([*map(float, values)]))
    opens, closes = plot.across(times.opens.timestamp()), plot.across(times.closes.timestamp())
    plot.areas.append(Area("window", opens, 0, round(closes - opens, 2), 100))
    if working["low"] is not None:
        top = plot.down(working["high"])
        plot.areas.append(Area("range", 0, top, 100, round(plot.down(working["low"]) - top, 2)))
    levels = (("earlier", "Last price", standing.last), ("main", "Provisional", working))
    for style, label, value in ((style, label, row["value"]) for style, label, row in levels if row):
        if value is not None:
            plot.stroke(style, label, [(plot.left, value), (plot.right, value)])
    if first < now < last:
        plot.stroke("now", "Now", [(now.timestamp(), level) for level in (plot.levels[0], plot.levels[-1])])
    pattern = "%H:%M" if last - first < timedelta(days=1) else "%a %H:%M"
    for moment in (times.closes, first, times.opens):
        if first <= moment and all(abs(plot.across(moment.timestamp()) - x) > 14 for x, _ in plot.ticks):
            plot.ticks.append(
                (plot.across(moment.timestamp()), moment.astimezone(times.closes.tzinfo).strftime(pattern))
            )
    for row in sorted(drawn, key=lambda row: row["reason"] == "used"):
        title = f"{row['kind']} at {digits(row['price'], 2)} from {row['source']}. {words.reason(row['reason'])}"
        spot = plot.across(row["time"].timestamp()), plot.down(row["price"])
        plot.marks.append(Mark(*spot, row["kind"], words.tone(row["reason"]), title, row["link"]))
    return plot
