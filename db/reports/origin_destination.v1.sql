-- Journeys by day, first camera, last camera and class.
SELECT
    local_date,
    origin,
    destination,
    class,
    count(*) AS journeys,
    avg(travel_seconds) AS mean_seconds
FROM report_journeys
GROUP BY local_date, origin, destination, class
