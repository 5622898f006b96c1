-- Sign-in links and browsers' sessions.
CREATE TABLE console_ticket (
    -- A MAC of the ticket under the API token. Reading it opens nothing, and a new token voids it.
    digest  bytea       PRIMARY KEY,
    kind    text        NOT NULL,
    expires timestamptz NOT NULL
);
