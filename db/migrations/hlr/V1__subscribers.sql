-- The key that seals this schema's secrets, itself sealed under the master key.
CREATE TABLE data_key (
    once   boolean PRIMARY KEY DEFAULT true CHECK (once),
    sealed bytea NOT NULL
);

-- The primary key is the only index, so that an import is quick and a vector's update touches none.
CREATE TABLE subscriber (
    imsi            text COLLATE "C" PRIMARY KEY,
    algorithm       text    NOT NULL,
    -- The algorithm's keys and settings. Sealed.
    credentials     bytea   NOT NULL,
    amf             integer NOT NULL CHECK (amf BETWEEN 0 AND 65535),
    -- The last sequence number used.
    sqn             bigint  NOT NULL CHECK (sqn BETWEEN 0 AND 281474976710655),
    -- The ranges of sequence numbers already issued: pairs of first and last, 6 bytes each, ascending.
    issued          bytea   NOT NULL DEFAULT '',
    -- The same for an independent WLAN key. NULL stands for the value of sqn.
    wlan_sqn        bigint,
    wlan_issued     bytea   NOT NULL DEFAULT '',
    -- NULL stands for the HLR's setting.
    ind_bits        integer,
    iccid           text,
    msisdn          text,
    label           text,
    barred          boolean NOT NULL DEFAULT false,
    non_3gpp_access boolean NOT NULL DEFAULT true
) WITH (fillfactor = 80);

-- Has its one row once the lab's sample subscribers have been added, so that removed ones stay removed.
CREATE TABLE samples_added (
    once boolean PRIMARY KEY DEFAULT true CHECK (once)
);

-- Subscribers that were barred, removed or re-keyed in the last day, for every HLR to tell its clients of.
CREATE TABLE withdrawal (
    id     bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    made   timestamptz NOT NULL DEFAULT now(),
    reason text        NOT NULL,
    imsis  text[]      NOT NULL
);
