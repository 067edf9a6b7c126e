-- The conversion factors of a flow's targets in one line.
create or replace macro checks.factor_text(factors) as
array_to_string(
    list_transform(factors, lambda factor: coalesce(identity.number_text(factor), 'N/A')), ' + '
);
