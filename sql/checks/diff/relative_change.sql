-- How far two numbers are apart, as a share of the larger; 0 for two zeros.
create or replace macro checks.relative_change(one, other) as
if(one = other, 0, abs(one - other) / greatest(abs(one), abs(other)));
