-- The distinct runs of three characters in the words of a name, each word padded with spaces.
create or replace macro checks.trigrams(name) as
list_distinct(flatten(list_transform(
    identity.words(name),
    lambda word: list_transform(range(len(word)), lambda at_: (' ' || word || ' ')[at_ + 1:at_ + 3])
)));
