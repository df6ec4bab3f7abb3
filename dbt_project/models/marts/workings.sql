-- One row per price made, per gap, and per price not made whose inputs a later day must remember.
-- It is a gap when a price that was made recently cannot be made, when a settlement or parameter that it needs has
-- stopped, or when its formula has all its inputs and still gives no result.
with attempts as (
    select
        due.date,
        due.series_id,
        due.tenor,
        due.rule_id,
        due.day_number,
        due.period_start,
        due.period_end,
        due.period_key,
        solved.* exclude (date, series_id, tenor)
    from {{ ref('due_prices') }} as due
    left join {{ ref('solved_prices') }} as solved using (date, series_id, tenor)
),

timeline as (
    select * from attempts
    union all by name
    select
        date,
        series_id,
        period_key,
        day_number,
        value,
        own_value
    from {{ ref('earlier_days') }}
    where outcome = 'priced'
),

remembered as (
    select
        *,
        last_value(
            case
                when value is not null
                    then { 'date': date, 'day_number': day_number, 'value': value, 'own_value': own_value }
            end ignore nulls
        ) over (
            partition by series_id, period_key order by day_number
            rows between unbounded preceding and 1 preceding
        ) as previous
    from timeline
),

described as (
    select
        remembered.* exclude (previous),
        rules.* exclude (rule_id, series_id, formula),
        case
            when remembered.day_number - remembered.previous.day_number <= greatest(rules.memory, rules.carry_limit)
                then remembered.previous
        end as recent,
        case
            when by_outright.formula is not null then by_outright.formula
            when remembered.value is null or 'formula' in (remembered.method, remembered.start.source)
                then rules.formula
        end as formula,
        yardsticks.market_level,
        basis.value as basis,
        assessments.missing as withheld_for,
        assessments.market is not null as is_bounded,
        if(remembered.method in ('trades', 'bids_offers'), assessments.flags, null) as range_flags,
        by_outright.formula is not null as is_fixed,
        followed.leaders,
        doubts.why is not null as is_suspect,
        given.override_id,
        given.part as quote,
        operands_read.operands,
        operands_read.largest_operand,
        operands_read.has_all_inputs,
        operands_read.has_lapsed or curves.is_gap as has_lapsed,
        curves.observed,
        curves.shape,
        curves.shaped_on,
        curves.shape_proxy,
        curves.guide,
        curves.fill_kind,
        curves.reach,
        curves.shape_tests,
        curves.bends,
        curves.misses,
        curves.expected_error,
        curves.formula as curve_formula,
        curves.operands as curve_operands,
        curves.flags as curve_flags,
        curves.missing as curve_missing,
        findings.stale as stale_parameters,
        findings.run_out as run_out_parameters,
        if(rules.weighs_averages and remembered.method = 'trades', evidence.volume, null) as traded_volume,
        evidence.flags as evidence_flags
    from remembered
    inner join {{ source('reference', 'rules') }} as rules using (rule_id, series_id)
    left join ({{ every_round('yardsticks') }}) as yardsticks using (date, series_id, tenor)
    left join ({{ every_round('assessments') }}) as assessments using (date, series_id, tenor)
    left join (
        select * from ({{ every_round('adjustments') }})
        where role = 'basis'
    ) as basis using (date, series_id, tenor)
    left join {{ ref('given_prices') }} as given using (date, series_id, tenor)
    left join {{ ref('fixed_premiums') }} as by_outright using (date, series_id, tenor)
    left join {{ ref('quiet_peers') }} as followed using (date, series_id, tenor)
    left join {{ ref('doubts') }} as doubts using (date, series_id, tenor)
    left join {{ ref('operands_read') }} as operands_read using (date, series_id, tenor)
    left join {{ ref('evidence') }} as evidence using (date, series_id, tenor)
    left join {{ ref('parameter_findings') }} as findings using (date, series_id, tenor)
    left join {{ ref('curve_workings') }} as curves using (date, series_id, tenor)
),

judged as (
    select
        *,
        list_filter(operands, lambda operand: operand.role = 'price' and operand.value is null) as lacking,
        case
            when value is not null then 'priced'
            when not is_optional and not has_market and has_all_inputs then 'gap'
            when not is_optional and (recent is not null or has_lapsed or run_out_parameters is not null) then 'gap'
            else 'unpriced'
        end as outcome,
        method = 'carried' or start.source = 'carried' or leaders is not null as rests_on_last
    from described
),

made as (
    select
        date,
        series_id,
        tenor,
        period_start,
        period_end,
        period_key,
        outcome,
        value,
        low,
        high,
        own_value,
        own_low,
        own_high,
        method,
        age,
        market_level,
        basis,
        traded_volume,
        observed,
        shape,
        shaped_on,
        shape_proxy,
        guide,
        fill_kind,
        reach,
        shape_tests,
        bends,
        misses,
        expected_error,
        publish,
        currency,
        unit,
        tick,
        methodology_version,
        coalesce(curve_formula, formula) as formula,
        case
            when curve_operands is not null then curve_operands
            when method = 'supplied' and formula is null
                then [{
                    'role': 'supplied', 'label': series_id, 'kind': 'quote', 'name': series_id, 'date': date,
                    'tenor': tenor, 'value': value, 'low': low, 'high': high, 'note': null::varchar, 'parts': [quote]
                }]
            when start.value is null and leaders is null
                then list_filter(operands, lambda operand: operand.role != 'price' or formula is not null)
            else list_concat(
                list_filter(operands, lambda operand: operand.role != 'price' or formula is not null),
                if(start.value is null, [], [{{ noted_operand("'start'", 'start.source', 'start.value') }}]),
                [{{ noted_operand("'peer'", 'leader.series_id', 'leader.change') }} for leader in leaders]
            )
        end as operands,
        if(rests_on_last, recent.date, null) as last_date,
        if(rests_on_last, recent.own_value, null) as last_value,
        floored_by,
        override_id,
        coalesce(evidence_flags, []) || coalesce(curve_flags, []) || coalesce(range_flags, []) || list_filter([
            case when is_suspect then 'suspect' end,
            case when floored_by is not null then 'floor' end,
            case when stale_parameters is not null then 'stale_parameter' end,
            -- A premium's move is measured against its outright, and a spread's against its larger leg.
            case
                when
                    abs(value::decimal(28, 10) - recent.value) > large_move * greatest(
                        abs(recent.value::decimal(28, 10) + if(is_premium, coalesce(basis, 0), 0)),
                        if(method in ('formula', 'modelled'), largest_operand, null)
                    )
                    then 'large_move'
            end
        ], lambda flag: flag is not null) as flags,
        case
            when value is not null then null
            when withheld_for is not null then withheld_for
            when has_market and run_out_parameters is not null then array_to_string(run_out_parameters, ', ')
            when curve_missing is not null then curve_missing
            when is_bounded and not is_fixed then 'a last value for its one-sided market to move'
            when carries_premium and basis is null and recent is not null then 'its basis'
            when (has_market and not is_fixed) or formula is null then 'submissions or a quote'
            when has_all_inputs is not false
                then 'a result: its formula divides by zero or has too many digits (round() its parts)'
            else list_transform([list_transform(lacking, lambda operand: case
                when operand.kind = 'futures' and operand.parts is not null
                    then array_to_string([part.label for part in operand.parts if part.value is null], ', ')
                when operand.kind = 'fx' then 'a rate for ' || operand.name
                else operand.name
            end)], lambda labels: list_aggregate(
                list_select(labels, list_sort(list_distinct([list_position(labels, one) for one in labels]))),
                'string_agg', ', '
            ))[1]
        end as missing
    from judged
    where
        outcome != 'unpriced'
        or coalesce(market_level, basis, observed, shape, guide) is not null
        or bends is not null
        or misses is not null
        or withheld_for is not null
),

pinned as (
    select * from {{ source('run', 'pins') }}
    where outcome = 'priced'
)

select made.* from made
anti join pinned using (date, series_id, tenor)
union all by name
select * from pinned
