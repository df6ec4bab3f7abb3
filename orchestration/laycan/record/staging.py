"""Writing a publication so that it happens wholly or not at all.

Files are first written to audit/.staging. Once they are all on disk the manifest is put beside them: that is the
moment of publication. They are then moved into place one by one, and the manifest last. So after a crash, a
staging folder with a manifest is finished, and one without is thrown away.
"""

import os
import shutil
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import date
from pathlib import Path

from laycan.common.files import write_whole
from laycan.common.sql import literal
from laycan.common.warehouse import Connection
from laycan.home import Home
from laycan.record import copies, publications
from laycan.record.layout import STORED, read_sql
from laycan.record.merge import Write
from laycan.record.publications import Publication, file_digest
from laycan.record.reading import on_days

# DuckDB keeps a file open for each day, and starts a second one for a day if it has too many.
_DAYS_AT_ONCE = 96
# Flushes that wait together are served by one write to the disk.
_FLUSHERS = 16


def _folder(home: Home) -> Path:
    return home.audit / ".staging"


def _manifest(home: Home) -> Path:
    return _folder(home) / "manifest"


def _staged(home: Home, path: str) -> Path:
    """Not named .parquet, so that no glob meets a file that is still being written."""
    return _folder(home) / f"{path.replace('/', '+')}.staged"


def _staged_copy(home: Home, path: str) -> Path:
    return _staged(home, f"{path}.copy")


def _turn(path: str) -> tuple[int, str]:
    """Files are put in place table by table, prices first and a notice last, whichever was written first."""
    places = [stored.place for stored in STORED.values()]
    place = path.partition("/date=")[0]
    return places.index(place) if place in places else len(places), path


class Staging:
    def __init__(self, home: Home) -> None:
        recover(home)
        self.home = home
        self._written: list[str] = []
        self._removed: list[str] = []
        _folder(home).mkdir(parents=True)

    def add_text(self, path: str, text: str) -> None:
        _staged(self.home, path).write_text(text, encoding="utf-8")
        self._written.append(path)

    def add(self, connection: Connection, write: Write) -> None:
        """Tables may be added at the same time, each on its own connection."""
        for offset in range(0, len(write.days), _DAYS_AT_ONCE):
            self._add_days(connection, write, write.days[offset : offset + _DAYS_AT_ONCE])

    def _add_days(self, connection: Connection, write: Write, days: list[date]) -> None:
        stored, parts = STORED[write.name], _folder(self.home) / write.name
        rows = f"select * from ({write.rows}) where date between '{days[0]}' and '{days[-1]}' and {on_days(days)}"
        earlier = [file for day in days if write.appends and (file := stored.file(self.home, day)).is_file()]
        if earlier:
            rows += f" union all by name from {read_sql(earlier)}"
        columns = ", ".join(f'"{column.name}"::{column.type} as "{column.name}"' for column in stored.table.columns)
        connection.execute(
            f"""copy (select {columns} from ({rows})) to {literal(parts)}
            (format parquet, compression zstd, compression_level 1, partition_by (date), write_partition_columns,
            write_bloom_filter false, file_extension 'staged')"""
        )
        for day in days:
            if made := list((parts / f"date={day}").glob("*")):
                (only,) = made
                only.rename(_staged(self.home, stored.path(day)))
                self._written.append(stored.path(day))
            elif stored.file(self.home, day).is_file():
                self._removed.append(stored.path(day))
        shutil.rmtree(parts, ignore_errors=True)

    def seal(self) -> dict[str, str | None]:
        """Flushes the files to disk. Returns each one's hash by its path in the home; none for one to remove."""
        self._written.sort(key=_turn)
        files = [_staged(self.home, path) for path in self._written]
        twins = [shutil.copyfile(_staged(self.home, path), _staged_copy(self.home, path)) for path in self._written]
        _flush([*files, *twins, _folder(self.home)])
        return dict(zip(self._written, map(file_digest, files), strict=True)) | dict.fromkeys(sorted(self._removed))

    def commit(self, publication: Publication) -> None:
        write_whole(_manifest(self.home), publication.as_json())
        _flush([_folder(self.home), self.home.audit])
        recover(self.home)


def recover(home: Home) -> Publication | None:
    """Finishes the publication that is staged, if it got as far as its manifest. The caller holds the lock."""
    publication = publications.read(_manifest(home)) if _manifest(home).is_file() else None
    if publication:
        for path, digest in publication.files.items():
            _replace_copy(home, path, digest)
            _put_in_place(_staged(home, path) if digest else None, home.root / path)
        folders = {home.root / folder for path in publication.files for folder in Path(path).parents}
        folders |= {copies.path_of(home, digest).parent for digest in publication.files.values() if digest}
        _flush(folder for folder in folders if folder.is_dir())
        filed = publications.path_of(home, publication.number)
        _put_in_place(_manifest(home), filed)
        _flush([filed.parent])
    if _folder(home).exists():
        shutil.rmtree(_folder(home))
    return publication


def _replace_copy(home: Home, path: str, digest: str | None) -> None:
    if digest:
        _put_in_place(_staged_copy(home, path), copies.path_of(home, digest))
    if (home.root / path).is_file() and (outgoing := file_digest(home.root / path)) != digest:
        copies.path_of(home, outgoing).unlink(missing_ok=True)


def _put_in_place(staged: Path | None, target: Path) -> None:
    if staged is None:
        target.unlink(missing_ok=True)
        with suppress(OSError):
            target.parent.rmdir()
    elif staged.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        if staged.stat().st_dev == target.parent.stat().st_dev:
            staged.replace(target)
        else:  # published/ may be a mount or a link of its own.
            write_whole(target, staged.read_bytes())
            staged.unlink()


def _flush(paths: Iterable[Path]) -> None:
    def flush(path: Path) -> None:
        if os.name == "nt" and path.is_dir():
            return
        descriptor = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)

    with ThreadPoolExecutor(_FLUSHERS) as pool:
        list(pool.map(flush, paths))
