-- Within a file, the last row with a key wins.
INSERT INTO idle BY NAME
SELECT position
FROM delivered AS old
QUALIFY {answers_first}position < max({answers_first}position) OVER (PARTITION BY {old_key})
