-- The share of the shorter name's trigrams that the longer has too: 1 if it is part of it.
create or replace macro checks.overlap(one, other) as
list_transform(
    [{ 'one': checks.trigrams(one), 'other': checks.trigrams(other) }],
    lambda grams: len(list_intersect(grams.one, grams.other))
    / greatest(least(len(grams.one), len(grams.other)), 1)
)[1];
