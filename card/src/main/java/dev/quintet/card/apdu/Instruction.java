package dev.quintet.card.apdu;

/** The INS bytes of TS 102 221 section 10.1.2, which a 2G SIM shares. */
public final class Instruction {
    public static final int VERIFY_PIN = 0x20;
    public static final int CHANGE_PIN = 0x24;
    public static final int DISABLE_PIN = 0x26;
    public static final int ENABLE_PIN = 0x28;
    public static final int UNBLOCK_PIN = 0x2c;
    public static final int AUTHENTICATE = 0x88;
    public static final int SELECT = 0xa4;
    public static final int READ_BINARY = 0xb0;
    public static final int READ_RECORD = 0xb2;
    public static final int GET_RESPONSE = 0xc0;
    public static final int UPDATE_BINARY = 0xd6;
    public static final int STATUS = 0xf2;

    private Instruction() {}
}
