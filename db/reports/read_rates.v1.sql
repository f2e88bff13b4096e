-- The share of passages with a plate, by day and camera. People and bicycles carry none.
SELECT
    local_date,
    camera,
    count(*) AS vehicles,
    count(plate) AS with_plate,
    CAST(count(plate) AS DOUBLE PRECISION) / count(*) AS read_rate
FROM report_passages
WHERE class NOT IN ('person', 'bicycle')
GROUP BY local_date, camera
