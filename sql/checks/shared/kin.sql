-- One row per two known substances of which one may stand for the other, in both orders.
create or replace view checks.kin as
select substance, proxy as other from knowledge.proxy
union
select proxy as substance, substance as other from knowledge.proxy;
