-- A label without regard to letter case, spaces and punctuation. Signs such as < count.
create or replace macro impact.label_key(label) as
regexp_replace(lower(label), '[^\pL\d<>+]+', '', 'g');
