package dev.quintet.card.storage;

import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.sim.CredentialField;

/** The names of a card's entries. They are part of the card file's format. */
public final class Entry {
    public static final String IMSI = "imsi";
    public static final String ICCID = "iccid";
    public static final String MNC_LENGTH = "mnc-length";

    public static final String IND_BITS = "sqn.ind-bits";
    /** The highest SQN accepted. */
    public static final String SQN = "sqn.highest";
    /** The SQN that the card was made with: the floor for each IND without an entry of its own. */
    public static final String INITIAL_SQN = "sqn.initial";
    /** Followed by an IND: the last SQN accepted with it. */
    public static final String SQN_SLOT = "sqn.slot.";

    /** Stands before the SQN entries of an independent WLAN key. */
    public static final String WLAN = "wlan.";

    public static final String PIN = "pin";
    public static final String PUK = "puk";
    public static final String PIN_ENABLED = "pin.enabled";
    /** Follows the name of a PIN or PUK. */
    public static final String ATTEMPTS = ".attempts";

    public static final String ADM = "adm";
    public static final String IMSI_POLICY = "imsi-policy";

    /** The owners of stored identities inside the card. */
    public static final String WLAN_SIM = "wlan-sim";

    public static final String UICC_EAP = "uicc-eap";

    public static final String WLAN_SIM_AID = WLAN_SIM + ".aid";

    /** Followed by 0 or 1. */
    public static final String WEB_FORM = WLAN_SIM + ".web-form.";

    public static final String EAP_EDITION = UICC_EAP + ".edition";

    private Entry() {}

    /** A credential's entry has the name of its flag. */
    static String of(CredentialField field) {
        return field.flag().substring("--".length());
    }

    /** EF_PUId, once it has been updated. */
    public static String permanentUser(EapMethod method) {
        return UICC_EAP + "." + method.id() + ".username";
    }
}
