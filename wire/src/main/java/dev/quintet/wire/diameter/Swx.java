package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.sim.Imsi;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The commands of SWx (TS 29.273 section 8.2.2), and those of its messages that are simple. */
public final class Swx {
    public static final int SERVER_ASSIGNMENT = 301;
    public static final int MULTIMEDIA_AUTH = 303;
    public static final int REGISTRATION_TERMINATION = 304;
    public static final int PUSH_PROFILE = 305;

    /** Values of Server-Assignment-Type (TS 29.229 section 6.3.15). */
    public static final int REGISTRATION = 1;

    public static final int AAA_USER_DATA_REQUEST = 12;

    static final int VENDOR = 10415;
    static final int APPLICATION = 16777265;
    private static final int NO_STATE_MAINTAINED = 1;
    private static final int PERMANENT_TERMINATION = 0;
    private static final int ALLOWED = 0;
    private static final int BARRED = 1;
    private static final int END_USER_E164 = 0;

    static final Avp APPLICATION_AVP = AvpType.VENDOR_SPECIFIC_APPLICATION_ID.group(
            AvpType.VENDOR_ID.of(VENDOR), AvpType.AUTH_APPLICATION_ID.of(APPLICATION));
    static final List<Avp> IN_EVERY_MESSAGE =
            List.of(APPLICATION_AVP, AvpType.AUTH_SESSION_STATE.of(NO_STATE_MAINTAINED));

    private Swx() {}

    public static Avp user(Imsi imsi) {
        return AvpType.USER_NAME.of(imsi.digits());
    }

    /** User-Name is the bare IMSI. A realm after it, which some nodes add, is passed over. */
    public static Imsi user(Avps avps) throws AvpException {
        Octets name = avps.bytes(AvpType.USER_NAME);
        return Imsi.parse(name.latin1().split("@", 2)[0])
                .orThrow(problem -> AvpException.invalid(AvpType.USER_NAME, name, "is not an IMSI"));
    }

    public static List<Avp> assignment(Imsi imsi, int type) {
        return List.of(user(imsi), AvpType.SERVER_ASSIGNMENT_TYPE.of(type));
    }

    public static List<Avp> termination(Imsi imsi) {
        return List.of(user(imsi), AvpType.DEREGISTRATION_REASON.group(AvpType.REASON_CODE.of(PERMANENT_TERMINATION)));
    }

    /** Non-3GPP-User-Data. */
    public static Avp profile(boolean barred, Optional<String> msisdn) {
        List<Avp> members = new ArrayList<>();
        msisdn.ifPresent(number -> members.add(AvpType.SUBSCRIPTION_ID.group(
                AvpType.SUBSCRIPTION_ID_TYPE.of(END_USER_E164), AvpType.SUBSCRIPTION_ID_DATA.of(number))));
        members.add(AvpType.NON_3GPP_IP_ACCESS.of(barred ? BARRED : ALLOWED));
        members.add(AvpType.NON_3GPP_IP_ACCESS_APN.of(barred ? BARRED : ALLOWED));
        return AvpType.NON_3GPP_USER_DATA.group(members);
    }

    /** Whether a message's profile bars non-3GPP access. One that does not say, does not. */
    public static boolean bars(Avps avps) throws AvpException {
        if (!avps.has(AvpType.NON_3GPP_USER_DATA)) {
            return false;
        }
        Avps profile = avps.group(AvpType.NON_3GPP_USER_DATA);
        return profile.has(AvpType.NON_3GPP_IP_ACCESS) && profile.number(AvpType.NON_3GPP_IP_ACCESS) != ALLOWED;
    }
}
