"""The checks that gate publication: pandera schemas over the models' result tables.

Importing this package is cheap. polars and pandera are loaded only when `run_checks` is called.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from laycan.checks.registry import CHECKS, Check, CheckResult

if TYPE_CHECKING:
    from duckdb import DuckDBPyConnection

    from laycan.methodology.catalogue import Methodology

__all__ = ["CHECKS", "Check", "CheckResult", "run_checks"]


def run_checks(connection: DuckDBPyConnection, methodology: Methodology) -> list[CheckResult]:
    """One result for each of CHECKS, in order, on a warehouse whose models are built. It writes nothing."""
    from laycan.checks.runner import run

    warm_up()
    return run(connection, methodology)


def warm_up() -> None:
    """Imports what `run_checks` needs. pandera loads part of itself only when it first validates."""
    import polars as pl

    from laycan.checks.constraints import require

    require(pl.DataFrame({"holds": [True]}), pl.col("holds"), "")
