-- One row per submission and series that reads its market; one row with no series if none does. Private.
with screened as (
    select
        outcomes.date,
        rules.series_id,
        shared.submission_id,
        outcomes.submission_key,
        outcomes.tenor,
        outcomes.reason,
        outcomes.note,
        outcomes.price::decimal(18, 6) as price,
        outcomes.weight,
        screens.unit_weight,
        screens.volume_unit
    from {{ ref('outcomes') }} as outcomes
    inner join {{ source('reference', 'screens') }} as screens on outcomes.rule_id = screens.rule_id
    inner join {{ source('reference', 'rules') }} as rules on outcomes.rule_id = rules.rule_id
    left join {{ ref('shared_ids') }} as shared
        on outcomes.submission_key = shared.submission_key and outcomes.rule_id = shared.rule_id
),

markets_read as (
    select
        readers.market,
        rules.first_day,
        rules.last_day
    from {{ source('reference', 'market_readers') }} as readers
    inner join {{ source('reference', 'rules') }} as rules on readers.rule_id = rules.rule_id
),

unread as (
    select
        submissions.written_date as date,
        submissions.submission_key,
        submissions.volume_unit,
        'no_market' as reason,
        'no series reads this market' as note,
        if(
            count(*) over (partition by submissions.written_date, submissions.submission_id) = 1,
            submissions.submission_id,
            concat_ws('@', submissions.submission_id, submissions.source, submissions.market)
        ) as submission_id
    from {{ ref('stg_submissions') }} as submissions
    anti join markets_read
        on
            submissions.market = markets_read.market
            and submissions.written_date between markets_read.first_day and markets_read.last_day
    where submissions.written_date between {{ run_date('first_day') }} and {{ run_date('last_day') }}
),

together as (
    select * from screened
    union all by name
    select * from unread
)

select
    together.date,
    together.series_id,
    coalesce(together.submission_id, submissions.submission_id) as submission_id,
    together.tenor,
    submissions.market,
    together.reason,
    together.note,
    submissions.kind,
    submissions.done_at as time,
    together.price,
    case
        when together.series_id is null then submissions.volume
        when together.weight is null then null
        when together.volume_unit = submissions.volume_unit then submissions.volume
        else {{ as_volume('together.weight', 'together.unit_weight') }}
    end as volume,
    together.volume_unit,
    submissions.load_start,
    submissions.load_end,
    submissions.venue,
    submissions.price::decimal(18, 6) as submitted_price,
    submissions.location,
    submissions.source,
    submissions.buyer,
    submissions.seller,
    submissions.source_file,
    submissions.source_row,
    submissions.submitter
from together
inner join {{ ref('stg_submissions') }} as submissions on together.submission_key = submissions.submission_key
