-- How many of to_unit one from_unit is; null across dimensions. It searches the table of units
-- for each row, so call it on distinct pairs of units and join.
create or replace macro identity.unit_ratio(from_unit, to_unit) as
list_transform(
    [{ 'one': identity.unit_of(from_unit), 'other': identity.unit_of(to_unit) }],
    lambda pair: case when pair.one.dimension = pair.other.dimension then
        identity.rounded(
            pair.one.scale / pair.other.scale * coalesce(pair.other.kelvin / pair.one.kelvin, 1)
        )
    end
)[1];
