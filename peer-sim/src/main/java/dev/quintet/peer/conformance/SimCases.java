package dev.quintet.peer.conformance;

import static dev.quintet.core.message.AttributeType.AT_ENCR_DATA;
import static dev.quintet.core.message.AttributeType.AT_IV;
import static dev.quintet.core.message.AttributeType.AT_MAC;
import static dev.quintet.core.message.AttributeType.AT_NONCE_MT;
import static dev.quintet.core.message.AttributeType.AT_RAND;
import static dev.quintet.core.message.AttributeType.AT_SELECTED_VERSION;
import static dev.quintet.core.message.AttributeType.AT_VERSION_LIST;
import static dev.quintet.peer.conformance.Finding.demand;
import static dev.quintet.peer.conformance.Group.rfc;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.sim.Rand;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What only EAP-SIM has. */
final class SimCases {
    static final int UNOFFERED_VERSION = 0x7fff;

    private SimCases() {}

    static void addTo(Group group) {
        group.must(
                "start.version-list",
                rfc(4186, "10.2"),
                "Start lists whole versions, and version 1 among them",
                trial -> {
                    Octets versions = start(trial).counted(AT_VERSION_LIST);
                    demand(
                            versions.size() % 2 == 0
                                    && versions.split(2).contains(Octets.ofNumber(MethodConstants.SIM_VERSION, 2)),
                            "The list is \"" + versions + "\".");
                });
        group.must(
                "start.unprotected",
                rfc(4186, "9.1"),
                "Start has no AT_MAC, AT_IV or AT_ENCR_DATA",
                trial -> Stream.of(AT_MAC, AT_IV, AT_ENCR_DATA)
                        .forEach(type -> demand(!start(trial).has(type), "It has " + type + ".")));
        group.must(
                "start.missing-nonce",
                rfc(4186, "6.3.2"),
                "A Start response without AT_NONCE_MT is refused",
                refusesStart(response -> response.without(AT_NONCE_MT)));
        group.must(
                "start.missing-version",
                rfc(4186, "6.3.2"),
                "A Start response without AT_SELECTED_VERSION is refused",
                refusesStart(response -> response.without(AT_SELECTED_VERSION)));
        group.must(
                "start.unoffered-version",
                rfc(4186, "6.3.2"),
                "A version that was not offered is refused",
                refusesStart(response -> response.with(AT_SELECTED_VERSION.of(UNOFFERED_VERSION))));
        group.must(
                "start.short-nonce",
                rfc(4186, "6.3.2"),
                "An AT_NONCE_MT of 8 bytes is refused",
                refusesStart(response ->
                        response.with(AT_NONCE_MT.of(response.value(AT_NONCE_MT).from(8)))));
        group.must("rand.count", rfc(4186, "10.9"), "A challenge has two or three RANDs", trial -> {
            int count = rands(trial.baseline().peer()).size();
            demand(
                    count >= MethodConstants.MIN_TRIPLETS && count <= MethodConstants.MAX_TRIPLETS,
                    "It has " + count + ".");
        });
        group.must("rand.distinct", rfc(4186, "10.9"), "The RANDs of a challenge differ", trial -> {
            List<Octets> rands = rands(trial.baseline().peer());
            demand(Set.copyOf(rands).size() == rands.size(), "A RAND comes twice.");
        });
        group.must(
                "rand.fresh",
                rfc(4186, "10.9"),
                "RANDs that were answered are not used again",
                trial -> demand(
                        Collections.disjoint(rands(trial.accepted()), rands(trial.challenged())),
                        "A later challenge repeats a RAND."));
        group.must(
                "response.without-sres",
                rfc(4186, "9.4"),
                "An AT_MAC that does not cover the SRES values is refused",
                trial -> {
                    Peer peer = trial.challenged();
                    peer.send(peer.answer()
                                    .signed(peer.responder().keys(), Octets.EMPTY)
                                    .packet())
                            .expectRefusal();
                });
    }

    private static RawMessage start(Trial trial) {
        return trial.baseline().peer().requests().stream()
                .findFirst()
                .orElseThrow(() -> Finding.obstacle("The server never sent Start."));
    }

    private static List<Octets> rands(Peer peer) {
        return peer.challenge().value(AT_RAND).split(Rand.SIZE);
    }

    private static Consumer<Trial> refusesStart(UnaryOperator<RawMessage> change) {
        return trial -> trial.peer().open().sendChanged(change).expectRefusal();
    }
}
