package dev.quintet.cli.privacy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.quintet.cli.common.BaseCommand;
import dev.quintet.cli.common.CommandFailure;
import dev.quintet.cli.common.Converters;
import dev.quintet.cli.common.Exit;
import dev.quintet.cli.common.Json;
import dev.quintet.cli.common.OutputFile;
import dev.quintet.core.privacy.RsaPem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "keygen",
        description = "Make an RSA key pair for encrypted IMSIs. It never replaces a file.",
        footer = {
            "  quintet privacy keygen carrier.key carrier.crt",
            "  quintet lab --quintet.privacy.key-file=carrier.key"
        })
final class GenerateKey extends BaseCommand {
    @Parameters(
            index = "0",
            paramLabel = "KEY_FILE",
            description = "For the server: the private key and its certificate.")
    private Path keyFile = Path.of("");

    @Parameters(index = "1", paramLabel = "CERTIFICATE_FILE", description = "For peers: the self-signed certificate.")
    private Path certificateFile = Path.of("");

    @Option(names = "--bits", paramLabel = "N", description = "2048 to 4096. Default: ${DEFAULT-VALUE}.")
    private int bits = RsaPem.MIN_BITS;

    @Option(
            names = "--days",
            paramLabel = "N",
            description = "How long the certificate is valid. Default: ${DEFAULT-VALUE}.")
    private int days = 730;

    @Option(names = "--json", description = "Report as JSON.")
    private boolean json;

    @Override
    protected Exit run() throws IOException {
        Converters.within("--bits", bits, RsaPem.MIN_BITS, RsaPem.MAX_BITS);
        Converters.within("--days", days, 1, 7300);
        if (keyFile.toAbsolutePath()
                .normalize()
                .equals(certificateFile.toAbsolutePath().normalize())) {
            throw Exit.BAD_INPUT.because("The key and the certificate need a file each.");
        }
        OutputFile forServer = OutputFile.of("KEY_FILE", keyFile).secret().mustBeNew();
        OutputFile forPeers = OutputFile.of("CERTIFICATE_FILE", certificateFile).mustBeNew();
        RsaPem pair = SelfSigned.generate(bits, Instant.now(), Duration.ofDays(days));
        X509Certificate certificate = pair.certificate().orElseThrow();
        String pem = RsaPem.write(certificate);
        forServer.create(file -> file.write((RsaPem.write(pair.privateKey().orElseThrow()) + pem).getBytes(UTF_8)));
        try {
            forPeers.create(file -> file.write(pem.getBytes(UTF_8)));
        } catch (IOException | CommandFailure e) {
            Files.delete(keyFile);
            throw e;
        }
        Instant expires = certificate.getNotAfter().toInstant();
        if (json) {
            Json.print(out(), new TreeMap<>(Map.of("keyIdentifier", pair.identifier(), "expires", expires.toString())));
        } else {
            out().println("Wrote the private key to " + keyFile + " and the certificate to " + certificateFile + ".");
            out().println("Its key identifier is " + pair.identifier() + ", and it expires at " + expires + ".");
        }
        return Exit.OK;
    }
}
