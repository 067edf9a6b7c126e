-- A tidy name without spaces and punctuation, but for what changes its meaning: the break
-- between two locants, the signs < and >, and the sense of optical rotation.
create or replace macro identity.strip(tidy_name) as
regexp_replace(
    regexp_replace(
        replace(replace(tidy_name, '(+)', 'plus'), '(-)', 'minus'),
        '(\d)[^\pL\d<>]+(\d)', '\1_\2', 'g'
    ),
    '[^\pL\d<>_]', '', 'g'
);
