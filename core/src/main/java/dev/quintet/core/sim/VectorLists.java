package dev.quintet.core.sim;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Lists of fixed vectors as text, and packed: each part of each vector behind a one-byte length. */
enum VectorLists {
    TRIPLETS(3, "RAND:SRES:Kc, of 32, 8 and 16 hex digits"),
    QUINTETS(5, "RAND:AUTN:RES:CK:IK, of 32 hex digits each but RES, which has 8 to 32");

    private static final List<Integer> TRIPLET_SIZES = List.of(Rand.SIZE, Triplet.SRES_SIZE, Triplet.KC_SIZE);
    private static final int RES_PART = 2;

    private final int partsEach;
    private final String form;

    VectorLists(int partsEach, String form) {
        this.partsEach = partsEach;
        this.form = form;
    }

    static List<Triplet> triplets(Octets packed) throws MalformedException {
        return TRIPLETS.unpack(packed).stream()
                .map(parts -> new Triplet(new Rand(parts.get(0)), new Secret(parts.get(1)), new Secret(parts.get(2))))
                .toList();
    }

    static List<Quintet> quintets(Octets packed) throws MalformedException {
        return QUINTETS.unpack(packed).stream()
                .map(parts -> new Quintet(
                        new Rand(parts.get(0)),
                        new Autn(parts.get(1)),
                        new Secret(parts.get(RES_PART)),
                        new AkaKeys.Plain(new Secret(parts.get(3)), new Secret(parts.get(4)))))
                .toList();
    }

    Octets parse(String text) throws MalformedException {
        List<List<Octets>> vectors = new ArrayList<>();
        for (String entry : FieldSyntax.entries(text)) {
            List<Octets> parts = new ArrayList<>();
            for (String part : entry.split(":", -1)) {
                parts.add(Octets.parseHex(part).orThrow(problem -> misshapen(vectors.size())));
            }
            if (this == TRIPLETS) {
                // Tools differ in the order of a triplet's parts, but the sizes tell them apart.
                parts.sort(Comparator.comparingInt(part -> TRIPLET_SIZES.indexOf(part.size())));
            }
            vectors.add(parts);
        }
        check(vectors);
        return Octets.concat(vectors.stream()
                .flatMap(List::stream)
                .map(part -> Octets.concat(Octets.of(part.size()), part))
                .toList());
    }

    String format(Octets packed) throws MalformedException {
        return unpack(packed).stream()
                .map(parts -> parts.stream().map(Octets::hex).collect(Collectors.joining(":")))
                .collect(Collectors.joining(","));
    }

    /** No bytes are no vectors. Any others must pass the same checks as text. */
    private List<List<Octets>> unpack(Octets packed) throws MalformedException {
        OctetReader reader = new OctetReader(packed);
        List<List<Octets>> vectors = new ArrayList<>();
        while (reader.hasMore()) {
            List<Octets> parts = new ArrayList<>();
            while (parts.size() < partsEach) {
                parts.add(reader.counted("a fixed vector"));
            }
            vectors.add(parts);
        }
        if (!packed.isEmpty()) {
            check(vectors);
        }
        return vectors;
    }

    private void check(List<List<Octets>> vectors) throws MalformedException {
        if (vectors.isEmpty() || vectors.size() > FixedVectors.MAX) {
            throw new MalformedException("must have 1 to " + FixedVectors.MAX + " entries, not " + vectors.size());
        }
        Set<Octets> rands = new HashSet<>();
        for (List<Octets> parts : vectors) {
            if (parts.size() != partsEach
                    || !IntStream.range(0, partsEach)
                            .allMatch(i -> fits(i, parts.get(i).size()))) {
                throw misshapen(rands.size());
            }
            if (!rands.add(parts.get(0))) {
                throw new MalformedException("entry " + (rands.size() + 1) + " repeats an earlier RAND");
            }
        }
    }

    private boolean fits(int part, int size) {
        if (this == TRIPLETS) {
            return size == TRIPLET_SIZES.get(part);
        }
        return part == RES_PART ? Quintet.isResSize(size) : size == AkaKeys.SIZE;
    }

    private MalformedException misshapen(int index) {
        return new MalformedException("entry " + (index + 1) + " must be " + form);
    }
}
