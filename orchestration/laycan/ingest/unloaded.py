"""Submissions that lie in the inbox and that no command has loaded yet, for those who cannot wait for the lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import polars as pl

from laycan.common.stamps import stamp, stamps
from laycan.home import Home
from laycan.ingest import limits
from laycan.ingest.inbox import InputFile, list_inbox, name_order
from laycan.ingest.known import load_known
from laycan.ingest.reader import Reading, read
from laycan.ingest.recipes import Recipes
from laycan.ingest.store import archive
from laycan.ingest.store.ledger import Ledger
from laycan.ingest.store.tables import KEYS, Store, parts_of

KIND = "submissions"
# In place of a hash, so that these rows can be told from the ledger's.
_MARK = "unloaded:"


class Unloaded:
    """It reads each file once, until the settings or the desk's packs change. One thread at a time may use it."""

    def __init__(self, home: Home) -> None:
        self.home = home
        # Why each file that cannot be read will be refused.
        self.refusals: dict[InputFile, str] = {}
        self._rows: dict[InputFile, pl.DataFrame | None] = {}
        self._read_under: object = None

    @contextmanager
    def laid_over(self, store: Store, ledger: Ledger) -> Iterator[None]:
        """Adds the rows to tables that stand at the ledger's end. On a key, they rank as a load ranks them."""
        if (rows := self.rows(ledger)) is None:
            yield
            return
        key = f"hash({KEYS[KIND]})"
        with store.transaction(), store.registered("unloaded", rows.with_row_index("_place")):
            store.rows(
                f"""create or replace temp table shadowed_rows as from raw.{KIND} limit 0;
                create or replace temp table unloaded_rows as select *, 0 as priority from shadowed_rows;
                insert into unloaded_rows by name select * exclude (_place) from unloaded
                qualify row_number() over (
                    partition by {KEYS[KIND]} order by priority desc, withdrawn_at is null, _place desc
                ) = 1;
                delete from unloaded_rows where priority < (
                    select max(priority) from (
                        select {key} as _key, priority from raw.{KIND}
                        join {parts_of(KIND)} using (source_file, file_hash)
                    ) where _key = {key}
                );
                delete from unloaded_rows using (
                    select {key} as _key, priority as _priority, source_file as _file from raw.{KIND}
                    join {parts_of(KIND)} using (source_file, file_hash) where withdrawn_at is not null and reader > 2
                ) where _key = {key} and withdrawn_at is null and priority = _priority and source_file != _file"""
            )
            shadowed = f"from raw.{KIND} where {key} in (select {key} from unloaded_rows)"
            store.rows(
                f"""insert into shadowed_rows {shadowed}; delete {shadowed};
                insert into raw.{KIND} select * exclude (priority) from unloaded_rows"""
            )
        try:
            yield
        finally:
            store.rows(
                f"""delete from raw.{KIND} where starts_with(file_hash, '{_MARK}');
                insert into raw.{KIND} from shadowed_rows"""
            )

    def rows(self, ledger: Ledger) -> pl.DataFrame | None:
        """In the order in which a load would take them."""
        if (rules := (stamp(self.home.settings_file), list(stamps(self.home.methodology)))) != self._read_under:
            self._rows, self.refusals, self._read_under = {}, {}, rules
        loaded = {(version.name, version.hash) for version in ledger.versions() if version.kind == KIND}
        names = {name for name, _ in loaded}
        loaded_at = ledger.path.stat().st_mtime if names else 0
        files = [file for file in list_inbox(self.home, KIND) if file.name not in names or file.modified > loaded_at]
        if new := [file for file in files if file not in self._rows]:
            self._read(new, loaded)
        self._rows = {file: self._rows[file] for file in sorted(files, key=lambda file: name_order(file.name))}
        self.refusals = {file: why for file, why in self.refusals.items() if file in self._rows}
        frames = [frame for frame in self._rows.values() if frame is not None]
        return pl.concat(frames, rechunk=True) if frames else None

    def _read(self, files: list[InputFile], loaded: set[tuple[str, str]]) -> None:
        recipes, readings, found = Recipes(self.home), {}, {}
        for file in files:
            try:
                content = limits.read_file(Path(file.path))
            except limits.Refusal as refusal:
                self.refusals[file] = refusal.about(file.name)
                continue
            if (file.name, archive.digest(content)) not in loaded:
                readings[file] = Reading(file.name, _MARK + file.name, content, recipes.recipe(KIND, file.name), KIND)
        if readings and (rows := read(list(readings.values()), load_known(self.home)).get(KIND)) is not None:
            priorities = {part: priority for one in readings.values() for part, priority in one.parts.items()}
            rows = rows.with_columns(priority=pl.col("source_file").replace_strict(priorities, return_dtype=pl.Int32))
            found = rows.partition_by("file_hash", as_dict=True)
        self._rows |= {file: found.get((_MARK + file.name,)) for file in files}
        self.refusals |= {file: reading.refusal for file, reading in readings.items() if reading.refusal}
