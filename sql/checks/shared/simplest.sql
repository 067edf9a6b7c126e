-- A composition in its simplest ratio unless it is organic: P4O10 is P2O5, and N2 is N.
create or replace macro checks.simplest(composition) as
if(regexp_matches(composition, '\bC\d'), composition, list_transform(
    [list_reduce(regexp_extract_all(composition, '\d+')::int[], lambda a, b: gcd(a, b), 0)],
    lambda divisor: array_to_string(list_transform(
        regexp_extract_all(composition, '([A-Za-z]+)(\d+)', ['symbol', 'times']),
        lambda atom: atom.symbol || atom.times::int // divisor
    ), ' ')
)[1]);
