-- Each subscriber's last diagnosis. Unlogged, because it lasts minutes, and so that no backup holds it.
CREATE UNLOGGED TABLE diagnosis (
    imsi    text COLLATE "C" PRIMARY KEY,
    id      text        NOT NULL UNIQUE,
    -- Until then, the subscriber gets probes in place of vectors.
    expires timestamptz NOT NULL,
    -- JSON: the readings, the card's answers and the conclusion. It holds no key.
    body    text        NOT NULL
);
