-- Passages by hour, camera and class. The offset tells apart the hour that a clock repeats.
SELECT
    local_hour,
    utc_offset_minutes,
    camera,
    class,
    count(*) AS passages
FROM report_passages
GROUP BY local_hour, utc_offset_minutes, camera, class
