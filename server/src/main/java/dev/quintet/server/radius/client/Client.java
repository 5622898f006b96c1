package dev.quintet.server.radius.client;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.server.session.AaaClient;
import dev.quintet.wire.net.Cidr;
import dev.quintet.wire.radius.SharedSecret;

/** A NAS, or a range of them. {@code coaPort} is where it takes Disconnect and CoA requests. */
public record Client(String name, String address, Cidr range, SharedSecret secret, int coaPort) implements AaaClient {
    public static final int COA_PORT = 3799;

    public static final String LAB_SECRET_TEXT = "testing123";

    /** Known to all, and so good for this machine only. */
    public static final SharedSecret LAB_SECRET = new SharedSecret(new Secret(Octets.utf8(LAB_SECRET_TEXT)));

    public static final String NEEDS_OWN_SECRET =
            "must be a secret of your own, because the lab's serves loopback only";

    /** For a client that is added through the API. */
    public static Parsed<String> parseName(String name) {
        return name.matches("\\w[\\w.-]{0,62}")
                ? Parsed.ok(name)
                : Parsed.malformed("must be up to 63 letters, digits, dots, dashes and underscores");
    }

    public boolean exposesLabSecret() {
        return secret.equals(LAB_SECRET) && !range.isLoopback();
    }
}
