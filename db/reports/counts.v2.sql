-- Passages by quarter hour, camera, direction and class.
-- At a camera with a line, only those that crossed it count, and the direction is the crossing's.
-- Elsewhere it is the way they moved in the picture.
SELECT
    {local_quarter} AS local_quarter,
    p.utc_offset_minutes,
    p.camera,
    {direction} AS direction,
    p.class,
    count(*) AS passages
FROM report_passages AS p
JOIN sightings AS s ON s.id = p.id
WHERE coalesce(s.crossing, '') <> 'none'
GROUP BY 1, 2, 3, 4, 5
