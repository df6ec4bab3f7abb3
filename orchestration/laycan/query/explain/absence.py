"""Why a series has no price on a day, when the record does not say: from its rule, its calendar and the runs made."""

from datetime import date

from laycan.common import clock
from laycan.common.spans import DAY
from laycan.methodology import as_chosen
from laycan.methodology.catalogue import Rule, Series
from laycan.methodology.choice import left_out
from laycan.methodology.readiness import ready_times
from laycan.query.explain.record import Record
from laycan.query.explain.steps import Node
from laycan.record import drafts

_NEARBY = 45 * DAY


def say_why_absent(record: Record, step: Node, day: date) -> Rule | None:
    """Sets the step's outcome and notes. Returns the rule if the series is dormant, so that its inputs can be shown."""
    series = record.packs.series.get(step.name)
    rule = series.rule_on(day) if series else None
    if step.corrections and step.corrections[-1]["new_value"] is None:
        step.outcome = "withdrawn"
    elif series is None:
        step.outcome = "unknown"
        step.notes.append("It was not published on this day, and the packs at hand do not define it.")
    elif rule is None:
        step.outcome = "not_in_force"
        step.notes.append(_life(series, day))
    elif step.name in left_out(as_chosen(record.home, record.packs)):
        step.outcome = "not_chosen"
        step.notes.append(
            "This desk does not publish it. Add it to `series` under [desk] in laycan.toml, and backfill."
        )
    elif not _is_due(record, step, rule, day):
        pass
    elif not _was_run(record, step, day):
        # A run that could price nothing leaves no trace, so say what such a run would lack.
        if step.outcome == "not_run" and (trial := record.trial(step.name, day)) and step.name not in trial.priced:
            step.notes += _needs(record, rule, day)
            return rule
    elif not record.has_audit:
        step.outcome = "not_published"
        step.notes.append("It was due, but was dormant or lacked an input. The desk's audit/ folder says which.")
    else:
        step.outcome = "dormant"
        if (trial := record.trial(step.name, day)) and step.name in trial.priced:
            step.notes.append(f"It has been given inputs, or chosen, since then. `laycan run {day}` publishes it.")
            return None
        step.notes += _needs(record, rule, day)
        return rule
    return None


def _life(series: Series, day: date) -> str:
    first, last = series.rules[0].first_day, series.rules[-1].last_day
    if day < first:
        return f"The series starts on {first}."
    return f"The series ended on {last}." if day > last else "No rule is in force for it on this day."


def _is_due(record: Record, step: Node, rule: Rule, day: date) -> bool:
    calendar = record.packs.calendars[rule.spec.calendar]
    calendar.check_covers(day, day)
    due = calendar.due_days(rule.spec.frequency, day - _NEARBY, day + _NEARBY)
    if day in due:
        return True
    if calendar.is_open(day):
        step.outcome, reason = "not_due", f"It is published {rule.spec.frequency}."
    else:
        closure = f"a {day:%A}" if day.weekday() > 4 else "a holiday"
        step.outcome, reason = "holiday", f"{day} is {closure}, and no publication day in the calendar {calendar.name}."
    before, after = [one for one in due if one < day], [one for one in due if one > day]
    around = f" The days on either side are {before[-1]} and {after[0]}." if before and after else ""
    step.notes.append(reason + around)
    return False


def _was_run(record: Record, step: Node, day: date) -> bool:
    ready = ready_times(record.packs, day)[step.name]
    waiting = drafts.days(record.home, day, day) and drafts.read(record.home, day)
    if waiting and any(row.series_id == step.name for row in waiting.rows):
        step.outcome = "draft"
        step.notes.append(f"It is in a draft that awaits sign-off: see `laycan approve {day}`.")
    elif ready > clock.now():
        step.outcome = "not_closed"
        step.notes.append(f"It cannot be published before its cut-off, {ready:%Y-%m-%d %H:%M} UTC.")
    elif not any(record.file(table, day).is_file() for table in ("prices", "workings", "dispositions")):
        step.outcome = "not_run"
        step.notes.append(
            f"Nothing is recorded for {day}: it has not been run, had no inputs, or a check blocked it. "
            f"`laycan run {day}` says which."
        )
    else:
        return True
    return False


def _needs(record: Record, rule: Rule, day: date) -> list[str]:
    spec, quoted = rule.spec, f"a quote for {rule.series_id} in inbox/quotes"
    notes = []
    if spec.market and (trial := record.trial(rule.series_id, day)) and rule.series_id in trial.screened:
        notes.append("It has submissions, but none of them could set a price, and it has no recent value to carry.")
    elif spec.market:
        markets = " or ".join(spec.market)
        notes.append(f"It has no usable evidence and no recent value to carry. It needs submissions for {markets}.")
    elif not spec.formula:
        notes.append(f"It is published only from quotes. It needs {quoted}.")
    else:
        notes.append("Its formula has lacked an input for as long as a run looks back. It reads:")
    if parameters := record.packs.waiting_for()[rule.series_id]:
        notes.insert(0, f"The desk must first set {', '.join(sorted(parameters))} under `parameters` in methodology/.")
    return notes
