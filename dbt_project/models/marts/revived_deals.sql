-- One row per price with a submission that has slipped out from under a ruling, with the cause in words. A ruling
-- names one version from one source, since another may be a different deal. Nobody must be able to undo one unnoticed.
with versions as (
    select
        outcomes.date,
        outcomes.rule_id,
        outcomes.tenor,
        outcomes.reason,
        outcomes.ruling,
        outcomes.submission_key,
        min(amended.version) filter (outcomes.reason = 'excluded_by_assessor') over (
            partition by
                outcomes.date, outcomes.rule_id, amended.market, amended.source_key, amended.written_date,
                if(amended.version = 1, amended.submission_id, regexp_replace(amended.submission_id, '#\d+$', ''))
        ) < amended.version as is_revived
    from {{ ref('outcomes') }} as outcomes
    inner join {{ ref('stg_submissions') }} as amended on outcomes.submission_key = amended.submission_key
    where amended.version is not null
),

-- A ruling that no submission answers to any more, beside each of its market that has its id under another source.
namesakes as (
    select
        rulings.date,
        rulings.series_id,
        rulings.action,
        rulings.sequence,
        submissions.submission_key
    from {{ ref('stg_submissions') }} as submissions
    inner join {{ source('run', 'rulings') }} as rulings
        on starts_with(rulings.submission_id, submissions.submission_id || '@')
    semi join {{ ref('outcomes') }} as outcomes
        on submissions.submission_key = outcomes.submission_key and rulings.date = outcomes.date
    where contains(rulings.submission_id || '@', '@' || submissions.market || '@')
    qualify
        not bool_or(
            starts_with(
                rulings.submission_id || '@',
                concat_ws('@', submissions.submission_id, submissions.source, submissions.market, '')
            )
        ) over (partition by rulings.sequence)
),

renamed as (
    select
        outcomes.date,
        outcomes.rule_id,
        outcomes.tenor,
        outcomes.submission_key
    from {{ ref('outcomes') }} as outcomes
    inner join namesakes on outcomes.submission_key = namesakes.submission_key and outcomes.date = namesakes.date
    inner join {{ source('reference', 'rules') }} as rules on outcomes.rule_id = rules.rule_id
    where
        outcomes.ruling is null and outcomes.tenor is not null
        and coalesce(namesakes.series_id = rules.series_id, true)
    group by outcomes.date, outcomes.rule_id, outcomes.tenor, outcomes.submission_key, outcomes.reason
    having
        if(
            arg_max(namesakes.action, namesakes.sequence) = 'exclude',
            outcomes.reason = 'used',
            outcomes.reason not in ('used', 'outranked')
        )
),

slipped as (
    select
        date,
        rule_id,
        tenor,
        submission_key,
        'it uses an amendment of a submission that the assessor excluded' as cause
    from versions
    where is_revived and reason = 'used' and ruling is null
    union all
    select
        *,
        'a ruling no longer holds, since its submission now has another source' as cause
    from renamed
)

select
    slipped.date,
    rules.series_id,
    slipped.tenor,
    min(slipped.submission_key) as submission_key,
    arg_min(slipped.cause, (slipped.submission_key, slipped.cause)) as cause
from slipped
inner join {{ source('reference', 'rules') }} as rules on slipped.rule_id = rules.rule_id
group by slipped.date, rules.series_id, slipped.tenor
