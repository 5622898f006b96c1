-- Gives each running server a number, which keeps its conversation ids apart from the others'.
CREATE SEQUENCE server_number MINVALUE 0 MAXVALUE 1023 CYCLE;

-- Ids rise with time, so the primary key serves order, age and paging. A second index would slow every authentication.
CREATE TABLE authentication (
    id             bigint PRIMARY KEY,
    latency_micros bigint  NOT NULL,
    traced         boolean NOT NULL,
    result         text    NOT NULL,
    kind           text    NOT NULL,
    client         text    NOT NULL,
    nas            text    NOT NULL,
    nas_identifier text,
    station        text,
    outer_identity text,
    identity       text,
    imsi           text COLLATE "C",
    method         text,
    vector_source  text,
    cause          text,
    explanation    text,
    scenario       text
);

CREATE TABLE trace (
    id   bigint PRIMARY KEY,
    size integer NOT NULL,
    -- JSON, with keys masked.
    body text    NOT NULL
);

-- Outcomes in steps of 5 seconds, so that a chart never reads the history itself. An accept has the cause ''.
CREATE TABLE activity (
    second             bigint NOT NULL,
    cause              text   NOT NULL,
    count              bigint NOT NULL,
    latency_sum_micros bigint NOT NULL,
    latency_max_micros bigint NOT NULL,
    PRIMARY KEY (second, cause)
);

CREATE TABLE dropped (
    source      text        NOT NULL,
    cause       text        NOT NULL,
    count       bigint      NOT NULL,
    first_seen  timestamptz NOT NULL,
    last_seen   timestamptz NOT NULL,
    explanation text        NOT NULL,
    PRIMARY KEY (source, cause)
);

CREATE TABLE scenario (
    prefix               text COLLATE "C" PRIMARY KEY,
    fault                text    NOT NULL,
    argument             integer NOT NULL,
    after_authentication boolean NOT NULL,
    -- NULL lasts until it is cleared.
    remaining            integer
);
