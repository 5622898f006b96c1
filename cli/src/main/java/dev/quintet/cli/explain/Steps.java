package dev.quintet.cli.explain;

import dev.quintet.cli.capture.CapturedMessage;
import dev.quintet.cli.capture.Hop;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.message.Dissection.Field;
import dev.quintet.server.trace.Trace;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusDissection;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Turns a hop into the steps of a trace, with the same masking. */
record Steps(AttributeDictionary dictionary, boolean withRadius) {
    List<Trace.Step> of(Item item, Hop hop) {
        Instant start = item.start();
        return hop.messages().stream()
                .map(message -> step(item, hop, message, ChronoUnit.MICROS.between(start, message.time())))
                .toList();
    }

    private Trace.Step step(Item item, Hop hop, CapturedMessage message, long micros) {
        List<Field> fields = new ArrayList<>();
        List<Field> radius = List.of();
        String title;
        if (hop.protocol() == Hop.Protocol.RADIUS) {
            RadiusDissection packet = RadiusDissection.of(
                    message.readableRadius(), item.analysis().keys(message), dictionary);
            title = packet.title();
            fields.addAll(packet.eap());
            radius = withRadius ? packet.radius() : List.of();
        } else if (message.eap().isEmpty() || message.eap().get().isEmpty()) {
            title = message.isEapolStart() ? "EAPOL-Start" : "EAPOL";
        } else {
            Dissection eap = Dissection.of(message.eap().get(), item.analysis().keys(message));
            title = eap.title();
            fields.addAll(eap.fields());
        }
        message.complaint().ifPresent(problem -> fields.add(new Field("Problem", problem)));
        if (message.truncated()) {
            fields.add(remark("only " + message.bytes().size() + " bytes were captured"));
        }
        if (message.retransmissions() > 0) {
            fields.add(remark("sent " + (message.retransmissions() + 1) + " times"));
        }
        return new Trace.Step(
                micros,
                message.fromPeer() ? Trace.PEER : Trace.SERVER,
                message.fromPeer() ? Trace.SERVER : Trace.PEER,
                title,
                fields,
                radius,
                null);
    }

    private static Field remark(String text) {
        return new Field("(" + text + ")", "");
    }
}
