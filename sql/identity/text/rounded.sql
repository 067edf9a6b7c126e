-- A factor at 14 significant digits, so that 1 / 0.001 is 1000 and not 999.9999999999999.
create or replace macro identity.rounded(number) as printf('%.13e', number::double)::double;
