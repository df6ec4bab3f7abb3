{#
Exact arithmetic. DuckDB divides decimals as floats, which misrounds ties, so every division here is
between whole numbers. A price is a decimal(18, 10), and its units are its ten-billionths.
#}

{% macro units(price) -%}
(({{ price }})::decimal(28, 10) * 10000000000)::hugeint
{%- endmacro %}


{% macro from_units(count) -%}
(try_cast({{ count }} as decimal(18, 0)) * 0.0000000001)::decimal(18, 10)
{%- endmacro %}


{# The whole number nearest n / d, halves away from zero. d is above zero. #}
{% macro nearest(n, d) -%}
(sign({{ n }}) * ((2 * abs({{ n }})::hugeint + ({{ d }})) // (2 * ({{ d }})::hugeint)))
{%- endmacro %}


{# n / d units, rounded to a tick. #}
{% macro units_to_tick(n, d, tick) -%}
{{ from_units(nearest(n, '(' ~ d ~ ') * ' ~ units(tick)) ~ ' * ' ~ units(tick)) }}
{%- endmacro %}


{% macro to_tick(price, tick) -%}
{{ units_to_tick(units(price), 1, tick) }}
{%- endmacro %}


{% macro midpoint(low, high) -%}
((({{ low }})::decimal(28, 10) + {{ high }}) * 0.5)::decimal(18, 10)
{%- endmacro %}


{#
An aggregate: the mean of prices, by whole-number weights or else equal ones, rounded once to the tick.
The sum becomes units by losing its decimal point, since to scale it could overflow, and to scale each price is slow.
#}
{% macro weighted_mean(price, weight, tick) -%}
{%- set amount = price ~ '::decimal(38, 10)' ~ (' * (' ~ weight ~ ')::decimal(38, 0)' if weight else '') -%}
{{ units_to_tick(
    "replace(sum(" ~ amount ~ ")::varchar, '.', '')::hugeint",
    'nullif(' ~ ('sum(' ~ weight ~ ')' if weight else 'count(*)') ~ ', 0)',
    tick
) }}
{%- endmacro %}


{# n / d in lowest terms. Null if either is, or if d is zero. #}
{% macro fraction(n, d) -%}
case when ({{ n }}) is not null and ({{ d }}) != 0 then {
    'n': sign({{ d }}) * ({{ n }})::hugeint // gcd({{ n }}, {{ d }}),
    'd': abs({{ d }})::hugeint // gcd({{ n }}, {{ d }})
} end
{%- endmacro %}


{% macro as_fraction(price) -%}
{{ fraction(units(price) ~ '::bigint', '10000000000') }}
{%- endmacro %}


{# Null if the fraction is too large to scale. #}
{% macro fraction_to_tick(value, tick) -%}
{%- set common = 'gcd(10000000000, ' ~ units(tick) ~ '::bigint)' -%}
try({{ from_units(
    nearest(value ~ '.n * (10000000000 // ' ~ common ~ ')', value ~ '.d * (' ~ units(tick) ~ ' // ' ~ common ~ ')')
    ~ ' * ' ~ units(tick)
) }})
{%- endmacro %}


{# For showing a fraction, or keeping it as a step on the way: ten decimals. #}
{% macro fraction_to_price(value) -%}
try({{ from_units(nearest(value ~ '.n * 10000000000', value ~ '.d')) }})
{%- endmacro %}


{# A weight as a volume, in the unit of which one has `unit_weight`. #}
{% macro as_volume(weight, unit_weight) -%}
try_cast({{ nearest(weight ~ ' * 10000', unit_weight) }}::decimal(34, 0) * 0.0001 as decimal(18, 4))
{%- endmacro %}


{% macro as_share(part, whole) -%}
({{ nearest('(' ~ part ~ ') * 10000', 'nullif(' ~ whole ~ ', 0)') }}::integer * 0.0001)::decimal(5, 4)
{%- endmacro %}
