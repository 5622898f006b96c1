package dev.quintet.peer.qmi.modem;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.peer.PeerSettings;
import dev.quintet.peer.qmi.AkaResult;
import dev.quintet.peer.qmi.Auth;
import dev.quintet.peer.qmi.AuthMessage;
import dev.quintet.peer.qmi.Bitmask;
import dev.quintet.peer.qmi.LittleEndian;
import dev.quintet.peer.qmi.QmiError;
import dev.quintet.peer.qmi.QmiMessage;
import dev.quintet.peer.qmi.Tlvs;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** QMI_AUTH for one client id, which owns all of this state. */
final class AuthService {
    private final List<Slot> slots;
    private final Randomness randomness;
    private final BiConsumer<AuthMessage, Tlvs> indications;
    private int subscription = 1;
    private boolean reportsNotifications;
    private int lastHandle;
    private @Nullable EapSession session;

    AuthService(List<Slot> slots, Randomness randomness, BiConsumer<AuthMessage, Tlvs> indications) {
        this.slots = slots;
        this.randomness = randomness;
        this.indications = indications;
    }

    Tlvs answer(QmiMessage request) throws MalformedException, Declined {
        AuthMessage message = AuthMessage.of(request.id()).orElseThrow(() -> new Declined(QmiError.INVALID_QMI_CMD));
        Tlvs fields = request.fields();
        for (int type : message.fields().getOrDefault(QmiMessage.Kind.REQUEST, List.of())) {
            Declined.unless(type >= Tlvs.FIRST_OPTIONAL || fields.has(type), QmiError.MISSING_ARG);
        }
        return switch (message) {
            case RESET -> reset();
            case INDICATION_REGISTER -> register(fields);
            case GET_SUPPORTED_MSGS -> supportedMessages();
            case GET_SUPPORTED_FIELDS -> supportedFields(fields);
            case START_EAP_SESSION -> start(fields);
            case SEND_EAP_PACKET ->
                Tlvs.of(Tlvs.MANDATORY, session().receive(fields.get(Tlvs.MANDATORY, OctetReader::rest)));
            case GET_EAP_SESSION_KEYS -> Tlvs.of(Tlvs.MANDATORY, session().key().reveal());
            case END_EAP_SESSION -> end();
            case RUN_AKA_ALGO -> runAka(fields);
            case SET_SUBSCRIPTION_BINDING -> bind(fields);
            case GET_BIND_SUBSCRIPTION -> binding();
            case EAP_SESSION_RESULT_IND, AKA_ALGO_RESULT_IND, EAP_NOTIFICATION_CODE_IND ->
                throw new Declined(QmiError.INVALID_QMI_CMD);
        };
    }

    private Tlvs reset() {
        session = null;
        subscription = 1;
        reportsNotifications = false;
        return Tlvs.NONE;
    }

    private Tlvs register(Tlvs request) throws MalformedException, Declined {
        long wanted =
                request.find(Auth.TLV_REPORT_NOTIFICATIONS, Tlvs.number(1)).orElse(reportsNotifications ? 1L : 0L);
        Declined.unless(wanted <= 1, QmiError.INVALID_ARG);
        reportsNotifications = wanted == 1;
        return Tlvs.NONE;
    }

    private static Tlvs supportedMessages() {
        Octets mask = Bitmask.encode(
                Arrays.stream(AuthMessage.values()).map(AuthMessage::id).toList(), 0);
        return Tlvs.of(Auth.TLV_MESSAGES, LittleEndian.of(mask.size(), 2), mask);
    }

    private static Tlvs supportedFields(Tlvs request) throws MalformedException, Declined {
        AuthMessage message = AuthMessage.of(
                        request.get(Tlvs.MANDATORY, Tlvs.number(2)).intValue())
                .orElseThrow(() -> new Declined(QmiError.REQUESTED_NUM_UNSUPPORTED));
        Tlvs masks = Tlvs.NONE;
        if (!message.fields().values().stream().allMatch(List::isEmpty)) {
            for (Map.Entry<QmiMessage.Kind, List<Integer>> direction :
                    message.fields().entrySet()) {
                masks = masks.with(
                        Auth.fieldsTlv(direction.getKey()),
                        Tlvs.lv(Bitmask.encode(direction.getValue(), Tlvs.FIRST_OPTIONAL)));
            }
        }
        return masks;
    }

    private Tlvs start(Tlvs request) throws MalformedException, Declined {
        PeerSettings settings = SessionRequest.settings(request, slot());
        Declined.unless(session == null, QmiError.INVALID_OPERATION);
        session = new EapSession(slot(), settings, randomness, this::indicate);
        return Tlvs.NONE;
    }

    private Tlvs end() throws Declined {
        Declined.unless(session != null, QmiError.INVALID_OPERATION);
        session = null;
        return Tlvs.NONE;
    }

    private Tlvs runAka(Tlvs request) throws MalformedException, Declined {
        AkaResult result = DigestAka.run(request, slot(), ++lastHandle);
        indicate(AuthMessage.AKA_ALGO_RESULT_IND, result.encode());
        return Tlvs.of(Tlvs.MANDATORY, LittleEndian.of(result.handle(), 4));
    }

    private Tlvs bind(Tlvs request) throws MalformedException, Declined {
        long wanted = request.get(Tlvs.MANDATORY, Tlvs.number(4));
        Declined.unless(wanted >= 1 && wanted <= Auth.MAX_SLOTS, QmiError.INVALID_ARG);
        Declined.unless(wanted <= slots.size(), QmiError.OP_DEVICE_UNSUPPORTED);
        subscription = (int) wanted;
        return Tlvs.NONE;
    }

    private Tlvs binding() throws Declined {
        Declined.unless(slots.size() > 1, QmiError.OP_DEVICE_UNSUPPORTED);
        return Tlvs.of(Auth.TLV_SUBSCRIPTION, LittleEndian.of(subscription, 4));
    }

    private void indicate(AuthMessage message, Tlvs fields) {
        if (message != AuthMessage.EAP_NOTIFICATION_CODE_IND || reportsNotifications) {
            indications.accept(message, fields);
        }
    }

    private Slot slot() {
        return slots.get(subscription - 1);
    }

    private EapSession session() throws Declined {
        if (session == null) {
            throw new Declined(QmiError.INVALID_OPERATION);
        }
        return session;
    }
}
