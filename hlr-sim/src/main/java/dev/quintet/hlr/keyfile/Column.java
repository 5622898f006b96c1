package dev.quintet.hlr.keyfile;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** What a column can hold besides the fields of {@link Credentials}. The first name is the one that reports use. */
enum Column {
    IMSI("imsi"),
    AMF("amf", "authenticationManagementField"),
    SQN("sqn", "sequenceNumber"),
    WLAN_SQN("wlanSqn"),
    IND_LENGTH("indLength", "indBits", "indBitlen"),
    ICCID("iccid"),
    MSISDN("msisdn"),
    LABEL("label", "name"),
    BARRED("barred"),
    NON_3GPP_ACCESS("non3gppAccess"),
    /** Says whether {@link #OP_VALUE} is OP or OPc. */
    OP_TYPE("opType"),
    OP_VALUE("opValue", "opOpc"),
    RAND("rand"),
    SRES("sres"),
    KC("kc"),

    // The columns below are only named by a source's entry in Format. A header cannot name them.
    /** Magma's ACTIVE or INACTIVE. */
    SERVICE("service"),
    /** Checked and not stored: a value that is no QCI shows that the columns are shifted. */
    QCI("qci"),
    /** Anything but 0 says that the key is encrypted. */
    ENCRYPTION("encryption"),
    /** Anything but 1 says that the entry stands for several subscribers. */
    COUNT("count"),
    /** PyHSS's number for a 2G algorithm. */
    GSM_VARIANT("gsmVariant");

    private static final Map<String, Column> BY_NAME = new HashMap<>();

    static {
        for (Column column : values()) {
            Stream.of(column.names.split(" ", -1)).forEach(name -> BY_NAME.put(name.toLowerCase(Locale.ROOT), column));
        }
    }

    private final String names;

    Column(String... names) {
        this.names = String.join(" ", names);
    }

    /** {@code name} has only letters and digits. */
    static Optional<Column> named(String name) {
        return Optional.ofNullable(BY_NAME.get(name.toLowerCase(Locale.ROOT)));
    }

    boolean isHeading() {
        return compareTo(SERVICE) < 0;
    }

    boolean isOnlyChecked() {
        return compareTo(QCI) >= 0;
    }

    String key() {
        return names.split(" ", 2)[0];
    }
}
