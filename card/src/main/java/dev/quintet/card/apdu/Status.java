package dev.quintet.card.apdu;

/** A refusal's status word in each dialect: TS 102 221 section 10.2.1, TS 31.102 section 7.3, TS 51.011 section 9.4. */
public enum Status {
    WRONG_LENGTH(0x6700, 0x6700),
    WRONG_PARAMETERS(0x6a86, 0x6b00),
    WRONG_DATA(0x6a80, 0x6f00),
    UNKNOWN_INSTRUCTION(0x6d00, 0x6d00),
    UNKNOWN_CLASS(0x6e00, 0x6e00),
    NOTHING_TO_GET(0x6985, 0x6f00),
    FILE_NOT_FOUND(0x6a82, 0x9404),
    RECORD_NOT_FOUND(0x6a83, 0x9402),
    OFFSET_OUTSIDE_FILE(0x6b00, 0x9402),
    NO_EF_SELECTED(0x6986, 0x9400),
    WRONG_FILE_STRUCTURE(0x6981, 0x9408),
    WRONG_DIRECTORY(0x6985, 0x9408),
    ACCESS_DENIED(0x6982, 0x9804),
    NO_SUCH_PIN(0x6a88, 0x9802),
    /** A UICC adds the attempts that are left. */
    WRONG_PIN(0x63c0, 0x9804),
    PIN_BLOCKED(0x6983, 0x9840),
    PIN_STATE_CONTRADICTS(0x6984, 0x9808),
    AUTN_MAC_FAILURE(0x9862, 0x9804),
    UNSUPPORTED_CONTEXT(0x9864),

    // TS 102 310 section 6.2.1.
    EAP_IGNORED(0x6200),
    EAP_FAILURE(0x9862),
    NO_SUCH_KEY(0x6a88),

    // WLAN-SIM section 5.
    BAD_EAP_PACKET(0x6a80),
    NO_RANDOM(0x9820),
    NO_IDENTITY(0x9821),
    INVALID_MAC(0x9822),
    NO_VERSION(0x9823),
    IDENTITY_CONTRADICTS(0x9824),
    NO_FULL_AUTHENTICATION(0x9825),
    VERSION_NOT_OFFERED(0x9826),
    /** Our choice: WLAN-SIM has no word for it. */
    IMSI_WITHHELD(0x6985);

    private final int uicc;
    private final int gsm;

    Status(int word) {
        this(word, word);
    }

    Status(int uicc, int gsm) {
        this.uicc = uicc;
        this.gsm = gsm;
    }

    public int word(Dialect dialect) {
        return dialect == Dialect.UICC ? uicc : gsm;
    }

    public ResponseApdu in(Dialect dialect) {
        return ResponseApdu.of(word(dialect));
    }
}
