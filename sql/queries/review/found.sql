-- One row per product, activity, item, sector and flow of the workspace that has the words of a
-- text; those with all of them first. `write_as` is what a model, a ledger or `explain` takes.
with dataset as (
    select dataset_id, name as dataset, kind, properties ->> 'subject_kind' as subject_kind
    from core.dataset
    where is_current and coalesce(name = $dataset, true)
),

made as (
    select distinct dataset_id, activity_key, product_id, product.name, product.unit
    from core.exchange as exchange
    inner join core.product as product using (dataset_id, product_id)
    where
        is_reference
        or (not (is_input or is_avoided or is_waste) and provider_id is null and amount > 0)
),

activity as (
    select
        dataset_id,
        activity.name as activity,
        activity.location,
        made.name as product,
        made.unit,
        activity_key,
        count(*) over (partition by dataset_id, activity_key) as products,
        count(distinct activity_key) over (partition by dataset_id, activity.name) as namesakes,
        count(*) over (
            partition by dataset_id, activity.name, activity.location, made.name
        ) as twins
    from core.activity as activity
    left join made using (dataset_id, activity_key)
),

thing as (
    select
        dataset_id,
        if(product is null, 'activity', 'product') as kind,
        coalesce(product, activity) as name,
        if(lower(product) != lower(activity), 'made by ' || activity, null) as detail,
        location,
        unit,
        activity_key as id,
        if(twins > 1, activity_key, concat(
            activity,
            if(products > 1 or namesakes > 1 and product != activity, ' | ' || product, null),
            if(namesakes > 1, ' (' || location || ')', null)
        )) as write_as
    from activity
    union all by name
    select distinct
        dataset_id,
        if(subject_kind = 'mrio', 'sector', 'item') as kind,
        item as name,
        title as detail,
        location,
        unit,
        item_id as id,
        concat(item, ' (' || location || ')') as write_as
    from core.impact
    semi join (from dataset where subject_kind is distinct from 'inventory') using (dataset_id)
    inner join dataset using (dataset_id)
    left join core.item_detail using (dataset_id, item_id)
    where is_listed is not false
    union all by name
    select
        dataset_id,
        'sector' as kind,
        name,
        region as location,
        unit,
        name || ' (' || region || ')' as write_as
    from core.mrio_label
    where axis = 'sector' and dataset_id not in (
        select input_id from core.dataset_input semi join dataset using (dataset_id)
    )
    union all by name
    select
        dataset_id,
        'flow' as kind,
        name,
        'CAS ' || min(cas) as detail,
        min(unit) as unit,
        name as write_as
    from core.flowable
    group by dataset_id, name
),

named as materialized (
    select
        row_number() over () as name_key,
        thing.* rename (name as own_name),
        dataset,
        concat_ws(' ', thing.name, replace(detail, 'made by ', ''), location) as name
    from thing
    inner join dataset using (dataset_id)
    where coalesce(thing.kind = $kind, true)
),

hit as (
    select * from impact.word_score('named', $text) where found >= 0.5
    union all
    select name_key, 1, 1 from named where lower(id) = lower(trim($text)) and id != own_name
)

select
    kind,
    dataset,
    own_name as name,
    location,
    unit,
    detail,
    write_as,
    round(score, 2) as likeness,
    id
from named
inner join hit using (name_key)
qualify found = max(found) over ()
order by score - 0.1 * (kind = 'flow')::int desc, own_name, location, dataset, write_as
