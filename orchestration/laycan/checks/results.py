"""What the checks look at: the result tables as polars frames, beside each row's rule. Each is read once."""

from collections.abc import Callable
from copy import copy
from datetime import date
from threading import Lock
from typing import Any, Generic, TypeVar

import polars as pl
from duckdb import DuckDBPyConnection

from laycan.methodology.catalogue import Methodology, Rule

UNITS_IN_ONE = 10**10
GIVEN = ("supplied", "override")
_MONEY = pl.Decimal(38, 10)
_RULE_COLUMNS = {
    "rule": pl.Int32(),
    "series_id": pl.String(),
    "rule_from": pl.Date(),
    "rule_until": pl.Date(),
    "tick": _MONEY,
    "range_kind": pl.String(),
    "half_width": _MONEY,
    "assess": pl.String(),
    "carry_limit": pl.Int32(),
    "not_below": pl.String(),
}

Derived = TypeVar("Derived")


def units(column: str) -> pl.Expr:
    """A price as a whole number of ten-billionths, for exact arithmetic."""
    return pl.col(column).cast(_MONEY).to_physical()


def to_step(total: pl.Expr, count: pl.Expr, step: pl.Expr) -> pl.Expr:
    """total / count in whole numbers, rounded to a step, halves away from zero."""
    return total.sign() * ((2 * total.abs() + count * step) // (2 * count * step)) * step


class _shared(Generic[Derived]):
    """A property of the results that is worked out once, whichever thread asks first."""

    def __init__(self, derive: Callable[["Results"], Derived]) -> None:
        self._derive = derive

    def __get__(self, results: "Results", _owner: type) -> Derived:
        return results.once(self._derive)


class Results:
    def __init__(self, connection: DuckDBPyConnection, methodology: Methodology) -> None:
        self.connection = connection
        self.methodology = methodology
        self.lookback_start: date
        self.first_day: date
        self.last_day: date
        self.lookback_start, self.first_day, self.last_day = connection.execute(
            "select lookback_start, first_day, last_day from run.dates"
        ).fetchall()[0]
        # A price of a series that was left out then has no rule, which fails a check.
        left_out = {name for (name,) in connection.execute("from run.left_out").fetchall()}
        self.rules: list[Rule] = [
            rule
            for rule in methodology.rules
            if rule.series_id not in left_out and rule.first_day <= self.last_day and rule.last_day >= self.first_day
        ]
        self._derived: dict[Callable[[Results], Any], Any] = {}
        self._deriving: dict[Callable[[Results], Any], Lock] = {}

    def on(self, connection: DuckDBPyConnection) -> "Results":
        """The same results, for another thread."""
        twin = copy(self)
        twin.connection = connection
        return twin

    def query(self, sql: str) -> pl.DataFrame:
        return pl.DataFrame(self.connection.sql(sql).to_arrow_table())

    def once(self, derive: Callable[["Results"], Derived]) -> Derived:
        """For work that several checks share."""
        with self._deriving.setdefault(derive, Lock()):
            if derive not in self._derived:
                self._derived[derive] = derive(self)
        return self._derived[derive]  # type: ignore[no-any-return]

    def by_rule(self, name: str, dtype: pl.DataType, value: Callable[[Rule], object]) -> pl.Expr:
        """A column worked out from each row's rule, for a frame that has `rule`."""
        return pl.lit(pl.Series(map(value, self.rules), dtype=dtype)).gather(pl.col("rule")).alias(name)

    def with_rules(self, frame: pl.DataFrame) -> pl.DataFrame:
        """Adds `rule`, its place in `self.rules`, and its main keys. They are null where no rule is in force."""
        numbers = (
            frame.lazy()
            .select("series_id", "date")
            .with_row_index()
            .join(self._rule_table.lazy().select("series_id", "rule", "rule_from", "rule_until"), on="series_id")
            .filter(pl.col("date").is_between("rule_from", "rule_until"))
            .select("index", "rule")
        )
        return (
            frame.lazy()
            .with_row_index()
            .join(numbers, on="index", how="left", maintain_order="left")
            .join(self._rule_table.lazy().drop("series_id"), on="rule", how="left", maintain_order="left")
            .drop("index", "rule_from", "rule_until")
            .collect()
        )

    @_shared
    def priced(self) -> pl.DataFrame:
        """Every price in the range, steps that are not published included, with its workings and its rule.

        The figures are those of `prices` wherever it has the row, since those are what would be published.
        """
        figures = ", ".join(
            f"if(prices.date is null, workings.{name}, prices.{name}) as {name}"
            for name in ("value", "low", "high", "period_start", "period_end", "method")
        )
        return self.with_rules(
            self.query(f"""
                select
                    date, series_id, tenor, {figures}, period_key, own_value, own_low, own_high, age, last_date,
                    last_value, basis, traded_volume, floored_by, publish, pins.date is not null as pinned
                from workings
                left join prices using (date, series_id, tenor)
                left join (select date, series_id, tenor from run.pins where outcome = 'priced') as pins
                    using (date, series_id, tenor)
                where outcome = 'priced'
            """)
        )

    @_shared
    def made(self) -> pl.DataFrame:
        """The prices that this run made. A pinned one was checked when it was published, by the rules of its time."""
        return self.priced.filter(~pl.col("pinned"))

    @_shared
    def known(self) -> pl.DataFrame:
        """The prices of the range and of the days before it."""
        columns = [
            "date",
            "series_id",
            "tenor",
            "period_key",
            "value",
            "low",
            "high",
            "own_value",
            "age",
            "basis",
            "traded_volume",
        ]
        earlier = self.query(f"select {', '.join(columns)} from run.history where outcome = 'priced'")
        return pl.concat([earlier, self.priced.select(columns)], how="vertical_relaxed")

    @_shared
    def _rule_table(self) -> pl.DataFrame:
        rows = [
            (
                *(number, rule.series_id, rule.first_day, rule.last_day, spec.tick),
                *(spec.range and spec.range.kind, spec.range and spec.range.half_width),
                *(spec.assess, spec.carry_limit, rule.not_below),
            )
            for number, rule in enumerate(self.rules)
            for spec in [rule.spec]
        ]
        return pl.DataFrame(rows, schema=_RULE_COLUMNS, orient="row")
