CREATE SEQUENCE revocation_number;

-- Each subscriber's last revocation. A server reads its number before it fetches a vector. Whatever rests on that vector
-- is void once the number has risen.
CREATE TABLE revocation (
    imsi              text COLLATE "C" PRIMARY KEY,
    number            bigint      NOT NULL,
    made              timestamptz NOT NULL,
    -- The last one that an HLR on this database made, rather than a cancellation: BARRED, REMOVED or REKEYED.
    withdrawal_number bigint      NOT NULL DEFAULT 0,
    withdrawal_reason text
);

-- The number that was read for the context's full authentication.
ALTER TABLE temporary_identity ADD COLUMN revocation_number bigint NOT NULL DEFAULT 0;

-- An HLR calls this in the transaction that bars, removes or re-keys. Under another role it needs only USAGE on the schema.
CREATE FUNCTION withdraw(imsis text[], reason text) RETURNS void
LANGUAGE sql SECURITY DEFINER SET search_path = pg_catalog AS $$
    INSERT INTO aaa.revocation AS last (imsi, number, made, withdrawal_number, withdrawal_reason)
    SELECT imsi, number, clock_timestamp(), number, reason
    FROM (SELECT DISTINCT unnest(imsis) AS imsi ORDER BY 1) AS given, nextval('aaa.revocation_number') AS number
    -- The number must rise even if another transaction drew a later one and committed first.
    ON CONFLICT (imsi) DO UPDATE SET
        number = greatest(excluded.number, last.number + 1), withdrawal_number = greatest(excluded.number, last.number + 1),
        made = excluded.made, withdrawal_reason = excluded.withdrawal_reason
$$;
