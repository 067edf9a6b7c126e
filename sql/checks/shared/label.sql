-- A flowable as people tell it from its namesakes: Mecoprop [93-65-2].
create or replace macro checks.label(name, cas) as name || coalesce(' [' || cas || ']', '');
