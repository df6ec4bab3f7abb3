"""The loaded packs are kept between commands, and never outlive what they were made from."""

import os
import pickle
import subprocess
import sys

import pytest

TICK = """
import sys
from pathlib import Path
from laycan.methodology import load_folders
series = load_folders([Path(sys.argv[1])]).series
print([(str(one.spec.tick), one.file.parent.parent.name) for one in series.values()])
"""
PACK = """
calendars: {always: {name: Every weekday}}
series: {constant: {name: A constant, calendar: always, unit: USD/t, tick: %s, formula: "1"}}
"""


@pytest.fixture
def load(tmp_path):
    def in_a_new_process(tick, folder="packs"):
        (tmp_path / folder / "desk").mkdir(parents=True, exist_ok=True)
        (tmp_path / folder / "desk" / "pack.yaml").write_text(PACK % tick)
        environment = os.environ | {"LAYCAN_CACHE": str(tmp_path / "cache")}
        command = [sys.executable, "-c", TICK, tmp_path / folder]
        return subprocess.run(command, env=environment, stdout=subprocess.PIPE, text=True, check=True).stdout.strip()

    return in_a_new_process


def test_an_edited_or_moved_pack_is_loaded_anew(load):
    assert load("0.01") == "[('0.01', 'packs')]"
    assert load("0.05") == "[('0.05', 'packs')]"
    assert load("0.05", "moved") == "[('0.05', 'moved')]"


def test_a_kept_copy_is_used_unless_it_is_damaged_or_others_can_write_it(load, tmp_path):
    load("0.01")
    (file,) = (tmp_path / "cache").rglob("*.pickle")
    emptied = pickle.loads(file.read_bytes())
    emptied.series.clear()
    file.write_bytes(pickle.dumps(emptied))
    assert load("0.01") == "[]"
    file.chmod(0o666)
    assert load("0.01") == "[('0.01', 'packs')]"
    file.write_bytes(file.read_bytes()[:-20])
    assert load("0.01") == "[('0.01', 'packs')]"
