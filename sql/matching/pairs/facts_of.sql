-- The names in a run of matching.fact, as a list. Text is far quicker to build than a map.
create or replace macro matching.facts_of(run) as string_split(run, ';')[:-2];
