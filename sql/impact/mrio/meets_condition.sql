-- Whether the settings meet a condition such as climate=main;all. No condition is always met.
create or replace macro impact.meets_condition(only_if, settings) as
only_if is null or list_contains(
    string_split(trim(split_part(only_if, '=', 2)), ';'),
    settings[trim(split_part(only_if, '=', 1))]
);
