-- The first label of the default Origin-Host. An HSS records that name, so all replicas share it and it never changes.
CREATE TABLE lab_name (
    once     boolean PRIMARY KEY DEFAULT true CHECK (once),
    label    text    NOT NULL DEFAULT 'quintet-' || left(md5(random()::text || clock_timestamp()::text), 12),
    -- Null unless an earlier release has run here. That took a random name at each start, which an HSS may still hold.
    upgraded timestamptz
);

INSERT INTO lab_name (upgraded) SELECT CASE WHEN EXISTS (SELECT FROM data_key) THEN now() END;

-- Every Origin-Host that a server on this database has started with, in lower case.
CREATE TABLE origin_host (
    host text COLLATE "C" PRIMARY KEY
);
