-- A text as the GLAD hierarchy compares it: letter case and runs of spaces do not count.
create or replace macro identity.fold(text) as
trim(regexp_replace(nfc_normalize(lower(text)), '[\s\pZ]+', ' ', 'g'));
