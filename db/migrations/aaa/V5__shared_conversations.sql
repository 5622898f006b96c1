-- Running conversations, when replicas share them. They last seconds, so they need not outlive a crash of PostgreSQL.
CREATE UNLOGGED TABLE conversation (
    state    bytea PRIMARY KEY,
    client   text        NOT NULL,
    deadline timestamptz NOT NULL,
    -- A request holds it until then.
    lease    timestamptz NOT NULL,
    -- Sealed.
    body     bytea       NOT NULL
);

CREATE UNLOGGED TABLE reply (
    -- A hash of the request.
    request bytea PRIMARY KEY,
    holder  bigint      NOT NULL,
    lease   timestamptz NOT NULL,
    done    boolean     NOT NULL DEFAULT false,
    packet  bytea
);

CREATE INDEX ON reply (lease);

-- Gives a request to one server, with its conversation. If that server dies, the lease passes it to the next that hears it.
CREATE FUNCTION take_request(hash bytea, taker bigint, wanted bytea, asker text, may_open boolean, span interval,
                             OUT standing text, OUT content bytea)
LANGUAGE plpgsql AS $$
BEGIN
    INSERT INTO aaa.reply AS seen (request, holder, lease) VALUES (hash, taker, now() + span)
    ON CONFLICT (request) DO UPDATE SET holder = taker, lease = now() + span WHERE NOT seen.done AND seen.lease < now();
    IF NOT FOUND THEN
        SELECT 'REPEATED', packet INTO standing, content FROM aaa.reply WHERE request = hash;
        RETURN;
    END IF;
    UPDATE aaa.conversation SET lease = now() + span WHERE state = wanted AND client = asker AND lease < now()
    RETURNING 'RUNNING', body INTO standing, content;
    IF NOT FOUND THEN
        standing := CASE WHEN EXISTS (SELECT FROM aaa.conversation WHERE state = wanted AND client = asker) THEN 'BUSY'
                         WHEN may_open THEN 'NEW' ELSE 'UNKNOWN' END;
    END IF;
    IF standing IN ('BUSY', 'UNKNOWN') THEN
        DELETE FROM aaa.reply WHERE request = hash;
    END IF;
END $$;

-- False if another server has taken the request over meanwhile.
CREATE FUNCTION release_request(hash bytea, taker bigint, answer bytea, own_state bytea, asker text, next_body bytea, timeout interval)
RETURNS boolean LANGUAGE plpgsql AS $$
BEGIN
    UPDATE aaa.reply SET done = true, packet = answer WHERE request = hash AND holder = taker;
    IF NOT FOUND THEN
        RETURN false;
    END IF;
    IF next_body IS NULL THEN
        DELETE FROM aaa.conversation WHERE state = own_state;
    ELSE
        INSERT INTO aaa.conversation VALUES (own_state, asker, now() + timeout, '-infinity', next_body)
        ON CONFLICT (state) DO UPDATE SET lease = '-infinity', body = next_body;
    END IF;
    RETURN true;
END $$;
