-- A watermark is a number that every committed revocation has reached, and that every later one will exceed. A server may
-- use it for 20 ms, in place of reading each subscriber's own number. NULL while a revocation is being written.
CREATE FUNCTION revocation_watermark() RETURNS bigint LANGUAGE plpgsql AS $$
BEGIN
    LOCK TABLE aaa.revocation IN SHARE MODE NOWAIT;
    RETURN (SELECT CASE WHEN is_called THEN last_value ELSE 0 END FROM aaa.revocation_number);
EXCEPTION WHEN lock_not_available THEN
    RETURN NULL;
END $$;

-- No number may be ahead of the sequence.
SELECT setval('revocation_number', greatest(max(number), (SELECT last_value FROM revocation_number))) FROM revocation HAVING count(*) > 0;

CREATE OR REPLACE FUNCTION withdraw(imsis text[], reason text) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog AS $$
    INSERT INTO aaa.revocation AS last (imsi, number, made, withdrawal_number, withdrawal_reason)
    SELECT imsi, number, clock_timestamp(), number, reason
    FROM (SELECT DISTINCT unnest(imsis) AS imsi ORDER BY 1) AS given, nextval('aaa.revocation_number') AS number
    ON CONFLICT (imsi) DO UPDATE SET
        -- Drawn again for each locked row, since another transaction may have drawn a later one and committed first.
        (number, withdrawal_number) = (
            SELECT drawn, drawn FROM (SELECT nextval('aaa.revocation_number') AS drawn WHERE last.number > 0) AS again),
        made = excluded.made, withdrawal_reason = excluded.withdrawal_reason;
    -- Until every earlier watermark has expired. Otherwise a vector made after the commit could count as revoked.
    SELECT pg_sleep(0.02);
$$;
