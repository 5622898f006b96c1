package dev.quintet.peer.qmi.host;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Rand;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.AkaVersion;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.AuthMessage;
import dev.quintet.peer.qmi.Bitmask;
import dev.quintet.peer.qmi.Ctl;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.QmiMessage;
import dev.quintet.peer.qmi.Tlvs;
import dev.quintet.peer.terminal.DeviceException;
import java.io.Closeable;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** A QMI_AUTH client id on a link. Its methods throw {@link DeviceException} when the modem fails them. */
public final class AuthClient implements Closeable {
    /** Reads what a caller wants from a message's fields. */
    interface Reading<T> {
        T from(Tlvs fields) throws MalformedException;
    }

    private final ModemLink link;
    /** The latest indication of each kind that nobody has taken. */
    private final Map<AuthMessage, QmiMessage> indications = new EnumMap<>(AuthMessage.class);

    private final int id;
    /** Starts anywhere, so that a late answer to a device's previous user is unlikely to match. */
    private int transactions = ThreadLocalRandom.current().nextInt(0xff);

    private AuthClient(ModemLink link) {
        this.link = link;
        Tlvs granted = succeeded("a QMI_AUTH client id", control(Ctl.ALLOCATE_CLIENT, Octets.of(Auth.SERVICE)));
        id = read(granted, fields -> fields.get(Tlvs.MANDATORY, value -> value.take(2, "the client id")))
                .u8(1);
    }

    /** Takes over the link. It sends no sync, which would release other programs' clients. */
    public static AuthClient open(ModemLink link) throws IOException {
        try {
            return new AuthClient(link);
        } catch (DeviceException e) {
            link.close();
            throw e;
        }
    }

    public void bind(int slot) {
        Tlvs response =
                attempt(AuthMessage.SET_SUBSCRIPTION_BINDING, Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(slot, 4)));
        if (failedWith(response, QmiError.OP_DEVICE_UNSUPPORTED)) {
            throw new DeviceException(DeviceException.Kind.USAGE, "The modem has no slot " + slot + ".");
        }
        succeeded("slot " + slot, response);
    }

    public List<Integer> supportedMessages() {
        return read(
                call(AuthMessage.GET_SUPPORTED_MSGS, Tlvs.NONE),
                fields -> Bitmask.decode(
                        fields.find(
                                        Auth.TLV_MESSAGES,
                                        value -> value.take(LittleEndian.u16(value, "the mask's length"), "the mask"))
                                .orElse(Octets.EMPTY),
                        0));
    }

    /** The optional TLVs of each direction that the modem reports. */
    public Map<QmiMessage.Kind, List<Integer>> supportedFields(int message) {
        return read(
                call(AuthMessage.GET_SUPPORTED_FIELDS, Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(message, 2))),
                fields -> {
                    Map<QmiMessage.Kind, List<Integer>> types = new EnumMap<>(QmiMessage.Kind.class);
                    for (QmiMessage.Kind direction : QmiMessage.Kind.values()) {
                        fields.find(Auth.fieldsTlv(direction), Tlvs.counted())
                                .ifPresent(mask -> types.put(direction, Bitmask.decode(mask, Tlvs.FIRST_OPTIONAL)));
                    }
                    return types;
                });
    }

    public AkaResult runAka(AkaVersion version, Rand rand, Autn autn) {
        Tlvs request = Tlvs.of(Tlvs.MANDATORY, Octets.of(version.code()))
                .with(Auth.TLV_AKA_CHALLENGE, Tlvs.lv(rand.bytes()), Tlvs.lv(autn.bytes()));
        Tlvs response = call(AuthMessage.RUN_AKA_ALGO, request);
        Tlvs indication = awaitIndication(AuthMessage.AKA_ALGO_RESULT_IND);
        return read(indication, fields -> {
            AkaResult result = AkaResult.parse(fields);
            if (result.handle() != response.get(Tlvs.MANDATORY, Tlvs.number(4))) {
                throw new MalformedException("the AKA result has the handle of another request");
            }
            return result;
        });
    }

    /** Releases the client id, and with it the session. */
    @Override
    public void close() throws IOException {
        try (link) {
            if (!link.isLost()) {
                control(Ctl.RELEASE_CLIENT, Octets.of(Auth.SERVICE, id));
            }
        } catch (DeviceException tooLateToMatter) {
            // The work is done, and its result stands.
        }
    }

    Tlvs call(AuthMessage message, Tlvs request) {
        return succeeded(message.name(), attempt(message, request));
    }

    /** The response, which may report an error. */
    Tlvs attempt(AuthMessage message, Tlvs fields) {
        QmiMessage request = QmiMessage.request(Auth.SERVICE, id, nextTransaction(0xffff), message.id(), fields);
        link.send(request);
        return fields(link.await("answer to " + message, reply -> reply.answers(request), this::keep));
    }

    Tlvs awaitIndication(AuthMessage message) {
        return takeIndication(message)
                .orElseGet(() -> fields(link.await(
                        message.name(), other -> isOurIndication(other) && other.id() == message.id(), this::keep)));
    }

    Optional<Tlvs> takeIndication(AuthMessage message) {
        return Optional.ofNullable(indications.remove(message)).map(AuthClient::fields);
    }

    void forgetIndications() {
        indications.clear();
    }

    static boolean failedWith(Tlvs response, QmiError error) {
        return read(response, Tlvs::error).equals(Optional.of(error.code()));
    }

    static Tlvs succeeded(String what, Tlvs response) {
        Optional<Integer> error = read(response, Tlvs::error);
        if (error.isPresent()) {
            throw new DeviceException(
                    DeviceException.Kind.REFUSED,
                    "The modem refused " + what + ": " + QmiError.describe(error.get()) + ".");
        }
        return response;
    }

    static <T> T read(Tlvs fields, Reading<T> reading) {
        return Parsed.by(() -> reading.from(fields)).orThrow(AuthClient::nonsense);
    }

    private Tlvs control(int message, Octets argument) {
        QmiMessage request =
                QmiMessage.request(Ctl.SERVICE, 0, nextTransaction(0xff), message, Tlvs.of(Tlvs.MANDATORY, argument));
        link.send(request);
        return fields(link.await("QMI answer", reply -> reply.answers(request), other -> {}));
    }

    /** Never 0, which indications carry. */
    private int nextTransaction(int max) {
        return 1 + Math.floorMod(transactions++, max);
    }

    private void keep(QmiMessage message) {
        if (isOurIndication(message)) {
            AuthMessage.of(message.id()).ifPresent(known -> indications.put(known, message));
        }
    }

    private boolean isOurIndication(QmiMessage message) {
        return message.kind() == QmiMessage.Kind.INDICATION
                && message.service() == Auth.SERVICE
                && message.client() == id;
    }

    private static Tlvs fields(QmiMessage message) {
        return Parsed.by(message::fields).orThrow(AuthClient::nonsense);
    }

    private static DeviceException nonsense(String problem) {
        return new DeviceException(DeviceException.Kind.REFUSED, "The modem's answer is invalid: " + problem + ".");
    }
}
