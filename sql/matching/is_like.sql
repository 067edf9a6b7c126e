-- Whether a value fits a cell of a knowledge table, where a trailing * stands for any text and
-- a blank cell for no value.
create or replace macro matching.is_like(actual, pattern) as
actual is not distinct from pattern
or coalesce(pattern like '%*' and starts_with(actual, pattern[:-2]), false);
