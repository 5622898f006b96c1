package dev.quintet.wire.radius;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.wire.radius.AttributeDefinition.Flag;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;

/** Frames values as the attributes of a packet, and refuses those that it would get wrong. */
record AttributeEncoder(Definitions definitions) {
    private static final Set<Integer> PLUMBING = Set.of(
            RadiusAttribute.CHAP_PASSWORD,
            RadiusAttribute.STATE,
            RadiusAttribute.PROXY_STATE,
            RadiusAttribute.EAP_MESSAGE,
            RadiusAttribute.MESSAGE_AUTHENTICATOR);

    record Pair(AttributeDefinition attribute, Octets value) {}

    /** As in FreeRADIUS, members of one TLV that follow each other share it. */
    List<RadiusAttribute> encode(List<Pair> pairs) throws MalformedException {
        for (Pair pair : pairs) {
            requireSize(pair);
        }
        List<RadiusAttribute> attributes = new ArrayList<>();
        for (List<Pair> run : runs(pairs, AttributeEncoder::shareTlv)) {
            AttributeDefinition first = run.get(0).attribute();
            Octets value = content(run, 0);
            if (value.size() > RadiusAttribute.MAX_VALUE_SIZE) {
                throw new MalformedException("gives " + first.name() + " and the next members of its TLV "
                        + value.size() + " bytes, and " + RadiusAttribute.MAX_VALUE_SIZE + " fit");
            }
            RadiusAttribute attribute =
                    new RadiusAttribute((int) first.oid().path().get(0).number(), value);
            // Decoding also finds an encrypted attribute within raw bytes.
            if (new AttributeDecoder(definitions)
                    .decode(attribute).stream()
                            .anyMatch(part -> part.secrecy() == AttributeDecoder.Secrecy.ENCRYPTED)) {
                throw protocolOrEncrypted(first);
            }
            attributes.add(attribute);
        }
        return attributes;
    }

    /** Refuses an attribute that cannot be sent with any value. */
    void requireSendable(AttributeDefinition attribute) throws MalformedException {
        List<Oid> path = attribute.oid().path();
        long type = path.get(0).number();
        if (type > Framing.STANDARD.maxNumber() || attribute.has(Flag.VIRTUAL)) {
            throw new MalformedException(
                    "names " + attribute.name() + ", which is internal to FreeRADIUS and has no place in a packet");
        }
        if (PLUMBING.contains((int) type) || path.stream().anyMatch(definitions::isEncrypted)) {
            throw protocolOrEncrypted(attribute);
        }
        if (attribute.has(Flag.HAS_TAG)
                && attribute.type() != DataType.STRING
                && attribute.type() != DataType.INTEGER) {
            throw new MalformedException("names " + attribute.name()
                    + ", which has a tag, and RFC 2868 has a place for one only in a string or an integer");
        }
    }

    private static void requireSize(Pair pair) throws MalformedException {
        AttributeDefinition attribute = pair.attribute();
        int room = RadiusAttribute.MAX_VALUE_SIZE
                - attribute.oid().path().stream()
                        .skip(1)
                        .mapToInt(oid -> oid.framing().headerSize())
                        .sum();
        int size = pair.value().size();
        if (attribute.size() > 0 && size != attribute.size()) {
            throw new MalformedException("must give " + attribute.name() + " exactly " + attribute.size() + " bytes");
        }
        if (size == 0 || size > room) {
            throw new MalformedException("must give " + attribute.name() + " 1 to " + room + " bytes");
        }
    }

    /** The value of the attribute at {@code depth} in the path, which all these pairs share. */
    private static Octets content(List<Pair> pairs, int depth) {
        if (path(pairs.get(0)).size() == depth + 1) {
            return pairs.get(0).value();
        }
        List<Octets> members = new ArrayList<>();
        for (List<Pair> run : runs(pairs, (one, next) -> areBothWithin(one, next, depth + 1))) {
            Oid member = path(run.get(0)).get(depth + 1);
            members.add(member.framing().frame(member.number(), content(run, depth + 1)));
        }
        return Octets.concat(members);
    }

    private static boolean shareTlv(Pair one, Pair next) {
        Oid tlv = one.attribute().tlv();
        return tlv != null && tlv.equals(next.attribute().tlv());
    }

    private static boolean areBothWithin(Pair one, Pair next, int depth) {
        return Math.min(path(one).size(), path(next).size()) > depth + 1
                && path(one).get(depth).equals(path(next).get(depth));
    }

    private static List<List<Pair>> runs(List<Pair> pairs, BiPredicate<Pair, Pair> together) {
        List<List<Pair>> runs = new ArrayList<>();
        int start = 0;
        for (int end = 1; end <= pairs.size(); end++) {
            if (end == pairs.size() || !together.test(pairs.get(end - 1), pairs.get(end))) {
                runs.add(pairs.subList(start, end));
                start = end;
            }
        }
        return runs;
    }

    private static List<Oid> path(Pair pair) {
        return pair.attribute().oid().path();
    }

    private static MalformedException protocolOrEncrypted(AttributeDefinition attribute) {
        return new MalformedException(
                "names " + attribute.name() + ", which belongs to the protocol itself or is encrypted");
    }
}
