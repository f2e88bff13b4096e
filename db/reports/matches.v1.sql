-- One row for each accepted or confirmed match, dated by its departure.
SELECT
    m.id,
    m.link,
    departure.camera AS from_camera,
    arrival.camera AS to_camera,
    m.from_id,
    m.to_id,
    coalesce(nullif(departure.class, 'unknown'), arrival.object_class, 'unknown') AS class,
    departure.time,
    arrival.time AS to_time,
    departure.local_time,
    departure.local_hour,
    departure.local_date,
    departure.utc_offset_minutes,
    m.plate,
    m.method,
    m.probability,
    m.status,
    m.flag,
    m.travel_seconds,
    m.speed_kmh,
    departure.identity
-- CROSS JOIN fixes SQLite's order, so that a range of times is read through its index.
FROM report_passages AS departure
CROSS JOIN matches AS m
CROSS JOIN sightings AS arrival
WHERE m.from_id = departure.id
    AND arrival.id = m.to_id
    AND m.status || '' IN ('accepted', 'confirmed')  -- || keeps the planner off the status index
    AND NOT arrival.parked
