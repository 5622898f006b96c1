package dev.quintet.server.store;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.encoding.FieldWriter;
import dev.quintet.server.session.Ssid;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Converts the first release's sessions to version 2. That release stored a tree of tagged values, with each object under
 * the name that its class had then. Version 2 has nearly the same fields in the same order, without the tags.
 */
final class Version1 {
    private static final int OBJECT_TAG = 11;

    /** The classes that were one case of several, and what version 2 calls each case. */
    private static final Map<String, String> CASES = Map.ofEntries(
            Map.entry("Phase$Opening", "opening"),
            Map.entry("Identifying", "identifying"),
            Map.entry("SimChallenged", "sim-challenged"),
            Map.entry("AkaChallenged", "aka-challenged"),
            Map.entry("Reauthenticating", "reauthenticating"),
            Map.entry("Verified$Indicating", "indicating"),
            Map.entry("Failing", "failing"),
            Map.entry("Confirmation$Full", "full"),
            Map.entry("Confirmation$Fast", "fast"),
            Map.entry("AkaKeys$Plain", "plain"),
            Map.entry("AkaKeys$Bound", "bound"),
            Map.entry("Moment$Packet", "packet"),
            Map.entry("Moment$Asked", "call"),
            Map.entry("Moment$Answered", "result"),
            Map.entry("Moment$Note", "note"),
            Map.entry("Action$FetchTriplets", "fetch-triplets"),
            Map.entry("Action$FetchQuintet", "fetch-quintet"),
            Map.entry("Action$Decrypt", "decrypt"),
            Map.entry("Event$PseudonymKnown", "pseudonym-known"),
            Map.entry("Event$ReauthKnown", "reauth-known"),
            Map.entry("Event$IdentityUnknown", "identity-unknown"),
            Map.entry("Event$Decrypted", "decrypted"),
            Map.entry("Event$TripletsIssued", "triplets"),
            Map.entry("Event$QuintetIssued", "quintet"),
            Map.entry("Event$Stored", "stored"),
            Map.entry("Event$ErrandFailed", "failed"));

    private static final Set<String> NOT_SHOWN =
            Set.of("Action$LookUp", "Action$Authorise", "Action$Store", "Event$Authorised");
    private static final Set<String> HLR_CALLS = Set.of("Action$FetchTriplets", "Action$FetchQuintet");

    /** An object, or an address. {@code type} is without its package. */
    private record Node(String type, List<Object> fields) {
        Node node(int index) {
            return (Node) fields.get(index);
        }
    }

    private Version1() {}

    static boolean matches(Octets bytes) {
        return !bytes.isEmpty() && bytes.u8(0) == OBJECT_TAG;
    }

    static Octets toVersion2(Octets bytes) throws MalformedException {
        Node dialogue;
        try {
            dialogue = (Node) read(new DataInputStream(new ByteArrayInputStream(bytes.toArray())));
        } catch (IOException e) {
            throw new MalformedException("it is cut short, or has an unknown tag");
        }
        FieldWriter out = new FieldWriter().int32(2);
        writeAll(out, dialogue.fields().subList(0, 4));
        List<Node> trace = shownEvents(dialogue.node(4));
        return out.list(trace, Version1::write)
                .flag(trace.stream().anyMatch(event -> holds(event, HLR_CALLS)))
                .int64(0)
                .flag(false)
                .finish();
    }

    /** A null is read as an empty Optional, and an enum constant as its name. */
    private static Object read(DataInputStream in) throws IOException {
        return switch (in.readByte()) {
            case 0 -> Optional.empty();
            case 1 -> in.readBoolean();
            case 2 -> in.readInt();
            case 3 -> in.readLong();
            case 4 -> in.readUTF();
            case 5 -> Octets.copyOf(in.readNBytes(in.readInt()));
            case 6 -> Instant.ofEpochSecond(in.readLong(), in.readInt());
            case 7 -> new Node("address", List.of(Octets.copyOf(in.readNBytes(in.readByte())), in.readInt()));
            case 8 -> nullable(read(in));
            case 9 -> readAll(in, in.readInt());
            case 10 -> {
                in.readUTF();
                yield in.readUTF();
            }
            case OBJECT_TAG -> new Node(in.readUTF().replaceFirst(".*\\.", ""), readAll(in, in.readByte()));
            default -> throw new IOException("unknown tag");
        };
    }

    private static List<Object> readAll(DataInputStream in, int count) throws IOException {
        List<Object> values = new ArrayList<>();
        while (values.size() < count) {
            values.add(read(in));
        }
        return values;
    }

    private static Optional<?> nullable(Object value) {
        return value instanceof Optional<?> absent ? absent : Optional.of(value);
    }

    /** The journal was a linked list from the newest event back. */
    private static List<Node> shownEvents(Node journal) {
        Deque<Node> events = new ArrayDeque<>();
        for (Node link = journal; link.fields().get(1) instanceof Node event; link = link.node(0)) {
            if (!holds(event, NOT_SHOWN)) {
                events.addFirst(event);
            }
        }
        return List.copyOf(events);
    }

    private static boolean holds(Node event, Set<String> types) {
        return event.fields().get(1) instanceof Node content && types.contains(content.type());
    }

    private static void write(FieldWriter out, Object value) {
        if (value instanceof Boolean flag) {
            out.flag(flag);
        } else if (value instanceof Integer number) {
            out.int32(number);
        } else if (value instanceof Long number) {
            out.int64(number);
        } else if (value instanceof String text) {
            out.text(text);
        } else if (value instanceof Octets octets) {
            out.octets(octets);
        } else if (value instanceof Instant time) {
            TraceCodec.writeTime(out, time);
        } else if (value instanceof Optional<?> optional) {
            out.optional(optional, Version1::write);
        } else if (value instanceof List<?> list) {
            out.list(list, Version1::write);
        } else {
            writeNode(out, (Node) value);
        }
    }

    private static void writeNode(FieldWriter out, Node node) {
        List<Object> fields = new ArrayList<>(node.fields());
        Optional<String> kind = Optional.ofNullable(CASES.get(node.type()));
        // A trace event has its time first.
        kind.ifPresent(name -> fields.add(node.type().startsWith("Moment$") ? 1 : 0, name));
        switch (node.type()) {
            case "Call" -> {
                // Added since: the SSID, Acct-Session-Id, and the NAS's two addresses.
                Optional<Node> ssid = Ssid.inCalledStation((Octets) fields.get(5), name -> false)
                        .map(found -> new Node("Ssid", List.of(found.name(), found.source())));
                fields.addAll(List.of(ssid, Octets.EMPTY, Octets.EMPTY, Octets.EMPTY));
            }
            // The last request could be null.
            case "Conversation" -> fields.set(2, nullable(fields.get(2)));
            // Added since: the identities that the peer gave.
            case "Exchange" -> fields.add(2, List.of());
            // Added since: the triplets and NONCE_MT.
            case "SimChallenged" -> fields.addAll(List.of(List.of(), Octets.EMPTY));
            // Added since: whether it is a second request.
            case "Identifying" -> fields.add(false);
            // Dropped since: the identity that was used.
            case "Confirmation$Full" -> fields.remove(1);
            case "EapPacket" -> {
                fields.clear();
                fields.add(encodePacket(node.fields()));
            }
            default -> {}
        }
        writeAll(out, fields);
    }

    private static Octets encodePacket(List<Object> fields) {
        return new EapPacket(
                        EapPacket.Code.valueOf((String) fields.get(0)),
                        (Integer) fields.get(1),
                        (Integer) fields.get(2),
                        (Octets) fields.get(3))
                .encode();
    }

    private static void writeAll(FieldWriter out, List<Object> values) {
        values.forEach(value -> write(out, value));
    }
}
