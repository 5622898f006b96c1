package dev.quintet.card.storage;

/** The names of a card's entries. They are part of the card file's format. */
public final class Entry {
    public static final String IMSI = "imsi";
    public static final String ICCID = "iccid";
    public static final String MNC_LENGTH = "mnc-length";
    public static final String K = "k";
    public static final String OPC = "opc";
    public static final String IND_BITS = "sqn.ind-bits";
    /** The highest SQN accepted. */
    public static final String SQN = "sqn.highest";
    /** The SQN that the card was made with: the floor for each IND without an entry of its own. */
    public static final String INITIAL_SQN = "sqn.initial";
    /** Followed by an IND: the last SQN accepted with it. */
    public static final String SQN_SLOT = "sqn.slot.";

    public static final String PIN = "pin";
    public static final String PUK = "puk";
    public static final String PIN_ENABLED = "pin.enabled";
    /** Follows the name of a PIN or PUK. */
    public static final String ATTEMPTS = ".attempts";

    private Entry() {}
}
