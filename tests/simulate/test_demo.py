"""One demo, run as a user runs it, shows that simulated inputs publish every built-in series."""

import shlex
import shutil
import subprocess
import sys
from datetime import date
from pathlib import Path
from statistics import median
from types import SimpleNamespace

import pytest
from typer.testing import CliRunner

from laycan import methodology
from laycan.cli import build_app
from laycan.cli.start_display import Demo
from laycan.common import warehouse
from laycan.engine import models
from laycan.home import Home
from laycan.query.shared import SharedDatabase
from laycan.schema.results import REASONS
from laycan.workflows import board
from laycan.workflows.provisional import Provisional


def laycan(*arguments):
    command = [sys.executable, "-c", "from laycan.cli import main; main()", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


@pytest.fixture(scope="module")
def demo(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("demo") / "it's [a] home")
    run = laycan("demo", "--home", home.root)
    assert run.returncode == 0, run.stderr

    with warehouse.connect(Path(shutil.copy(home.warehouse, home.root.parent))) as connection:
        models.build(connection)
        yield SimpleNamespace(
            home=home, run=run, rows=lambda sql: connection.execute(sql).fetchall(), packs=methodology.load(home)
        )


def test_the_demo_says_that_it_is_simulated_and_shows_each_headline_series(demo):
    assert "Simulated prices" in demo.run.stdout
    shown = {line.split()[0] for line in demo.run.stdout.splitlines() if line.strip()}
    assert set(Demo.read().series) <= shown


def test_every_price_that_is_due_is_published_once_the_first_week_has_given_it_a_history(demo):
    unpriced = demo.rows(
        """select distinct series_id from due_prices anti join (from workings where outcome = 'priced')
        using (date, series_id, tenor) where date > date '2024-05-10'"""
    )
    assert [name for (name,) in unpriced if not demo.packs.series[name].spec.optional] == []
    assert demo.rows("from workings where outcome = 'gap'") == []
    assert {name for (name,) in demo.rows("select distinct series_id from ticker")} == set(demo.packs.tickers)


def test_no_day_is_blocked_by_a_check(demo):
    published = sorted(path.name for path in (demo.home.published / "prices").iterdir())
    assert published == [f"date={day}" for day in (date(2024, 5, n) for n in range(1, 32)) if day.weekday() < 5]


def test_every_price_with_a_typical_level_comes_out_near_it(demo):
    levels = demo.rows("select series_id, list(value::double) from prices group by 1")
    typical = {name: series.spec.typical for name, series in demo.packs.series.items()}
    ratios = {name: median(values) / float(typical[name]) for name, values in levels if typical[name]}
    assert {name: ratio for name, ratio in ratios.items() if not 0.6 < ratio < 1.5} == {}


def test_the_inputs_show_every_way_of_setting_a_price_and_of_setting_a_submission_aside(demo):
    methods = {method for (method,) in demo.rows("select distinct method from prices")}
    assert methods == {"trades", "bids_offers", "indications", "carried", "formula", "supplied", "modelled"}
    reasons = {reason for (reason,) in demo.rows("select distinct reason from dispositions")}
    assert reasons >= set(REASONS) - {"unapproved_source", "excluded_by_assessor", "no_market", "withheld"}


def test_the_commands_that_it_suggests_work(demo):
    suggested = [shlex.split(line) for line in demo.run.stdout.splitlines() if line.startswith("  laycan ")]
    assert len(suggested) == len(Demo.read().next) + 1
    for _, *arguments in suggested:
        if arguments[0] not in ("ui", "user"):
            answer = CliRunner().invoke(build_app(), arguments)
            assert answer.exit_code == 0, arguments
            assert answer.stdout.strip(), arguments


def test_it_leaves_a_day_in_progress_with_something_to_decide(demo, monkeypatch):
    plan = Demo.read()
    setting, *command = shlex.split(demo.run.stdout.splitlines()[-1])
    assert command == ["laycan", "serve", "--home", str(demo.home.root)]
    monkeypatch.setenv(*setting.split("="))
    with Provisional(demo.home) as provisional:
        tables = provisional.tables(plan.now.date(), [plan.slip_market, "rme_ara"], board.MODELS)
    found = board.standings(demo.home, SharedDatabase(demo.home), plan.now.date(), tables)
    states = {one.series_id: one.state for one in found if one.tenor == "spot"}
    assert states["argus.ucome_ara.premium"] is board.State.SUSPECT
    assert states["argus.rme_ara.premium"] is board.State.IN_WINDOW


def test_a_second_demo_shows_the_same_and_rewrites_nothing(demo):
    def stamps():
        folders = (demo.home.inbox, demo.home.published / "prices")
        return {path: path.stat().st_mtime_ns for folder in folders for path in folder.rglob("*.*")}

    before = stamps()
    again = laycan("demo", "--home", demo.home.root)
    assert (again.returncode, again.stdout) == (0, demo.run.stdout)
    assert stamps() == before
