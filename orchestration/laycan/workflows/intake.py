"""Finding the earlier versions of what is being submitted, without first reading back all that was just taken.

Reading a file costs as much as the rest of a submission. So one look at the tape serves until something else than
this process changes the inputs, or a submission comes whose id this process has written since.
"""

from collections.abc import Collection
from dataclasses import dataclass, field

import polars as pl

from laycan.common.spans import Span
from laycan.common.stamps import stamp
from laycan.ingest.inbox import list_inbox
from laycan.ingest.unloaded import KIND
from laycan.methodology.catalogue import Methodology
from laycan.workflows.tape import Tape

# A submission's source, in lower case, and its id.
Name = tuple[str, str]


@dataclass
class _Look:
    basis: object
    rows: pl.DataFrame
    files_since: set[str] = field(default_factory=set)
    names_since: set[Name] = field(default_factory=set)


class Intake:
    """The caller holds `tape.in_use`, from asking for the versions until it has noted what it wrote."""

    def __init__(self, tape: Tape) -> None:
        self.tape = tape
        self._look: _Look | None = None

    def versions(self, packs: Methodology, span: Span, names: Collection[Name]) -> pl.DataFrame:
        """The named submissions' raw rows. Other sources' rows with those ids may be among them."""
        look = self._look
        if not (
            look and look.names_since.isdisjoint(names) and look.basis == self._basis(packs, span, look.files_since)
        ):
            look = self._look = _Look(self._basis(packs, span, ()), self.tape.rows(span))
        return look.rows.filter(pl.col("submission_id").is_in([given for _, given in names]))

    def note_written(self, file: str, names: Collection[Name]) -> None:
        """`file` is its name within the inbox's submissions."""
        if self._look:
            self._look.files_since.add(file)
            self._look.names_since.update(names)

    def _basis(self, packs: Methodology, span: Span, own_files: Collection[str]) -> object:
        home = self.tape.home
        files = {file for file in list_inbox(home, KIND) if file.name not in own_files}
        return span, packs.digest, stamp(home.settings_file), stamp(home.archive / "ledger.jsonl"), files
