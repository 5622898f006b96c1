package dev.quintet.core.sim;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the tests of this package share. The values are those of TS 35.208 test set 1. */
final class Samples {
    static final String K = "465b5ce8b199b49faa5f0a2ee238a6bc";
    static final String OP = "cdc202d5123e20f62b6d676ac72cb318";
    static final String OPC = "cd63cb71954a9f4e48a5994e37a02baf";
    static final Rand RAND = rand("23553cbe9637a89d218ae64dae47bf35");
    static final Sqn SQN = new Sqn(0xff9bb4d0b607L);
    static final Amf AMF = new Amf(0xb9b9);
    static final Milenage MILENAGE = new Milenage(Secret.fromHex(K), Secret.fromHex(OPC));

    /** What {@link #fields} expands, so that a table of cases stays readable. */
    private static final Map<String, String> MACROS = Map.of(
            "$K",
            K,
            "$OP",
            OP,
            "$C",
            OPC,
            "$X",
            "0123456789abcdeffedcba9876543210",
            "$T",
            "10".repeat(16) + ":d1d2d3d4:a0a1a2a3a4a5a6a7",
            "$Q",
            RAND.bytes() + ":55f328b43577b9b94a9ffac354dfafb3:a54211d5e3ba50bf"
                    + ":b40ba9a3c58b2a05bbf0d987b21bf8cb:f769bcd751044604127672711c6d3441");

    /** Between them, every algorithm and every field. */
    static final List<String> DESCRIPTIONS = List.of(
            "k=$K opc=$C",
            "k=$K op=$OP resLength=5 sresDerivation=2 rotations=1,127,0,9,64 constants=$X,$K,$C,$OP,$X",
            "k=$K opc=$C gsmAlgorithm=comp128v1 gsmK=$X wlanK=$OP wlanOp=$X",
            "algorithm=tuak k=$K$X op=$OP$OP keccakIterations=2 resLength=16 wlanK=$X wlanOpc=$C$C",
            "algorithm=tuak k=$K opc=$C$C macLength=8 ckLength=16 ikLength=16 gsmAlgorithm=xor",
            "algorithm=xor k=$K resLength=7",
            "algorithm=comp128v1 k=$K wlanK=$X",
            "algorithm=comp128v2 k=$K",
            "algorithm=comp128v3 k=$K",
            "triplets=$T",
            "quintets=$Q triplets=$T");

    private Samples() {}

    static Rand rand(String hex) {
        return new Rand(Octets.fromHex(hex));
    }

    static Triplet triplet(Rand rand, String sres, String kc) {
        return new Triplet(rand, Secret.fromHex(sres), Secret.fromHex(kc));
    }

    /** From words such as {@code k=$K resLength=4}. */
    static Map<String, String> fields(String description) {
        Map<String, String> fields = new LinkedHashMap<>();
        for (String word : description.split(" +", -1)) {
            String value = word.substring(word.indexOf('=') + 1);
            for (Map.Entry<String, String> macro : MACROS.entrySet()) {
                value = value.replace(macro.getKey(), macro.getValue());
            }
            fields.put(word.substring(0, word.indexOf('=')), value);
        }
        return fields;
    }

    static Credentials credentials(String description) {
        return Credentials.parse(fields(description)).orThrow(IllegalArgumentException::new);
    }

    static AkaAlgorithm aka(String description) {
        return credentials(description).aka().orElseThrow();
    }

    static String problem(Parsed<Credentials> parsed) {
        return parsed.fold(credentials -> "accepted", problem -> problem);
    }
}
