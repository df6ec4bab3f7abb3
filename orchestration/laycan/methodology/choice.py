"""A catalogue narrowed to some series and all that they are made from. Their prices are the same as in the whole."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields

from laycan.common.errors import WrongCall
from laycan.methodology.catalogue import Methodology
from laycan.methodology.matching import matches, matching


@dataclass(kw_only=True)
class Narrowed(Methodology):
    whole: Methodology


def whole(methodology: Methodology) -> Methodology:
    return methodology.whole if isinstance(methodology, Narrowed) else methodology


def names_in(methodology: Methodology) -> set[str]:
    return {*methodology.series, *methodology.tickers}


def left_out(methodology: Methodology) -> set[str]:
    """The series and tickers of the whole catalogue that this one lacks."""
    return names_in(whole(methodology)) - names_in(methodology)


def require_chosen(methodology: Methodology, patterns: Iterable[str]) -> None:
    """Refuses a name or pattern that stands only for series outside the choice, lest a similar one be suggested."""
    for pattern in patterns:
        meant = {name for name in names_in(whole(methodology)) if matches(name, [pattern])}
        if meant and meant <= left_out(methodology):
            raise WrongCall(f'This desk does not publish "{pattern}". Add it to `series` under [desk] in laycan.toml.')


def only(methodology: Methodology, names: Iterable[str]) -> Narrowed:
    """`names` are series or tickers. A floor and the series that it holds up go together: each moves the other."""
    asked = set(names)
    tickers = {name: ticker for name, ticker in methodology.tickers.items() if name in asked}
    held_up = {rule.not_below: rule.series_id for rule in methodology.rules if rule.not_below}
    waiting = [*(asked - tickers.keys()), *(name for one in tickers.values() for name in (*one.anchors, one.factor))]
    kept: set[str] = set()
    while waiting:
        if (name := waiting.pop()) not in kept:
            kept.add(name)
            waiting += [*methodology.reads(name), held_up.get(name, name)]
    parts = {field.name: getattr(methodology, field.name) for field in fields(Methodology)}
    series = {name: one for name, one in methodology.series.items() if name in kept}
    return Narrowed(**parts | {"series": series, "tickers": tickers}, whole=whole(methodology))


def chosen(methodology: Methodology, patterns: Sequence[str] | None) -> Methodology:
    """By names, patterns or agency codes. With None, everything."""
    if patterns is None:
        return methodology
    codes = {name: " ".join(series.spec.codes) for name, series in methodology.series.items()}
    return only(methodology, matching([*methodology.series, *methodology.tickers], patterns, codes))
