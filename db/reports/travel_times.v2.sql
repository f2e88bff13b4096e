-- Travel time and speed by hour of departure and link, without the matches whose clock is in doubt.
-- SQLite has no percentile_cont, so each percentile is interpolated here: of the values in order,
-- the two within one place of the percentile's own are weighted by how near they are.
SELECT
    local_hour,
    utc_offset_minutes,
    link,
    count(*) AS matches,
    avg(seconds) AS mean_seconds,
    sum(seconds * (1 - abs(t - 0.50 * last_t))) FILTER (WHERE abs(t - 0.50 * last_t) < 1) AS median_seconds,
    sum(seconds * (1 - abs(t - 0.85 * last_t))) FILTER (WHERE abs(t - 0.85 * last_t) < 1) AS p85_seconds,
    sum(seconds * (1 - abs(t - 0.95 * last_t))) FILTER (WHERE abs(t - 0.95 * last_t) < 1) AS p95_seconds,
    sum(kmh * (1 - abs(v - 0.50 * last_v))) FILTER (WHERE abs(v - 0.50 * last_v) < 1) AS median_kmh,
    sum(kmh * (1 - abs(v - 0.85 * last_v))) FILTER (WHERE abs(v - 0.85 * last_v) < 1) AS p85_kmh,
    sum(kmh * (1 - abs(v - 0.95 * last_v))) FILTER (WHERE abs(v - 0.95 * last_v) < 1) AS p95_kmh
FROM (
    SELECT
        local_hour,
        utc_offset_minutes,
        link,
        travel_seconds AS seconds,
        speed_kmh AS kmh,
        row_number() OVER (hour_and_link ORDER BY travel_seconds) - 1 AS t,
        row_number() OVER (hour_and_link ORDER BY speed_kmh NULLS LAST) - 1 AS v,
        count(*) OVER hour_and_link - 1 AS last_t,
        count(speed_kmh) OVER hour_and_link - 1 AS last_v
    FROM report_matches
    WHERE link IS NOT NULL AND coalesce(flag, '') <> 'clock'
    WINDOW hour_and_link AS (PARTITION BY local_hour, utc_offset_minutes, link)
) AS placed
GROUP BY local_hour, utc_offset_minutes, link
