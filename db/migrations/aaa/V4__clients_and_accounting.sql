CREATE SEQUENCE client_revision;

-- The RADIUS clients that were added through the API.
CREATE TABLE client (
    name     text COLLATE "C" PRIMARY KEY,
    address  text    NOT NULL UNIQUE,
    -- Sealed.
    secret   bytea   NOT NULL,
    coa_port integer NOT NULL,
    -- Lets a server see at a glance that nothing has changed.
    revision bigint  NOT NULL DEFAULT nextval('client_revision')
);

CREATE TABLE session (
    id              bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    -- A hash of the NAS and its Acct-Session-Id. NULL once the NAS has used that id for a later session.
    key             bytea UNIQUE,
    -- A hash of what tells one NAS from another.
    nas_key         bytea       NOT NULL,
    nas             text        NOT NULL,
    client          text        NOT NULL,
    radsec          boolean     NOT NULL,
    imsi            text COLLATE "C",
    -- A RADIUS packet with the attributes that name the NAS and the session.
    identification  bytea       NOT NULL,
    started         timestamptz NOT NULL,
    updated         timestamptz NOT NULL,
    ended           timestamptz,
    terminate_cause text,
    seconds         bigint      NOT NULL,
    input_octets    bigint      NOT NULL,
    output_octets   bigint      NOT NULL
) WITH (fillfactor = 80);

CREATE INDEX ON session (nas_key) WHERE ended IS NULL;

-- Each NAS's last Accounting-On or Accounting-Off.
CREATE TABLE nas_restart (
    nas_key       bytea PRIMARY KEY,
    time          timestamptz NOT NULL,
    authenticator bytea       NOT NULL
);
