"""Named things that a person should look at. They lead a run's summary, in the order of `TOPICS`.

To add a kind of finding, add a topic. One with `sql` is looked for in every finished build; for any other, append a
`Finding` to the summary's `findings`.
"""

from datetime import date
from typing import NamedTuple

from laycan.common.sql import literal
from laycan.common.warehouse import Connection
from laycan.workflows import not_understood
from laycan.workflows.doubts import NEAR_MISSES, SUSPECT_PRICES

# Where a build was made in parts, this table holds what each topic's `sql` found in them, under the topic's name.
FOUND = "found_in_parts"


class Topic(NamedTuple):
    heading: str
    # Selects `date, subject, detail` from the build's tables. The subject is usually a series; the detail may be null.
    sql: str | None = None
    # Whether it makes the run exit 3.
    needs_a_person: bool = False
    # How many subjects a line names.
    most_named: int = 6


class Finding(NamedTuple):
    """Findings of one topic with the same detail share a line."""

    topic: str
    subject: str
    days: list[date]
    detail: str | None = None


TOPICS = {
    "suspect": Topic("Suspect prices. `laycan explain SERIES DATE` says why:", SUSPECT_PRICES),
    "place": Topic("Set aside for their place. Add a spelling under `places` if it is one:", not_understood.PLACES),
    "terms": Topic("Set aside, because Laycan cannot put them on the series' terms:", not_understood.TERMS),
    "quality_column": Topic("Columns that were not understood:", not_understood.QUALITY_COLUMNS),
    "near_miss": Topic("Priced from deals that narrowly missed the rules:", NEAR_MISSES),
    "parameter_ended": Topic(
        "Stopped, because a parameter has run out. Add its next value under `values`:",
        """select date, series_id, 'no value for ' || unnest(run_out)
        from parameter_findings join workings using (date, series_id, tenor) where outcome = 'gap' and publish""",
        most_named=30,
    ),
    "parameter_ends": Topic(
        "Parameters that run out within 60 days. Add their next values under `values`:", most_named=30
    ),
    "stale_parameter": Topic(
        "Parameters used more than a year after their last check. `laycan validate` lists them:",
        """select date, unnest(stale), 'check each against its source, and set `checked`'
        from parameter_findings semi join rationale using (date, series_id, tenor)""",
    ),
    "restated": Topic(
        "Inputs of published days have changed, so the rows under Pending would too:", needs_a_person=True
    ),
    "fillable": Topic(
        "Other days now have inputs for prices that they lack. `laycan run DATE` adds them:", needs_a_person=True
    ),
    "late": Topic("Received too late to count. `laycan run DATE` adds them to that day's dispositions:"),
    "proposal": Topic(
        "Proposals for a second person. See `laycan review`, then `laycan approve`:", needs_a_person=True
    ),
    "rules_waiting": Topic("A methodology change holds every new price until `laycan approve`:", needs_a_person=True),
    "missed_day": Topic("Days that were never run. `laycan run DATE` publishes one:"),
}


def queries(connection: Connection) -> dict[str, str]:
    """For each topic that is looked for in a build, the query that suits the build in this warehouse."""
    in_parts = connection.execute("from duckdb_tables() where table_name = ?", [FOUND]).fetchall()
    gathered = f"select date, subject, detail from {FOUND} where topic = "
    return {name: gathered + literal(name) if in_parts else topic.sql for name, topic in TOPICS.items() if topic.sql}
