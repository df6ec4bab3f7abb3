"""Which of the inputs that a desk's series read it has."""

from collections import defaultdict
from datetime import date
from typing import NamedTuple

from laycan import methodology
from laycan.common import clock, warehouse
from laycan.home import Home
from laycan.ingest.load import load_inbox
from laycan.methodology.needs import SNAPSHOTS, Need, needs
from laycan.methodology.spec.desk import ParameterSpec
from laycan.workflows.locking import locked

_LATEST = f"""
    select 'settlements', product || if(time is null, '', '{SNAPSHOTS}'), '', max(date)
    from raw.settlements group by all
    union all select 'quotes', series_id, '', max(date) from raw.quotes group by all
    union all select 'submissions', market, '', max(time)::date from raw.submissions group by all
    union all select 'fx', base || '/' || quote, coalesce(fixing, ''), max(date) from raw.fx group by all"""


class NeedStatus(NamedTuple):
    kind: str
    input: str
    status: str
    latest: date | None
    read_by: list[str]


def statuses(home: Home) -> tuple[list[NeedStatus], list[str]]:
    """The missing come first. It loads the inbox, as a run would, and returns what that had to say too."""
    packs = methodology.load(home)
    with locked(home), warehouse.connect(home.warehouse) as connection:
        news = load_inbox(home, connection).news()
        latest = {Need(*need): day for *need, day in connection.execute(_LATEST).fetchall()}
    days: dict[tuple[str, str], list[date]] = defaultdict(list)
    readers: dict[tuple[str, str], set[str]] = defaultdict(set)
    for need, names in needs(packs).items():
        newest = _latest_rate(latest, need) if need.kind == "fx" else latest.get(need, date.min)
        days[need.kind, need.name].append(newest)
        readers[need.kind, need.name].update(names)
    found = []
    for (kind, name), each in days.items():
        day = None if date.min in each else min(each)
        is_set = kind == "parameters" and _has_a_value_today(packs.parameters[name])
        status = "set" if is_set else "loaded" if day else "missing"
        found.append(NeedStatus(kind, name, status, day, sorted(readers[kind, name])))
    return sorted(found, key=lambda one: one.status != "missing"), news


def _has_a_value_today(parameter: ParameterSpec) -> bool:
    begun = [value for first_day, value in parameter.steps if first_day <= clock.now().date()]
    return bool(begun) and (begun[-1] is not None or parameter.optional)


def _latest_rate(latest: dict[Need, date], need: Need) -> date:
    """A pair serves either way round, or crossed through the euro."""
    base, quote = need.name.split("/")

    def direct(one: str, other: str, fixing: str) -> date:
        return max(latest.get(Need("fx", pair, fixing), date.min) for pair in (f"{one}/{other}", f"{other}/{one}"))

    return max(
        max(direct(base, quote, fixing), min(direct("EUR", base, fixing), direct("EUR", quote, fixing)))
        for fixing in ("", need.fixing)
    )
