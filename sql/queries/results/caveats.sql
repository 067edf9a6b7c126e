-- One row per message in a JSON list, in the shape of core.caveat.
select
    position,
    if(caveat.is_warning, 'warning', 'note') as severity,
    caveat.topic,
    caveat.effect,
    caveat.message
from unnest(
    $json::json::struct(message varchar, is_warning boolean, topic varchar, effect double)[]
) with ordinality as listed (caveat, position)
