CREATE TABLE subscriber (
    imsi      text COLLATE "C" PRIMARY KEY CHECK (imsi ~ '^[0-9]{6,15}$'),
    algorithm text    NOT NULL,
    k         bytea   NOT NULL,
    opc       bytea   NOT NULL,
    amf       integer NOT NULL CHECK (amf BETWEEN 0 AND 65535),
    -- The last sequence number used.
    sqn       bigint  NOT NULL CHECK (sqn BETWEEN 0 AND 281474976710655),
    -- The ranges of sequence numbers already issued: pairs of first and last, 6 bytes each, ascending.
    issued    bytea   NOT NULL DEFAULT ''
) WITH (fillfactor = 80);

-- Has its one row once the lab's sample subscribers have been added, so that removed ones stay removed.
CREATE TABLE samples_added (
    once boolean PRIMARY KEY DEFAULT true CHECK (once)
);
