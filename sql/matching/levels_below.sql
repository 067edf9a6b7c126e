-- How many levels a value such as fresh/river lies within a wider one; null if it does not.
-- Null as the wider value means unspecified, within which everything lies.
create or replace macro matching.levels_below(narrow, wide) as
case
    when wide is null then len(string_split(narrow, '/'))
    when starts_with(narrow, wide || '/')
        then len(string_split(narrow, '/')) - len(string_split(wide, '/'))
end;
