-- One row for each unbroken outage of any ship: what an outage that happened not to come might have been like.
WITH segments AS (
    FROM ship_segments
)

SELECT hours_between(starts_at, ends_at) AS hours FROM merged(segments, struct_pack(ship_id))
