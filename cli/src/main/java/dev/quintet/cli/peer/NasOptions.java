package dev.quintet.cli.peer;

import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.nas.Nas;
import dev.quintet.peer.nas.RadiusTransport;
import dev.quintet.peer.nas.TlsPipe;
import dev.quintet.service.support.Failures;
import dev.quintet.wire.net.Addresses;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.SharedSecret;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of the NAS in front of the peer: its transport, and what it says of itself. */
final class NasOptions {
    private static final int RADSEC_PORT = 2083;
    private static final int MAX_EXTRA_SIZE = 2048;

    @Option(
            names = "--attribute",
            paramLabel = "NAME=VALUE",
            description = "Add this to every request, such as Called-Station-Id=02-00-00-00-00-02:Lab.")
    private List<String> attributes = new ArrayList<>();

    @Option(
            names = "--dictionary",
            paramLabel = "FILE",
            description = "A vendor's RADIUS attributes, in FreeRADIUS's format. May be repeated.")
    private List<Path> dictionaries = new ArrayList<>();

    @Option(names = "--radsec", description = "Speak RadSec, by default to port 2083. It needs the three --tls files.")
    private boolean radsec;

    @Option(names = "--tls-cert", paramLabel = "PEM", description = "This NAS's certificate.")
    private @Nullable Path certificate;

    @Option(names = "--tls-key", paramLabel = "PEM", description = "Its private key.")
    private @Nullable Path key;

    @Option(names = "--tls-ca", paramLabel = "PEM", description = "The authority of the server's certificate.")
    private @Nullable Path authority;

    AttributeDictionary loadDictionary() {
        return Converters.valid("--dictionary", AttributeDictionary.load(dictionaries));
    }

    Nas nas(RadiusTransport transport, AttributeDictionary dictionary) {
        List<RadiusAttribute> extra = Converters.valid("--attribute", dictionary.parse(attributes));
        if (extra.stream().mapToInt(RadiusAttribute::size).sum() > MAX_EXTRA_SIZE) {
            throw Exit.BAD_INPUT.because("--attribute may add " + MAX_EXTRA_SIZE + " bytes in all.");
        }
        return new Nas(transport, extra);
    }

    RadiusTransport connect(ServerOptions server, Randomness randomness) {
        if (!radsec && certificate == null && key == null && authority == null) {
            return server.connect(randomness);
        }
        if (!radsec || certificate == null || key == null || authority == null) {
            throw Exit.BAD_INPUT.because("RadSec needs all of --radsec, --tls-cert, --tls-key and --tls-ca.");
        }
        SSLContext tls = PemFiles.context(certificate, key, authority);
        InetSocketAddress address = server.address(RADSEC_PORT);
        try {
            return new RadiusTransport(
                    new TlsPipe(tls, address, server.timeout()),
                    address,
                    SharedSecret.RADSEC,
                    server.timeout(),
                    randomness);
        } catch (IOException e) {
            throw (e instanceof SSLException ? Exit.FAILED : Exit.NO_ANSWER)
                    .because("No RadSec connection to " + Addresses.format(address) + ": " + Failures.reason(e) + ".");
        }
    }
}
