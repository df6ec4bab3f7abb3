"""A home with a handful of made-up series and one week of inputs, and the means to run and read it.

The built-in packs are left out, so that a run takes a second or two.
"""

import hashlib
import io
import shutil
import sys
from contextlib import redirect_stderr, redirect_stdout
from datetime import date, datetime
from decimal import Decimal
from typing import NamedTuple
from unittest import mock

from laycan import cli
from laycan.common import warehouse
from laycan.common.resources import METHODOLOGIES
from laycan.home import Home
from laycan.record.layout import read_sql
from small_home import run_session

MON, TUE, WED, THU, FRI = WEEK = [date(2024, 5, day) for day in range(13, 18)]
DERIVED = ("laycan.duckdb", "pending.json", "passed-over.json", "README.md")

PACK = """
defaults: {calendar: england, unit: USD/t}
markets:
  fame: {name: FAME, timezone: Europe/London, unit: USD/t, price_basis: premium}
  ucome: {name: UCOME, timezone: Europe/London, unit: USD/t}
series:
  gasoil: {name: Gasoil}
  premium: {name: FAME premium, market: fame, window: 16:00-16:30 Europe/London, premium_to: gasoil, size: min 500 t}
  fame: {name: FAME, formula: premium + gasoil, averages: [month_to_date]}
  change: {name: FAME's daily change, formula: fame - previous(fame)}
  ucome: {name: UCOME, market: ucome, window: 16:00-16:30 Europe/London, range: 5}
  morning: {name: UCOME in the morning, market: ucome, window: 11:00 Europe/London, cutoff: "11:00"}
  unused: {name: A series that nobody quotes}
"""

# The premium is 400, 415, carried, carried, 430. So FAME is 1100, 1125, 1135, 1145, 1170.
QUOTES = "date,series_id,value\n" + "".join(f"{day},desk.gasoil,{700 + 10 * n}\n" for n, day in enumerate(WEEK))
HEADER = "id,market,kind,time,price,volume,source,received_at\n"
DEALS = (
    HEADER
    + f"f1,fame,trade,{MON} 16:10,400,1000,Northwind,\n"
    + f"f2,fame,trade,{TUE} 16:10,410,1000,Northwind,\n"
    + f"f3,fame,trade,{TUE} 16:20,420,1000,Eastgate,\n"
    + f"f4,fame,trade,{TUE} 16:25,425,400,Eastgate,\n"
    + f"f5,fame,trade,{FRI} 16:10,430,1000,Northwind,\n"
    + "".join(f"u{n},ucome,trade,{day} 16:10,{1200 + n},1000,Eastgate,\n" for n, day in enumerate(WEEK))
    + f"m1,ucome,trade,{MON} 10:00,1190,1000,Eastgate,\n"
)


def make_base_layer(folder):
    """What stands in for the built-in packs."""
    for name in ("calendars.yaml", "products.yaml"):
        shutil.copyfile(METHODOLOGIES / name, folder / name)
    return folder


class Done(NamedTuple):
    code: int
    out: str
    err: str


class Desk:
    def __init__(self, root):
        self.root, self.home = root, Home(root)

    @classmethod
    def new(cls, root):
        desk = cls(root)
        desk.write("laycan.toml", "[ingest]\nsettle_seconds = 0\n")
        desk.write("methodology/desk/pack.yaml", PACK)
        desk.write("inbox/quotes/quotes.csv", QUOTES)
        desk.write("inbox/submissions/deals.csv", DEALS)
        return desk

    def copy(self, root, without=()):
        shutil.copytree(self.root, root, ignore=shutil.ignore_patterns(*without))
        return Desk(root)

    def write(self, path, text):
        (self.root / path).parent.mkdir(parents=True, exist_ok=True)
        (self.root / path).write_text(text)

    def edit(self, path, old, new):
        text = (self.root / path).read_text()
        assert old in text
        self.write(path, text.replace(old, new))

    def edit_deal(self, old, new):
        self.edit("inbox/submissions/deals.csv", old, new)

    def run(self, start, end=None, at=None, watcher=None, **options):
        return run_session(self.home, start, end or start, at and datetime.fromisoformat(at), watcher, **options)

    def laycan(self, *words):
        out, err = io.StringIO(), io.StringIO()
        with (
            mock.patch.object(sys, "argv", ["laycan", *map(str, words), "--home", str(self.root)]),
            redirect_stdout(out),
            redirect_stderr(err),
        ):
            try:
                cli.main()
            except SystemExit as stop:
                return Done(stop.code, out.getvalue(), err.getvalue())

    def rows(self, folder, **where):
        files = sorted((self.root / folder).glob("date=*/*.parquet"))
        if not files:
            return []
        with warehouse.connect() as connection:
            found = connection.sql(f"from {read_sql(files)} order by all").to_arrow_table().to_pylist()
        return [row for row in found if all(row[name] == cell for name, cell in where.items())]

    def column(self, name, column="value", folder="published/prices"):
        return [row[column] for row in self.rows(folder, series_id=f"desk.{name}")]

    def reasons(self, name, day):
        rows = self.rows("audit/dispositions", series_id=f"desk.{name}", date=day)
        return {row["submission_id"]: row["reason"] for row in rows}

    def content(self):
        """Every row of the record, without the moments at which they were written."""
        moments = ("published_at", "superseded_at", "corrected_at")
        folders = {file.parents[1].relative_to(self.root).as_posix() for file in self.root.glob("*/*/date=*/*")}
        return {
            folder: [{name: cell for name, cell in row.items() if name not in moments} for row in self.rows(folder)]
            for folder in sorted(folders)
        }

    def files(self, stamped=True):
        """Each file of the record with its hash and, if stamped, when it was written."""
        return {
            path.relative_to(self.root).as_posix(): (
                hashlib.sha256(path.read_bytes()).hexdigest(),
                stamped and path.stat().st_mtime_ns,
            )
            for folder in (self.home.published, self.home.audit)
            for path in folder.rglob("*")
            if path.is_file() and path.name not in DERIVED and path.parent.name != "reports"
        }


def decimals(text):
    return [Decimal(word) for word in text.split()]
