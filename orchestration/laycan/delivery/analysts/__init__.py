"""published/laycan.duckdb: the published tables in one self-contained file, with a catalogue, views and macros."""

from importlib.metadata import version
from pathlib import Path

import duckdb

from laycan.common import warehouse
from laycan.common.errors import FULL_DISK, LaycanError, is_full_disk
from laycan.common.files import write_whole
from laycan.common.lanes import side_by_side
from laycan.common.resources import DATA
from laycan.common.sql import literal
from laycan.common.stamps import digest_of
from laycan.delivery.analysts import answers, catalogue, days
from laycan.delivery.analysts.copies import Copies
from laycan.home import Home
from laycan.methodology.catalogue import Methodology
from laycan.methodology.choice import whole
from laycan.record.inventory import Inventory
from laycan.schema.table import Table

_SOURCES = Table(
    "sources",
    "Bookkeeping: what the catalogue and the exchange rates were made from",
    ("name",),
    (days.LOADED.columns[0]._replace(name="name"), days.LOADED.columns[2]._replace(about="A hash")),
)


def refresh(home: Home, methodology: Methodology) -> bool:
    """Brings the file up to date with the published folders; False if it already was. Call it under the lock."""
    _write_guide(home)
    tables = days.public_tables()
    definitions = definitions_sql(tables)
    on_disk = {name: days.signatures(home, table) for name, table in tables.items()}
    copies = Copies(home, layout=digest_of(version("laycan"), definitions))
    with catalogue.rates(home, list(on_disk["prices"])) as rates:
        sources = {"series": methodology.digest, "fx_rates": rates and rates.signature()}
        contents = digest_of(on_disk, sources)
        if copies.holds(contents):
            return False
        try:
            with copies.updating(contents) as draft, _connect(draft) as database:
                is_new = not database.execute("show tables").fetchall()
                database.begin()
                if is_new:
                    database.execute(";\n".join(definitions))
                inventory = Inventory(home)
                published = [path for path in inventory.everything() if path.startswith("published/")] if is_new else []
                inventory.require({*published, *days.unloaded_files(database, on_disk)})
                held = dict(database.execute("from meta.sources").fetchall())
                if held.get("series") != sources["series"]:
                    catalogue.store_catalogue(database, whole(methodology))
                if rates and held.get("fx_rates") != sources["fx_rates"]:
                    rates.store(database)
                database.execute("delete from meta.sources")
                database.executemany("insert into meta.sources values (?, ?)", list(sources.items()))
                database.commit()
                _catch_up(database, home, tables, on_disk)
                database.execute("checkpoint laycan")
        except duckdb.Error as error:
            raise LaycanError(
                f"{home.analysts_database} could not be brought up to date: {error}\n"
                + (
                    FULL_DISK
                    if is_full_disk(error)
                    else "The parquet files are not affected; the next run tries again."
                )
            ) from None
    return True


def _catch_up(
    database: warehouse.Connection, home: Home, tables: dict[str, Table], on_disk: dict[str, days.Signatures]
) -> None:
    def load(lane: warehouse.Connection, name: str) -> None:
        lane.execute("use laycan; begin")
        days.catch_up(lane, home, tables[name], on_disk[name])
        lane.commit()

    side_by_side(database, list(tables), load)


def _write_guide(home: Home) -> None:
    guide, text = home.published / "README.md", (DATA / "templates" / "published.md").read_bytes()
    if home.published.is_dir() and not (guide.is_file() and guide.read_bytes() == text):
        write_whole(guide, text)


def definitions_sql(tables: dict[str, Table]) -> list[str]:
    """The statements that make an empty database, with a comment on everything in it."""
    statements = ["create schema meta"]
    relations = {table.name: table for table in (*tables.values(), *catalogue.TABLES)}
    for name, table in (relations | {f"meta.{table.name}": table for table in (days.LOADED, _SOURCES)}).items():
        statements += [table.create_sql(name), *_comments("table", name, table)]
    for view, query in answers.views(tables["prices"]):
        statements += [f"create view {view.name} as {query}", *_comments("view", view.name, view)]
    for macro in answers.macros(tables):
        kind = "table " if macro.is_table else ""
        statements += [
            f"create macro {macro.call} as {kind}{macro.sql}",
            f"comment on macro {kind}{macro.name} is {literal(macro.about)}",
        ]
    return statements


def _comments(kind: str, relation: str, table: Table) -> list[str]:
    return [
        f"comment on {kind} {relation} is {literal(table.about)}",
        *(
            f'comment on column {relation}."{column.name}" is {literal(answers.meaning(column))}'
            for column in table.columns
        ),
    ]


def _connect(path: Path) -> duckdb.DuckDBPyConnection:
    connection = warehouse.connect()
    connection.execute(f"set temp_directory = {literal(path.with_name('spill'))}")
    connection.execute("set memory_limit = '768MB'")
    # Threads that share an insert leave part-filled blocks, which DuckDB then rewrites: no faster, and larger.
    connection.execute("set threads = 1")
    # The oldest storage format, so that a client need not be as new as Laycan's own DuckDB.
    connection.execute(f"attach {literal(path)} as laycan (storage_version 'v1.0.0'); use laycan")
    return connection
