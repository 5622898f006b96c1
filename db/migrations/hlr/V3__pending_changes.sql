-- What a committed import has yet to change in stored subscribers. It is applied a few rows at a time, so that no
-- authentication waits long for a locked row. NULL leaves a value as it is.
CREATE TABLE pending_change (
    imsi            text COLLATE "C" PRIMARY KEY,
    -- These three are NULL unless the keys change. The credentials are sealed.
    algorithm       text,
    credentials     bytea,
    single_counter  boolean,
    amf             integer CHECK (amf BETWEEN 0 AND 65535),
    sqn             bigint CHECK (sqn BETWEEN 0 AND 281474976710655),
    wlan_sqn        bigint,
    ind_bits        integer,
    iccid           text,
    msisdn          text,
    label           text,
    barred          boolean,
    non_3gpp_access boolean
);
