-- The first few distinct texts of a list in one line, and how many more there are.
create or replace macro checks.listing(texts, most) as
array_to_string(list_sort(list_distinct(texts))[:most], '; ')
|| if(list_unique(texts) > most, format(' and {} more', list_unique(texts) - most), '');
