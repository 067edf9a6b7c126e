-- "total (World 2010)", or "total" for a set without a name.
create or replace macro impact.set_label(level_name, set_name) as
level_name || coalesce(' (' || set_name || ')', '');
