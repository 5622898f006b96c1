-- A conversation's row now holds its last reply too, and servers change it by compare-and-set on its version.
DROP FUNCTION take_request, release_request;
DROP TABLE reply;

ALTER TABLE conversation
    -- NULL before the first reply, and after the last.
    ALTER body DROP NOT NULL,
    -- Sealed values do not compress.
    ALTER body SET STORAGE EXTERNAL,
    ADD version    integer NOT NULL DEFAULT 1,
    -- A random number of the server that wrote last.
    ADD server     bigint  NOT NULL DEFAULT 0,
    -- A hash of the request that has the lease.
    ADD locked_for bytea,
    -- Hashes of the requests that were answered, newest first.
    ADD answered   bytea   NOT NULL DEFAULT '',
    ADD reply      bytea,
    -- The row then stays until its deadline, for retransmissions.
    ADD ended      boolean NOT NULL DEFAULT false,
    -- Room for a row's next version on the same page.
    SET (fillfactor = 50);

CREATE INDEX ON conversation (ended, deadline);
