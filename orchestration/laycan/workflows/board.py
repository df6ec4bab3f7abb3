"""Where each price of a day stands: provisional, drafted or published, and whether it needs a person."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, time
from decimal import Decimal
from enum import Enum
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

from laycan import methodology
from laycan.common import clock
from laycan.common.spans import DAY
from laycan.home import Home
from laycan.methodology.catalogue import Methodology, Rule
from laycan.methodology.readiness import closes_early, hours, ready_times
from laycan.query.database import Row
from laycan.query.selection import tenor_rank
from laycan.query.shared import SharedDatabase
from laycan.record import drafts
from laycan.record.log import Log
from laycan.workflows.provisional import Rows

MODELS = ("workings", "rationale", "dispositions", "doubts")
_LAST_PRICE_WITHIN = 45 * DAY


class State(Enum):
    """In the order in which they are listed."""

    DIFFERS = "Would change"
    SUSPECT = "Suspect"
    GAP = "Lacks an input"
    DRAFTED = "Awaits approval"
    IN_WINDOW = "In its window"
    BEFORE_CUT_OFF = "Closed, taking reports"
    BEFORE_WINDOW = "Before its window"
    WAITING = "Waiting for inputs"
    READY = "Ready to publish"
    PUBLISHED = "Published"
    DORMANT = "Dormant"

    @property
    def needs_a_person(self) -> bool:
        return self in (State.DIFFERS, State.SUSPECT, State.GAP)


class Times(NamedTuple):
    opens: datetime
    closes: datetime
    cutoff: datetime


@dataclass
class Standing:
    """`working` is the provisional row, and `published` and `last` are rows of the published prices."""

    rule: Rule
    working: Row
    rationale: Row
    published: Row | None
    last: Row | None
    times: Times | None
    reasons: Counter[str]
    # Why it is suspect.
    doubt: str | None
    state: State = State.DORMANT
    # Whether a run would now publish it, or put it in a draft.
    awaits_a_run: bool = False

    @property
    def series_id(self) -> str:
        return self.rule.series_id

    @property
    def tenor(self) -> str:
        return str(self.working["tenor"])

    @property
    def flags(self) -> list[str]:
        return sorted({*self.working["flags"], *self.rationale.get("flags", ())})

    @property
    def move(self) -> Decimal | None:
        value = self.working["value"]
        return None if value is None or self.last is None else value - self.last["value"]

    @property
    def set_aside(self) -> int:
        return self.reasons.total() - self.reasons["used"]


def times_of(packs: Methodology, rule: Rule, day: date) -> Times | None:
    """In the window's own zone."""
    if not rule.spec.window or not (own := hours(rule, closes_early(packs, rule, day))):
        return None
    midnight = datetime.combine(day, time(), ZoneInfo(rule.spec.window.timezone))
    return Times(*(midnight + since for since in own))


def is_past_every_cut_off(packs: Methodology, market: str, day: date, received_at: datetime) -> bool:
    """Whether news of a day's submission is too late for every series. A weekly one may still take it."""
    rules = [rule for one in packs.series.values() if (rule := one.rule_on(day)) and market in rule.spec.market]
    times = [times_of(packs, rule, day) if rule.spec.frequency.every == "day" else None for rule in rules]
    return bool(times) and all(one and received_at > one.cutoff for one in times)


def standings(home: Home, database: SharedDatabase, day: date, tables: Mapping[str, Rows]) -> list[Standing]:
    """One for each provisional price, by series and tenor. `tables` has the rows of MODELS."""
    packs, now = methodology.load(home), clock.now()
    ready, known = ready_times(packs, day), published_prices(home, database, day)
    rationales = {(row["series_id"], row["tenor"]): row for row in tables["rationale"]}
    doubts = {(row["series_id"], row["tenor"]): row["why"] for row in tables["doubts"]}
    reasons: dict[tuple[str, str], Counter[str]] = {}
    for row in tables["dispositions"]:
        reasons.setdefault((row["series_id"], row["tenor"]), Counter())[row["reason"]] += 1
    drafted = {row.series_id for one in drafts.days(home, day, day) for row in drafts.read(home, one).rows}
    dismissed = {(one.series_id, one.tenor, one.new_value) for one in Log(home).dismissed() if one.date == day}
    found = []
    for row in sorted(tables["workings"], key=lambda row: (row["series_id"], tenor_rank(row["tenor"]))):
        name, key = row["series_id"], (row["series_id"], row["tenor"])
        if name in packs.series and (rule := packs.series[name].rule_on(day)):
            published, last = (known.get((is_today, *period_of(row))) for is_today in (True, False))
            times, own = times_of(packs, rule, day), reasons.get(key, Counter())
            standing = Standing(rule, row, rationales.get(key, {}), published, last, times, own, doubts.get(key))
            standing.state = _state(standing, now, ready[name], name in drafted, (*key, row["value"]) in dismissed)
            is_held_up = standing.state is State.SUSPECT and name not in drafted
            standing.awaits_a_run = standing.state is State.READY or (
                is_held_up and row["publish"] and now >= ready[name]
            )
            found.append(standing)
    return found


def period_of(row: Row) -> tuple[str, object]:
    """A forward price is compared with the last for the same delivery days, whatever tenor they then had."""
    return row["series_id"], "spot" if row["tenor"] == "spot" else (row["period_start"], row["period_end"])


def published_prices(home: Home, database: SharedDatabase, day: date) -> Mapping[tuple[bool, str, object], Row]:
    """The day's prices and the last ones before it, by whether they are the day's and by `period_of`."""
    return _published_prices(database, database.edition(), day) if home.analysts_database.is_file() else {}


@lru_cache(maxsize=4)
def _published_prices(database: SharedDatabase, edition: str, day: date) -> Mapping[tuple[bool, str, object], Row]:
    rows = database.rows(
        """select date, series_id, tenor, period_start, period_end, value, low, high, revision
        from prices where date between $first and $day
        qualify row_number() over (
            partition by date = $day, series_id, if(tenor = 'spot', null, (period_start, period_end)) order by date desc
        ) = 1""",
        {"first": day - _LAST_PRICE_WITHIN, "day": day},
    )
    return {(row["date"] == day, *period_of(row)): row for row in rows}


def _state(one: Standing, now: datetime, ready_at: datetime, is_drafted: bool, is_dismissed: bool) -> State:
    if one.published:
        is_same = all(one.published[name] == one.working[name] for name in ("value", "low", "high"))
        return State.PUBLISHED if is_same or is_dismissed else State.DIFFERS
    if "suspect" in one.flags:
        return State.SUSPECT
    if is_drafted:
        return State.DRAFTED
    if one.working["outcome"] == "unpriced" and not one.reasons:
        return State.DORMANT
    if one.times and now < one.times.cutoff.astimezone(UTC):
        if now < one.times.opens:
            return State.BEFORE_WINDOW
        return State.IN_WINDOW if now <= one.times.closes else State.BEFORE_CUT_OFF
    if now < ready_at:
        return State.WAITING
    if one.working["value"] is None:
        return State.GAP if one.working["missing"] else State.DORMANT
    return State.READY if one.working["publish"] else State.PUBLISHED
