package dev.quintet.card.uicc;

import dev.quintet.card.apdu.Codings;
import dev.quintet.card.apdu.Dialect;
import dev.quintet.card.apdu.Tlv;
import dev.quintet.core.bytes.Octets;

/** What SELECT and STATUS say about a file. */
final class FileHeaders {
    private static final int TAG_FILE_ID = 0x83;
    private static final int TAG_DF_NAME = 0x84;
    private static final int TAG_LIFE_CYCLE = 0x8a;
    private static final int TAG_EXPANDED_SECURITY = 0xab;
    private static final int DATA_CODING = 0x21;
    private static final Octets ACTIVATED = Tlv.encode(TAG_LIFE_CYCLE, Octets.of(0x05));

    private FileHeaders() {}

    static Octets of(Node node, Dialect dialect, PinGuard pin) {
        if (node instanceof Node.Elementary file) {
            return dialect == Dialect.UICC ? fcp(file) : gsm(file);
        }
        Node.Directory directory = (Node.Directory) node;
        return dialect == Dialect.UICC ? fcp(directory, pin) : gsm(directory, pin);
    }

    static Octets name(Node.Directory application) {
        return Tlv.encode(TAG_DF_NAME, application.aid());
    }

    /** TS 102 221 section 11.1.1.3.1. */
    private static Octets fcp(Node.Directory directory, PinGuard pin) {
        Octets nothingAllowed = Octets.fromHex("80017f 9700");
        return Tlv.encode(
                Codings.TAG_FCP,
                Tlv.encode(Codings.TAG_DESCRIPTOR, Octets.of(0x78, DATA_CODING)),
                fileId(directory),
                directory.aid().isEmpty() ? Octets.EMPTY : name(directory),
                ACTIVATED,
                Tlv.encode(TAG_EXPANDED_SECURITY, nothingAllowed),
                Tlv.encode(
                        Codings.TAG_PIN_STATUS,
                        Tlv.encode(Codings.TAG_PIN_ENABLED, Octets.of(pin.isEnabled() ? 0x80 : 0)),
                        Tlv.encode(Codings.TAG_KEY_REFERENCE, Octets.of(Codings.PIN_REFERENCE))));
    }

    /** TS 102 221 section 11.1.1.3.2. */
    private static Octets fcp(Node.Elementary file) {
        Octets descriptor = file.hasRecords()
                ? Octets.of(
                        0x42, DATA_CODING, 0, file.recordSize(), file.records().size())
                : Octets.of(0x41, DATA_CODING);
        Octets rules = Octets.fromHex("800101" + file.read().rule + "800102" + file.update().rule);
        Octets noShortId = Tlv.encode(0x88);
        return Tlv.encode(
                Codings.TAG_FCP,
                Tlv.encode(Codings.TAG_DESCRIPTOR, descriptor),
                fileId(file),
                ACTIVATED,
                Tlv.encode(TAG_EXPANDED_SECURITY, rules),
                Tlv.encode(Codings.TAG_FILE_SIZE, Octets.ofNumber(file.content().size(), 2)),
                noShortId);
    }

    /** TS 51.011 section 9.2.1, for the MF or a DF. */
    private static Octets gsm(Node.Directory directory, PinGuard pin) {
        int directories = (int) directory.children().stream()
                .filter(Node.Directory.class::isInstance)
                .count();
        int type = directory.id() == Codings.MF ? 1 : 2;
        int characteristics = pin.isEnabled() ? 0x13 : 0x93;
        int initialised = 0x80;
        Octets gsmData = Octets.of(
                characteristics,
                directories,
                directory.children().size() - directories,
                2,
                0,
                initialised | pin.pinAttempts(),
                initialised | pin.pukAttempts(),
                0,
                0);
        return Octets.concat(
                Octets.zeros(4),
                Octets.ofNumber(directory.id(), 2),
                Octets.of(type),
                Octets.zeros(5),
                Codings.counted(gsmData));
    }

    /** TS 51.011 section 9.2.1, for an EF. */
    private static Octets gsm(Node.Elementary file) {
        int readAndUpdate = file.read().level << 4 | file.update().level;
        return Octets.concat(
                Octets.zeros(2),
                Octets.ofNumber(file.content().size(), 2),
                Octets.ofNumber(file.id(), 2),
                Octets.of(4, 0, readAndUpdate, 0xff, 0xff, 1),
                Codings.counted(Octets.of(file.hasRecords() ? 1 : 0, file.recordSize())));
    }

    private static Octets fileId(Node node) {
        return Tlv.encode(TAG_FILE_ID, Octets.ofNumber(node.id(), 2));
    }
}
