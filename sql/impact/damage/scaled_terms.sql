-- The terms of a score that is multiplied by a factor.
create or replace macro impact.scaled_terms(terms, multiplier) as
list_transform(terms, lambda part: { 'term': part['term'], 'factor': part['factor'] * multiplier });
