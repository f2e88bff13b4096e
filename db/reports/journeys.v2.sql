-- One row for each identity with two or more passages, dated by its first.
-- It has no travel time if a clock is in doubt on any of its legs.
SELECT
    s.identity,
    p.camera AS origin,
    z.camera AS destination,
    coalesce(s.object_class, z.object_class, 'unknown') AS class,
    p.time,
    z.time AS end_time,
    p.local_time,
    p.local_hour,
    p.local_date,
    p.utc_offset_minutes,
    (
        SELECT plate FROM sightings
        WHERE identity = s.identity AND NOT parked AND plate || '' IS NOT NULL
        ORDER BY coalesce(plate_confidence, 0) DESC, id LIMIT 1
    ) AS plate,
    (SELECT count(*) FROM sightings WHERE identity = s.identity AND NOT parked) AS passages,
    CASE WHEN NOT EXISTS (
        SELECT 1 FROM sightings AS leg CROSS JOIN matches AS m
        WHERE leg.identity = s.identity AND m.from_id = leg.id
            AND m.flag || '' = 'clock' AND m.status || '' IN ('accepted', 'confirmed')
    ) THEN {seconds_from_s_to_z} END AS travel_seconds
FROM report_passages AS p
CROSS JOIN sightings AS s
CROSS JOIN sightings AS z
WHERE s.id = p.id
    AND s.id = (
        SELECT id FROM sightings WHERE identity = s.identity AND NOT parked
        ORDER BY time, id LIMIT 1
    )
    AND z.id = (
        SELECT id FROM sightings WHERE identity = s.identity AND NOT parked
        ORDER BY time DESC, id DESC LIMIT 1
    )
    AND z.id <> s.id
