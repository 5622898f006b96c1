package dev.quintet.hlr.keyfile;

import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.sim.Algorithm;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The programs that write key files: their field names, and the base of their SQNs. This is independent of the syntax,
 * so Open5GS's names are recognised in JSON, YAML and a table's header alike.
 *
 * <p>A source either has columns in a fixed order, written as for {@code --columns}, or has field names. The latter is
 * recognised by its marks, which are alternative sets of words: all words of one set must occur. {@code @x} is the
 * table, section or list that holds the subscriber, and {@code *.} stands for any enclosing objects.
 */
public enum Format {
    CSV("csv", 0, "a header row with IMSI and Ki"),
    PYSIM("pysim", 16, "name, ICCID, MCC, MNC, IMSI, SMSP, Ki, OPc", "label,iccid,mcc,mnc,imsi,smsp,k,opc"),
    VENDOR("vendor", 16, "a var_Out line with IMSI and KI"),
    MILENAGE_DB("milenage_db", 16, "IMSI Ki OPc AMF SQN", "imsi,k,opc,amf,sqn,resLength"),
    SRSRAN(
            "srsran",
            16,
            "name, mil or xor, IMSI, key, op or opc, its value, AMF, SQN",
            "label,algorithm,imsi,k,opType,opValue,amf,sqn,qci"),
    OPEN5GS(
            "open5gs",
            10,
            "imsi and security, or open5gs-dbctl commands",
            "security.k | security.opc | security.op | @open5gs-dbctl",
            "imsi=imsi security.k=k security.op=op security.opc=opc security.amf=amf security.sqn=sqn msisdn=msisdn msisdn.0=msisdn KEY=k OPC=opc"),
    TRIPLETS("triplets", 16, "IMSI, RAND, SRES and Kc in any order"),
    SRSRAN_PROJECT(
            "srsran_project",
            16,
            "name, IMSI, key, op or opc, its value, AMF, QCI, address",
            "label,imsi,k,opType,opValue,amf,qci,-"),
    FREE5GC(
            "free5gc",
            16,
            "ueId and permanentKey",
            "*.permanentKeyValue",
            "ueId=imsi *.permanentKey.permanentKeyValue=k *.op.opValue=op *.opc.opcValue=opc *.authenticationManagementField=amf *.sequenceNumber=sqn *.sequenceNumber.sqn=sqn *.permanentKey.encryptionAlgorithm=encryption"),
    OAI_4G(
            "oai_4g",
            10,
            "a table users with imsi, key and OPc",
            "@users key OPc",
            "imsi=imsi key=k OPc=opc sqn=sqn msisdn=msisdn"),
    OAI_5G(
            "oai_5g",
            16,
            "ueid and encPermanentKey",
            "*.encPermanentKey",
            "ueid=imsi *.encPermanentKey=k *.encOpcKey=opc *.authenticationManagementField=amf *.sequenceNumber=sqn *.sequenceNumber.sqn=sqn *.algorithmId=algorithm"),
    MAGMA(
            "magma",
            16,
            "a header row with IMSI, Auth Key and Auth OPC",
            "Auth_Key",
            "IMSI=imsi Auth_Key=k Auth_OPC=opc Name=label Service=service"),
    PYHSS(
            "pyhss",
            10,
            "auc_id, imsi, ki and opc",
            "auc_id ki",
            "imsi=imsi ki=k opc=opc amf=amf sqn=sqn iccid=iccid algo=gsmVariant"),
    OSMO_HLR(
            "osmo_hlr",
            10,
            "osmo-hlr's database, or its VTY commands",
            "@osmo-hlr",
            "imsi=imsi msisdn=msisdn algo_id_3g=algorithm k=k op=op opc=opc sqn=sqn ind_bitlen=indLength algo_id_2g=gsmAlgorithm ki=gsmK"),
    AMARISOFT(
            "amarisoft",
            16,
            "a list ue_db or ue_list",
            "sim_algo | @ue_db | @ue_list",
            "imsi=imsi sim_algo=algorithm K=k op=op opc=opc top=op topc=opc amf=amf sqn=sqn res_len=resLength r=rotations c=constants iteration_count=keccakIterations count=count ue_count=count"),
    SRSUE("srsue", 16, "a section [usim]", "@usim", "imsi=imsi algo=algorithm k=k op=op opc=opc"),
    UERANSIM(
            "ueransim",
            16,
            "supi, key, op and opType",
            "supi opType",
            "supi=imsi key=k op=opValue opType=opType amf=amf"),
    /** A document or a database of no known source, with the names that a header may have. */
    FIELDS("fields", 0, "fields named imsi, k and opc");

    /** One of the source's names, and ours for it. */
    record Name(String theirs, String ours) {
        /** {@code plain} is from {@link Headings#plain}. */
        boolean matches(String plain) {
            return theirs.startsWith("*.")
                    ? plain.endsWith(Headings.plain(theirs))
                    : plain.equals(Headings.plain(theirs));
        }

        String shown() {
            return theirs.replace("*.", "");
        }
    }

    private final String id;
    private final int sqnBase;
    private final String shape;
    private final String marks;
    private final String columns;

    Format(String id, int sqnBase, String shape) {
        this(id, sqnBase, shape, "", "");
    }

    Format(String id, int sqnBase, String shape, String order) {
        this(id, sqnBase, shape, "", order);
    }

    Format(String id, int sqnBase, String shape, String marks, String columns) {
        this.id = id;
        this.sqnBase = sqnBase;
        this.shape = shape;
        this.marks = marks;
        this.columns = columns;
    }

    public static Parsed<Format> parse(String text) {
        return Stream.of(values())
                .filter(format -> format.id.equalsIgnoreCase(text.replace('-', '_')))
                .findFirst()
                .map(Parsed::ok)
                .orElseGet(() -> Parsed.malformed("must be one of "
                        + Stream.of(values()).map(Format::toString).collect(Collectors.joining(", "))));
    }

    /** 0 if the source does not say. */
    int sqnBase() {
        return sqnBase;
    }

    String shape() {
        return shape;
    }

    /** Our names for its columns; empty unless their order is fixed. */
    List<String> order() {
        return marks.isEmpty() && !columns.isEmpty() ? List.of(columns.split(",", -1)) : List.of();
    }

    List<Name> names() {
        return marks.isEmpty()
                ? List.of()
                : Stream.of(columns.split(" ", -1))
                        .map(pair ->
                                new Name(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1)))
                        .toList();
    }

    Stream<String> markWords() {
        return Stream.of(marks.split("[ |]+", -1)).filter(word -> !word.isEmpty());
    }

    boolean isMarkedBy(String container, List<String> plainNames) {
        Predicate<String> isThere = word -> word.startsWith("@")
                ? word.substring(1).equalsIgnoreCase(container)
                : plainNames.stream().anyMatch(new Name(word, "")::matches);
        return !marks.isEmpty()
                && Stream.of(marks.split(" \\| ", -1))
                        .anyMatch(words -> Stream.of(words.split(" ", -1)).allMatch(isThere));
    }

    /** The algorithm of a subscriber that names none. */
    Algorithm defaultAlgorithm() {
        return this == AMARISOFT ? Algorithm.XOR : Algorithm.MILENAGE;
    }

    /** Whether the AMF may be a number rather than hex text, so that 0x9001 and 36865 are the same. */
    boolean hasNumericAmf() {
        return this == AMARISOFT;
    }

    @Override
    public String toString() {
        return id;
    }
}
