package dev.quintet.peer.qmi;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import java.util.Arrays;

/**
 * One QMUX frame.
 *
 * @param body the TLV length and the TLVs, unparsed, so that a broken request can still be answered
 */
public record QmiMessage(int service, int client, Kind kind, int transaction, int id, Octets body) {
    static final int MARKER = 0x01;
    static final int FROM_MODEM = 0x80;

    public enum Kind {
        REQUEST(0),
        RESPONSE(1),
        INDICATION(2);

        private final int ctlFlags;

        Kind(int ctlFlags) {
            this.ctlFlags = ctlFlags;
        }

        private int flags(int service) {
            return service == Ctl.SERVICE ? ctlFlags : ctlFlags << 1;
        }
    }

    public static QmiMessage request(int service, int client, int transaction, int id, Tlvs fields) {
        return new QmiMessage(service, client, Kind.REQUEST, transaction, id, fields.encode());
    }

    public static QmiMessage indication(int client, AuthMessage message, Tlvs fields) {
        return new QmiMessage(Auth.SERVICE, client, Kind.INDICATION, 0, message.id(), fields.encode());
    }

    static Parsed<QmiMessage> parse(Octets frame) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(frame);
            reader.take(4, "the QMUX header");
            int service = reader.u8("the service");
            int client = reader.u8("the client id");
            int flags = reader.u8("the flags");
            Kind kind = Arrays.stream(Kind.values())
                    .filter(known -> known.flags(service) == flags)
                    .findFirst()
                    .orElseThrow(() -> new MalformedException("the flags are unknown"));
            int transaction = (int) LittleEndian.read(reader, transactionSize(service), "the transaction");
            return new QmiMessage(
                    service, client, kind, transaction, LittleEndian.u16(reader, "the message id"), reader.rest());
        });
    }

    public Tlvs fields() throws MalformedException {
        return Tlvs.parse(body);
    }

    public QmiMessage response(QmiError error, Tlvs fields) {
        return new QmiMessage(
                service,
                client,
                Kind.RESPONSE,
                transaction,
                id,
                fields.withResult(error).encode());
    }

    public boolean answers(QmiMessage request) {
        return kind == Kind.RESPONSE
                && service == request.service
                && client == request.client
                && transaction == request.transaction
                && id == request.id;
    }

    public Octets encode() {
        Octets rest = Octets.concat(
                Octets.of(kind == Kind.REQUEST ? 0 : FROM_MODEM, service, client, kind.flags(service)),
                LittleEndian.of(transaction, transactionSize(service)),
                LittleEndian.of(id, 2),
                body);
        return Octets.concat(Octets.of(MARKER), LittleEndian.of(2 + rest.size(), 2), rest);
    }

    /** Without the body, which may hold a key. */
    @Override
    public String toString() {
        return String.format("%s 0x%04x of service %d, client %d", kind, id, service, client);
    }

    private static int transactionSize(int service) {
        return service == Ctl.SERVICE ? 1 : 2;
    }
}
