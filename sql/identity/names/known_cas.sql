-- One row per known substance or element and CAS number of it.
create or replace view identity.known_cas as
select substance, identity.cas_shape(cas) as cas
from (select substance, unnest(string_split(cas, ';')) as cas from knowledge.substance)
union
select name as substance, cas from knowledge.element;
