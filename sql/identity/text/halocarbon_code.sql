-- The code that a tidy name consists of, in one form: hfc-134a and r134a both give r134a.
create or replace macro identity.halocarbon_code(tidy_name) as
case
    when regexp_matches(tidy_name, '^(h?c?f[co]|hcc|pfc|freon|r)[ -]?c?\d[\d-]*[a-z]{0,4}$')
        then 'r' || regexp_replace(tidy_name, '^(h?c?f[co]|hcc|pfc|freon|r)|[ -]', '', 'g')
    when regexp_matches(tidy_name, '^(halon|h)[ -]?\d{4}$')
        then 'halon' || right(tidy_name, 4)
    when regexp_matches(tidy_name, '^hc?fe[ -]?\d[\d-]*[a-z]*\d*$')
        then 'hfe' || regexp_replace(tidy_name, '^hc?fe|[ -]', '', 'g')
end;
