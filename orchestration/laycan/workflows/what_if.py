"""Replaying published days under changed rules, and finding which prices move. It writes nothing in the home."""

import tempfile
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from laycan import methodology
from laycan.common import warehouse
from laycan.common.errors import LaycanError, WrongCall
from laycan.common.sql import literal
from laycan.home import Home
from laycan.methodology.catalogue import Methodology
from laycan.methodology.choice import left_out, names_in, require_chosen
from laycan.methodology.matching import matching
from laycan.methodology.sources import pack_files
from laycan.query.selection import TENOR_ORDER
from laycan.record.layout import FIGURES, STORED, published_dates, read_sql
from laycan.record.reading import load
from laycan.workflows.scratch_builds import scratch_builds

BY_SERIES = f"""
    select
        series_id, tenor, any_value(unit) as unit,
        count(*) as days,
        count(*) filter (effect = 'moved') as moved,
        count(*) filter (effect = 'gained') as gained,
        count(*) filter (effect = 'lost') as lost,
        avg(change)::decimal(18, 4) as mean_change,
        avg(abs(change))::decimal(18, 4) as mean_absolute_change,
        first(change order by abs(change) desc nulls last, date) as largest_change,
        first(percent order by abs(change) desc nulls last, date) as percent,
        first(date order by abs(change) desc nulls last, effect is null, date) as on_date
    from compared
    group by series_id, tenor
    having count(effect) > 0
    order by series_id, {TENOR_ORDER}
"""
BY_DAY = f"from compared where effect is not null order by date, series_id, {TENOR_ORDER}"


def proposed(home: Home, folder: Path) -> Methodology:
    """The folder is laid over the built-in packs and the desk's own, so it need hold only what changes."""
    if not pack_files(folder):
        raise WrongCall(f"{folder} holds no YAML file. Put the changes in a pack's folder, such as {folder}/argus/.")
    return methodology.as_chosen(home, methodology.load_folders([*methodology.folders(home), folder]))


@contextmanager
def compared(
    home: Home,
    folder: Path,
    span: tuple[date, date],
    against_published: bool = False,
    patterns: Sequence[str] = (),
    average: str | None = None,
    progress: Callable[[str], None] = lambda _: None,
) -> Iterator[tuple[DuckDBPyConnection, int]]:
    """Yields a connection with the table `compared`, and how many of its old prices are not those published.

    Unless `against_published`, the old prices are a replay too, so that late inputs are not taken for an effect.
    """
    new_rules, old_rules = proposed(home, folder), methodology.load(home)
    names = {*new_rules.series, *old_rules.series}
    require_chosen(new_rules, patterns)
    wanted = sorted(matching(names, patterns))
    if not (days := published_dates(home, *span)):
        raise LaycanError(f"{home.root} has published nothing from {span[0]} to {span[1]}. Backfill those days first.")
    table, first, last = "averages" if average else "prices", days[0], days[-1]
    with tempfile.TemporaryDirectory(prefix="laycan-") as scratch, warehouse.connect() as connection:
        connection.execute(f"set temp_directory = {literal(Path(scratch, 'spill'))}")

        def replayed(rules: Methodology, name: str) -> str:
            files = []
            for start, end, results in scratch_builds(home, rules, first, last):
                files.append(Path(scratch, f"{name} {start}.parquet"))
                results.execute(f"copy {table} to {literal(files[-1])}")
                progress(f"Replayed {start} to {end} under the {name} rules.")
            return read_sql(files)

        new = replayed(new_rules, "proposed")
        load(connection, home, table, first, last, "published")
        dropped = sorted(left_out(old_rules) - names_in(new_rules))
        connection.execute("delete from published where list_contains(?::varchar[], series_id)", [dropped])
        old = "published" if against_published else replayed(old_rules, "present")
        where = " and ".join(
            [
                f"date in ({', '.join(map(literal, days))})",
                *([f"kind = {literal(average)}"] if average else []),
                *([f"series_id in ({', '.join(map(literal, wanted))})"] if patterns else []),
            ]
        )
        _compare(connection, table, *(f"(from {source} where {where})" for source in (old, new)))
        drift = connection.execute(
            f"""select count(*) from (from {old} where {where}) as old
            full join (from published where {where}) as new using (date, series_id, tenor)
            where old.value is distinct from new.value"""
        ).fetchall()
        yield connection, drift[0][0]


def _compare(connection: DuckDBPyConnection, table: str, old: str, new: str) -> None:
    figures = [name for name in FIGURES if name in STORED[table].table.names]
    shown = [name for name in (*figures[1:], "method") if name in STORED[table].table.names]
    connection.execute(
        f"""create temp table compared as
        select
            date, series_id, tenor,
            concat_ws('/', coalesce(new.currency, old.currency), coalesce(new.unit, old.unit)) as unit,
            case
                when old.value is null then 'gained'
                when new.value is null then 'lost'
                when {" or ".join(f"old.{name} is distinct from new.{name}" for name in figures)} then 'moved'
            end as effect,
            old.value as old_value, new.value as new_value, new.value - old.value as change,
            (100 * (new.value - old.value)::double / nullif(abs(old.value), 0))::decimal(28, 2) as percent,
            {", ".join(f"old.{name} as old_{name}, new.{name} as new_{name}" for name in shown)}
        from {old} as old
        full join {new} as new using (date, series_id, tenor)"""
    )
