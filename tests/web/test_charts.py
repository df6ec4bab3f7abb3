"""What a chart draws."""

from datetime import date
from decimal import Decimal

from laycan.web import charts


def test_a_quarter_is_a_bar_over_its_months_and_a_point_beyond_them():
    periods = {
        "M1": ("2024-07-01", "2024-07-31", "supplied"),
        "M2": ("2024-08-01", "2024-08-31", "modelled"),
        "M3": ("2024-09-01", "2024-09-30", "modelled"),
        "Q1": ("2024-07-01", "2024-09-30", "supplied"),
        "Q2": ("2024-10-01", "2024-12-31", "supplied"),
    }
    rows = [
        {"date": date(2024, 6, 3), "tenor": tenor, "value": Decimal(100), "method": method}
        | {"period_start": date.fromisoformat(first), "period_end": date.fromisoformat(last)}
        for tenor, (first, last, method) in periods.items()
    ]
    plot = charts.curve([rows, []])
    assert {mark.title[:2]: mark.style for mark in plot.marks} == {
        "M1": "used",
        "M2": "aside",
        "M3": "aside",
        "Q2": "used",
    }
    assert [stroke.style for stroke in plot.strokes] == ["main", "strip used"]
    assert [label for _, label in plot.ticks] == ["Jul 2024", "Aug 2024", "Sep 2024", "Q4 2024"]
