package dev.quintet.wire.net;

import java.security.cert.CertificateExpiredException;
import java.security.cert.CertificateNotYetValidException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a failed handshake says about the other end. The JDK tells most causes apart only by their text. */
final class TlsAdvice {
    private static final int MAX_CAUSES = 32;

    private record Sign(Pattern message, String advice) {
        Sign(String message, String advice) {
            this(Pattern.compile(message), advice);
        }
    }

    private static final List<Sign> SIGNS = List.of(
            new Sign(
                    "Extended key usage does not permit use for TLS client",
                    "its certificate is from a trusted authority, but its extended key usage lacks clientAuth"),
            new Sign(
                    "Extended key usage does not permit use for TLS server",
                    "its certificate is from a trusted authority, but its extended key usage lacks serverAuth"),
            new Sign(
                    "KeyUsage does not allow",
                    "its certificate is from a trusted authority, but its key usage lacks digitalSignature"),
            new Sign(
                    "Algorithm constraints check failed|do not conform to algorithm constraints",
                    "its certificate has a key or a signature that is too weak for this Java"),
            new Sign(
                    "unable to find valid certification path|does not chain with any of the trust anchors",
                    "its certificate is from no authority in the truststore, or came without its intermediate certificates"),
            new Sign(
                    "signature check failed",
                    "its certificate names an authority in the truststore, but another key signed it"),
            new Sign("Empty (client )?certificate chain", "it showed no certificate"),
            new Sign("alert: certificate_expired", "it takes our certificate for expired, so check that and its clock"),
            new Sign("alert: unknown_ca", "it does not trust the authority of our certificate"),
            new Sign(
                    "alert: (bad_certificate|certificate_unknown|unsupported_certificate)",
                    "it refused our certificate, so check the authority, the name and the key usage that it expects"),
            new Sign(
                    "protocol_version|not enabled or supported|not accepted by (client|server) preferences",
                    "it has no TLS version in common with us"),
            new Sign("no cipher suites in common", "it has no cipher suite in common with us"));

    private TlsAdvice() {}

    static Optional<String> of(Throwable failure) {
        List<Throwable> causes = Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(MAX_CAUSES)
                .toList();
        if (causes.stream().anyMatch(CertificateExpiredException.class::isInstance)) {
            return Optional.of("its certificate has expired");
        }
        if (causes.stream().anyMatch(CertificateNotYetValidException.class::isInstance)) {
            return Optional.of("its certificate is not valid yet, so check this machine's clock");
        }
        return SIGNS.stream()
                .filter(sign -> causes.stream()
                        .anyMatch(cause -> sign.message()
                                .matcher(String.valueOf(cause.getMessage()))
                                .find()))
                .map(Sign::advice)
                .findFirst();
    }
}
