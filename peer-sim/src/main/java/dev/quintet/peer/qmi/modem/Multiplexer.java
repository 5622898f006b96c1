package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.Ctl;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.QmiMessage;
import dev.quintet.peer.qmi.Tlvs;
import dev.quintet.peer.terminal.DeviceException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The modem's end of one QMUX link: CTL, and the clients that it has allocated. */
final class Multiplexer {
    /** 0 is CTL's own, and 255 is for broadcasts. */
    private static final int MAX_CLIENT_ID = 254;

    private static final int CTL_MAJOR_VERSION = 1;
    private static final int CTL_MINOR_VERSION = 5;

    private final List<Slot> slots;
    private final Randomness randomness;
    private final Consumer<RuntimeException> cardFailures;
    private final Map<Integer, AuthService> clients = new HashMap<>();
    private final List<QmiMessage> indications = new ArrayList<>();

    Multiplexer(List<Slot> slots, Randomness randomness, Consumer<RuntimeException> cardFailures) {
        this.slots = slots;
        this.randomness = randomness;
        this.cardFailures = cardFailures;
    }

    /** The response, then the indications that the request caused. */
    List<QmiMessage> receive(QmiMessage message) {
        if (message.kind() != QmiMessage.Kind.REQUEST) {
            return List.of();
        }
        indications.clear();
        QmiMessage response = respond(message);
        return Stream.concat(Stream.of(response), indications.stream()).toList();
    }

    private QmiMessage respond(QmiMessage request) {
        try {
            return request.response(
                    QmiError.NONE,
                    request.service() == Ctl.SERVICE
                            ? control(request)
                            : client(request.service(), request.client()).answer(request));
        } catch (MalformedException e) {
            return request.response(QmiError.MALFORMED_MSG, Tlvs.NONE);
        } catch (Declined declined) {
            return request.response(declined.error(), Tlvs.NONE);
        } catch (DeviceException | UncheckedIOException e) {
            cardFailures.accept(e);
            return request.response(QmiError.INTERNAL, Tlvs.NONE);
        }
    }

    private Tlvs control(QmiMessage request) throws MalformedException, Declined {
        Tlvs fields = request.fields();
        return switch (request.id()) {
            case Ctl.VERSION_INFO ->
                Tlvs.of(
                        Tlvs.MANDATORY,
                        Octets.of(2),
                        version(Ctl.SERVICE, CTL_MAJOR_VERSION, CTL_MINOR_VERSION),
                        version(Auth.SERVICE, Auth.MAJOR_VERSION, Auth.MINOR_VERSION));
            case Ctl.ALLOCATE_CLIENT -> allocate(argument(fields, 1).u8(0));
            case Ctl.RELEASE_CLIENT -> release(argument(fields, 2));
            case Ctl.SYNC -> {
                clients.clear();
                yield Tlvs.NONE;
            }
            default -> throw new Declined(QmiError.INVALID_QMI_CMD);
        };
    }

    private Tlvs allocate(int service) throws Declined {
        Declined.unless(service == Auth.SERVICE, QmiError.INVALID_SERVICE_TYPE);
        int id = IntStream.rangeClosed(1, MAX_CLIENT_ID)
                .filter(free -> !clients.containsKey(free))
                .findFirst()
                .orElseThrow(() -> new Declined(QmiError.CLIENT_IDS_EXHAUSTED));
        clients.put(
                id,
                new AuthService(
                        slots,
                        randomness,
                        (message, fields) -> indications.add(QmiMessage.indication(id, message, fields))));
        return Tlvs.of(Tlvs.MANDATORY, Octets.of(service, id));
    }

    private Tlvs release(Octets serviceAndId) throws Declined {
        clients.values().remove(client(serviceAndId.u8(0), serviceAndId.u8(1)));
        return Tlvs.of(Tlvs.MANDATORY, serviceAndId);
    }

    private AuthService client(int service, int id) throws Declined {
        Declined.unless(service == Auth.SERVICE, QmiError.INVALID_SERVICE_TYPE);
        return Optional.ofNullable(clients.get(id)).orElseThrow(() -> new Declined(QmiError.INVALID_CLIENT_ID));
    }

    private static Octets argument(Tlvs fields, int size) throws MalformedException, Declined {
        return fields.find(Tlvs.MANDATORY, value -> value.take(size, "the argument"))
                .orElseThrow(() -> new Declined(QmiError.MISSING_ARG));
    }

    private static Octets version(int service, int major, int minor) {
        return Octets.concat(Octets.of(service), LittleEndian.of(major, 2), LittleEndian.of(minor, 2));
    }
}
