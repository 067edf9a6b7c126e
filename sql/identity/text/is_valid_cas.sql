-- Whether the check digit of a hyphenated CAS number holds.
create or replace macro identity.is_valid_cas(cas) as
list_sum(list_transform(
    regexp_extract_all(reverse(cas[:-2]), '\d'), lambda digit, place: digit::int * place
)) % 10 = try_cast(cas[-1] as int);
