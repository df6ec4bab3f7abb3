"""audit/passed-over.json: the days that were worked on while series with a history were out of the desk's choice.

If such a series is chosen again, those days may lack its prices, or hold some that should have changed.
"""

from collections.abc import Collection, Iterable
from datetime import date
from pathlib import Path

from pydantic import BaseModel, TypeAdapter, ValidationError

from laycan.common.errors import LaycanError
from laycan.common.files import write_whole
from laycan.common.spans import DAY, Span
from laycan.home import Home

# Stretches with no more than a weekend and its holidays between them are one.
_NEAR = 7 * DAY


class Stretch(BaseModel, frozen=True):
    first: date
    last: date
    series: tuple[str, ...]


_STRETCHES = TypeAdapter(list[Stretch])


def _file(home: Home) -> Path:
    return home.audit / "passed-over.json"


def _read(home: Home) -> list[Stretch]:
    try:
        return _STRETCHES.validate_json(_file(home).read_bytes())
    except FileNotFoundError:
        return []
    except ValidationError:
        raise LaycanError(
            f"{_file(home)} is damaged. Restore it from a backup, or delete it and backfill each series that is "
            "chosen again."
        ) from None


def _write(home: Home, stretches: Iterable[Stretch]) -> None:
    joined: list[Stretch] = []
    for one in sorted(stretches, key=lambda one: (one.series, one.first)):
        if joined and joined[-1].series == one.series and one.first <= joined[-1].last + _NEAR:
            joined[-1] = joined[-1].model_copy(update={"last": max(joined[-1].last, one.last)})
        elif one.series:
            joined.append(one)
    if joined != _read(home):
        write_whole(_file(home), _STRETCHES.dump_json(joined))


def note(home: Home, span: Span, series: Collection[str]) -> None:
    """The caller holds the home's lock."""
    if series:
        _write(home, [*_read(home), Stretch(first=span.first, last=span.last, series=tuple(sorted(series)))])


def spans(home: Home, chosen: Collection[str]) -> list[Span]:
    """Those in which any of these series was passed over, earliest first."""
    return sorted(Span(one.first, one.last) for one in _read(home) if any(name in chosen for name in one.series))


def forget(home: Home, chosen: Collection[str]) -> None:
    """For when the spans of these series have been looked at."""
    others = ((one, tuple(name for name in one.series if name not in chosen)) for one in _read(home))
    _write(home, [one.model_copy(update={"series": series}) for one, series in others])
