package dev.quintet.card.apdu;

/** The two command sets: a UICC's (TS 102 221) and a 2G SIM's (TS 51.011). */
public enum Dialect {
    UICC(0x00, 0x61, 0x6c),
    GSM(0xa0, 0x9f, 0x67);

    private final int cla;
    private final int moreData;
    private final int wrongLe;

    Dialect(int cla, int moreData, int wrongLe) {
        this.cla = cla;
        this.moreData = moreData;
        this.wrongLe = wrongLe;
    }

    public int cla() {
        return cla;
    }

    /** The answer that {@code size} bytes wait for GET RESPONSE. */
    public ResponseApdu available(int size) {
        return ResponseApdu.of(moreData << 8 | (Math.min(size, CommandApdu.MAX_LE) & 0xff));
    }

    /** The answer that Le should have been {@code size}. */
    public ResponseApdu correctLe(int size) {
        return ResponseApdu.of(wrongLe << 8 | (Math.min(size, CommandApdu.MAX_LE) & 0xff));
    }
}
