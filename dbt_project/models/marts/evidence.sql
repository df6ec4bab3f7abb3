-- One row per price that had submissions: counts, volumes and ranges of those used, and the others by reason.
with outcomes as materialized (
    select * exclude (submission_key, done_at, note, missing) from {{ ref('outcomes') }}
    where tenor is not null
),

used as not materialized (
    select * from outcomes
    where reason = 'used'
),

-- Where there are trades, a source's share is its share of their volume.
by_source as (
    select
        date,
        rule_id,
        tenor,
        sum(if(kind = 'trade', weight, 0)) as traded,
        count(*) as inputs
    from used
    group by date, rule_id, tenor, source_key
),

concentration as (
    select
        date,
        rule_id,
        tenor,
        count(*)::integer as sources,
        count(*) filter (traded > 0) as trading_sources,
        if(sum(traded) > 0, max(traded), max(inputs)) as top_source,
        if(sum(traded) > 0, sum(traded), sum(inputs)) as all_sources
    from by_source
    group by date, rule_id, tenor
),

totals as (
    select
        date,
        rule_id,
        tenor,
        {% for kind in ['trade', 'bid', 'offer', 'indication'] %}
            (count(*) filter (kind = '{{ kind }}'))::integer as {{ kind }}s,
        {% endfor %}
        sum(weight) filter (kind = 'trade') as total_weight,
        min(weight) filter (kind = 'trade') as least_weight,
        max(weight) filter (kind = 'trade') as most_weight,
        min(price) as price_low,
        max(price) as price_high,
        {{ weighted_mean('price', none, '0.000001') }} as price_mean,
        max(price) filter (kind = 'bid') as best_bid,
        min(price) filter (kind = 'offer') as best_offer,
        bool_or(part = 'near_miss') as has_near_misses,
        bool_or(is_large) as has_large,
        bool_or(is_repeated) as has_repeats,
        list_distinct(list(fx) filter (fx is not null)) as fx
    from used
    group by date, rule_id, tenor
),

by_reason as (
    select
        date,
        rule_id,
        tenor,
        reason,
        count(*)::integer as submissions,
        count(ruling) as rulings
    from outcomes
    group by date, rule_id, tenor, reason
),

exclusions as (
    select
        date,
        rule_id,
        tenor,
        coalesce(sum(submissions) filter (reason != 'used'), 0)::integer as excluded,
        map_from_entries(list_sort(list((reason, submissions)) filter (reason != 'used'))) as exclusions,
        sum(rulings)::integer as rulings
    from by_reason
    group by date, rule_id, tenor
)

select
    rules.series_id,
    exclusions.* exclude (rule_id),
    totals.* exclude (date, rule_id, tenor, total_weight, least_weight, most_weight, has_large, has_repeats),
    concentration.sources,
    screens.volume_unit,
    screens.assess,
    {{ as_volume('totals.total_weight', 'screens.unit_weight') }} as volume,
    {{ as_volume('totals.least_weight', 'screens.unit_weight') }} as volume_low,
    {{ as_volume('totals.most_weight', 'screens.unit_weight') }} as volume_high,
    {{ as_volume('totals.total_weight', 'screens.unit_weight * nullif(totals.trades, 0)') }} as volume_mean,
    {{ as_share('concentration.top_source', 'concentration.all_sources') }} as top_source_share,
    list_filter([
        case when 2 * concentration.top_source > concentration.all_sources then 'single_source' end,
        case when totals.has_near_misses then 'near_miss' end,
        case when totals.has_large then 'unusual_size' end,
        case when totals.has_repeats then 'possible_duplicate' end,
        case when totals.best_bid > totals.best_offer then 'crossed' end,
        case
            when
                concentration.sources > 0
                and (
                    coalesce(totals.total_weight, 0) < screens.thin_weight
                    or concentration.trading_sources < screens.thin_sources
                )
                then 'thin'
        end,
        case when exclusions.rulings > 0 then 'judgement' end
    ], lambda flag: flag is not null) as flags
from exclusions
inner join {{ source('reference', 'screens') }} as screens using (rule_id)
inner join {{ source('reference', 'rules') }} as rules using (rule_id)
left join totals using (date, rule_id, tenor)
left join concentration using (date, rule_id, tenor)
