"""Folders of packs to a validated Methodology."""

from functools import lru_cache
from pathlib import Path

from laycan.methodology.cached import cached_load
from laycan.methodology.calendars import Calendar
from laycan.methodology.catalogue import Methodology, Series
from laycan.methodology.curves import check_curve
from laycan.methodology.dated_references import with_dated_reference
from laycan.methodology.ordering import put_in_order
from laycan.methodology.peers import link_peers
from laycan.methodology.places import PlaceSpec
from laycan.methodology.premiums import link_premiums
from laycan.methodology.qualities import QualitySpec
from laycan.methodology.reading import Entries, PackEntry, read_layers
from laycan.methodology.rules import check_periods_agree, make_rule, require, with_inherited_periods
from laycan.methodology.sources import digest
from laycan.methodology.spec.base import AnySpec, validated
from laycan.methodology.spec.dates import CalendarSpec, ProductSpec
from laycan.methodology.spec.desk import ApprovedSourceSpec, GroupSpec, InputSpec, MarketSpec, PackSpec, ParameterSpec
from laycan.methodology.tickers import load_tickers
from laycan.methodology.versions import versions


def load_layers(layers: list[Path]) -> Methodology:
    return _load(tuple(layers), digest(layers))


@lru_cache(maxsize=4)
def _load(layers: tuple[Path, ...], content_digest: str) -> Methodology:
    return cached_load(list(layers), content_digest, lambda: _validated(read_layers(list(layers)), content_digest))


def _validated(entries: Entries, content_digest: str) -> Methodology:
    def section(name: str, model: type[AnySpec]) -> dict[str, AnySpec]:
        return {key: validated(model, entry) for key, entry in entries[name].items()}

    methodology = Methodology(
        digest=content_digest,
        packs=section("pack", PackSpec),
        calendars=_calendars(entries["calendars"]),
        products=section("products", ProductSpec),
        markets=section("markets", MarketSpec),
        inputs=section("inputs", InputSpec),
        parameters=section("parameters", ParameterSpec),
        approved_sources=section("approved_sources", ApprovedSourceSpec),
        groups={name: group.members for name, group in section("groups", GroupSpec).items()},
        places=section("places", PlaceSpec),
        qualities=section("qualities", QualitySpec),
    )
    _check_names(entries, methodology)
    _add_series(entries, methodology)
    methodology.tickers = load_tickers(entries["tickers"].values(), methodology)
    return methodology


def _calendars(entries: dict[str, PackEntry]) -> dict[str, Calendar]:
    calendars: dict[str, Calendar] = {}

    def build(entry: PackEntry, within: tuple[str, ...]) -> Calendar:
        if entry.name in within:
            raise entry.fault("the calendar is made of itself.")
        if entry.name not in calendars:
            spec = validated(CalendarSpec, entry)
            require(entry, "calendar", spec.all_of, entries)
            members = [build(entries[name], (*within, entry.name)) for name in spec.all_of]
            calendars[entry.name] = Calendar(entry.name, spec, members)
        return calendars[entry.name]

    return {name: build(entry, ()) for name, entry in entries.items()}


def _check_names(entries: Entries, methodology: Methodology) -> None:
    for name, product in methodology.products.items():
        entry = entries["products"][name]
        require(entry, "calendar", [product.calendar, product.expiry_calendar], methodology.calendars)
        if any(rule.expiry for rule in (product.expiry, *product.earlier_expiry.values())):
            raise entry.fault("a product's expiry is a day of the month, not another expiry.")
    for name, quoted in methodology.inputs.items():
        require(entries["inputs"][name], "calendar", [quoted.calendar], methodology.calendars)
    for name, source in methodology.approved_sources.items():
        require(entries["approved_sources"][name], "market", source.markets, methodology.markets)
    for name, place in methodology.places.items():
        require(entries["places"][name], "place", place.within, methodology.places)
    for section, others in (("inputs", ("series",)), ("parameters", ("series", "inputs"))):
        for name, entry in entries[section].items():
            if clash := next((other for other in others if name in entries[other]), None):
                raise entry.fault(f"the name is also used under {clash}.")


def _add_series(entries: Entries, methodology: Methodology) -> None:
    written = entries["series"]
    dated = {}
    for name, entry in written.items():
        pack = methodology.packs.setdefault(entry.pack, PackSpec(name=entry.pack))
        dated[name] = versions(entry, pack, entries["templates"])
    units = {name: found[0].spec.unit for name, found in dated.items()}
    for name, entry in written.items():
        rules = [make_rule(entry, version, methodology, units) for version in dated[name]]
        rules = [piece for rule in rules for piece in with_dated_reference(entry, rule, methodology)]
        methodology.series[name] = Series(name, entry.file, rules, entry.heading)
    put_in_order(methodology, written)
    for name, series in methodology.series.items():
        series.rules = [piece for rule in series.rules for piece in with_inherited_periods(rule, methodology)]
        for rule in series.rules:
            check_periods_agree(written[name], rule, methodology)
            check_curve(written[name], rule, methodology)
    link_premiums(methodology)
    link_peers(methodology, written)
