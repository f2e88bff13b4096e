-- One row for each object that moved through a camera.
SELECT
    s.id,
    s.ref,
    s.camera,
    coalesce(s.object_class, 'unknown') AS class,
    s.time,
    {local_time} AS local_time,
    {local_hour} AS local_hour,
    {local_date} AS local_date,
    o.minutes AS utc_offset_minutes,
    s.plate,
    s.plate_confidence,
    s.colour,
    s.entry_zone,
    s.exit_zone,
    s.speed_kmh,
    coalesce(s.identity, s.id) AS identity
FROM sightings AS s
LEFT JOIN utc_offsets AS o
    ON o.start_time = (SELECT max(start_time) FROM utc_offsets WHERE start_time <= s.time)
WHERE NOT s.parked
