"""Runs every check and gathers what each found."""

from collections.abc import Sequence
from importlib import import_module

from duckdb import DuckDBPyConnection

from laycan.checks import tables
from laycan.checks.constraints import ROWS_NAMED, Faults
from laycan.checks.registry import CHECKS, Check, CheckResult
from laycan.checks.results import Results
from laycan.common.lanes import side_by_side
from laycan.common.spans import days_between
from laycan.methodology.catalogue import Methodology


def run(
    connection: DuckDBPyConnection, methodology: Methodology, checks: Sequence[Check] = CHECKS
) -> list[CheckResult]:
    results = Results(connection, methodology)
    is_misshapen = tables.is_misshapen(results)

    def find(lane: DuckDBPyConnection, check: Check) -> list[Faults]:
        if is_misshapen and check.name != "schema":
            return [Faults(1, lines=("Not run, because a table has the wrong columns.",))]
        function = getattr(modules[check.module], check.name)
        return [faults for faults in function(results.on(lane)) if faults.rows]

    modules = {check.module: import_module(f"laycan.checks.{check.module}") for check in checks}
    found = side_by_side(connection, checks, find)
    return [_outcome(check, found[check], results) for check in checks]


def _outcome(check: Check, found: list[Faults], results: Results) -> CheckResult:
    if not found:
        return CheckResult(check.name, True)
    every_day = frozenset(days_between(results.first_day, results.last_day))
    dates = sorted({day for faults in found for day in faults.dates or every_day})
    rows = sum(faults.rows for faults in found)
    lines = [line for faults in found for line in faults.lines][:ROWS_NAMED]
    if rows > len(lines):
        lines.append(f"and {rows - len(lines):,} more")
    return CheckResult(check.name, False, tuple(dates), "\n".join(lines), rows)
