-- What tells isomers of one name apart: its stem, its locants, and a leading descriptor.
create or replace macro matching.isomer_marks(plain_name) as {
    'stem': regexp_replace(
        plain_name,
        '^iso|\b(cis|trans|ortho|meta|para|alpha|beta|gamma|delta|sec|[a-z])\b|[^a-z]',
        '',
        'g'
    ),
    'locants': regexp_extract_all(plain_name, '\d+'),
    'geometry': map { 'z': 'cis', 'cis': 'cis', 'e': 'trans', 'trans': 'trans' }[
        regexp_extract(plain_name, '\b(cis|trans|e|z)\b', 1)
    ],
    'ring': regexp_extract(plain_name, '\b(o|m|p|ortho|meta|para)\b', 1)[1],
    'greek': regexp_extract(plain_name, '\b(alpha|beta|gamma|delta)\b', 1),
    'chain': regexp_extract(plain_name, '^(iso|(n|i|sec|t)\b)', 1)[1],
    'hand': regexp_extract(plain_name, '\((r|s)\)', 1)
};
