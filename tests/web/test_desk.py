"""The assessor's and the editor's pages. Friday starts with one FAME trade of 1,000 t at 430, and gasoil at 740."""

import re

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from laycan.common.errors import LaycanError
from laycan.record.log import Log
from laycan.web import jobs
from laycan.web.advice import for_a_page
from laycan.web.worker import Worker
from laycan.workflows.authorship import refuse_own_change
from laycan.workflows.findings import TOPICS
from laycan.workflows.run import Run
from record.small_desk import FRI, HEADER, TUE
from web.served_desk import AFTER_THE_CUT_OFF, configure, deal

FAME = "/market/fame?day=2024-05-17"


def phone_in(person, **typed):
    return person.press(person.visit(FAME), "Enter", **{"volume": "1000", "source": "Westmark", "time": "1620"} | typed)


def test_each_entry_and_decision_moves_the_provisional_price_and_what_is_made_from_it(desk):
    assessor = desk.person("assessor")
    page = phone_in(assessor, price="440", id="p1")
    assert page.part("provisional") == "435.00"
    assert "desk.fame 1,175.00 +30.00" in page.text
    page = phone_in(assessor, price="450", id="small", volume="250")
    assert (page.part("provisional"), "Not of the stated size" in page.text) == ("435.00", True)

    page = assessor.press(assessor.visit(f"{FAME}&input=f5"), "Exclude", reason="Not at arm's length")
    assert (page.part("provisional"), "J1 by assessor" in page.text) == ("440.00", True)
    # (440 x 1,000 + 450 x 250) / 1,250
    page = assessor.press(assessor.visit(f"{FAME}&input=small"), "Admit", reason="Part of a cargo")
    assert page.part("provisional") == "442.00"

    form = assessor.visit(f"{FAME}&tool=override")
    assert "not a price" in assessor.press(form, "Set the price", value="NaN", reason="Bids rose").text
    assert "must not be blank" in assessor.press(form, "Set the price", value="445", reason=" ").text
    assert "desk.fame 1,185.00" in assessor.press(form, "Set the price", value="445", reason="Bids rose").text
    page = assessor.press(assessor.visit(f"{FAME}&entry=J3"), "Take it back", reason="They fell again")
    assert page.part("provisional") == "442.00"
    assert "Not at arm's length" in assessor.visit("/log").text
    assert desk.column("premium") == [400, 415, 415, 415]


def test_an_exclusion_spares_other_firms_and_markets_that_use_the_same_id(desk):
    desk.send("submitter", [deal(id="f5", market="ucome", price=1210)])
    assessor = desk.person("assessor")
    assessor.press(assessor.visit(f"{FAME}&input=f5"), "Exclude", reason="Not at arm's length")
    desk.send("submitter", [deal(id="f5")])
    rows = desk.services.provisional(FRI)["dispositions"]
    assert {(row["market"], row["source"]) for row in rows if row["reason"] == "excluded_by_assessor"} == {
        ("fame", "Northwind")
    }


def test_a_short_id_that_two_markets_use_is_refused_though_the_page_shows_only_one(desk):
    desk.send("submitter", [deal(id="f5", market="ucome", price=1210)])
    assessor = desk.person("assessor")
    assessor.visit(FAME)
    assert "could mean 2 submissions" in assessor.post(FAME, do="exclude", input="f5", reason="Unconfirmed").text
    assert 'no submission "f9"' in assessor.post(FAME, do="exclude", input="f9", reason="Unconfirmed").text
    assert not Log(desk.home).in_force(FRI, FRI)


def test_a_ruling_is_checked_anew_if_the_rules_change_while_it_waits(desk, monkeypatch):
    assessor, do = desk.person("assessor"), Worker.do
    form = assessor.visit(f"{FAME}&input=f5")

    def after_an_edit(*given):
        desk.edit("methodology/desk/pack.yaml", "market: fame, window", "market: ucome, window")
        return do(*given)

    monkeypatch.setattr(Worker, "do", after_an_edit)
    assert "There is no submission" in assessor.press(form, "Exclude", reason="Unconfirmed").text


def test_a_deal_that_is_mended_during_a_run_is_kept(desk, monkeypatch):
    def busy(*_):
        raise LaycanError("A run is using the home, so nothing was changed.")

    monkeypatch.setattr(Worker, "do", busy)
    editor = desk.person("editor")
    page = editor.press(editor.visit(f"/market/fame?day={TUE}&place=deals.csv:4"), "Amend", price="430", mend="1")
    assert (page.status, page.part("provisional"), "The next run says" in page.text) == (200, "420.00", True)


def test_a_page_names_pages_where_the_command_line_names_commands(desk, monkeypatch):
    def run_here(run, day):
        return jobs.Done(desk.run(day).lines())

    configure(desk, "[record]\nhold_suspect = true")
    desk.edit_deal("16:10,430", "16:10,630")
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    monkeypatch.setattr(jobs, "run_day", run_here)
    assessor = desk.person("assessor")
    assessor.visit("/review")
    said = assessor.post(f"/run/{FRI}").text
    assert ("Each one's page says why" in said, "See Review." in said, "`" in said) == (True, True, False)
    assert [topic.heading for topic in TOPICS.values() if "`laycan" in for_a_page(topic.heading)] == []


def test_an_excluded_deal_that_counts_again_by_amendment_needs_a_person(desk, monkeypatch):
    configure(desk, "[record]\nsign_off = true")
    desk.send("submitter", [deal(id="w1")])
    assessor = desk.person("assessor")
    assessor.press(assessor.visit(f"{FAME}&input=w1"), "Exclude", reason="Not at arm's length")
    desk.send("submitter", [deal(id="w1", price=442)])
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    assert re.search("6 series have closed .* It uses an amendment of a sub", assessor.visit(f"/today?day={FRI}").text)
    desk.run(FRI)
    assert "suspect It uses an amendment of a sub" in assessor.visit(f"/review/{FRI}").text
    page = assessor.press(assessor.visit(f"{FAME}&entry=J1"), "Take it back", reason="Confirmed")
    assert (page.part("provisional"), "an amendment of" in page.text) == ("436.00", False)
    page = assessor.visit(f"/review/{FRI}")
    assert ("Took back J1" in page.text, "Run the day again" in page.text) == (True, True)
    assert ("an amendment of" in page.text, "It has changed since the draft" in page.text) == (False, True)


def test_the_form_and_the_inputs_go_by_the_markets_own_day(desk, monkeypatch):
    # Half past midnight on Friday in London.
    monkeypatch.setenv("LAYCAN_NOW", "2024-05-16T23:30Z")
    desk.send("submitter", [deal(id="early", time=f"{FRI} 00:20"), deal(id="untimed", time=str(FRI))])
    assessor, place = desk.person("assessor"), desk.received()[0].relative_to(desk.home.inbox / "submissions")
    assert 'name="time" value=""' in assessor.visit("/market/fame?day=2024-05-16").html
    page = assessor.visit(FAME)
    assert 'name="time" value="00:30"' in page.html
    assert ("00:20 trade" in page.text, "Thu 00:20" in page.text, "no time trade" in page.text) == (True, False, True)
    page = assessor.visit(f"{FAME}&place={place}:3")
    assert 'name="time" value="" placeholder' in page.html
    assert "new version of untimed" in assessor.press(page, "Amend", price="441").text


def test_today_puts_what_needs_a_person_first(desk):
    assessor = desk.person("assessor")
    page = assessor.visit("/today?day=2024-05-17")
    assert "Nothing needs a person" in page.text
    assert re.search(r"desk.premium 430.00 .*? 415.00 \+15.00 USD/t 1 used in 5 min In its window", page.text)
    seen = assessor.visit("/pulse").html
    desk.edit_deal("16:10,430", "16:10,630")
    desk.write("inbox/submissions/torn.csv", HEADER + "x,fame,trade,2024-05-17 16:10,4x0,1000,A,\n")
    assert assessor.visit("/pulse").html != seen
    first, _, rest = assessor.visit("/today?day=2024-05-17").text.partition("Markets A provisional price")
    assert re.search("Needs a person .* torn.csv, row 2.* desk.premium It moved .* 630.00 .* Suspect", first)
    assert "desk.ucome" in rest


@pytest.mark.slow
def test_nobody_approves_their_own_work_or_values_that_have_changed(desk, monkeypatch):
    configure(desk, "[record]\nsign_off = true")
    editor, deputy = desk.person("editor"), desk.person("deputy")
    phone_in(editor, price="440")
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    desk.run(FRI)
    assert "2024-05-17 awaits approval" in editor.visit("/review").text
    assert "someone else must" in editor.press(editor.visit(f"/review/{FRI}"), "Approve and publish").text

    page = deputy.visit(f"/review/{FRI}")
    assert "desk.premium" in page.text
    desk.edit_deal("16:10,430", "16:10,432")
    assert "nothing was approved" in deputy.press(page, "Approve and publish").text
    assert deputy.press(page, "Approve and publish").status == 409
    assert len(desk.column("premium")) == 4
    deputy.press(deputy.visit(f"/review/{FRI}"), "Approve and publish")
    assert desk.get("prices", series="desk.premium")[-1]["value"] == 436

    # The deputy's amendment is for the editor to publish, whose own deal is no part of that change.
    deputy.press(deputy.visit(f"{FAME}&place=deals.csv:6"), "Amend", price="434", mend="1")
    assert "deputy entered f5" in desk.laycan("correct", FRI, "--reason", "Misheard", "--by", "deputy").err
    run = Run.begin(desk.home)
    with run.connect() as connection:
        refuse_own_change(run, connection, "editor", {FRI: {"desk.premium"}})


def test_a_suspect_price_is_held_until_an_editor_releases_it(desk, monkeypatch):
    configure(desk, "[record]\nhold_suspect = true")
    desk.edit_deal("16:10,430", "16:10,630")
    monkeypatch.setenv("LAYCAN_NOW", AFTER_THE_CUT_OFF)
    desk.run(FRI)
    editor = desk.person("editor")
    page = editor.visit(f"/review/{FRI}")
    assert ("suspect It moved" in page.text, "desk.ucome" in page.text) == (True, False)
    editor.press(page, "Approve and publish")
    assert desk.column("premium")[-1] == 630


@pytest.mark.slow
def test_a_mistake_is_mended_proposed_and_corrected_by_a_second_person_and_news_is_not(desk):
    configure(desk, "[record]\nsign_off_changes = true")
    editor, deputy, tuesday = desk.person("editor"), desk.person("deputy"), f"/market/fame?day={TUE}"
    late = editor.press(editor.visit(f"{tuesday}&place=deals.csv:3"), "Amend", price="412")
    assert (late.part("provisional"), "Received after the cut-off" in late.text) == ("415.00", True)
    mended = editor.press(editor.visit(f"{tuesday}&place=deals.csv:4"), "Amend", price="430", mend="1")
    assert (mended.part("provisional"), "It was published at 415.00" in mended.text) == ("420.00", True)
    assert "would change. Decide them under Review." in mended.text
    assert all(f"of {TUE} would change" in editor.visit(page).text for page in ("/review", f"/today?day={FRI}"))

    preview = editor.press(editor.visit(f"/changes/{TUE}"), "Work out the correction")
    assert "desk.premium 2024-05-16 415.00 420.00" in preview.text
    desk.send("editor", [deal(id="f4", source="Eastgate", time=f"{TUE} 16:25", price=426, received_at=f"{TUE} 16:25")])
    assert editor.press(preview, "Propose the correction", reason="Misheard").status == 409
    preview = editor.press(editor.visit(f"/changes/{TUE}"), "Work out the correction")
    assert "Someone else must approve" in editor.press(preview, "Propose the correction", reason="Misheard").text
    assert "someone else must" in editor.press(editor.visit(f"/review/{TUE}"), "Approve and publish").text
    assert desk.column("premium") == [400, 415, 415, 415]
    deputy.press(deputy.visit(f"/review/{TUE}"), "Approve and publish")
    # (410 + 430 + 426) / 3
    assert desk.column("premium") == [400, 422, 422, 422]
    assert re.search("Misheard .* desk.premium 2024-05-14 spot 415.00 422.00", deputy.visit("/judgement").text)


@pytest.mark.slow
def test_a_pending_change_can_be_dismissed(desk):
    desk.edit_deal("16:20,420", "16:20,421")
    desk.run(TUE)
    editor = desk.person("editor")
    assert "of 2024-05-14 would change" in editor.visit("/review").text
    assert "Dismissed" in editor.press(editor.visit(f"/changes/{TUE}"), "Dismiss", reason="Within 1%").text
    assert "of 2024-05-14 would change" not in editor.visit("/review").text
    assert "Would change" not in editor.visit(f"/market/fame?day={TUE}").text


def test_an_upload_is_shown_as_it_is_read_and_loaded_only_when_confirmed(desk):
    assessor = desk.person("assessor")

    def upload(name, text):
        return assessor.press(
            assessor.visit("/upload"), "See how it is read", file=SimpleUploadedFile(name, text.encode())
        )

    header = "Markt;Art;Zeit;Preis;Menge;Quelle\n"
    assert "broker.csv, row 2" in upload("broker.csv", header + "fame;trade;17.05.2024 16:15;viel;1000;Westmark\n").text
    assert "cannot take a file named" in upload(".hidden.csv", header).text
    page = upload("broker.csv", header + "fame;trade;17.05.2024 16:15;441,50;1000;Westmark\n")
    assert re.search("Read as submissions : 1 row.* 2024-05-17T16:15:00 441.5", page.text)
    assert assessor.press(page, "Confirm and load", name="../../laycan.toml").status == 400
    assert not (desk.home.inbox / "submissions" / "broker.csv").exists()
    assert "1 loaded" in assessor.press(page, "Confirm and load").text
    assert assessor.visit(FAME).part("provisional") == "435.75"
    page = upload("gasoil.csv", "Date,Close\n2024-05-17,745\n")
    page = assessor.press(assessor.press(page, "Read it again", series="desk.gasoil"), "Confirm and load")
    assert "desk.fame 1,180.75" in assessor.visit(FAME).text
    assert "submissions/broker.csv assessor" in assessor.visit("/log").text


def test_users_text_stays_text(desk):
    markup, editor = "\"><script>alert('x')</script>", desk.person("editor")
    desk.send("editor", [deal(id=markup, source=markup, buyer="=1+1", location=markup)])
    editor.post("/complaints", complainant=markup, received="2024-05-17", text=markup)
    editor.post("/account", do="token", label=markup)
    for address in (FAME, f"{FAME}&input={markup}", f"{FAME}&entry={markup}", "/submit", "/complaints/1", "/account"):
        html = editor.visit(address).html
        assert ("&lt;script&gt;alert" in html, "<script>" in html) == (True, False), address
    assert ",'=1+1," in editor.visit("/api/v1/submissions?format=csv").html
