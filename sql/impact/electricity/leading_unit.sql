-- The unit of measure that opens an indicator's unit: kg for `kg CO2-eq` and for `kgCO2eq`.
create or replace macro impact.leading_unit(unit_name) as
coalesce(
    nullif(regexp_extract(unit_name, '^(mg|kg|g|t)[A-Z]', 1), ''),
    regexp_extract(unit_name, '^[^ -]*')
);
