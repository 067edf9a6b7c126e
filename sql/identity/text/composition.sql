-- A formula with its atoms counted and sorted: CH3CH2OH and (CH3)2O both give C2 H6 O1.
-- Null for a text that is no plain formula.
create or replace macro identity.composition(formula) as
case when regexp_matches(formula, '^([A-Z][a-z]?\d{0,3}|\(([A-Z][a-z]?\d{0,3})+\)\d?|=)+$') then
    list_aggregate(list_transform(
        map_entries(list_histogram(flatten(list_transform(
            regexp_extract_all(
                array_to_string(list_transform(
                    regexp_extract_all(formula, '\(?([^()]+)(?:\)(\d?))?', ['atoms', 'times']),
                    lambda bracket: repeat(bracket.atoms, coalesce(try(bracket.times::int), 1))
                ), ''),
                '([A-Z][a-z]?)(\d*)', ['symbol', 'times']
            ),
            lambda atom: repeat([atom.symbol], coalesce(try(atom.times::int), 1))
        )))),
        lambda atom: atom.key || atom.value
    ), 'string_agg', ' ')
end;
