-- A CAS number with hyphens and without leading zeros, whatever its check digit.
-- 000110-63-4, 110634 and 110634.0 all give 110-63-4.
create or replace macro identity.cas_shape(text) as
case when regexp_matches(trim(text), '^0*[1-9]\d{1,6}([-‐–]\d\d[-‐–]\d|\d{3}([.,]0+)?)$') then
    regexp_replace(
        regexp_replace(trim(text), '^0+|[.,]0+$|\D', '', 'g'), '^(\d+)(\d\d)(\d)$', '\1-\2-\3'
    )
end;
