package dev.quintet.cli.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Counts what a file holds apart from its conversations, and what is wrong with it. */
final class Contents {
    private static final int MAX_KINDS = 1000;
    private static final int KINDS_SHOWN = 8;
    private static final String REST = "other";
    private static final Map<Integer, String> SERVICES = Map.of(
            22, "SSH",
            53, "DNS",
            67, "DHCP",
            500, "IKE, whose EAP is encrypted",
            2083, "RadSec, which is encrypted",
            3868, "Diameter",
            4222, "GSUP",
            4500, "IKE and IPsec, which are encrypted",
            4789, "VXLAN, which is not opened",
            5247, "CAPWAP, which is not opened");

    private final Map<String, Long> kinds = new HashMap<>();

    /** The first sentence on each subject. */
    private final Map<String, String> warnings = new LinkedHashMap<>();

    private long frames;
    private long snapped;
    private int snapLength;

    void add(Frame frame) {
        frames++;
        if (frame.bytes().size() < frame.length()) {
            snapped++;
            snapLength = Math.max(snapLength, frame.bytes().size());
        }
    }

    long frames() {
        return frames;
    }

    void count(String kind) {
        kinds.merge(kinds.size() < MAX_KINDS || kinds.containsKey(kind) ? kind : REST, 1L, Long::sum);
    }

    /** A service is known by its port, which is usually the lower one. */
    void count(String transport, int source, int destination) {
        int lower = Math.min(source, destination);
        int higher = Math.max(source, destination);
        int port = SERVICES.containsKey(higher) && !SERVICES.containsKey(lower) ? higher : lower;
        count(transport + " port " + port + (SERVICES.containsKey(port) ? " (" + SERVICES.get(port) + ")" : ""));
    }

    void unknownLinkType(int type) {
        count("link type " + type);
        warn(
                "link type",
                "Frames of link type " + type + " cannot be read. Capture on an Ethernet interface, or on 'any'.");
    }

    void warn(String subject, String sentence) {
        warnings.putIfAbsent(subject, sentence);
    }

    /** Says why a packet of a conversation is only partly there. */
    void truncated(Packet packet) {
        if (snapped == 0) {
            warn(
                    "fragments",
                    "The packet in frame " + packet.frame()
                            + " lacks its later IP fragments. The network lost them, or a"
                            + " capture filter on a port left them out: filter by host instead.");
        }
    }

    CaptureSummary summary() {
        List<String> sentences = new ArrayList<>(warnings.values());
        if (snapped > 0) {
            sentences.add("A snap length of " + snapLength + " bytes cut " + snapped + " of " + frames
                    + " frames short. What they lost cannot be checked: capture again with -s 0.");
        }
        Map<String, Long> commonest = new LinkedHashMap<>();
        kinds.entrySet().stream()
                .sorted(Map.Entry.<String, Long>comparingByValue().reversed().thenComparing(Map.Entry.comparingByKey()))
                .forEach(kind -> commonest.merge(
                        commonest.size() < KINDS_SHOWN ? kind.getKey() : REST, kind.getValue(), Long::sum));
        return new CaptureSummary(frames, commonest, sentences);
    }
}
