-- A number in its shortest exact form, without a trailing .0
create or replace macro identity.number_text(number) as
regexp_replace(number::double::varchar, '\.0$', '');
