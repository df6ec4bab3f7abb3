import json
import shlex

import pytest

from laycan.common.errors import Exit
from laycan.record.log import Log
from record.small_desk import DEALS, FRI, HEADER, MON, TUE, WED, Desk, decimals

ANA = ("--reason", "Confirmed with both sides", "--by", "Ana")


@pytest.fixture(scope="module")
def judged(tmp_path_factory):
    """Overrides made before the days are published, with sign-off on."""
    desk = Desk.new(tmp_path_factory.mktemp("judged") / "home")
    desk.edit("laycan.toml", "[ingest]", "[record]\nsign_off = true\n[ingest]")
    for words in (
        (MON, "--series", "desk.premium", "--value", "404"),
        (MON, "--series", "desk.ucome", "--low", "1190", "--high", "1204"),
        (MON, "--series", "desk.gasoil", "--value", "1"),
        (MON, "--revoke", "J3"),
        (TUE, "--exclude", "f2"),
        (TUE, "--series", "desk.premium", "--admit", "f4"),
    ):
        assert desk.laycan("override", *words, *ANA).code == 0
    desk.summary = desk.run(MON, TUE)
    return desk


@pytest.fixture
def drafted(judged, tmp_path):
    return judged.copy(tmp_path / "home")


@pytest.fixture(scope="module")
def approved(judged, tmp_path_factory):
    desk = judged.copy(tmp_path_factory.mktemp("approved") / "home")
    desk.reviewed = json.loads(desk.laycan("review", "--format", "json").out)
    assert desk.laycan("approve", MON, TUE, "--by", "Ben").code == 0
    return desk


def test_with_sign_off_a_run_stops_at_a_draft_with_its_flags(drafted, judged):
    assert (judged.summary.exit_code, list(judged.summary.drafts)) == (Exit.NEEDS_A_PERSON, [MON, TUE])
    assert drafted.rows("published/prices") == []
    review = drafted.laycan("review", TUE, "--flagged")
    assert "single_source" in review.out
    assert "J5 by Ana: exclude f2" in review.err


def test_approval_publishes_exactly_the_values_reviewed(approved):
    published = [*approved.rows("published/prices"), *approved.rows("published/averages")]
    assert sorted((str(row["date"]), row["series_id"], float(row["value"])) for row in published) == sorted(
        (row["date"], row["series_id"], row["value"]) for row in approved.reviewed
    )
    assert "No drafts" in approved.laycan("review").err
    last = json.loads(approved.laycan("log", "--format", "json").out)[-1]
    assert (last["action"], last["by"]) == ("approve", "Ben")


def test_an_override_flows_through_derived_series_and_shows_in_the_rationale(approved):
    assert (approved.column("premium", "method")[0], approved.column("fame")[0]) == ("override", 404 + 700)
    assert "Confirmed with both sides" in approved.column("premium", "sentence", "published/rationale")[0]
    assert [approved.column("ucome", name)[0] for name in ("low", "value", "high")] == [1190, 1197, 1204]


def test_an_assessor_can_exclude_and_admit_submissions(approved):
    assert approved.reasons("premium", TUE) == {"f2": "excluded_by_assessor", "f3": "used", "f4": "used"}
    assert approved.column("premium")[1:] == decimals("421.43")  # (420 x 1000 + 425 x 400) / 1400


def test_judgement_and_approval_replay(approved):
    assert approved.laycan("verify", MON, FRI).code == 0


def test_nobody_approves_their_own_override(drafted):
    done = drafted.laycan("approve", MON, TUE, "--by", " ana")
    assert (done.code, "Ana's own override" in done.err) == (1, True)
    assert drafted.rows("published/prices") == []


def test_a_draft_whose_inputs_have_moved_needs_approving_again(drafted):
    drafted.edit_deal("16:10,1201", "16:10,1202")
    refused = drafted.laycan("approve", MON, TUE, "--by", "Ben")
    assert (refused.code, "desk.ucome spot: 1201.00 -> 1202.00" in refused.err) == (3, True)
    assert drafted.rows("published/prices") == []
    assert drafted.laycan("approve", MON, TUE, "--by", "Ben").code == 0
    assert drafted.column("ucome")[1] == 1202


def test_a_draft_that_a_run_replaced_after_its_review_cannot_be_approved_unseen(drafted):
    drafted.laycan("review")
    drafted.edit_deal("16:10,1201", "16:10,1202")
    drafted.run(MON, TUE)
    for words in ((), ("--draft", "0123456789ab")):
        done = drafted.laycan("approve", MON, TUE, "--by", "Ben", *words)
        assert (done.code, "changed since it was reviewed" in done.err) == (1, True)


def test_an_override_of_a_published_price_is_pending_until_someone_else_corrects_it(published):
    published.edit("laycan.toml", "[ingest]", "[record]\nsign_off = true\n[ingest]")
    assert published.laycan("override", FRI, "--series", "desk.premium", "--value", "433", *ANA).code == 3
    assert "own override" in published.laycan("correct", FRI, *ANA).err
    assert published.column("fame")[-1] == 1170
    assert published.laycan("correct", FRI, "--reason", "Agreed", "--by", "Ben").code == 0
    assert published.column("fame")[-1] == 1173


def test_late_information_cannot_be_admitted_once_the_day_is_published(published):
    published.write(
        "inbox/submissions/late.csv", f"{HEADER}x1,fame,trade,{TUE} 16:15,440,1000,Southfield,{WED} 09:00\n"
    )
    done = published.laycan("override", TUE, "--admit", "x1", *ANA)
    assert (done.code, "after the cut-off" in done.err) == (1, True)


def test_an_id_that_several_submissions_answer_to_is_refused_with_the_choices(published):
    rows = f"f2,ucome,trade,{TUE} 16:15,1300,1000,West End,\nf2,fame,trade,{TUE} 16:10,412,1000,Northwind,17:00\n"
    published.write("inbox/submissions/more.csv", HEADER + rows)
    done = published.laycan("override", TUE, "--exclude", "f2", *ANA)
    choices = [shlex.split(line)[0] for line in done.err.splitlines() if line.startswith("  ")]
    assert (done.code, choices) == (2, ["f2@Northwind@fame", "f2@West End@ucome", "f2#2@Northwind@fame"])


def test_a_ruling_is_logged_so_that_it_cannot_reach_another_firms_deal_of_that_id(drafted):
    assert [entry.submission_id for entry in Log(drafted.home).entries[4:6]] == [
        "f2@Northwind@fame",
        "f4@Eastgate@fame",
    ]


def test_a_firm_is_withheld_after_its_only_deal_has_left_the_file(published):
    published.edit_deal("f5,", f"z1,fame,bid,{FRI} 09:00,400,1000,Zorblax,\nf5,")
    assert published.laycan("ingest").code == 0
    published.write("inbox/submissions/deals.csv", DEALS.replace("Northwind", "Westport").replace(",430,", ",431,"))
    assert published.laycan("correct", FRI, "--reason", "Not Northwind's f5, nor Zorblax", "--by", "Ben").code == 0
    assert "Reason: Not [withheld]'s [withheld], nor [withheld]" in published.laycan("notices").out


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ((MON, "--series", "desk.premum", "--value", "1"), 'Did you mean "desk.premium"'),
        ((MON, "--series", "desk.premium", "--value", "400.001"), "steps of 0.01"),
        ((MON, "--series", "desk.premium", "--value", "nan"), "not a price"),
        ((MON, "--series", "desk.premium", "--value", "1", "--tenor", "M1"), "no M1 price"),
        (("2024-05-18", "--series", "desk.premium", "--value", "1"), "not published on 2024-05-18"),
        ((MON, "--series", "desk.ucome", "--low", "2", "--high", "1"), "above --high"),
        ((MON, "--value", "1", "--exclude", "f1"), "Give one of"),
        ((MON, "--exclude", "f2"), 'no submission "f2"'),
        ((MON, "--revoke", "J9"), "not an entry"),
    ],
)
def test_an_override_that_cannot_apply_is_refused_and_not_logged(published, words, message):
    done = published.laycan("override", *words, *ANA)
    assert (done.code, message in done.err) == (2, True)
    assert not (published.home.audit / "log.jsonl").exists()


def test_an_edited_log_is_refused(drafted):
    drafted.edit("audit/log.jsonl", '"404"', '"405"')
    done = drafted.laycan("log")
    assert (done.code, "altered at or just before line 2" in done.err) == (1, True)


@pytest.mark.slow
def test_a_ruling_that_loses_its_deal_to_a_respelt_source_makes_the_price_suspect(tmp_path):
    desk = Desk.new(tmp_path / "home")
    desk.write(
        "inbox/submissions/more.csv",
        f"{HEADER}f1,fame,trade,{MON} 16:15,402,1000,Eastgate,\nf6,fame,trade,{WED} 16:15,418,400,Westmark,\n"
        f"f7,fame,trade,{WED} 16:20,416,1000,Eastgate,\n",
    )
    for day, *ruling in ((MON, "--exclude", "f1@Eastgate"), (TUE, "--exclude", "f2"), (WED, "--admit", "f6")):
        assert desk.laycan("override", day, *ruling, *ANA).code == 0
    desk.edit_deal("410,1000,Northwind", "410,1000,Northwind Oil")
    desk.edit("inbox/submissions/more.csv", "Westmark", "Westmark AG")
    desk.run(MON, WED)
    told = desk.rows("published/rationale", series_id="desk.premium")
    assert desk.column("premium") == decimals("400 415 416")
    assert ["suspect" in row["flags"] for row in told] == [False, True, True]
    assert "Suspect: a ruling no longer holds" in told[1]["sentence"]
