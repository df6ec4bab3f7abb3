"""What goes to the workers and what comes back: DuckDB files, which keep every type exactly.

The order holds the compiled SQL and the prepared tables, so a worker needs neither the home nor the methodology. It
leaves out the other parts' series as a run leaves out those that have not closed.
"""

import json
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path

import duckdb

from laycan.common import warehouse
from laycan.common.errors import LaycanError
from laycan.common.lanes import LANES
from laycan.common.spans import DAY
from laycan.common.sql import literal, quoted
from laycan.common.warehouse import BUILT, Connection, tables_in
from laycan.engine import models
from laycan.engine.compiled import CompiledProject, installed
from laycan.engine.models import Effort
from laycan.engine.tables import insert
from laycan.schema import raw
from laycan.schema.reach import first_day_read, last_day_read
from laycan.workflows.findings import FOUND
from laycan.workflows.parts.division import Part


@contextmanager
def _attached(connection: Connection, file: Path) -> Iterator[None]:
    connection.execute(f"attach {literal(str(file))} as parcel")
    try:
        yield
    finally:
        connection.execute("detach parcel")


def write_order(
    connection: Connection, parts: Sequence[Part], wanted: Collection[str], topics: Mapping[str, str], file: Path
) -> None:
    """From a prepared warehouse. `wanted` are the models to send back, and `topics` the queries of the summary."""
    [(lookback, first, last)] = connection.sql("select lookback_start, first_day, last_day from run.dates").fetchall()
    with _attached(connection, file):
        connection.execute("; ".join(f"create schema parcel.{name}" for name in ("raw", "reference", "run", "job")))
        for kind in raw.TABLES:
            column = "time" if kind == "submissions" else "date"
            connection.execute(
                f"create table parcel.raw.{kind} as from raw.{kind} where {column} >= ? and {column} < ?",
                [first_day_read(kind, first, lookback), last_day_read(last) + DAY],
            )
        for schema in ("reference", "run"):
            for name in map(quoted, tables_in(connection, schema)):
                connection.execute(f"create table parcel.{schema}.{name} as from {schema}.{name}")
        terms = {
            "duckdb": duckdb.__version__,
            "project": installed().as_json().decode(),
            "wanted": sorted(wanted),
            "topics": dict(topics),
        }
        connection.execute("create table parcel.job.terms as select ? as terms", [json.dumps(terms)])
        connection.execute("create table parcel.job.series (part integer, series_id varchar, is_owned boolean)")
        rows = [
            {"part": number, "series_id": name, "is_owned": name in part.owned}
            for number, part in enumerate(parts, 1)
            for name in part.computed
        ]
        insert(connection, "parcel.job.series", rows)


def build_part(order: Path, number: int, result: Path, threads: int | None = None) -> None:
    """A worker's whole task. It uses its copy of the order as its warehouse."""
    with warehouse.connect(order) as connection:
        terms = json.loads(connection.sql("from job.terms").fetchall()[0][0])
        if terms["duckdb"] != duckdb.__version__:
            raise LaycanError(
                f"This worker has DuckDB {duckdb.__version__}, and the home's machine {terms['duckdb']}. "
                "Install the same release of Laycan, with the same requirements, on both."
            )
        if threads:
            connection.execute(f"set threads = {threads}")
        _narrow(connection, number)
        project = CompiledProject.from_json(terms["project"].encode())
        built = models.build(connection, project=project, lanes=min(threads or LANES, LANES))
        with _attached(connection, result):
            efforts = {}
            for name, (took, _) in built.items():
                owned, rows = _owned_rows(connection, name, number), None
                if owned and name in terms["wanted"]:
                    connection.execute(f"create table parcel.{quoted(name)} as {owned}")
                if owned and project.models[name].materialized == "table":
                    [(rows,)] = connection.sql(f"select count(*) from ({owned})").fetchall()
                efforts[name] = Effort(took, rows)
            connection.execute(
                f"create table parcel.{FOUND} (topic varchar, date date, subject varchar, detail varchar)"
            )
            for topic, sql in terms["topics"].items():
                connection.execute(f"insert into parcel.{FOUND} select distinct {literal(topic)}, * from ({sql})")
            connection.execute("create schema parcel.job")
            connection.execute("create table parcel.job.efforts as select ? as efforts", [json.dumps(efforts)])


def _narrow(connection: Connection, number: int) -> None:
    """Submissions that no series reads stay, to be given their disposition."""
    connection.execute(
        f"""create temp table readers as
        select
            market, linked_to, first_day, last_day,
            series_id in (select series_id from job.series where part = {number}) as is_here
        from reference.market_readers
        inner join (select rule_id, linked_to from reference.screens) using (rule_id)
        inner join (select rule_id, series_id, first_day, last_day from reference.rules) using (rule_id);
        delete from raw.submissions
        where market not in (select unnest([market, coalesce(linked_to, market)]) from readers where is_here)
            and exists (
                from readers where readers.market = submissions.market and time::date between first_day and last_day
            );
        drop table readers"""
    )
    others = f"select series_id from job.series except select series_id from job.series where part = {number}"
    connection.execute(
        f"""delete from run.history where series_id in ({others});
        insert into run.not_ready
        select days.date, others.series_id
        from (select unnest(generate_series(first_day, last_day, interval 1 day))::date as date from run.dates) as days
        cross join ({others}) as others
        except from run.not_ready"""
    )


def _owned_rows(connection: Connection, model: str, number: int) -> str | None:
    """SQL for a model's rows that this part gives; None if they are not by series. The first gives those of none."""
    owned = f"select series_id from job.series where is_owned and part {'!=' if number == 1 else '='} {number}"
    columns = connection.sql(f"from {quoted(model)}").columns
    if "series_id" in columns:
        test = f"series_id in ({owned})"
    elif "rule_id" in columns:
        test = f"rule_id in (select rule_id from reference.rules where series_id in ({owned}))"
    else:
        return None
    return f"from {quoted(model)} where ({test}) is {'not ' if number == 1 else ''}true"


def take_result(connection: Connection, result: Path) -> dict[str, Effort]:
    """Adds a part's rows to the tables of those taken before it."""
    present = tables_in(connection, BUILT)
    with _attached(connection, result):
        sent = "select table_name from duckdb_tables() where database_name = 'parcel' and schema_name = 'main'"
        for (name,) in connection.sql(sent).fetchall():
            start = f"insert into {quoted(name)}" if name in present else f"create table {BUILT}.{quoted(name)} as"
            connection.execute(f"{start} from parcel.{quoted(name)}")
        efforts = json.loads(connection.sql("from parcel.job.efforts").fetchall()[0][0])
    return {name: Effort(*effort) for name, effort in efforts.items()}
