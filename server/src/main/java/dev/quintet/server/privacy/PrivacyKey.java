package dev.quintet.server.privacy;

import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.privacy.RsaPem;
import dev.quintet.service.support.Require;
import dev.quintet.service.support.StartupException;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * One key of the server.
 *
 * @param setting where it is configured, behind {@code quintet.}
 * @param identifier empty if neither a setting nor a certificate names it
 * @param pem absent only for a retired key
 */
record PrivacyKey(
        String setting, String identifier, Optional<RsaPem> pem, List<CarrierKeys.Type> publish, boolean retired) {
    static PrivacyKey loadDefault(String file) {
        String setting = "privacy.key-file";
        RsaPem pem = read(setting, file, true);
        return new PrivacyKey(setting, pem.identifier(), Optional.of(pem), List.of(CarrierKeys.Type.values()), false);
    }

    static PrivacyKey load(String name, PrivacySettings.Key given) {
        String setting = "privacy.keys." + name;
        Require.that(given.retired() || !given.file().isEmpty(), setting + ".file", "is missing");
        Optional<RsaPem> pem = given.file().isEmpty()
                ? Optional.empty()
                : Optional.of(read(setting + ".file", given.file(), !given.retired()));
        String identifier = given.identifier().isEmpty()
                ? pem.map(RsaPem::identifier).orElse("")
                : Require.valid(setting + ".identifier", EncryptedIdentity.parseKeyIdentifier(given.identifier()));
        Require.that(!identifier.isEmpty(), setting + ".identifier", "is needed for a key without a certificate");
        return new PrivacyKey(setting, identifier, pem, given.publish(), given.retired());
    }

    Optional<X509Certificate> certificate() {
        return pem.flatMap(RsaPem::certificate);
    }

    /** Why a phone must stop using it, if it must. */
    Optional<String> obsolescence(Instant now) {
        return retired
                ? Optional.of("is retired")
                : certificate()
                        .map(certificate -> certificate.getNotAfter().toInstant())
                        .filter(now::isAfter)
                        .map(end -> "has a certificate that expired at " + end);
    }

    private static RsaPem read(String setting, String file, boolean needsPrivateKey) {
        RsaPem pem = KeyFiles.read(Path.of(file))
                .orThrow(problem ->
                        new StartupException("The file of quintet." + setting + ", " + file + ", " + problem + "."));
        Require.that(!needsPrivateKey || pem.privateKey().isPresent(), setting, "names a file without a private key");
        return pem;
    }
}
