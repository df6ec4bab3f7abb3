"""The loaded packs, and plain facts about them, kept on disk so that a command need not load them again."""

from __future__ import annotations

import inspect
import json
import os
import pickle
import sys
from collections.abc import Callable
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from laycan.common.cache import cache_folder
from laycan.common.files import replacing, write_whole
from laycan.common.stamps import digest_of, stamp, stamps
from laycan.methodology import load_folders
from laycan.methodology.sources import digest, pack_files

if TYPE_CHECKING:
    from laycan.methodology.catalogue import Methodology

Facts = TypeVar("Facts")

# Each takes a few megabytes.
_MOST_KEPT = 8


def cached_facts(layers: list[Path], work_out: Callable[[Methodology], Facts]) -> Facts:
    """What `work_out` makes of the packs, as JSON values. It runs again only when they or the code have changed."""
    code = digest_of(_code(), stamp(inspect.getfile(work_out)))[:16]
    file = cache_folder() / "catalogues" / f"{work_out.__name__}-{code}-{digest(layers)[:24]}.json"
    try:
        facts: Facts = json.loads(file.read_bytes())
    except (OSError, ValueError):
        facts = work_out(load_folders(layers))
        write_whole(file, json.dumps(facts).encode())
    return facts


def cached_load(layers: list[Path], content_digest: str, load: Callable[[], Methodology]) -> Methodology:
    """What `load` gives for the packs, in a tenth of the time if it has been called for them before."""
    # A series knows the path of its file.
    places = [str(layer) for layer in layers if pack_files(layer)]
    file = cache_folder() / "catalogues" / f"{digest_of(_code(), places, content_digest)[:40]}.pickle"
    with suppress(Exception), file.open("rb") as kept:  # A damaged pickle can raise anything.
        if _is_private(os.fstat(kept.fileno())):
            found: Methodology = pickle.load(kept)
            return found
    loaded = load()
    if digest(layers) == content_digest:
        with suppress(OSError):
            with replacing(file) as staged:
                staged.touch(mode=0o600)
                staged.write_bytes(pickle.dumps(loaded))
            for old in sorted(file.parent.glob("*.pickle"), key=os.path.getmtime)[:-_MOST_KEPT]:
                old.unlink()
    return loaded


def _is_private(status: os.stat_result) -> bool:
    """A pickle can run code, so one that another user could have written is not read."""
    return sys.platform == "win32" or (status.st_uid == os.getuid() and not status.st_mode & 0o022)


def _code() -> str:
    folders = (Path(__file__).parents[1] / name for name in ("methodology", "schema", "common"))
    sources = [sorted(stamps(folder, leave_out=("__pycache__",))) for folder in folders]
    return digest_of(sys.version, [version(name) for name in ("laycan", "holidays", "pydantic", "tzdata")], sources)
