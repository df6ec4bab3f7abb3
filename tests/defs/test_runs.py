"""Runs launched from the command line, and what Dagster then knows of them."""

import subprocess
import sys
from datetime import date

import dagster as dg
import pytest

from laycan import checks
from laycan.cli.run import run_days
from laycan.common.errors import Exit, LaycanError
from laycan.common.spans import Span
from laycan.common.warehouse import connect
from laycan.defs.days import JOB_NAME, PUBLICATION, launch_options
from laycan.defs.decisions import show_decisions
from laycan.defs.definitions import build_definitions
from laycan.defs.instance import open_instance
from laycan.workflows import steps
from laycan.workflows.builders import tables_in
from laycan.workflows.outcome import Watcher
from small_home import (
    FRIDAY,
    LAYCAN,
    MONDAY,
    THURSDAY,
    TUESDAY,
    WEDNESDAY,
    configure,
    deliver,
    deliver_markers,
    deliver_trades,
    prices,
    run_session,
    small_home,
    webhook_server,
)


def laycan(home, *words):
    return subprocess.run([LAYCAN, *map(str, words), "--home", home.root], capture_output=True, text=True)


def partitions(home):
    with open_instance(home) as instance:
        return instance.get_materialized_partitions(PUBLICATION)


@pytest.fixture(scope="module")
def backfilled(tmp_path_factory):
    """Inputs start on Tuesday, and Wednesday's marker is missing."""
    with webhook_server() as (address, received):
        home = small_home(tmp_path_factory.mktemp("home"), f'[operations]\nwebhook = "{address}"\nwait_seconds = 0')
        deliver_trades(home, TUESDAY, WEDNESDAY)
        deliver_markers(home, TUESDAY)
        return home, laycan(home, "backfill", MONDAY, WEDNESDAY), received


def test_a_backfill_publishes_and_says_what_is_missing(backfilled):
    home, done, _ = backfilled
    assert (done.returncode, done.stdout) == (3, ""), done.stderr
    assert "missing desk.marker" in done.stderr and "DEBUG" not in done.stderr
    assert prices(home, TUESDAY) == {"desk.barges": 914, "desk.cargoes": 814, "desk.spread": 64}
    assert prices(home, WEDNESDAY) == {"desk.barges": 915, "desk.cargoes": 815}


def test_the_webhook_hears_of_what_needs_a_person(backfilled):
    [message] = backfilled[2]
    assert message["event"] == "needs_a_person" and "missing desk.marker" in message["text"]


def test_it_is_one_run_in_dagster_with_just_the_published_partitions(backfilled):
    home = backfilled[0]
    with open_instance(home) as instance:
        [run] = instance.get_runs()
        assert run.is_success and run.tags["laycan/needs_a_person"] == "true"
    assert partitions(home) == {str(TUESDAY), str(WEDNESDAY)}


def test_materializations_have_row_counts_and_previews_but_no_firms(backfilled):
    with open_instance(backfilled[0]) as instance:
        events = instance.all_logs(instance.get_runs()[0].run_id)
    made = {one.asset_key.to_user_string(): one.metadata for event in events if (one := event.asset_materialization)}
    assert [made[key]["dagster/row_count"].value for key in ("raw/submissions", "raw/quotes", "prices")] == [4, 1, 5]
    assert len(made["publication"]["preview"].records) == 2
    assert "secret trading" not in repr(events).lower()


def test_a_rerun_with_nothing_new_imports_no_engine(backfilled):
    home, first, _ = backfilled
    words = [sys.executable, "-X", "importtime", LAYCAN, "backfill", str(MONDAY), str(WEDNESDAY), "--home", home.root]
    again = subprocess.run(words, capture_output=True, text=True)
    imported = {line.rpartition("|")[2].strip() for line in again.stderr.splitlines()}
    assert again.returncode == 3 and first.stderr.splitlines()[-1] in again.stderr
    assert "typer" in imported and not imported & {"dagster", "dbt", "duckdb", "polars"}


def test_a_second_run_stops_with_a_clear_message(backfilled):
    home = backfilled[0]
    with home.lock():
        second = laycan(home, "run", THURSDAY)
    assert second.returncode == 1 and "Another run is still using" in second.stderr


def test_a_range_that_ends_before_it_starts_is_a_wrong_call(backfilled):
    assert laycan(backfilled[0], "backfill", FRIDAY, MONDAY).returncode == 2


def test_a_failing_check_withholds_its_day_and_fails_the_run(tmp_path, monkeypatch, capsys):
    real = checks.run_checks

    def on_spoilt_prices(connection, methodology):
        connection.execute(f"update prices set value = value + 0.001 where date = '{TUESDAY}'")
        return real(connection, methodology)

    monkeypatch.setattr(checks, "run_checks", on_spoilt_prices)
    with webhook_server() as (address, received):
        home = small_home(tmp_path, f'[operations]\nwebhook = "{address}"')
        deliver(home, MONDAY, TUESDAY)
        assert run_days(home, MONDAY, TUESDAY) is Exit.FAILED
    assert "on_tick" in capsys.readouterr().err
    assert [message["event"] for message in received] == ["failed"]
    assert partitions(home) == {str(MONDAY)} and not prices(home, TUESDAY)
    with open_instance(home) as instance:
        [run] = instance.get_runs()
        found = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(PUBLICATION, "on_tick"))
    assert run.is_failure
    assert not found.evaluation.passed and str(TUESDAY) in found.evaluation.description


@pytest.mark.slow
def test_an_interrupted_backfill_resumes_where_it_stopped(tmp_path, monkeypatch, capsys):
    home, prepared, real = small_home(tmp_path), [], steps.prepare
    deliver(home, MONDAY, TUESDAY)

    def prepare(run, first, last):
        prepared.append(first)
        if prepared == [MONDAY, TUESDAY]:
            raise KeyboardInterrupt
        real(run, first, last)

    monkeypatch.setattr("laycan.workflows.chunks.MOST_DAYS", 1)
    monkeypatch.setattr(steps, "prepare", prepare)
    with pytest.raises(LaycanError, match="resumes"):
        run_days(home, MONDAY, TUESDAY)
    assert "Done up to 2024-05-13 (50%); about" in capsys.readouterr().err
    assert run_days(home, MONDAY, TUESDAY) is Exit.DONE
    assert prepared == [MONDAY, TUESDAY, TUESDAY]
    assert partitions(home) == {str(MONDAY), str(TUESDAY)}

    configure(home, "# Changes nothing that bears on prices.")
    assert run_days(home, MONDAY, TUESDAY) is Exit.DONE
    assert len(prepared) == 3 and "6 prices already published" in capsys.readouterr().err


def test_a_backfill_of_the_publication_alone_does_every_step(tmp_path):
    """That is what the UI launches from the asset's page. The Monday between is a bank holiday."""
    friday, tuesday = date(2024, 5, 3), date(2024, 5, 7)
    home = small_home(tmp_path)
    deliver(home, friday, tuesday)
    job = build_definitions(home, Watcher()).resolve_job_def(JOB_NAME)
    days = {"dagster/asset_partition_range_start": str(friday), "dagster/asset_partition_range_end": str(tuesday)}
    with open_instance(home) as instance:
        job.execute_in_process(instance=instance, asset_selection=[PUBLICATION], tags=days | {"dagster/backfill": "a"})
    assert [prices(home, day)["desk.spread"] for day in (friday, tuesday)] == [53, 57]
    assert partitions(home) == {"2024-05-03", "2024-05-06", "2024-05-07"}


def latest_counts(instance, *names, prefix=()):
    events = instance.get_latest_materialization_events([dg.AssetKey([*prefix, name]) for name in names])
    return {
        key.path[-1]: event.asset_materialization.metadata["dagster/row_count"].value
        for key, event in events.items()
        if event
    }


def test_models_are_counted_over_every_chunk_and_only_those_selected_are_built(tmp_path, monkeypatch):
    monkeypatch.setattr("laycan.workflows.chunks.MOST_DAYS", 1)
    home = small_home(tmp_path, '[desk]\nseries = ["desk.*"]\n[operations]\nname = "asia"')
    deliver(home, MONDAY, TUESDAY)
    job = build_definitions(home, Watcher()).resolve_job_def(JOB_NAME)
    options = launch_options(Span(MONDAY, TUESDAY))
    with open_instance(home) as instance:
        job.execute_in_process(instance=instance, asset_selection=[dg.AssetKey(["asia", "stg_submissions"])], **options)
        with connect(home.warehouse) as warehouse:
            assert {"stg_submissions", "prices"} & {*tables_in(warehouse, "main")} == {"stg_submissions"}
        assert latest_counts(instance, "stg_submissions", "prices", prefix=["asia"]).keys() == {"stg_submissions"}
        job.execute_in_process(instance=instance, **options)
        assert latest_counts(instance, "prices", "deals", prefix=["asia"]) == {"prices": 6, "deals": 4}
        assert {key.path[0] for key in instance.get_asset_keys()} == {"asia"}


@pytest.mark.slow
def test_checks_show_the_build_that_was_to_be_published(tmp_path, monkeypatch):
    """Monday's inputs have changed, so Tuesday is built again on Monday as published. That build fails its check."""
    home, real = small_home(tmp_path, '[desk]\nseries = ["desk.*"]'), checks.run_checks
    deliver(home, MONDAY)
    run_session(home, MONDAY, MONDAY)
    deliver(home, TUESDAY)
    (home.inbox / "quotes" / f"{MONDAY}.csv").write_text(f"date,series_id,value\n{MONDAY},desk.marker,851\n")

    def spoilt_once_pinned(connection, methodology):
        connection.execute(
            f"update prices set value = value + 0.001 where date = '{TUESDAY}' and exists (from run.pins)"
        )
        return real(connection, methodology)

    monkeypatch.setattr(checks, "run_checks", spoilt_once_pinned)
    assert run_days(home, MONDAY, TUESDAY) is Exit.FAILED
    with open_instance(home) as instance:
        found = instance.get_latest_asset_check_evaluation_record(dg.AssetCheckKey(PUBLICATION, "on_tick"))
    assert not found.evaluation.passed and found.evaluation.metadata["first of them"].value == str(TUESDAY)

    monkeypatch.undo()
    assert laycan(home, "correct", MONDAY, "--reason", "The marker was 851", "--by", "editor").returncode == 0
    with open_instance(home) as instance:
        assert instance.get_runs()[0].job_name == "correct"
        show_decisions(home)
        correction, _ = instance.get_runs()
        assert correction.is_success and correction.tags["laycan/by"] == "editor"
        assert "The marker was 851" in repr(instance.all_logs(correction.run_id))
