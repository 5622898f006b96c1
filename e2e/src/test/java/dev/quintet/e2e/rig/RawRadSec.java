package dev.quintet.e2e.rig;

import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.RadiusPacket;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.Optional;
import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/** A TLS connection from a loopback address of the test's choice, for packets that our peer would not send. */
public final class RawRadSec implements AutoCloseable {
    private final Socket socket;

    public RawRadSec(String source, int port, Certificates.Holder holder) {
        socket = Scratch.unchecked(() -> {
            PemSslStoreBundle stores = new PemSslStoreBundle(
                    PemSslStoreDetails.forCertificate(Files.readString(holder.certificate()))
                            .withPrivateKey(Files.readString(holder.key())),
                    PemSslStoreDetails.forCertificate(Files.readString(holder.trusted())));
            Socket made = SslBundle.of(stores)
                    .createSslContext()
                    .getSocketFactory()
                    .createSocket(InetAddress.getLoopbackAddress(), port, InetAddress.getByName(source), 0);
            made.setSoTimeout((int) Scratch.PATIENCE.toMillis());
            return made;
        });
    }

    public void send(RadiusPacket packet) throws IOException {
        socket.getOutputStream().write(packet.encode().toArray());
    }

    /** Empty once the server has closed the connection. */
    public Optional<RadiusPacket> exchange(RadiusPacket request) throws IOException {
        send(request);
        Octets header = Octets.copyOf(socket.getInputStream().readNBytes(4));
        if (header.isEmpty()) {
            return Optional.empty();
        }
        Octets rest = Octets.copyOf(socket.getInputStream().readNBytes(header.u16(2) - header.size()));
        return RadiusPacket.parse(Octets.concat(header, rest)).toOptional();
    }

    @Override
    public void close() throws IOException {
        socket.close();
    }
}
