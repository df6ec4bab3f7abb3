import json
from decimal import Decimal

import duckdb
import pytest

from laycan.common.errors import Exit
from laycan.record.changes import Change
from record.small_desk import FRI, MON, THU, TUE, WED, decimals

WHO = ("--reason", "Eastgate mistyped f3; it's 440", "--by", "Ana")


@pytest.fixture(scope="module")
def corrected(week, tmp_path_factory):
    """Tuesday's premium goes from 415 to 425. Thursday's UCOME and gasoil are edited too, and not corrected."""
    desk = week.copy(tmp_path_factory.mktemp("corrected") / "home")
    desk.edit_deal("16:20,420", "16:20,440")
    desk.edit_deal("16:10,1203", "16:10,1210")
    desk.edit("inbox/quotes/quotes.csv", "gasoil,730", "gasoil,731")
    desk.before = desk.files()
    desk.rerun = desk.run(MON, FRI)
    desk.listing = desk.laycan("pending", TUE, "--format", "json")
    desk.dry_run = desk.laycan("correct", TUE, "--dry-run", "--format", "csv")
    desk.untouched = desk.files()
    desk.done = desk.laycan("correct", TUE, *WHO, "--format", "csv")
    return desk


def test_a_run_that_would_change_a_value_lists_it_and_writes_nothing(corrected):
    assert corrected.rerun.exit_code == Exit.NEEDS_A_PERSON
    assert "2024-05-14 desk.premium: 415.00 -> 425.00; material" in "\n".join(corrected.rerun.lines())
    assert corrected.untouched == corrected.before


def test_the_listing_advises_on_materiality(corrected):
    advice = {row["series_id"]: row["advice"] for row in json.loads(corrected.listing.out) if not row["detail"]}
    assert advice["desk.premium"] == "material: more than 1%"
    assert advice["desk.fame"] == "not material: within 1%"


@pytest.mark.parametrize(
    ("old", "new", "material"),
    [("100", "101", False), ("100", "101.01", True), ("-100", "-99", False), ("100 99 101", "100 98 102", True)],
)
def test_a_change_is_material_above_one_per_cent_or_if_the_range_moves(old, new, material):
    figures = [cell for side in (old, new) for cell in (*decimals(side), None, None, None, None)[:5]]
    assert Change("prices", MON, "a.b", "spot", None, 2, *figures).advice.startswith("material") == material


def test_a_dry_run_lists_exactly_what_the_correction_does(corrected):
    assert (corrected.dry_run.code, corrected.done.code) == (0, 0)
    assert "desk.premium" in corrected.done.out
    assert corrected.dry_run.out == corrected.done.out


def test_a_correction_follows_formulas_carried_values_previous_and_averages(corrected):
    assert corrected.column("premium") == decimals("400 425 425 425 430")
    assert corrected.column("fame") == decimals("1100 1135 1145 1155 1170")
    assert corrected.column("change") == decimals("35 10 10 15")
    assert corrected.column("fame", folder="published/averages") == decimals("1100 1117.5 1126.67 1133.75 1141")


def test_only_rows_that_change_get_the_next_revision(corrected):
    assert corrected.column("premium", "revision") == [1, 2, 2, 2, 1]
    assert corrected.column("change", "status") == ["corrected", "new", "new", "corrected"]


def test_a_later_change_with_its_own_cause_stays_pending(corrected):
    assert (corrected.column("ucome")[3], corrected.column("gasoil")[3]) == (1203, 730)
    left = json.loads(corrected.laycan("pending", "--format", "json").out)
    assert {row["date"] for row in left} == {str(THU), str(FRI)}
    assert {"desk.ucome", "desk.gasoil"} <= {row["series_id"] for row in left}


def test_the_deals_of_a_corrected_price_are_corrected_with_it(corrected):
    assert [row["price"] for row in corrected.rows("published/deals", date=TUE, series_id="desk.premium")] == [410, 440]
    assert corrected.column("premium", "price", "published/superseded_deals") == [410, 420]


def test_analysts_can_ask_what_was_known_before_the_correction(week, corrected):
    first_published = week.rows("published/prices")[0]["published_at"]
    with duckdb.connect(corrected.home.analysts_database, read_only=True) as database:
        known = database.execute(
            "select value from prices_as_of(?) where series_id = 'desk.premium' order by date", [str(first_published)]
        )
        assert [value for (value,) in known.fetchall()] == decimals("400 415 415 415 430")


def test_the_notice_gives_reason_author_and_values_but_no_firm(corrected):
    notice = corrected.laycan("notices").out
    assert "By: Ana\nReason: [withheld] mistyped [withheld]; it's 440" in notice
    assert "2024-05-15 desk.fame: 1135.00 -> 1145.00 (revision 2)" in notice
    (row,) = corrected.rows("published/corrections", date=TUE, series_id="desk.premium")
    assert (row["old_value"], row["new_value"], row["author"]) == (415, 425, "Ana")
    assert "Eastgate mistyped f3" in corrected.laycan("log").out


def test_a_correction_replays(corrected):
    done = corrected.laycan("verify", MON, FRI)
    assert (done.code, done.out) == (0, "")


def test_a_correction_can_be_limited_to_a_series_and_a_price_can_be_withdrawn_and_restored(published):
    published.edit("inbox/quotes/quotes.csv", f"{FRI},desk.gasoil,740\n", "")
    published.edit_deal("16:10,1204", "16:10,1210")
    assert published.laycan("correct", FRI, "--series", "desk.gas*", *WHO).code == 0
    assert published.column("fame", "date") == [MON, TUE, WED, THU]
    assert published.column("fame", folder="published/superseded_prices") == [1170]
    assert published.column("ucome")[-1] == 1204

    published.write("inbox/quotes/again.csv", f"date,series_id,value\n{FRI},desk.gasoil,741\n")
    published.run(FRI)
    (row,) = published.rows("published/prices", date=FRI, series_id="desk.fame")
    assert (row["value"], row["revision"], row["status"]) == (1171, 2, "corrected")


@pytest.mark.slow
def test_a_dismissal_silences_a_change_and_what_follows_from_it_until_the_figures_move_again(published):
    published.edit_deal("16:20,420", "16:20,421")
    assert published.laycan("dismiss", TUE, "--reason", "Not material", "--by", "Ana").code == 0
    assert published.run(MON, FRI).exit_code == Exit.DONE
    assert published.column("premium") == decimals("400 415 415 415 430")
    assert "dismiss" in published.laycan("log").out
    published.edit_deal("16:20,421", "16:20,422")
    assert Decimal(416) in {change.new_value for change in published.run(TUE).pending}


@pytest.mark.parametrize(
    ("words", "code", "message"),
    [
        ((TUE, "--by", "Ana"), 2, "--reason must not be blank"),
        ((TUE, *WHO, "--series", "desk.premum"), 2, 'Did you mean "desk.premium"'),
        (("2024-06-03", *WHO), 1, "Nothing is published for 2024-06-03"),
    ],
)
def test_a_correction_that_makes_no_sense_is_refused(published, words, code, message):
    done = published.laycan("correct", *words)
    assert (done.code, message in done.err) == (code, True)
