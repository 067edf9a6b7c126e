-- Every run of up to eight of the words, with its place, to be looked up in a vocabulary.
create or replace macro identity.phrases(words) as
flatten(list_transform(
    range(1, len(words) + 1),
    lambda head: list_transform(
        range(head, least(head + 8, len(words) + 1)),
        lambda tail: {
            'head': head,
            'tail': tail,
            'phrase': array_to_string(words[head:tail], ' ')
        }
    )
));
