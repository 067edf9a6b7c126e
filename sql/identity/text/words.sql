-- The words of a text, in lower case and without punctuation.
create or replace macro identity.words(text) as regexp_extract_all(lower(text), '[\pL\d]+');
