package dev.quintet.card.apdu;

import dev.quintet.core.bytes.Octets;

/** The files and tags of ETSI TS 102 310. */
public final class EapCodings {
    /** Of our card's application. A terminal finds any card's in EF_DIR. */
    public static final Octets AID = Octets.fromHex("f0574c414e554943432d454150000001");

    public static final int EF_EAPKEYS = 0x4f01;
    public static final int EF_EAPSTATUS = 0x4f02;
    public static final int EF_PUID = 0x4f03;
    public static final int EF_PS = 0x4f04;
    public static final int EF_CURID = 0x4f20;
    public static final int EF_REID = 0x4f21;
    public static final int EF_REALM = 0x4f22;

    /** Our own file, for the {@link ImsiPolicy}. */
    public static final int EF_POLICY = 0x4f80;

    public static final int TAG_MSK = 0x80;
    public static final int TAG_EMSK = 0x81;

    /** P2 of EAP AUTHENTICATE: specific reference data, number 1. */
    public static final int FIRST_KEY = 0x81;

    private EapCodings() {}
}
