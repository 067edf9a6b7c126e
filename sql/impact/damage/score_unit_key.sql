-- The unit of a score however it is spelt: kg CO2-eq, kg CO2 eq. and kgCO2e are one; mPt is no MPt.
create or replace macro impact.score_unit_key(unit_name) as
regexp_replace(
    regexp_replace(
        translate(lower(regexp_replace(unit_name, '^m([A-Z])', 'milli\1')), '²³₂', '232'),
        '[\s\pZ.,*·∙⋅×_()-]', '', 'g'
    ),
    '(\d)e$|eq(uiv(alents?)?)?$', '\1'
);
