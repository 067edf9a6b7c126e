-- The label of a sum, which names its unit where the parts come in several.
create or replace macro impact.label_with_unit(label, unit_name, unit_count) as
if(unit_count > 1, format('{} [{}]', label, coalesce(unit_name, 'no unit')), label);
