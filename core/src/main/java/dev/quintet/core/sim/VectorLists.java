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
final class VectorLists {
    private static final String TRIPLET_FORM = "RAND:SRES:Kc, of 32, 8 and 16 hex digits";
    private static final String QUINTET_FORM = "RAND:AUTN:RES:CK:IK, of 32 hex digits each but RES, which has 8 to 32";
    private static final List<Integer> TRIPLET_SIZES = List.of(Rand.SIZE, Triplet.SRES_SIZE, Triplet.KC_SIZE);
    private static final int QUINTET_PARTS = 5;
    private static final int RES_PART = 2;

    private VectorLists() {}

    /** Tools differ in the order of a triplet's parts, but the sizes tell them apart. */
    static Octets parseTriplets(String text) throws MalformedException {
        List<List<Octets>> vectors = split(text, TRIPLET_FORM);
        for (int i = 0; i < vectors.size(); i++) {
            List<Octets> parts = vectors.get(i);
            parts.sort(Comparator.comparingInt(part -> TRIPLET_SIZES.indexOf(part.size())));
            if (!parts.stream().map(Octets::size).toList().equals(TRIPLET_SIZES)) {
                throw misshapen(i, TRIPLET_FORM);
            }
        }
        return pack(vectors);
    }

    static Octets parseQuintets(String text) throws MalformedException {
        List<List<Octets>> vectors = split(text, QUINTET_FORM);
        for (int i = 0; i < vectors.size(); i++) {
            if (!isQuintet(vectors.get(i))) {
                throw misshapen(i, QUINTET_FORM);
            }
        }
        return pack(vectors);
    }

    static String formatTriplets(Octets packed) throws MalformedException {
        return format(unpack(packed, TRIPLET_SIZES.size()));
    }

    static String formatQuintets(Octets packed) throws MalformedException {
        return format(unpack(packed, QUINTET_PARTS));
    }

    static List<Triplet> triplets(Octets packed) throws MalformedException {
        return unpack(packed, TRIPLET_SIZES.size()).stream()
                .map(parts -> new Triplet(new Rand(parts.get(0)), new Secret(parts.get(1)), new Secret(parts.get(2))))
                .toList();
    }

    static List<Quintet> quintets(Octets packed) throws MalformedException {
        return unpack(packed, QUINTET_PARTS).stream()
                .map(parts -> new Quintet(
                        new Rand(parts.get(0)),
                        new Autn(parts.get(1)),
                        new Secret(parts.get(RES_PART)),
                        new AkaKeys.Plain(new Secret(parts.get(3)), new Secret(parts.get(4)))))
                .toList();
    }

    private static boolean isQuintet(List<Octets> parts) {
        return parts.size() == QUINTET_PARTS
                && IntStream.range(0, QUINTET_PARTS)
                        .allMatch(i -> i == RES_PART
                                ? Quintet.isResSize(parts.get(i).size())
                                : parts.get(i).size() == AkaKeys.SIZE);
    }

    private static List<List<Octets>> split(String text, String form) throws MalformedException {
        List<String> entries = FieldSyntax.entries(text);
        if (entries.isEmpty() || entries.size() > FixedVectors.MAX) {
            throw new MalformedException("must have 1 to " + FixedVectors.MAX + " entries, not " + entries.size());
        }
        List<List<Octets>> vectors = new ArrayList<>();
        for (String entry : entries) {
            List<Octets> parts = new ArrayList<>();
            for (String part : entry.split(":", -1)) {
                parts.add(Octets.parseHex(part).orThrow(problem -> misshapen(vectors.size(), form)));
            }
            vectors.add(parts);
        }
        return vectors;
    }

    private static Octets pack(List<List<Octets>> vectors) throws MalformedException {
        Set<Octets> rands = new HashSet<>();
        List<Octets> packed = new ArrayList<>();
        for (List<Octets> parts : vectors) {
            if (!rands.add(parts.get(0))) {
                throw new MalformedException("entry " + (rands.size() + 1) + " repeats an earlier RAND");
            }
            parts.forEach(part -> packed.add(Octets.concat(Octets.of(part.size()), part)));
        }
        return Octets.concat(packed);
    }

    private static List<List<Octets>> unpack(Octets packed, int partsEach) throws MalformedException {
        OctetReader reader = new OctetReader(packed);
        List<List<Octets>> vectors = new ArrayList<>();
        while (reader.hasMore()) {
            List<Octets> parts = new ArrayList<>();
            while (parts.size() < partsEach) {
                parts.add(reader.counted("a fixed vector"));
            }
            vectors.add(parts);
        }
        return vectors;
    }

    private static String format(List<List<Octets>> vectors) {
        return vectors.stream()
                .map(parts -> parts.stream().map(Octets::hex).collect(Collectors.joining(":")))
                .collect(Collectors.joining(","));
    }

    private static MalformedException misshapen(int index, String form) {
        return new MalformedException("entry " + (index + 1) + " must be " + form);
    }
}
