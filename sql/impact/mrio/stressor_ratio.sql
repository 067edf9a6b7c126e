-- How many of a method's unit one unit of a stressor is; null if they do not convert. A table
-- covers one year, so its km2 may be km2*a. A method that states no unit has that of the table.
create or replace macro impact.stressor_ratio(stressor_unit, method_unit) as
coalesce(
    if(method_unit in ('', stressor_unit), 1, null),
    identity.unit_ratio(stressor_unit, method_unit),
    identity.unit_ratio(stressor_unit || '*a', method_unit)
);
