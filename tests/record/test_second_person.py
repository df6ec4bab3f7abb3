"""What waits for a person under hold_suspect and sign_off_changes, and what may be published of people's words."""

import json
from datetime import date
from decimal import Decimal

import pytest

from laycan.common.warehouse import connect
from laycan.home import Home
from laycan.ingest.store.tables import Store
from laycan.record.changes import Change
from laycan.record.log import Log
from laycan.record.wording import without_names
from record.small_desk import FRI, HEADER, MON, THU, TUE, WED, decimals

NEXT_MON = date(2024, 5, 20)


def switch_on(desk, *keys):
    desk.edit("laycan.toml", "[ingest]", "[record]\n" + "".join(f"{key} = true\n" for key in keys) + "[ingest]")


def log(desk):
    return [(row["action"], row["by"]) for row in json.loads(desk.laycan("log", "--format", "json").out)]


def test_a_suspect_price_and_all_that_reads_it_wait_and_the_rest_is_published(fresh):
    switch_on(fresh, "hold_suspect")
    fresh.write("inbox/submissions/jump.csv", HEADER + f"j1,fame,trade,{WED} 16:10,600,1000,Northwind,\n")
    summary = fresh.run(MON, THU)
    assert (summary.exit_code, list(summary.drafts), summary.held) == (3, [WED, THU], {"desk.premium"})
    assert "desk.premium" in summary.lines()[1]
    assert (fresh.column("fame", "date"), fresh.column("ucome", "date")) == ([MON, TUE], [MON, TUE, WED, THU])

    # Thursday only carries Wednesday's price, so it needs no approval of its own.
    assert fresh.laycan("approve", WED, "--by", "editor").code == 0
    assert fresh.column("fame") == decimals("1100 1125 1320 1330")
    assert fresh.column("fame", folder="published/averages")[-1] == Decimal("1218.75")


@pytest.mark.slow
def test_a_correction_or_dismissal_needs_a_second_person_and_lapses_if_its_figures_move(published):
    switch_on(published, "sign_off_changes")
    published.edit_deal("16:10,430", "16:10,431")
    correct = ("correct", FRI, "--reason", "Mistyped", "--by", "assessor")
    assert published.laycan(*correct).code == 3
    assert "430.00 -> 431.00" in published.laycan("review").err
    assert "own proposal" in published.laycan("approve", FRI, "--by", "Assessor").err

    published.edit_deal("16:10,431", "16:10,432")
    assert "lapses" in published.laycan("approve", FRI, "--by", "editor").err
    assert published.column("premium")[-1] == 430
    assert published.laycan(*correct).code == 3
    assert published.laycan("approve", FRI, "--by", "editor").code == 0
    assert (published.column("premium")[-1], published.column("premium", "revision")[-1]) == (432, 2)

    published.edit_deal("16:10,432", "16:10,433")
    assert published.laycan("dismiss", FRI, "--reason", "Small", "--by", "assessor").code == 3
    assert Log(published.home).dismissed() == set()
    assert published.laycan("approve", FRI, "--by", "editor").code == 0
    assert "No changes" in published.laycan("pending").err
    assert log(published)[-3:] == [("propose", "assessor"), ("dismiss", "assessor"), ("approve", "editor")]


def test_a_methodology_change_publishes_nothing_until_it_is_approved_and_is_logged(published):
    switch_on(published, "sign_off_changes")
    published.edit("methodology/desk/pack.yaml", "premium + gasoil,", "premium + gasoil * 1.01,")
    published.write("inbox/quotes/next.csv", f"date,series_id,value\n{NEXT_MON},desk.gasoil,700\n")
    before, summary = published.content(), published.run(NEXT_MON)
    assert (summary.exit_code, published.content()) == (3, before)
    assert "  desk/pack.yaml: changed" in summary.lines()

    # The approver first hears of a price beneath the draft that is in doubt.
    published.edit_deal("16:10,1204", "16:10,1214")
    refused = published.laycan("approve", NEXT_MON, "--by", "editor")
    assert (refused.code, f"{FRI} desk.ucome" in refused.err, published.content()) == (3, True, before)
    assert "Pending" in published.laycan("review").err
    published.laycan("approve", NEXT_MON, "--by", "editor")
    assert published.column("fame")[-1] == 430 + 707
    assert log(published)[-2:] == [("methodology", "editor"), ("approve", "editor")]


def test_a_firm_that_becomes_known_after_an_override_is_withheld_all_the_same(published, monkeypatch):
    words = ("--series", "desk.premium", "--value", "435", "--reason", "Zorblax bid", "--by", "assessor")
    published.laycan("override", NEXT_MON, *words)
    published.write("inbox/submissions/z.csv", HEADER + f"z1,fame,bid,{NEXT_MON} 16:10,435,1000,Zorblax GmbH,\n")
    published.edit("methodology/desk/pack.yaml", "name: Gasoil", "name: Low-sulphur gasoil")
    monkeypatch.setenv("LOGNAME", "scheduler")
    published.run(NEXT_MON)
    assert "[withheld] bid" in published.column("premium", "sentence", "published/rationale")[-1]
    assert log(published)[-2] == ("methodology", "scheduler")


@pytest.mark.parametrize(
    ("firm", "text", "public"),
    [
        ("Müller Öl GmbH & Co. KG", "Muller Ol's bid", "[withheld]'s bid"),
        ("North Wind Trading B.V.", "NORTHWIND and North-Wind Trading BV", "[withheld] and [withheld]"),
        ("Søren & Co", "Soren and Co, or Soeren", "[withheld] and Co, or [withheld]"),
        ("Northwind Oil Ltd", "North-Wind's bid", "[withheld]'s bid"),
        ("Tate & Müller", "Tate and Mueller", "[withheld]"),
        ("Acme", "Acme Ltd, not Acmeco", "[withheld] Ltd, not Acmeco"),
        ("Energy Trading S.A.", "A bid, as usual", "A bid, as usual"),
    ],
)
def test_a_firm_is_withheld_with_or_without_its_legal_form(tmp_path, firm, text, public):
    with connect() as connection:
        Store(connection).reset()
        connection.execute("create or replace table raw.submissions as from raw.submissions")
        connection.execute("insert into raw.submissions (source) values (?)", [firm])
        assert without_names(connection, Home(tmp_path), text, MON) == public


@pytest.mark.parametrize(
    ("new", "advice"),
    [
        ("1001 996 1006", "not material"),
        ("1011 1006 1016", "material: more than 1%"),
        ("1000 994 1005", "material: the low"),
    ],
)
def test_a_range_that_only_follows_its_value_is_material_only_if_the_value_is(new, advice):
    old = decimals("1000 995 1005")
    assert Change(
        "prices", MON, "a.b", "spot", None, 2, *old, None, None, *decimals(new), None, None
    ).advice.startswith(advice)
