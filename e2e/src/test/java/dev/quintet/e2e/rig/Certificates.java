package dev.quintet.e2e.rig;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A throwaway certificate authority, made with openssl. Everything is PEM. */
public final class Certificates {
    /** A certificate and its private key, with the authority that its holder trusts. */
    public record Holder(Path certificate, Path key, Path trusted) {
        public Holder trusting(Certificates other) {
            return new Holder(certificate, key, other.authority());
        }

        /** The flags that give a service this identity as the SSL bundle {@code name}. */
        public List<String> bundle(String name) {
            String prefix = "--spring.ssl.bundle.pem." + name;
            return List.of(
                    prefix + ".keystore.certificate=file:" + certificate,
                    prefix + ".keystore.private-key=file:" + key,
                    prefix + ".truststore.certificate=file:" + trusted);
        }
    }

    private final Holder root;

    public Certificates() {
        Path folder = Scratch.folder();
        root = new Holder(folder.resolve("ca.pem"), folder.resolve("ca.key"), folder.resolve("ca.pem"));
        make(root, "Test CA " + folder.getFileName(), "-addext", "keyUsage=keyCertSign");
    }

    public Path authority() {
        return root.certificate();
    }

    /** For a client or a server of that DNS name, and for 127.0.0.1. */
    public Holder issue(String name) {
        return issue(name, "DNS:" + name + ",IP:127.0.0.1");
    }

    /** {@code alternativeNames} is as openssl takes it, such as {@code DNS:a.test,IP:::1}. */
    public Holder issue(String name, String alternativeNames) {
        return issueWith(name, "subjectAltName=" + alternativeNames);
    }

    /** {@code extension} is as openssl takes it, such as {@code extendedKeyUsage=serverAuth}. */
    public Holder issueWith(String name, String extension) {
        Path folder = Scratch.folder();
        Holder holder = new Holder(folder.resolve("certificate.pem"), folder.resolve("key.pem"), authority());
        make(
                holder,
                name,
                "-CA",
                root.certificate(),
                "-CAkey",
                root.key(),
                "-addext",
                "basicConstraints=CA:FALSE",
                "-addext",
                extension);
        return holder;
    }

    /** A certificate for the same key that ended yesterday. */
    public Holder expired(Holder holder) {
        Path file = Scratch.folder().resolve("expired.pem");
        String openssl = Tools.require("openssl", "openssl");
        String request = Program.run(openssl, "req", "-new", "-subj", "/CN=expired", "-key", holder.key())
                .expect(0)
                .out();
        Program.start(
                        Map.of(),
                        openssl,
                        "x509",
                        "-req",
                        "-CA",
                        root.certificate(),
                        "-CAkey",
                        root.key(),
                        "-days",
                        -1,
                        "-out",
                        file)
                .type(request)
                .finish()
                .expect(0);
        return new Holder(file, holder.key(), holder.trusted());
    }

    private static void make(Holder holder, String name, Object... flags) {
        Program.run(
                        Tools.require("openssl", "openssl"),
                        List.of("req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -noenc -days 2".split(" ")),
                        "-subj",
                        "/CN=" + name,
                        "-keyout",
                        holder.key(),
                        "-out",
                        holder.certificate(),
                        List.of(flags))
                .expect(0);
    }
}
