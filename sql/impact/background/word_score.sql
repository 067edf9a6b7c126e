-- One row per row of `names` (name_key, name) that has some of the words of `text`, in any order
-- and in spite of a typing error. `found` is the share of those words, and `score` also prefers
-- names that say little else; both reach 1.
create or replace macro impact.word_score(names, text) as table
with asked as (
    select distinct unnest(identity.words(strip_accents(text))) as asked
),

word as materialized (
    select
        name_key,
        len(words) as size,
        unnest(words) as word,
        generate_subscripts(words, 1) as place
    from (select name_key, identity.words(strip_accents(name)) as words from query_table(names))
),

near as (
    select
        word,
        asked,
        case
            when word = asked then 1
            when word in (asked || 's', asked || 'es') or asked in (word || 's', word || 'es')
                then 0.97
            when len(asked) >= 3 and starts_with(word, asked) then 0.85
            when
                len(asked) >= 4
                and abs(len(word) - len(asked)) <= 2
                and not regexp_matches(asked, '\d')
                and damerau_levenshtein(word, asked) <= 1 + (len(asked) >= 8)::int
                then 0.9 - 0.1 * damerau_levenshtein(word, asked)
            when len(asked) >= 5 and contains(word, asked) then 0.6
        end as likeness
    from (select distinct word from word), asked
    where likeness is not null
),

hit as (
    select name_key, size, asked, max(likeness) as likeness, min(place) as place
    from word
    inner join near using (word)
    group by all
)

select
    name_key,
    count(*) / (select count(*) from asked) as found,
    sum(likeness) / (select count(*) from asked)
    * (0.75 + 0.15 * least(count(*) / size, 1) + 0.1 / min(place)) as score
from hit
group by name_key, size;
