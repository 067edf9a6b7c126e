-- The valid CAS numbers that a spreadsheet could have turned into this date: 1975-09-02,
-- 9/2/1975 and 02.09.1975 can all come from 75-09-2.
create or replace macro identity.cas_from_date(text) as
list_distinct(list_filter(
    flatten(list_transform(
        flatten(list_transform(
            [
                replace(text, '/', '-'),
                regexp_replace(text, '^(\d\d?)/(\d\d?)/(\d{4})', '\3-\1-\2'),
                regexp_replace(text, '^(\d\d?)[-./](\d\d?)[-./](\d{4})', '\3-\2-\1')
            ],
            lambda iso: regexp_extract_all(
                iso, '^([1-9]\d{3})-(\d\d?)-0?(\d)(?:[ T]0?0:00.*)?$', ['year', 'month', 'day']
            )
        )),
        lambda parts: list_transform(
            [parts.year, if(parts.year between '1930' and '2029', parts.year[3:], parts.year)],
            lambda head: concat_ws('-', head, lpad(parts.month, 2, '0'), parts.day)
        )
    )),
    lambda cas: identity.is_valid_cas(cas)
));
