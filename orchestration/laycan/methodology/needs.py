"""The inputs that a catalogue's series read."""

from collections import defaultdict
from typing import NamedTuple

from laycan.methodology.catalogue import Methodology
from laycan.methodology.operands import Operand


class Need(NamedTuple):
    """`kind` is a folder of the inbox, or `parameters`. A rate's `fixing` serves as well as a reference rate."""

    kind: str
    name: str
    fixing: str = ""


SNAPSHOTS = " snapshots"
_KINDS = {"futures": "settlements", "fx": "fx", "quote": "quotes", "parameter": "parameters"}


def needs(methodology: Methodology) -> dict[Need, list[str]]:
    """Each input, with the series that read it directly. Ended series and earlier versions are not counted."""
    found: dict[Need, set[str]] = defaultdict(set)
    for name, series in methodology.series.items():
        rule = series.rules[-1]
        if rule.last_day.year < 9999:
            continue
        wanted = [_need(op) for op in rule.operands if op.kind in _KINDS]
        wanted += [Need("submissions", market) for market in rule.spec.market]
        if not (rule.spec.market or rule.spec.formula or rule.spec.curve):
            wanted.append(Need("quotes", name))
        for need in wanted:
            found[need].add(name)
    for name, ticker in methodology.tickers.items():
        found[Need("settlements", ticker.follows + SNAPSHOTS)].add(name)
    return {need: sorted(names) for need, names in sorted(found.items())}


def _need(operand: Operand) -> Need:
    is_timed = operand.reading in ("snapshot", "snapshot_mean")
    fixing = operand.fixing if operand.kind == "fx" else None
    return Need(_KINDS[operand.kind], operand.name + SNAPSHOTS * is_timed, fixing or "")
