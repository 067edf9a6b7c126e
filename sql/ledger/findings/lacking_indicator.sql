-- One row per indicator that a damage or total of the factors in use leaves out.
select distinct unnest(string_split(lacks, '; ')) as indicator
from (select distinct lacks from part_rate)
order by all
