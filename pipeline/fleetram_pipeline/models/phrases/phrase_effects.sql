-- One row for each phrase to propose: the fleet's figures with it accepted, by the rules of ship_evidence and ship_figures.
WITH proposals AS (
    SELECT DISTINCT phrase AS proposal, means FROM phrase_changes
),

texts AS (
    SELECT proposal, description, means FROM candidate_texts JOIN proposals USING (means) WHERE phrase = proposal
),

supposed AS (
    SELECT proposal, job.*
    FROM (FROM judged_jobs WHERE is_failure(outcome)) AS job
    CROSS JOIN proposals
    ANTI JOIN texts USING (proposal, description)
    UNION ALL BY NAME
    SELECT proposal, job.*
    FROM supposed_jobs AS job
    JOIN texts ON texts.description = job.description AND texts.means = supposed_means
    WHERE is_failure(outcome)
),

counts AS (
    SELECT
        proposal,
        count(*) AS failures,
        count(*) FILTER (outcome = 'ship_failure') AS ship_failures,
        bool_or(level_known) AS levels_known
    FROM supposed
    WHERE NOT before_window
    GROUP BY proposal
),

stops AS (
    FROM supposed WHERE outcome = 'ship_failure'
),

spans AS (
    SELECT proposal, ship_id, down_at AS starts_at, up_at AS ends_at
    FROM (WITH judged_jobs AS (FROM stops) FROM again(exposed_jobs))
    UNION ALL
    SELECT proposal, ship_id, entered_at, ends_at FROM yard_spans, proposals
),

in_window AS (
    SELECT
        proposal,
        ship_id,
        greatest(starts_at, day_start(first_day)) AS starts_at,
        least(ends_at, day_end(last_day)) AS ends_at
    FROM spans
    JOIN windows USING (ship_id)
),

downtime AS (
    SELECT proposal, in_hours(sum(micros)) AS down_hours
    FROM merged(in_window, struct_pack(proposal, ship_id))
    GROUP BY proposal
),

-- A ship whose failures all lack a length, and who was in no yard, is left out of Ao.
untimed AS (
    SELECT proposal, sum(total_hours) AS untimed_hours
    FROM (
        SELECT proposal, ship_id
        FROM stops
        JOIN windows USING (ship_id)
        WHERE NOT before_window OR up_at > day_start(first_day)
        GROUP BY ALL
        HAVING bool_and(NOT by_parts AND up_at = failed_at AND pending_at IS NULL)
    )
    ANTI JOIN (FROM in_window WHERE starts_at < ends_at) USING (proposal, ship_id)
    JOIN ship_ram USING (ship_id)
    GROUP BY proposal
),

known_with_no_failure AS (
    SELECT count(*) = 0 OR count(criticality) > 0 OR EXISTS (FROM jobs WHERE source = 'reported') AS known_anyway
    FROM lines
    WHERE is_counted(fate)
)

SELECT
    proposal AS phrase,
    coalesce(counts.failures, 0) AS failures,
    coalesce(counts.ship_failures, 0) AS ship_failures,
    coalesce(levels_known, known_anyway) AS known,
    if(known, mean_time_between(operating_hours, counts.ship_failures), NULL) AS mtbf_hours,
    if(
        known AND (untimed_hours IS NULL OR downtime.down_hours > 0),
        availability(coalesce(downtime.down_hours, 0), total_hours - coalesce(untimed_hours, 0)),
        NULL
    ) AS ao
FROM proposals
CROSS JOIN fleet_ram
CROSS JOIN known_with_no_failure
LEFT JOIN counts USING (proposal)
LEFT JOIN downtime USING (proposal)
LEFT JOIN untimed USING (proposal)
