package dev.quintet.peer.qmi;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** QMI_AUTH's messages and their TLVs, apart from the result. The modem dispatches on this table and reports from it. */
@SuppressWarnings("ImmutableEnumChecker") // The maps and lists are unmodifiable.
public enum AuthMessage {
    RESET(0x00, call(List.of(), List.of())),
    INDICATION_REGISTER(0x03, call(List.of(Auth.TLV_REPORT_NOTIFICATIONS), List.of())),
    GET_SUPPORTED_MSGS(0x1e, call(List.of(), List.of(Auth.TLV_MESSAGES))),
    GET_SUPPORTED_FIELDS(
            0x1f,
            call(
                    List.of(Tlvs.MANDATORY),
                    List.of(Auth.TLV_REQUEST_FIELDS, Auth.TLV_RESPONSE_FIELDS, Auth.TLV_INDICATION_FIELDS))),
    START_EAP_SESSION(
            0x20,
            call(List.of(Auth.TLV_METHODS, Auth.TLV_IDENTITY, Auth.TLV_META_IDENTITY, Auth.TLV_ALGORITHM), List.of())),
    SEND_EAP_PACKET(0x21, call(List.of(Tlvs.MANDATORY), List.of(Tlvs.MANDATORY))),
    EAP_SESSION_RESULT_IND(0x22, indication(Tlvs.MANDATORY)),
    GET_EAP_SESSION_KEYS(0x23, call(List.of(), List.of(Tlvs.MANDATORY))),
    END_EAP_SESSION(0x24, call(List.of(), List.of())),
    RUN_AKA_ALGO(0x25, call(List.of(Tlvs.MANDATORY, Auth.TLV_AKA_CHALLENGE), List.of(Tlvs.MANDATORY))),
    AKA_ALGO_RESULT_IND(0x26, indication(Tlvs.MANDATORY, Auth.TLV_AKA_OUTPUT)),
    SET_SUBSCRIPTION_BINDING(0x27, call(List.of(Tlvs.MANDATORY), List.of())),
    GET_BIND_SUBSCRIPTION(0x28, call(List.of(), List.of(Auth.TLV_SUBSCRIPTION))),
    EAP_NOTIFICATION_CODE_IND(0x29, indication(Tlvs.MANDATORY));

    private final int id;
    private final Map<QmiMessage.Kind, List<Integer>> fields;

    AuthMessage(int id, Map<QmiMessage.Kind, List<Integer>> fields) {
        this.id = id;
        this.fields = fields;
    }

    public static Optional<AuthMessage> of(int id) {
        return Arrays.stream(values()).filter(message -> message.id == id).findFirst();
    }

    public int id() {
        return id;
    }

    /** The TLV types of each direction that the message has. */
    public Map<QmiMessage.Kind, List<Integer>> fields() {
        return fields;
    }

    private static Map<QmiMessage.Kind, List<Integer>> call(List<Integer> request, List<Integer> response) {
        return Map.of(QmiMessage.Kind.REQUEST, request, QmiMessage.Kind.RESPONSE, response);
    }

    private static Map<QmiMessage.Kind, List<Integer>> indication(Integer... types) {
        return Map.of(QmiMessage.Kind.INDICATION, List.of(types));
    }
}
