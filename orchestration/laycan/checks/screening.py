"""Checks of what was counted against what was set aside, from the dispositions alone."""

from collections.abc import Iterator

import polars as pl

from laycan.checks.constraints import KEY, Faults, require
from laycan.checks.results import Results

# An assessor may admit anything.
_BY_THE_RULES = "not coalesce(starts_with(note, 'admitted by the assessor'), false)"
_ALIKE = "hash(date, series_id, tenor, terms)"
_COUNTED = "reason in ('used', 'outranked', 'withheld')"


def _firm(column: str) -> str:
    return rf"regexp_replace(lower({column}), '[^\pL\pN]', '', 'g')"


def set_aside_unused(results: Results) -> Iterator[Faults]:
    # Only the deals without a match are fetched.
    listed = results.query("""
        select date, series_id, tenor, deal, false as is_used
        from deals
        anti join (from dispositions where reason = 'used') using (date, series_id, tenor, kind, time)
    """)
    yield require(listed, pl.col("is_used"), "deal {deal} is no submission that was used")

    # A leg that another source reported first counts through that report, which has the same price.
    linked = results.query(rf"""
        with linked as (
            select
                date, series_id, tenor, submission_id, kind,
                try_cast(regexp_extract(note, 'less the linked deal at ([-\d.]+)', 1) as decimal(18, 6)) as leg_price
            from dispositions
            where reason = 'used' and contains(note, 'less the linked deal at ') and {_BY_THE_RULES}
        ),
        judged as (
            select linked.*, leg_series
            from linked
            inner join reference.rules using (series_id)
            inner join reference.screens using (rule_id)
            where date between first_day and last_day
        ),
        legs as (
            select
                date, series_id as leg_series, kind, submitted_price as leg_price,
                bool_or({_COUNTED}) as counted
            from dispositions
            where series_id in (select leg_series from judged) and reason != 'duplicate'
            group by all
        )
        select * from judged inner join legs using (date, leg_series, kind, leg_price)
    """)
    yield require(
        linked, pl.col("counted"), "{submission_id} rests on a deal at {leg_price} that {leg_series} set aside"
    )


def deals_counted_once(results: Results) -> Iterator[Faults]:
    # A weekly series may see the same terms on two days, so there the times must agree as well.
    twins = results.query(f"""
        with named as not materialized (
            select
                date, series_id, tenor, submission_id, source, reason, price, load_start, load_end,
                (buyer, seller, submitted_price, volume, case when not is_daily then time end) as terms
            from dispositions
            inner join (select series_id, first_day, last_day, is_daily from reference.rules) using (series_id)
            where
                kind = 'trade' and reason in ('used', 'duplicate') and date between first_day and last_day
                and buyer is not null and seller is not null and {_BY_THE_RULES}
        ),
        reports as (
            from named
            -- Terms whose hash does not repeat need not be sorted.
            where {_ALIKE} in (select {_ALIKE} from named where reason = 'used' group by 1 having count(*) > 1)
            qualify count(*) filter (reason = 'used') over (partition by date, series_id, tenor, terms) > 1
        ),
        counted as (
            select
                *,
                count(*) filter (reason = 'used') over (partition by date, series_id, tenor, terms, price) as used,
                count(*) over (partition by date, series_id, tenor, terms, {_firm("source")}) as from_source
            from reports
            where {_firm("terms[1]")} != '' and {_firm("terms[2]")} != ''
        )
        select date, series_id, tenor, min(submission_id) as submission_id, max(used) as used, max(from_source) as deals
        from counted
        group by date, series_id, tenor, terms
        having count(distinct (load_start, load_end)) = 1
    """)
    yield require(
        twins, pl.col("used") <= pl.col("deals"), "counts {used} reports of {submission_id} as separate deals"
    )


def misfits_explained(results: Results) -> Iterator[Faults]:
    misfits = results.query("""
        select date, series_id, tenor, submission_id, reason, note
        from dispositions
        where reason in ('off_spec', 'size', 'loading_dates', 'outlier') and price is not null and note is null
    """)
    yield require(
        misfits, pl.col("note").is_not_null(), "{submission_id} is set aside as {reason}, and nothing says why"
    )
    carried = results.query("""
        select date, series_id, tenor, submission_id, list_contains(flags, 'suspect') as is_suspect
        from dispositions
        inner join (select date, series_id, tenor, flags from rationale where method = 'carried')
            using (date, series_id, tenor)
        where kind = 'trade' and reason = 'location' and note = 'Laycan does not know the place'
    """).join(results.made.select(KEY), on=KEY)
    yield require(
        carried, pl.col("is_suspect"), "is carried past {submission_id}, at an unknown place, and not flagged"
    )
