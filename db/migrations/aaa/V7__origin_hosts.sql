-- The first label of the default Origin-Host. An HSS records that name, so all replicas share it and it never changes.
CREATE TABLE lab_name (
    once             boolean PRIMARY KEY DEFAULT true CHECK (once),
    label            text    NOT NULL DEFAULT 'quintet-' || left(md5(random()::text || clock_timestamp()::text), 12),
    -- Whether 0.1.0 has run here. It took a random name at each start, and an HSS may still hold those.
    had_random_names boolean NOT NULL DEFAULT false
);

INSERT INTO lab_name (had_random_names) SELECT EXISTS (SELECT FROM data_key);

-- Every Origin-Host that a server on this database has started with, in lower case.
CREATE TABLE origin_host (
    host text COLLATE "C" PRIMARY KEY
);
