"""The analysts' database for a process that answers many queries at once."""

import threading

from duckdb import DuckDBPyConnection

from laycan.common.stamps import digest_of, stamp
from laycan.home import Home
from laycan.query.contents import Contents
from laycan.query.database import Row, dictionaries, open_database
from laycan.query.selection import Selection


class SharedDatabase:
    """Opens the file anew when a run has replaced it. Queries under way finish on the one that they began with."""

    def __init__(self, home: Home) -> None:
        self._home = home
        self._open: tuple[str, DuckDBPyConnection, Contents] | None = None
        self._in_use = threading.Lock()

    def edition(self) -> str:
        """Changes whenever anything is published."""
        return digest_of(stamp(self._home.analysts_database))[:12]

    def cursor(self) -> tuple[DuckDBPyConnection, Contents]:
        """A connection for one thread, which the caller closes, and what is known of the edition that it reads."""
        with self._in_use:
            edition = self.edition()
            if not self._open or self._open[0] != edition:
                self._open = (edition, open_database(self._home), Contents())
            cursor, contents = self._open[1].cursor(), self._open[2]
        return cursor.execute("use laycan; set TimeZone = 'UTC'; set enable_progress_bar = false"), contents

    def rows(self, query: str, parameters: object = None) -> list[Row]:
        with self.cursor()[0] as cursor:
            return dictionaries(cursor.execute(query, parameters))

    def selected(self, selection: Selection) -> list[Row]:
        cursor, contents = self.cursor()
        with cursor:
            return dictionaries(cursor.execute(*selection.query(cursor, contents=contents)))
