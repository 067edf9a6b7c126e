-- The dimension, scale and reference temperature of a unit. One that knowledge.unit lacks is a
-- dimension of its own, marked as not known, so that it converts to itself alone.
create or replace macro identity.unit_of(unit_name) as
list_transform(
    [(
        select map_from_entries(list({
            'key': spelling,
            'value': {
                'unit': unit,
                'dimension': dimension,
                'scale': scale,
                'kelvin': kelvin,
                'is_known': true
            }
        }))
        from identity.unit
    )],
    lambda units: coalesce(units[unit_name], units[identity.unit_key(unit_name)], {
        'unit': unit_name,
        'dimension': 'unit ' || identity.unit_key(unit_name),
        'scale': 1.0::double,
        'kelvin': null::double,
        'is_known': false
    })
)[1];
