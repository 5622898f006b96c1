-- The key that seals this schema's secrets, itself sealed under the master key.
CREATE TABLE data_key (
    once   boolean PRIMARY KEY DEFAULT true CHECK (once),
    sealed bytea NOT NULL
);

-- The key under which a pseudonym or re-authentication identity hides the IMSI of its row. Sealed.
CREATE TABLE identity_key (
    once boolean PRIMARY KEY DEFAULT true CHECK (once),
    key  bytea NOT NULL
);

-- Rows are found by primary key alone, so an update touches no index.
CREATE TABLE temporary_identity (
    imsi                      text COLLATE "C" NOT NULL,
    method                    text COLLATE "C" NOT NULL,
    pseudonym                 bytea,
    pseudonym_expiry          timestamptz,
    -- What the peer still holds if the Access-Accept for the current pseudonym was lost.
    previous_pseudonym        bytea,
    previous_pseudonym_expiry timestamptz,
    reauth_id                 bytea,
    reauth_expiry             timestamptz,
    -- K_encr, K_aut, and MK or K_re. Sealed.
    reauth_keys               bytea,
    -- The last counter used; 0 after a full authentication.
    reauth_counter            integer NOT NULL,
    network_name              bytea,
    PRIMARY KEY (imsi, method)
) WITH (fillfactor = 70);
