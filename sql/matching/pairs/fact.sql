-- The name of a fact and a semicolon if it holds, and else nothing; for matching.facts_of.
create or replace macro matching.fact(fact_name, holds) as if(holds, fact_name || ';', '');
