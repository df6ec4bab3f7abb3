"""What the server keeps between requests."""

import logging
import threading
from contextlib import ExitStack
from datetime import date

from laycan import methodology, settings
from laycan.common import clock
from laycan.common.errors import LaycanError
from laycan.common.stamps import digest_of, stamp
from laycan.home import Home
from laycan.ingest.inbox import inbox_fingerprint
from laycan.ingest.known import load_known
from laycan.query.shared import SharedDatabase
from laycan.web import limits
from laycan.web.memo import Memo
from laycan.web.worker import Worker
from laycan.workflows import board
from laycan.workflows.intake import Intake
from laycan.workflows.judgement import Screened, standing_of
from laycan.workflows.provisional import Provisional, Rows
from laycan.workflows.tape import Tape

_LARGEST_ANSWER_KEPT = limits.MEGABYTE


def today() -> date:
    """As `laycan run` takes it."""
    return clock.now().astimezone().date()


class Services:
    def __init__(self, home: Home) -> None:
        self.home = home
        self.published = SharedDatabase(home)
        self.worker = Worker(home)
        self.answers: Memo[tuple[bytes, bool]] = Memo(128, lambda answer: len(answer[0]) <= _LARGEST_ANSWER_KEPT)
        self.by_account = limits.RateLimit(settings.load(home).server.requests_per_minute, 60)
        self.by_address = limits.RateLimit(limits.ANONYMOUS_PER_MINUTE, 60)
        self.sign_ins = limits.SignInLimits()
        self._open = ExitStack()
        self._builder = self._open.enter_context(Provisional(home))
        self.tape: Tape = self._builder.inputs
        self.intake = Intake(self.tape)
        self._provisional: Memo[dict[str, Rows]] = Memo(16)

    def pulse(self) -> str:
        """Changes with anything that a desk's page shows, other than the time."""
        home = self.home
        others = (home.analysts_database, home.audit / "drafts", home.audit / "pending.json")
        return digest_of(standing_of(home), [stamp(path) for path in others], inbox_fingerprint(home))

    def provisional(self, day: date, market: str | None = None) -> dict[str, Rows]:
        """The provisional tables of one market, or of all. Callers must not change them."""
        markets = [market] if market else None
        return self._provisional.get(
            (self.pulse(), day, market), lambda: self._builder.tables(day, markets, board.MODELS)
        )

    def screened(self, day: date, market: str) -> Screened:
        """It is at hand if nothing has happened since the market's page was made."""
        standing = standing_of(self.home)
        rows = self.provisional(day, market)["dispositions"]
        return Screened(market, [row for row in rows if row["market"] == market and row["series_id"]], standing)

    def warm_up(self) -> None:
        """Reads the packs in the background, so that the first contributor does not wait for that."""

        def read_packs() -> None:
            try:
                methodology.load(self.home)
                load_known(self.home)
            except LaycanError as error:
                logging.getLogger(__name__).warning("%s", error)

        threading.Thread(target=read_packs, daemon=True).start()

    def close(self) -> None:
        self.worker.close()
        self._open.close()
