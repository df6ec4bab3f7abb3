"""[desk] series, and provisional prices."""

from decimal import Decimal

import pytest

from laycan.workflows.provisional import Provisional
from record.small_desk import FRI, HEADER, MON, THU, TUE, WED, Desk, decimals


def choose(desk, series):
    desk.write("laycan.toml", f"[ingest]\nsettle_seconds = 0\n[desk]\nseries = {series}\n")


def published_series(desk):
    return {row["series_id"].removeprefix("desk.") for row in desk.rows("published/prices")}


def test_a_desk_publishes_its_choice_and_what_that_is_made_from_and_adding_more_is_no_correction(week, fresh):
    choose(fresh, ["desk.fame"])
    assert fresh.run(MON, FRI).exit_code == 0
    assert published_series(fresh) == {"fame", "premium", "gasoil"}
    assert "does not publish it" in fresh.laycan("explain", "desk.ucome", TUE).out

    choose(fresh, ["desk.*"])
    summary = fresh.run(MON, FRI)
    assert (summary.exit_code, summary.pending) == (0, [])
    assert fresh.content()["published/prices"] == week.content()["published/prices"]


@pytest.mark.slow
def test_series_that_a_desk_gives_up_stay_published_and_are_no_part_of_a_correction(published):
    choose(published, ["desk.premium"])
    published.edit_deal("16:10,430", "16:10,433")
    assert published.laycan("correct", FRI, "--reason", "A typing error", "--by", "editor").code == 0
    assert {row["series_id"] for row in published.rows("published/corrections")} == {"desk.premium", "desk.fame"}
    assert published.column("change")[-1] == 25
    assert published.column("ucome") == decimals("1200 1201 1202 1203 1204")
    assert published.laycan("verify", MON, FRI).code == 0


def drop_the_premium_for_tuesday_and_wednesday(desk):
    desk.run(MON)
    choose(desk, ["desk.ucome"])
    desk.run(TUE, WED)
    choose(desk, ["desk.*"])


def test_a_series_that_is_chosen_again_is_not_carried_past_the_deals_that_it_missed(fresh):
    drop_the_premium_for_tuesday_and_wednesday(fresh)
    done = fresh.laycan("run", THU)
    assert (done.code, f"Took in what no run had covered: {TUE}, {WED}" in done.err) == (0, True)
    assert fresh.column("premium") == decimals("400 415 415 415")
    assert "Took in" not in fresh.laycan("run", FRI).err


@pytest.mark.slow
def test_a_backfill_that_starts_after_the_days_that_it_missed_names_them(fresh):
    drop_the_premium_for_tuesday_and_wednesday(fresh)
    summary = fresh.run(THU)
    assert summary.exit_code == 3
    assert ("fillable", "desk.premium", [TUE], None) in summary.findings


@pytest.mark.slow
def test_changes_to_a_dropped_series_wait_unseen_until_it_is_chosen_again(published, tmp_path):
    def pending():
        return {change.series_id for change in published.run(FRI).pending}

    published.edit_deal("16:10,1200", "16:10,1210")
    assert pending() == {"desk.ucome"}
    choose(published, ["desk.change"])
    assert pending() == set()
    published.edit_deal("16:10,1201", "16:10,1211")
    assert pending() == set()

    refused = published.laycan(
        "override", MON, "--series", "desk.ucome", "--value", "1", "--reason", "r", "--by", "Ana"
    )
    assert (refused.code, 'does not publish "desk.ucome"' in refused.err) == (2, True)
    Desk(tmp_path / "proposal").write("desk/same.yaml", "series: {premium: {size: min 500 t}}")
    tried = published.laycan("what-if", MON, FRI, "--methodology", tmp_path / "proposal", "--against", "published")
    assert (tried.code, "desk.ucome" in tried.out) == (0, False)
    assert [row["reason"] for row in published.rows("audit/dispositions", submission_id="u4")] == [
        "outside_window",
        "used",
    ]

    choose(published, ["desk.*"])
    summary = published.run(FRI)
    assert (summary.exit_code, {change.date for change in summary.pending}) == (3, {MON, TUE})


def test_needs_counts_only_what_a_series_can_use(fresh):
    fresh.write(
        "methodology/desk/more.yaml",
        """
        defaults: {calendar: england, unit: USD/t}
        parameters: {lapsed: {name: A cost, unit: USD/t, values: {2020-01-01: 5, 2021-01-01: null}}}
        series:
          costly: {name: In euros, unit: EUR/t, formula: "(gasoil + lapsed) * fx(USD, EUR)"}
          early: {name: Early, formula: 'snapshot(ice_gasoil, at="09:00 Europe/London")'}
        """,
    )
    choose(fresh, ["desk.costly", "desk.early"])
    fresh.write("inbox/fx/rates.csv", f"date,base,quote,rate,fixing\n{MON},EUR,USD,1.08,tokyo_1000\n")
    fresh.write("inbox/settlements/ice.csv", f"date,product,contract,settle\n{MON},ice_gasoil,2024-06,750\n")
    done = fresh.laycan("series", "--needs", "--format", "csv")
    assert done.code == 0, done.err
    listed = [line.split(",") for line in done.out.splitlines()]
    assert {row[1] for row in listed if row[2] == "missing"} == {"USD/EUR", "desk.lapsed", "ice_gasoil snapshots"}


def test_init_writes_the_choice_and_needs_lists_what_is_missing(tmp_path, fresh):
    desk = Desk(tmp_path / "new")
    desk.write("methodology/desk/pack.yaml", (fresh.root / "methodology/desk/pack.yaml").read_text())
    assert desk.laycan("init", "--series", "desk.fam").code == 2
    assert desk.laycan("init", "--series", "desk.fame").code == 0
    desk.write("inbox/quotes/gasoil.csv", f"date,series_id,value\n{MON},desk.gasoil,700\n")
    assert desk.laycan("series", "--needs", "--format", "csv").out.splitlines()[1:] == [
        "submissions,fame,missing,,desk.premium",
        f"quotes,desk.gasoil,loaded,{MON},desk.gasoil",
    ]


def test_a_choice_that_matches_nothing_is_named(fresh):
    choose(fresh, ["desk.ucom"])
    done = fresh.laycan("validate")
    assert done.code == 1 and 'desk.series: No series matches "desk.ucom". Did you mean "desk.ucome"' in done.err


def test_provisional_prices_follow_a_new_deal_while_a_run_holds_the_home(fresh):
    def prices():
        return {row["series_id"]: row["value"] for row in provisional.tables(FRI, ["fame"])["prices"]}

    fresh.run(MON, THU)
    before = fresh.files()
    with fresh.home.lock(), Provisional(fresh.home) as provisional:
        assert prices() == {"desk.gasoil": 740, "desk.premium": 430, "desk.fame": 1170, "desk.change": 25}
        fresh.write("inbox/submissions/phoned.csv", f"{HEADER}p1,fame,trade,{FRI} 16:20,433,1000,Eastgate,\n")
        assert [prices()["desk.fame"] for _ in range(2)] == [Decimal("1171.5")] * 2
    assert fresh.files() == before
