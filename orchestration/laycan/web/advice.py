"""The workflows tell people which command to type. A page tells them where to go instead.

Commands that mend a home, such as `laycan restore`, have no page, and stay as they are.
"""

import re

_ON_A_PAGE = {
    r"See `laycan pending`, then `laycan correct [^`]*` or `laycan dismiss`": "Decide them under Review",
    r"See `laycan review[^`]*`, then `laycan approve[^`]*`": "See Review",
    r"See `laycan review[^`]*`, then approve": "Look at it under Review, then approve",
    r"See `laycan correct [^`]* --dry-run`": "Work out the correction again under Review",
    r"see `laycan approve[^`]*`": "see Review",
    r"until `laycan approve`": "until it is approved under Review",
    r"awaits `laycan correct`": "awaits an editor's decision",
    r"`laycan pending`": "Review",
    r"`laycan log`": "The log",
    r"`laycan explain SERIES DATE`": "Each one's page",
    r"`laycan series( WORD)?`": "The Prices page",
    r"with `laycan override`": "on its market's page",
    r"run `laycan run [^`]*`": "run that day again",
    r"`laycan run DATE` publishes one": "Open one under Today, and run it",
    r"`laycan run [^`]+`": "Running that day",
    r"\. `laycan (validate|ingest)` lists them( all)?": "",
    r" `laycan periods` [^.]*\.": "",
}


def for_a_page(text: str) -> str:
    for command, place in _ON_A_PAGE.items():
        text = re.sub(command, place, text)
    return text
