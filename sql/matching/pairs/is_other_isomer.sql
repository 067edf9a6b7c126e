-- Whether two results of matching.isomer_marks are one stem with marks that contradict.
-- Names with unequal counts of locants may just number the same molecule in two ways.
create or replace macro matching.is_other_isomer(one, other, shares_cas) as
one.stem = other.stem and (
    coalesce(one.geometry != other.geometry, false)
    or (one.ring != other.ring and '' not in (one.ring, other.ring))
    or (one.greek != other.greek and '' not in (one.greek, other.greek))
    or (one.chain != other.chain and '' not in (one.chain, other.chain))
    or (one.hand != other.hand and '' not in (one.hand, other.hand))
    or if(
        len(one.locants) = len(other.locants),
        list_sort(one.locants) != list_sort(other.locants),
        not shares_cas
        and not list_has_all(one.locants, other.locants)
        and not list_has_all(other.locants, one.locants)
    )
);
