import shutil
from decimal import Decimal

import duckdb
import pytest

from laycan.common import warehouse
from laycan.common.errors import Exit, LaycanError
from laycan.engine import models
from laycan.record.reading import gap_days
from laycan.workflows import steps
from laycan.workflows.findings import TOPICS, Finding
from laycan.workflows.outcome import Watcher
from laycan.workflows.run import Run
from laycan.workflows.summary import Gap, Summary
from record.small_desk import FRI, HEADER, MON, THU, TUE, WED, decimals


class Builds(Watcher):
    def __init__(self, stop_at=None):
        self.first_days, self.stop_at = [], stop_at

    def began(self, stage, span):
        if stage == "build":
            if span.first == self.stop_at:
                raise KeyboardInterrupt
            self.first_days.append(span.first)


def no_build(*_, **__):
    raise AssertionError("nothing should have been built")


def test_a_backfill_publishes_new_rows_at_revision_one(week):
    assert week.column("fame") == decimals("1100 1125 1135 1145 1170")
    assert week.column("fame", folder="published/averages") == decimals("1100 1112.5 1120 1126.25 1135")
    assert {(row["revision"], row["status"]) for row in week.rows("published/prices")} == {(1, "new")}


def test_the_summary_counts_what_was_published_and_carried(week):
    # Six series on five days, less Monday's change. The premium is carried twice and the morning price four times.
    assert (week.summary.rows["prices"], week.summary.carried) == (29, 6)
    assert week.column("unused") == []
    assert week.summary.exit_code == Exit.DONE


def test_a_summary_stays_short_with_many_series():
    names = {f"pack{number % 5}.series{number}" for number in range(1500)}
    gaps = [Gap(f"input for {name}", name, [MON], is_knock_on=False) for name in names]
    lines = Summary(MON, MON, gaps=gaps, due=names, not_closed=names).lines()
    assert len(lines) <= 24
    assert max(map(len, lines)) < 200


@pytest.mark.parametrize("topics", [5, len(TOPICS)])
def test_a_summary_fits_the_screen_and_keeps_every_heading_when_all_goes_wrong_at_once(topics):
    names = list(TOPICS)[:topics]
    summary = Summary(MON, MON, notes=["A note."] * topics, flags={"suspect": 1}, drafts={MON: "id"})
    summary.findings = [Finding(name, "a.series", [day]) for name in names for day in (MON, TUE)]
    summary.inputs.refused = {name: f"{name}\n  Try: this\n  Or:  that" for name in "ab"}
    text = "\n".join(summary.lines())
    assert len(text.splitlines()) <= 22
    assert all(part in text for part in (*(TOPICS[name].heading for name in names), "Refused a", "nothing published"))


def test_a_summary_gathers_a_products_missing_contracts_in_one_line():
    missing = "oil 2024-06 settlement of 2024-05-13, oil 2024-07 settlement of 2024-05-13"
    gaps = [Gap(missing, "a.strip", [MON], False), Gap(missing.split(", ")[0], "a.front", [MON], False)]
    summary = Summary(MON, MON, gaps=gaps, withheld=[Gap("a rate for EUR/USD", "a.new", [MON], False)])
    assert summary.lines()[1] == "  2024-05-13: missing oil settlements (2024-06, 2024-07), for a.front, a.strip"
    assert "  2024-05-13: missing a rate for EUR/USD, for a.new" in summary.lines()


@pytest.mark.parametrize("hive", [True, False])
def test_a_plain_glob_reads_a_table(published, hive, monkeypatch):
    monkeypatch.chdir(published.root)
    query = f"select count(*), max(date) from read_parquet('published/prices/*/*.parquet', hive_partitioning = {hive})"
    assert duckdb.connect().execute(query).fetchall() == [(29, FRI)]


def test_nothing_published_names_a_firm_a_file_or_a_submission(week):
    public = str({folder: rows for folder, rows in week.content().items() if folder.startswith("published")})
    assert "desk.fame" in public
    assert not [word for word in ("Northwind", "Eastgate", ".csv", "'f1'") if word in public]


def test_a_rerun_with_nothing_new_builds_nothing(published, monkeypatch):
    published.run(MON, FRI)
    monkeypatch.setattr(models, "build", no_build)
    summary = published.run(MON, FRI)
    assert (summary.exit_code, summary.already_published, summary.dates) == (Exit.DONE, 29, [])


def test_a_rerun_rewrites_nothing_even_with_the_warehouse_gone_and_a_new_version_of_a_rule(published):
    published.home.warehouse.unlink()
    shutil.rmtree(published.home.scratch)
    published.edit("methodology/desk/pack.yaml", "range: 5", "range: 5, carry: 3")
    before = published.files()
    assert published.run(MON, FRI).exit_code == Exit.DONE
    assert published.files() == before


def test_a_day_published_in_two_runs_and_a_week_in_parts_give_the_same_rows(week, fresh):
    noon = fresh.run(MON, at="2024-05-13T12:00+01:00")
    assert {row["series_id"] for row in fresh.rows("published/prices")} == {"desk.gasoil", "desk.morning"}
    assert (noon.exit_code, "desk.fame" in noon.not_closed) == (Exit.DONE, True)
    assert fresh.run(MON, WED).exit_code == Exit.DONE
    assert fresh.run(THU, FRI).exit_code == Exit.DONE
    assert fresh.content() == week.content()


def test_an_interrupted_backfill_resumes_at_the_chunk_where_it_stopped(week, fresh, monkeypatch):
    monkeypatch.setattr("laycan.workflows.chunks.MOST_DAYS", 3)
    with pytest.raises(KeyboardInterrupt):
        fresh.run(MON, FRI, watcher=Builds(stop_at=THU))
    assert fresh.column("fame", "date") == [MON, TUE, WED]
    seen = Builds()
    summary = fresh.run(MON, FRI, watcher=seen)
    assert seen.first_days == [THU]
    assert (summary.already_published, summary.rows["prices"]) == (17, 12)
    assert fresh.content() == week.content()


def test_a_late_submission_is_listed_and_changes_nothing(published):
    late = f"x1,fame,trade,{TUE} 16:15,440,1000,Southfield,{WED} 09:00\n"
    same_price = f"x2,ucome,trade,{TUE} 16:15,1201,1000,Southfield,\n"
    published.write("inbox/submissions/more.csv", HEADER + late + same_price)
    before = published.files()
    assert published.run(TUE).exit_code == Exit.DONE
    assert published.reasons("premium", TUE) == {"f2": "used", "f3": "used", "f4": "size", "x1": "late"}
    assert published.reasons("ucome", TUE) == {"u1": "used", "x2": "withheld"}
    counted = published.rows("audit/contributors", source="Southfield", series_id="desk.ucome")
    assert [(row["trades"], row["used"]) for row in counted] == [(1, 0)]
    assert {
        path: one for path, one in before.items() if path.startswith("published")
    }.items() <= published.files().items()


def test_new_prices_are_made_from_what_was_published_not_from_what_would_be(fresh):
    fresh.run(MON, TUE)
    fresh.edit_deal("16:20,420", "16:20,440")
    summary = fresh.run(TUE, WED)
    assert summary.exit_code == Exit.NEEDS_A_PERSON
    assert fresh.column("premium") == decimals("400 415 415")
    assert fresh.column("change") == decimals("25 10")
    assert fresh.column("fame", folder="published/averages")[-1] == 1120


@pytest.mark.slow
def test_filling_a_gap_is_no_correction_and_correct_mends_what_it_left_stale(fresh):
    fresh.edit("inbox/quotes/quotes.csv", f"{TUE},desk.gasoil,710\n", "")
    first = fresh.run(MON, WED)
    assert first.exit_code == Exit.NEEDS_A_PERSON
    assert "2024-05-14: missing submissions or a quote, for desk.gasoil" in "\n".join(first.lines())
    assert fresh.column("fame", "date") == [MON, WED]
    assert gap_days(fresh.home, MON, FRI)[0] == TUE

    fresh.write("inbox/quotes/late.csv", f"date,series_id,value\n{TUE},desk.gasoil,710\n")
    second = fresh.run(TUE)
    assert second.exit_code == Exit.DONE
    assert fresh.column("fame", "revision") == [1, 1, 1]
    assert [(one.date, one.old_value, one.new_value) for one in second.pending] == [(WED, Decimal("1117.5"), 1120)]

    assert fresh.laycan("correct", TUE, "--reason", "Late quote", "--by", "Ana").code == 0
    assert fresh.column("fame", folder="published/averages") == decimals("1100 1112.5 1120")
    assert fresh.laycan("verify", MON, FRI).code == 0


def test_a_day_that_fails_a_check_publishes_nothing_and_no_later_day_reads_it(fresh, monkeypatch):
    def faulty(connection, *arguments, build=models.build, **options):
        build(connection, *arguments, **options)
        connection.execute(f"update prices set low = high + 1 where date = '{TUE}' and series_id = 'desk.ucome'")

    monkeypatch.setattr(models, "build", faulty)
    summary = fresh.run(MON, WED)
    assert (summary.exit_code, summary.blocked_days) == (Exit.FAILED, [TUE])
    assert "desk.ucome" in summary.lines()[1]
    assert not list(fresh.root.glob(f"*/*/date={TUE}"))
    assert fresh.column("premium") == decimals("400 400")
    assert fresh.column("fame", folder="published/averages") == decimals("1100 1110")
    assert fresh.laycan("verify", MON, FRI).code == 0


def test_results_left_by_an_earlier_run_are_never_published(published):
    with published.home.lock(), pytest.raises(LaycanError, match="no results of this run"):
        steps.publish(Run.begin(published.home))


def test_a_home_is_stamped_and_a_newer_one_is_refused(published):
    assert published.home.format_file.read_text() == "2\n"
    published.write("FORMAT", "3\n")
    done = published.laycan("correct", TUE, "--dry-run")
    assert (done.code, "newer Laycan" in done.err) == (1, True)


@pytest.mark.slow
def test_a_day_too_large_for_memory_is_built_in_the_file_and_gives_the_same_rows(fresh, week, monkeypatch):
    monkeypatch.setattr("laycan.workflows.chunks.MOST_SUBMISSIONS", 0)
    monkeypatch.setattr("laycan.workflows.driver.chunks", lambda _, span: [span])
    fresh.run(MON, FRI)
    with warehouse.connect(fresh.home.warehouse) as connection:
        assert "dispositions" in warehouse.tables_in(connection, warehouse.IN_FILE)
    assert fresh.content() == week.content()
