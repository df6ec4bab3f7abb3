"""Queries that run side by side keep their order, see the caller's rows, and stop together."""

import threading

import duckdb
import pytest

from laycan.common import warehouse
from laycan.common.lanes import side_by_side
from laycan.engine import models
from laycan.engine.compiled import CompiledProject, Model

ENDLESS = "select count(*) from range(100000000000000)"


def test_two_jobs_run_at_once_and_a_third_waits_for_both():
    meeting, ended = threading.Barrier(2, timeout=30), []

    def work(_lane, job):
        if job != "last":
            meeting.wait()
        ended.append(job)

    with warehouse.connect() as connection:
        side_by_side(connection, ["last", "one", "other"], work, after={"last": ["one", "other"]})
    assert ended[-1] == "last"


def test_a_failure_stops_the_other_query_and_starts_no_more():
    started = []

    def work(lane, sql):
        started.append(sql)
        lane.execute(sql).fetchall()

    with warehouse.connect() as connection, pytest.raises(duckdb.CatalogException):
        side_by_side(connection, ["from nowhere", ENDLESS, "select 1"], work)
    assert "select 1" not in started


def test_every_lane_works_in_utc_and_sees_what_the_caller_has_not_committed(tmp_path):
    def look(lane, _job):
        return lane.execute("select count(*), current_setting('TimeZone') from deals").fetchall()[0]

    with warehouse.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute(f"create table {warehouse.BUILT}.deals as select 1")
        assert side_by_side(connection, [1, 2], look) == {1: (1, "UTC"), 2: (1, "UTC")}
        connection.execute("begin; delete from deals")
        assert side_by_side(connection, [1, 2], look) == {1: (0, "UTC"), 2: (0, "UTC")}


def test_an_interim_model_lasts_until_the_readers_of_its_view_are_built_and_none_reaches_the_file(tmp_path):
    project = CompiledProject(
        {
            "wide": Model('select * from "raw"."numbers"', [], "table"),
            "seen": Model('select * from wide union all select * from "raw"."numbers"', ["wide"], "view"),
            "total": Model("select sum(number) from seen", ["seen"], "table"),
        },
        settings={},
    )
    with warehouse.connect(tmp_path / "warehouse.duckdb") as connection:
        connection.execute("create schema raw; create table raw.numbers as from range(4) as rows(number)")
        efforts = models.build(connection, project=project, interim=["wide"])
        assert {name: effort.rows for name, effort in efforts.items()} == {"wide": 4, "seen": None, "total": 1}
        assert connection.execute("from total").fetchall() == [(12,)]
        assert warehouse.tables_in(connection, warehouse.BUILT) == ["total"]
        assert warehouse.tables_in(connection, "main") == []
