package dev.quintet.card.apdu;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.keys.SessionKeys;

/** The commands and status words of the WLAN-SIM Specification 1.0, section 5. */
public final class WlanSimCodings {
    /** The specification assigns none. This one is in the unregistered range of ISO 7816-5. */
    public static final String DEFAULT_AID = "f0574c414e574c414e2d53494d000001";

    public static final int IDENTITY = 0x16;
    public static final int GET_CURRENT_VERSION = 0x18;
    public static final int GET_PROFILE_DATA = 0x1a;
    public static final int PROCESS_EAP = 0x80;
    public static final int GET_RANDOM = 0x84;

    /** P2 of {@link #IDENTITY}: GET PREFERRED IDENTITY, then the four kinds of SELECT IDENTITY. */
    public static final int GET_PREFERRED = 0x0d;

    public static final int SELECT_PREFERRED = 0x00;
    public static final int SELECT_ANY = 0x13;
    public static final int SELECT_PERMANENT = 0x10;
    public static final int SELECT_FULL_AUTH = 0x17;

    /** P1 and P2 of PROCESS EAP. */
    public static final int LAST_BLOCK = 0x80;

    public static final int AS_SELECTED = 0x00;
    public static final int AS_PERMANENT = 0x01;

    /** P2 of GET CURRENT VERSION. */
    public static final int EAP_SIM_VERSION = 0;

    public static final int SPECIFICATION_VERSION = 1;

    /** P1 of GET PROFILE DATA. */
    public static final int WEB_FORM = 128;

    public static final int WEB_FORM_STRINGS = 2;
    public static final int WEB_FORM_SIZE = 32;
    public static final int KEYS_SIZE = 2 * SessionKeys.KEY_SIZE;

    private WlanSimCodings() {}

    /** ISO 7816-4 section 8.2.1.2. It must not shadow another application of the card. */
    public static Parsed<Octets> parseAid(String hex) {
        return Parsed.by(() -> {
            Octets aid = Octets.parseHex(hex).orThrow();
            if (aid.size() < 5 || aid.size() > 16) {
                throw new MalformedException("must be 5 to 16 bytes");
            }
            if (Codings.USIM_AID_PREFIX.startsWith(aid)
                    || aid.startsWith(Codings.USIM_AID_PREFIX)
                    || EapCodings.AID.startsWith(aid)) {
                throw new MalformedException("names another application of the card");
            }
            return aid;
        });
    }

    /** A web-form string as it is sent: ASCII, filled with spaces. */
    public static Parsed<Octets> parseWebForm(String text) {
        return text.matches("[ -~]{0," + WEB_FORM_SIZE + "}")
                ? Parsed.ok(Octets.utf8(text).padTo(WEB_FORM_SIZE, ' '))
                : Parsed.malformed("must be " + WEB_FORM_SIZE + " printable ASCII characters at most");
    }
}
