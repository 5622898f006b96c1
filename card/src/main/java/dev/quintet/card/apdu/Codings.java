package dev.quintet.card.apdu;

import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.Imsi;

/** File identifiers, tags and codings that a card and a terminal must agree on. */
public final class Codings {
    public static final int MF = 0x3f00;
    public static final int EF_DIR = 0x2f00;
    public static final int EF_ICCID = 0x2fe2;
    public static final int DF_GSM = 0x7f20;
    public static final int EF_IMSI = 0x6f07;
    public static final int EF_AD = 0x6fad;

    /** 3GPP's RID and the USIM's application code (TS 101 220 Annex E). */
    public static final Octets USIM_AID_PREFIX = Octets.fromHex("a0000000871002");

    /** TS 102 221 sections 11.1.1.3 and 13.1. */
    public static final int TAG_FCP = 0x62;

    public static final int TAG_FILE_SIZE = 0x80;
    public static final int TAG_DESCRIPTOR = 0x82;
    public static final int TAG_PIN_STATUS = 0xc6;
    public static final int TAG_PIN_ENABLED = 0x90;
    public static final int TAG_KEY_REFERENCE = 0x83;
    public static final int TAG_APPLICATION = 0x61;
    public static final int TAG_AID = 0x4f;
    public static final int TAG_LABEL = 0x50;

    /** P1 and P2 of SELECT, and P2 of READ RECORD. */
    public static final int SELECT_BY_AID = 0x04;

    public static final int RETURN_FCP = 0x04;
    public static final int ABSOLUTE_RECORD = 0x04;

    /** P2 of AUTHENTICATE, and the tags of its answer (TS 31.102 section 7.1.2). */
    public static final int GSM_CONTEXT = 0x80;

    public static final int UMTS_CONTEXT = 0x81;
    public static final int TAG_AKA_SUCCESS = 0xdb;
    public static final int TAG_AKA_OUT_OF_SYNC = 0xdc;

    public static final int PIN_REFERENCE = 0x01;
    public static final int ADM_REFERENCE = 0x0a;
    public static final int PIN_SIZE = 8;
    private static final int IMSI_FILE_SIZE = 9;

    private Codings() {}

    /** A field behind a one-byte length. */
    public static Octets counted(Octets value) {
        return Octets.concat(Octets.of(value.size()), value);
    }

    /** TS 31.102 section 4.2.2: the first nibble says whether the digits are odd in number. */
    public static Octets encodeImsi(Imsi imsi) {
        String parity = imsi.digits().length() % 2 == 1 ? "9" : "1";
        return counted(Bcd.encode(parity + imsi.digits())).padTo(IMSI_FILE_SIZE, 0xff);
    }

    public static Imsi decodeImsi(Octets file) throws MalformedException {
        String nibbles = Bcd.decode(new OctetReader(file).counted("EF_IMSI"));
        return Imsi.parse(nibbles.substring(Math.min(1, nibbles.length())))
                .orThrow(problem -> new MalformedException("EF_IMSI " + problem));
    }

    /** A PIN or PUK as it is sent: ASCII digits, filled with FF. */
    public static Parsed<Secret> parsePin(String digits) {
        return digits.matches("[0-9]{4,8}")
                ? Parsed.ok(new Secret(Octets.utf8(digits).padTo(PIN_SIZE, 0xff)))
                : Parsed.malformed("must be 4 to 8 digits");
    }

    public static Parsed<Secret> parsePuk(String digits) {
        return digits.matches("[0-9]{8}") ? parsePin(digits) : Parsed.malformed("must be 8 digits");
    }

    public static boolean isPin(Octets coded) {
        return coded.size() == PIN_SIZE && coded.latin1().matches("[0-9]{4,8}\\xff*");
    }
}
