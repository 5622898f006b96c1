-- The SSID of a request, and the attribute that named it.
ALTER TABLE authentication ADD COLUMN ssid text, ADD COLUMN ssid_source text;

-- A record may name its NAS less fully than the one before, so a session is found by its Acct-Session-Id, not by a hash.
ALTER TABLE session
    DROP COLUMN key,
    ADD COLUMN session_id bytea,
    -- Our address that the last record was sent to. Disconnect and CoA leave from it.
    ADD COLUMN recipient text;

-- Walks the attributes of a RADIUS packet.
CREATE FUNCTION acct_session_id(packet bytea) RETURNS bytea LANGUAGE plpgsql AS $$
DECLARE
    start integer := 20;
BEGIN
    WHILE get_byte(packet, start) <> 44 LOOP
        start := start + get_byte(packet, start + 1);
    END LOOP;
    RETURN substr(packet, start + 3, get_byte(packet, start + 1) - 2);
END $$;

UPDATE session SET session_id = acct_session_id(identification);
DROP FUNCTION acct_session_id;
ALTER TABLE session ALTER COLUMN session_id SET NOT NULL;

CREATE INDEX ON session (session_id, client);
CREATE INDEX ON session (nas) WHERE ended IS NULL;
-- Finds the NASes that an address has sent for.
CREATE INDEX ON session (nas, nas_key);

-- A restart is now that of a NAS, or of one of its BSSs. The key is a hash of both.
ALTER TABLE nas_restart RENAME COLUMN nas_key TO key;
ALTER TABLE nas_restart
    ADD COLUMN client text,
    ADD COLUMN nas text,
    -- A RADIUS packet with the NAS's names, and the Called-Station-Id if there was one.
    ADD COLUMN identification bytea,
    -- By the NAS's own clock.
    ADD COLUMN event_timestamp bigint;

-- An older row has only the hash of its NAS, so it takes the names from a session of that NAS.
CREATE FUNCTION nas_names(packet bytea) RETURNS bytea LANGUAGE plpgsql AS $$
DECLARE
    size integer := 20;
BEGIN
    -- They come before Acct-Session-Id.
    WHILE get_byte(packet, size) <> 44 LOOP
        size := size + get_byte(packet, size + 1);
    END LOOP;
    RETURN set_byte(set_byte(substr(packet, 1, size), 2, size / 256), 3, size % 256);
END $$;

UPDATE nas_restart SET client = known.client, nas = known.nas, identification = nas_names(known.identification)
FROM (SELECT DISTINCT ON (nas_key) nas_key, client, nas, identification FROM session ORDER BY nas_key, id DESC) AS known
WHERE known.nas_key = nas_restart.key;
DROP FUNCTION nas_names;

CREATE INDEX ON nas_restart (client, time);

-- Recent accepts whose request had an Acct-Session-Id, for a NAS that does not repeat Class.
CREATE TABLE accepted (
    session_id     bytea       NOT NULL,
    client         text        NOT NULL,
    nas            text        NOT NULL,
    -- Empty if the request had none.
    station        bytea       NOT NULL,
    -- A RADIUS packet with the NAS's names.
    identification bytea       NOT NULL,
    imsi           text        NOT NULL,
    time           timestamptz NOT NULL,
    PRIMARY KEY (session_id, client, nas, station, identification)
);
