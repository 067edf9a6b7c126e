-- One row per posting, with its key and the reason if it lacks a score or a part of one.
-- `posting` is the tally for totals and the entries for lines, so both are scored by one logic.
select
    posting.*,
    key_match.key_id,
    key_match.item,
    key_match.used_location,
    key_match.used_unit,
    key_match.needs_factor,
    key_match.detail,
    case
        when key_match.reason is not null or not getvariable('has_shared') then key_match.reason
        when posting.span_id is null then 'in no period of the shared burden'
        when not posting.has_weight then 'no value to allocate by'
    end as reason
from posting
inner join key_match
    on
        posting.written_item is not distinct from key_match.written_item
        and posting.location is not distinct from key_match.location
        and posting.unit is not distinct from key_match.unit
        and posting.has_quantity = key_match.has_quantity
        and posting.time_kind = key_match.time_kind
        and posting.slot is not distinct from key_match.slot
        and posting.money_day is not distinct from key_match.money_day
