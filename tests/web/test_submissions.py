"""What contributors send, and what becomes of it. Friday starts with one FAME trade of 1,000 t at 430."""

import hashlib
from concurrent.futures import ThreadPoolExecutor

from filelock import FileLock

from record.small_desk import FRI, HEADER, decimals
from web.served_desk import AFTER_THE_CUT_OFF, configure, deal


def outcomes(response):
    return response.status_code, [row["outcome"] for row in response.json()["data"]]


def fridays_premium(desk, monkeypatch):
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    desk.run(FRI)
    return desk.column("premium")[-1:]


def test_it_is_in_the_archive_when_acknowledged_though_a_run_holds_the_home(desk, monkeypatch):
    with FileLock(desk.home.scratch / "lock"):
        assert outcomes(desk.send("submitter", [deal()])) == (201, ["new"])
        assert desk.get("prices")
        [file] = desk.received()
        digest = hashlib.sha256(file.read_bytes()).hexdigest()
        assert (desk.home.archive / digest[:2] / digest).read_bytes() == file.read_bytes()
    assert fridays_premium(desk, monkeypatch) == [435]
    [row] = desk.rows("audit/dispositions", source="Westmark")
    assert (row["reason"], row["submitter"]) == ("used", "submitter")
    assert desk.laycan("verify", FRI, FRI).code == 0


def test_a_repeated_request_adds_nothing_at_once_later_or_after_a_run(desk, monkeypatch):
    twins = [deal(), deal()]
    with ThreadPoolExecutor(4) as pool:
        answers = sorted(pool.map(lambda _: outcomes(desk.send("submitter", twins)), range(4)))
    assert answers == [(200, ["repeated"] * 2)] * 3 + [(201, ["new"] * 2)]
    # (430 + 440 + 440) / 3
    assert fridays_premium(desk, monkeypatch) == decimals("436.67")
    assert outcomes(desk.send("submitter", twins)) == (200, ["repeated"] * 2)
    assert len(desk.received()) == 1


def test_a_submitter_can_choose_neither_source_nor_receipt_nor_name(desk, monkeypatch):
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    desk.send("submitter", [deal(id="f5", source="Northwind", received_at="2024-05-17 16:21", submitter="editor")])
    [row] = desk.get("submissions", "submitter")
    assert (row["source"], row["received_at"], row["submitter"]) == (
        "Westmark",
        "2024-05-17T17:00:00+00:00",
        "submitter",
    )
    assert fridays_premium(desk, monkeypatch) == [430]
    assert [row["reason"] for row in desk.rows("audit/dispositions", source="Westmark")] == ["late"]


def test_a_submitter_sees_and_changes_their_own_firms_deals_alone(desk):
    desk.send("submitter", [deal(id="w1", buyer="Secret Buyer")])
    assert [row["id"] for row in desk.get("submissions", "submitter", source="Eastgate")] == ["w1"]
    assert {row["source"] for row in desk.get("submissions", "rival")} == {"Eastgate"}
    assert {row["source"] for row in desk.get("submissions", "assessor")} == {"Eastgate", "Northwind", "Westmark"}
    place = f"{desk.received()[0].relative_to(desk.home.inbox / 'submissions')}:2"
    assert "Secret Buyer" in desk.person("submitter").visit(f"/submit?in=fame&place={place}").html
    rival = desk.person("rival")
    assert "Secret Buyer" not in rival.visit(f"/submit?in=fame&place={place}&source=Westmark").html
    assert rival.post("/submit?in=fame", do="cancel", day="2024-05-17", place=place).status == 409
    assert len(desk.received()) == 1


def test_the_latest_version_stands_and_a_stray_retry_does_not_undo_it(desk, monkeypatch):
    first, second = deal(id="w1"), deal(id="w1", price=450)
    assert outcomes(desk.send("submitter", [first])) == (201, ["new"])
    assert outcomes(desk.send("submitter", [second, deal(id="w2", price=470)])) == (201, ["amended", "new"])
    assert outcomes(desk.send("submitter", [first])) == (200, ["superseded"])
    cancelled = deal(id="w2", price=470, status="cancelled")
    assert [outcomes(desk.send("submitter", [cancelled]))[1] for _ in range(2)] == [["amended"], ["repeated"]]
    assert outcomes(desk.send("submitter", [deal(id="w1", price=460)])) == (201, ["amended"])
    assert outcomes(desk.send("submitter", [second], "?restate=true")) == (201, ["amended"])
    bid = deal(kind="bid")
    desk.send("submitter", [deal(price=444), bid])
    withdrawals = [deal(price=444, status="cancelled"), bid | {"withdrawn_at": "16:22"}]
    assert outcomes(desk.send("submitter", withdrawals)) == (201, ["amended"] * 2)
    assert fridays_premium(desk, monkeypatch) == [440]


def test_a_submission_is_known_as_an_amendment_however_its_first_version_came(desk):
    for name in ("w1", "w2"):
        assert outcomes(desk.send("submitter", [deal(id=name)])) == (201, ["new"])
    assert outcomes(desk.send("submitter", [deal(id="w2", price=441)])) == (201, ["amended"])
    desk.write("inbox/submissions/mailed.csv", f"{HEADER}m1,fame,trade,{FRI} 16:20,430,1000,WESTMARK,\n")
    assert outcomes(desk.send("submitter", [deal(id="m1")])) == (201, ["amended"])
    assert outcomes(desk.send("rival", [deal(id="u3", market="ucome", time="2024-05-16 16:10")])) == (201, ["amended"])


def test_a_quality_keeps_its_unit_when_it_is_sent_and_when_its_deal_is_amended(desk):
    desk.edit("methodology/desk/pack.yaml", "size: min 500 t}", "size: min 500 t, quality: {water: {max: 5000}}}")
    desk.edit("methodology/desk/pack.yaml", "markets:", "qualities: {water: {unit: ppm}}\nmarkets:")
    # 4% is 40,000 ppm. Without its unit it would pass as 4 ppm.
    desk.send("submitter", [deal(id="wet", water=4, water_unit="%")])
    assert desk.send("submitter", [deal(water="4 ppm", water_unit="%")]).status_code == 400
    assessor, place = desk.person("assessor"), desk.received()[0].relative_to(desk.home.inbox / "submissions")
    page = assessor.visit(f"/market/fame?day={FRI}&place={place}:2")
    assert page.part("provisional") == "430.00"
    page = assessor.press(page, "Amend", price="442")
    assert ("new version of wet" in page.text, page.part("provisional")) == (True, "430.00")


def test_a_row_that_the_desk_mended_stands_when_its_file_is_sent_again(desk):
    def prices():
        return [row["price"] for row in desk.get("submissions", "assessor", source="Northwind", **{"from": FRI})]

    desk.send("assessor", [deal(id="f5", source="Northwind", time=f"{FRI} 16:10", received_at=f"{FRI} 16:10")])
    for _ in ("before the mended row is loaded", "and after"):
        desk.edit_deal("Eastgate,\n", "Eastgate Trading,\n")
        assert prices() == [440]
        desk.laycan("ingest")
        assert prices() == [440]
        desk.edit_deal("Eastgate Trading,\n", "Eastgate,\n")
        assert prices() == [440]


def test_the_desks_settings_for_files_do_not_change_what_was_sent(desk, monkeypatch):
    desk.write("inbox/submissions/deals.csv", "id,market,kind,time,price,volume,source\n")
    configure(desk, '[sources.german]\nfiles = "*.csv"\nkind = "submissions"\ndecimal = ","\nscale = 100')
    desk.send(
        "submitter",
        '[{"market": "fame", "kind": "trade", "time": "2024-05-17 16:20", "price": 440.250, "volume": 1e3}]',
    )
    assert fridays_premium(desk, monkeypatch) == decimals("440.25")


def test_one_bad_row_is_named_and_none_is_taken(desk):
    faults = {
        'Row 2, column "price": "44O"': deal(price="44O"),
        'Row 2, column "price": is blank': deal(price=None),
        'Row 2, column "price": give text': deal(price=True),
        'Row 2, column "price": the number is out of range': deal(price=1e300),
        'Row 2, column "volume"': deal(volume=None),
        'Did you mean "fame"': deal(market="famee"),
        'Did you mean "price"': deal(prise=1),
        'Row 2, column "broker": there is no such column': deal(broker="Northwind"),
        "more than a day ahead": deal(time="2024-06-17 16:20"),
        "Write dates like": deal(time="05/04/2024 16:20"),
        "Write cancelled": deal(status="maybe"),
        "printable": deal(buyer="a\x00b"),
        "at most 200": deal(buyer="a" * 201),
        "at most 62 days": deal(time="2023-05-17 16:20"),
        "as an object": [],
        "Westmark has no f5 in fame on 2024-05-17 to cancel": deal(id="f5", status="cancelled"),
        "leave out @": deal(id="a@Westmark"),
    }
    for said, row in faults.items():
        response = desk.send("submitter", [deal(id="good"), row])
        assert (response.status_code, said in response.json()["error"]) == (400, True), response.text
    for body in (" ", "[]", "{}", "[" * 100_000, '[{"price": NaN}]', '[{"price": 1, "price": 2}]', [deal(id="a")] * 2):
        assert desk.send("submitter", body).status_code == 400
    assert desk.send("submitter", [deal()] * 1001).status_code == 400
    assert desk.send("submitter", " " * 2**20 + "[]").status_code == 413
    assert desk.send("assessor", [deal(source="A", received_at="2024-05-17 18:00")]).status_code == 400
    assert desk.received() == []


def test_the_contributors_form_enters_amends_and_cancels(desk, monkeypatch):
    person = desk.person("submitter")
    form = person.visit("/submit?in=fame")
    refused = person.press(form, "Enter", price="440", volume="1000", time="25:00", buyer="Kept")
    assert (refused.status, 'value="Kept"' in refused.html) == (400, True)
    assert "Received W" in person.press(form, "Enter", price="440", volume="1000", time="1620").text
    assert "nothing was added" in person.press(form, "Enter", price="440", volume="1000", time="1620").text
    person.press(form, "Enter", price="900", volume="1000", time="1621", id="slip")
    assert "already has slip" in person.press(form, "Enter", price="441", volume="1000", time="1622", id="slip").text

    def opened(place):
        return person.visit(
            f"/submit?in=fame&place={desk.received()[place].relative_to(desk.home.inbox / 'submissions')}:2"
        )

    stale = opened(0)
    assert "new version" in person.press(stale, "Amend", price="450").text
    assert person.press(stale, "Amend", price="460").status == 409
    assert "already has W" in person.press(form, "Enter", price="440", volume="1000", time="1620").text
    said = person.press(opened(1), "Cancel the deal").text
    assert ("Cancelled slip" in said, "after the cut-off" in said) == (True, False)
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    assert "after the cut-off for 2024-05-17, so it changes no price" in person.press(opened(2), "Cancel the deal").text
    assert fridays_premium(desk, monkeypatch) == [440]
