-- A name in lower case and one spelling, without accents, footnote stars or Greek letters.
create or replace macro identity.tidy(text) as
rtrim(identity.fold(strip_accents(list_reduce(
    (
        select list({ 'written': written, 'plain': coalesce(plain, '') } order by written)
        from knowledge.spelling
    ),
    lambda so_far, rule: replace(so_far, rule.written, rule.plain),
    lower(text)
))), '* ');
