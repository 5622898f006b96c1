package dev.quintet.hlr.keyfile;

import java.util.Optional;
import java.util.stream.Stream;

/** What a column can hold besides the fields of {@link Credentials}. */
enum Column {
    IMSI("imsi"),
    AMF("amf"),
    SQN("sqn", "sequencenumber"),
    WLAN_SQN("wlansqn"),
    IND_LENGTH("indlength", "indbits", "indbitlen"),
    ICCID("iccid"),
    MSISDN("msisdn"),
    LABEL("label", "name"),
    BARRED("barred"),
    NON_3GPP_ACCESS("non3gppaccess"),
    /** srsRAN's: says whether {@link #OP_VALUE} is OP or OPc. */
    OP_TYPE("optype"),
    OP_VALUE("opopc"),
    RAND("rand"),
    SRES("sres"),
    KC("kc");

    private final String names;

    Column(String... names) {
        this.names = " " + String.join(" ", names) + " ";
    }

    /** {@code name} is in lower case, and has only letters and digits. */
    static Optional<Column> named(String name) {
        return Stream.of(values())
                .filter(column -> column.names.contains(" " + name + " "))
                .findFirst();
    }
}
