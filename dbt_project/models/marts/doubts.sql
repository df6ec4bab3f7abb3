-- One row per assessed price that a person should look at: it is suspect, and `why` says why, or near misses set it.
with bases as (
    select
        date,
        series_id,
        tenor,
        value as basis
    from ({{ every_round('adjustments') }})
    where role = 'basis'
),

timeline as (
    select
        solved.*,
        due.rule_id,
        due.period_key,
        due.day_number,
        bases.basis
    from {{ ref('solved_prices') }} as solved
    inner join {{ ref('due_prices') }} as due using (date, series_id, tenor)
    semi join {{ source('reference', 'screens') }} using (rule_id)
    left join bases using (date, series_id, tenor)
    union all by name
    select
        date,
        series_id,
        tenor,
        period_key,
        day_number,
        value,
        basis
    from {{ ref('earlier_days') }}
    semi join {{ source('reference', 'screens') }} using (rule_id)
    where outcome = 'priced'
),

-- A period with no recent price of its own is compared with the one that last had its tenor.
lagged as (
    select
        *,
        { 'date': date, 'day_number': day_number, 'value': value, 'basis': basis } as today,
        lag(today) over (partition by series_id, period_key order by day_number) as previous,
        lag(today) over (partition by series_id, tenor order by day_number) as before_roll
    from timeline
),

remembered as (
    select
        lagged.* exclude (today, previous, before_roll),
        rules.is_premium,
        rules.takes_survey,
        rules.suspect_move,
        rules.support_share,
        rules.one_sided_move,
        rules.vast_move,
        rules.vast_volume,
        case
            when day_number - previous.day_number <= greatest(rules.memory, rules.carry_limit) then previous
            when day_number - before_roll.day_number <= greatest(rules.memory, rules.carry_limit) then before_roll
        end as recent
    from lagged
    inner join {{ source('reference', 'rules') }} as rules using (rule_id, series_id)
    where method not in ('override', 'modelled')
),

-- A premium is measured against its outright. An outright's move leaves out that of its basis.
assessed as materialized (
    select
        *,
        if(is_premium, coalesce(basis, recent.basis, 0), 0) as below,
        own_value::decimal(28, 10) - recent.value - if(is_premium, 0, coalesce(basis - recent.basis, 0)) as move,
        abs(coalesce(recent.value, own_value)::decimal(28, 10) + below) as outright,
        method in ('trades', 'bids_offers', 'indications') as is_fresh,
        is_fresh and abs(move) > suspect_move * outright as has_jumped,
        (is_fresh or method = 'supplied') and not (is_premium and below = 0)
        and abs(move) > vast_move * outright as is_vast
    from remembered
),

-- An input supports a move if it is near the price, or if it shows that the market has gone further still.
-- A trade that counts at a live quote speaks with its own price, or the quote would be supporting itself.
inputs as materialized (
    select
        assessed.date,
        assessed.series_id,
        assessed.tenor,
        count(*) filter (
            (reason in ('used', 'outranked') or is_near_miss)
            and (
                abs(dealt_price::decimal(28, 10) - own_value) <= support_share * outright
                or (
                    sign(dealt_price::decimal(28, 10) - own_value) = sign(move)
                    and kind != if(move > 0, 'offer', 'bid')
                )
            )
        ) as supporters,
        count(*) filter (
            (reason in ('used', 'outranked') or is_near_miss)
            and abs(dealt_price::decimal(28, 10) - own_value) <= support_share * outright
        ) as near,
        -- An offer above the price, or a bid below it, says nothing against it unless it was used.
        max(dealt_price) filter (reason = 'used' or (reason = 'outranked' and kind != 'offer')) as highest,
        min(dealt_price) filter (reason = 'used' or (reason = 'outranked' and kind != 'bid')) as lowest,
        bool_or(reason in ('used', 'outranked') and kind in ('trade', 'indication')) as has_more_than_quotes,
        max(price) filter (reason = 'used' and kind = 'bid')
        > min(price) filter (reason = 'used' and kind = 'offer') as is_crossed,
        min(source_key) filter (reason = 'used' and kind = 'trade') as trader,
        arg_max(submission_key, (abs(price::decimal(28, 10) - coalesce(recent.value, own_value)), submission_key))
        filter (reason = 'used') as furthest_used,
        count(*) filter (reason = 'used' and part = 'near_miss') > 0 as from_near_misses,
        max(price) filter (reason = 'used' and part = 'bound' and kind = 'bid') as bid,
        min(price) filter (reason = 'used' and part = 'bound' and kind = 'offer') as offer,
        sum(weight) filter (kind = 'trade' and reason = 'outlier') as outlying,
        sum(weight) filter (kind = 'trade' and reason in ('outlier', 'used', 'outranked')) as traded,
        max(weight) filter (kind = 'trade' and reason = 'used')::double
        > any_value(vast_volume) * min(weight) filter (kind = 'trade' and reason = 'used')::double as is_uneven,
        arg_max(submission_key, (weight, submission_key)) filter (kind = 'trade' and reason = 'outlier') as outlier,
        min(submission_key) filter (kind = 'offer' and reason = 'outlier') as stray_offer,
        arg_min({ 'key': submission_key, 'what': not_understood }, submission_key)
        filter (not_understood is not null) as unread
    from {{ ref('outcomes') }}
    inner join assessed using (date, rule_id, tenor)
    group by assessed.date, assessed.series_id, assessed.tenor
),

uneven as (
    select assessed.*
    from assessed
    inner join inputs using (date, series_id, tenor)
    where inputs.is_uneven
),

-- Litres keyed as cubic metres make one deal outweigh the rest. That matters if they were dealt at another price.
outweighed as (
    select
        assessed.date,
        assessed.series_id,
        assessed.tenor,
        arg_max(submission_key, (weight, submission_key)) as heaviest
    from {{ ref('outcomes') }}
    inner join uneven as assessed using (date, rule_id, tenor)
    where reason = 'used' and kind = 'trade'
    group by assessed.date, assessed.series_id, assessed.tenor, own_value, support_share, outright, vast_volume
    having
        max(weight)::double > vast_volume * quantile_disc(weight::double, 0.5)
        and abs((sum(price) - arg_max(price, (weight, submission_key))) / (count(*) - 1) - own_value)
        > support_share * outright
),

-- Trades from two sources that move two periods of a series alike support each other.
moves as materialized (
    select
        date,
        series_id,
        tenor,
        inputs.trader,
        assessed.support_share,
        assessed.move::double / nullif(assessed.outright, 0) as share
    from assessed
    inner join inputs using (date, series_id, tenor)
    where assessed.method = 'trades' and abs(assessed.move) > assessed.support_share * assessed.outright
),

echoed as (
    select distinct
        own.date,
        own.series_id,
        own.tenor
    from moves as own
    inner join moves as other on own.date = other.date and own.series_id = other.series_id
    where own.trader != other.trader and abs(own.share - other.share) <= own.support_share
),

judged as materialized (
    select
        assessed.date,
        assessed.series_id,
        assessed.tenor,
        assessed.is_vast,
        outweighed.heaviest,
        inputs.* exclude (date, series_id, tenor),
        method = 'bids_offers' and (bid is null) != (offer is null) as is_one_sided,
        supporters < 2 and echoed.date is null
        and (has_jumped or (is_one_sided and abs(move) > one_sided_move * outright)) as is_unsupported,
        is_fresh and (has_more_than_quotes or is_crossed) and near < 2
        and highest::decimal(28, 10) - lowest > suspect_move * abs(own_value::decimal(28, 10) + below)
        and not (is_premium and below = 0) as is_disputed,
        start.value is null and offer::decimal(28, 10) - bid > 2 * suspect_move * outright as is_guess,
        method != 'supplied' and 2 * outlying > traded as is_mostly_outliers,
        method in ('carried', 'formula') and unread is not null as is_past_unread,
        method = 'carried' and takes_survey and stray_offer is not null as is_past_offer
    from assessed
    left join inputs using (date, series_id, tenor)
    left join echoed using (date, series_id, tenor)
    left join outweighed using (date, series_id, tenor)
    where
        floored_by is not null or is_unsupported or is_vast or is_disputed or is_guess or is_mostly_outliers
        or is_past_unread or is_past_offer or from_near_misses or outweighed.heaviest is not null
),

misled as (
    select
        followers.date,
        followers.series_id,
        followers.tenor,
        min(judged.series_id) as leader_id
    from (
        select
            *,
            unnest(leaders).series_id as leader_id
        from {{ ref('quiet_peers') }}
        where method = 'formula'
    ) as followers
    inner join judged on followers.date = judged.date and followers.leader_id = judged.series_id
    where judged.is_unsupported or judged.is_vast or judged.is_disputed or judged.heaviest is not null
    group by followers.date, followers.series_id, followers.tenor
)

select
    date,
    series_id,
    tenor,
    recent.date as last_date,
    recent.value as last_value,
    coalesce(from_near_misses, false) as from_near_misses,
    case
        when revived.cause is not null then revived.submission_key
        when heaviest is not null then heaviest
        when is_unsupported or is_disputed then furthest_used
        when is_mostly_outliers then outlier
        when is_past_unread then unread.key
        when is_past_offer then stray_offer
        else furthest_used
    end as submission_key,
    nullif(concat_ws(
        ', and ',
        case
            when is_unsupported
                then
                    'it moved ' || coalesce(round(100 * abs(move) / nullif(outright, 0), 1) || '% ', '')
                    || 'on one input that nothing supports'
            when judged.is_vast
                then 'it moved ' || coalesce(round(100 * abs(move) / nullif(outright, 0), 1) || '% ', '') || 'at once'
        end,
        case
            when is_disputed
                then 'its inputs disagree, from ' || {{ plain('lowest') }} || ' to ' || {{ plain('highest') }}
        end,
        case when heaviest is not null then 'one trade of a vast volume outweighs the rest' end,
        case when floored_by is not null then 'a floor moved it' end,
        case when is_guess then 'it is only the middle of a very wide market' end,
        case when is_mostly_outliers then 'most of the day''s volume was set aside as outliers' end,
        case when is_past_unread then 'it passed over an input whose ' || unread.what || ' is unknown' end,
        case when is_past_offer then 'it was carried past an offer that was set aside as an outlier' end,
        contradicted.cause,
        revived.cause,
        'it moved with ' || misled.leader_id || ', which is suspect'
    ), '') as why
from assessed
left join judged using (date, series_id, tenor)
left join misled using (date, series_id, tenor)
left join {{ ref('revived_deals') }} as revived using (date, series_id, tenor)
full join {{ ref('contradictions') }} as contradicted using (date, series_id, tenor)
where coalesce(judged.date, misled.date) is not null or coalesce(contradicted.cause, revived.cause) is not null
