-- A range of particle sizes in µm, as a path in which each range lies within the one before:
-- PM0.2 is "below 10/below 2.5/below 0.2", and 2.5 to 10 is "below 10/from 2.5".
create or replace macro identity.size_range(bounds, has_greater_sign) as
if(
    len(list_distinct(bounds)) = 1 and has_greater_sign,
    'above ' || identity.number_text(bounds[1]),
    concat_ws(
        '/',
        if(list_max(bounds) < 10, 'below 10', null),
        if(list_max(bounds) < 2.5, 'below 2.5', null),
        'below ' || identity.number_text(list_max(bounds)),
        'from ' || identity.number_text(nullif(list_min(bounds), list_max(bounds)))
    )
);
