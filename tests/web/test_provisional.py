"""A server that has priced a market before gives, after any change, the very rows that a new one would."""

import pytest

from laycan.common.errors import LaycanError
from laycan.engine.kept import KeptModels
from laycan.workflows.board import MODELS
from laycan.workflows.provisional import Provisional
from record.small_desk import FRI, HEADER, THU
from web.served_desk import AFTER_THE_CUT_OFF, configure, deal

FAME = f"/market/fame?day={FRI}"
PACK = "methodology/desk/pack.yaml"
OVER_FUTURES = """  over_futures: {name: FAME over futures, formula: premium + futures(ice_gasoil)}
  in_euros: {name: FAME in euros, unit: EUR/t, formula: "fame / fx(EUR, USD)"}
"""


def in_order(tables):
    return {name: sorted(rows, key=repr) for name, rows in tables.items()}


def prices(desk, day=FRI):
    """The server's, once they are seen to equal a build from nothing in every row."""
    kept = desk.services.provisional(day, "fame")
    with Provisional(desk.home) as fresh:
        assert in_order(kept) == in_order(fresh.tables(day, ["fame"], MODELS))
    return {row["series_id"].removeprefix("desk."): row["value"] for row in kept["workings"]}


def test_a_new_deal_rebuilds_what_it_moves_and_no_more(desk, monkeypatch):
    built, note_built = set(), KeptModels.note_built
    desk.services.provisional(FRI, "fame")
    monkeypatch.setattr(KeptModels, "note_built", lambda *given: built.add(given[-1]) or note_built(*given))
    desk.send("submitter", [deal()])
    desk.services.provisional(FRI, "fame")
    assert built & {"spot_prices", "reference_prices", "delivery_periods"} == {"spot_prices"}
    assert prices(desk)["fame"] == 740 + (430 + 440) / 2


def test_a_market_alone_has_the_prices_that_it_has_in_the_whole_desk(desk):
    desk.send("submitter", [deal(), deal(market="ucome", price=1210)])
    alone, whole = (in_order(desk.services.provisional(FRI, market)) for market in ("fame", None))
    series = {row["series_id"] for row in alone["workings"]}
    assert series == {"desk.premium", "desk.fame", "desk.gasoil", "desk.change"}
    assert alone == {name: [row for row in rows if row["series_id"] in series] for name, rows in whole.items()}


def test_a_build_that_fails_half_way_leaves_nothing_stale(desk, monkeypatch):
    def fail(*_):
        raise LaycanError("Out of memory")

    desk.services.provisional(FRI, "fame")
    desk.send("submitter", [deal()])
    with monkeypatch.context() as patch, pytest.raises(LaycanError):
        patch.setattr(KeptModels, "note_built", fail)
        desk.services.provisional(FRI, "fame")
    assert desk.person("assessor").visit(FAME).part("provisional") == "435.00"


@pytest.mark.slow
def test_it_follows_submissions_and_judgement(desk):
    assessor = desk.person("assessor")
    assert prices(desk)["premium"] == 430
    desk.send("submitter", [deal(id="a"), deal(id="b", price=450), deal(id="small", price=455, volume=250)])
    assert prices(desk)["premium"] == 440
    desk.send("submitter", [deal(id="a", price=446)])
    assert prices(desk)["premium"] == 442
    desk.send("submitter", [deal(id="b", price=450, status="cancelled")])
    assert prices(desk)["premium"] == 438
    assessor.press(assessor.visit(f"{FAME}&input=f5"), "Exclude", reason="Northwind would not confirm it")
    assert prices(desk)["premium"] == 446
    # (446 x 1,000 + 455 x 250) / 1,250
    assessor.press(assessor.visit(f"{FAME}&input=small"), "Admit", reason="Part of a cargo")
    assert str(prices(desk)["premium"]).startswith("447.8")
    assessor.press(assessor.visit(f"{FAME}&tool=override"), "Set the price", value="445", reason="Bids rose")
    assert prices(desk)["fame"] == 1185
    for entry in ("J3", "J2"):
        assessor.press(assessor.visit(f"{FAME}&entry={entry}"), "Take it back", reason="A slip")
    assert prices(desk)["premium"] == 446


@pytest.mark.slow
def test_it_follows_other_inputs_the_rules_and_the_settings(desk):
    def load(path, text):
        desk.write(f"inbox/{path}", text)
        assert desk.laycan("ingest").code == 0

    assert prices(desk)["fame"] == 1170
    desk.edit(PACK, "  ucome: {name: UCOME, market", f"{OVER_FUTURES}  ucome: {{name: UCOME, market")
    for settle, rate, in_euros in ((750, "1.25", 936), (752, "1.2", 975)):
        load("settlements/ice.csv", f"date,product,contract,settle\n{FRI},ice_gasoil,2024-06,{settle}\n")
        assert prices(desk)["over_futures"] == 430 + settle
        load("fx/rates.csv", f"date,base,quote,rate\n{FRI},EUR,USD,{rate}\n")
        assert prices(desk)["in_euros"] == in_euros
    desk.edit(PACK, "premium + gasoil,", "premium + gasoil + 5,")
    assert prices(desk)["fame"] == 1175

    desk.write("inbox/submissions/broker.csv", f'{HEADER}b1,fame,trade,{FRI} 16:20,440,"1,000",Westmark,\n')
    configure(desk, '[sources.broker]\nfiles = "broker*"\ndecimal = ","')
    assert prices(desk)["premium"] == 430
    configure(desk, '[sources.broker]\nfiles = "broker*"\ndecimal = "."')
    assert prices(desk)["premium"] == 435
    desk.edit("laycan.toml", "desk.*", "desk.premium")
    assert "change" not in prices(desk)


@pytest.mark.slow
def test_it_follows_the_clock_and_the_record(desk, monkeypatch):
    assessor = desk.person("assessor")
    assert (prices(desk)["change"], "In its window" in assessor.visit(FAME).text) == (25, True)
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    assert "Ready to publish" in assessor.visit(FAME).text
    desk.send("submitter", [deal(id="late")])
    assert prices(desk)["premium"] == 430

    desk.edit("inbox/quotes/quotes.csv", "gasoil,730", "gasoil,735")
    assert desk.laycan("ingest").code == 0
    assert prices(desk)["change"] == 25
    assert desk.laycan("correct", THU, "--reason", "Misread", "--by", "editor").code == 0
    assert prices(desk)["change"] == 20
    desk.run(FRI)
    assert (prices(desk)["change"], "Ready to publish" in assessor.visit(FAME).text) == (20, False)
