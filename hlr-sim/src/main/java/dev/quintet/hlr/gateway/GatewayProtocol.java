package dev.quintet.hlr.gateway;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.message.MethodConstants;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import dev.quintet.hlr.auc.Domain;
import dev.quintet.hlr.auc.VectorRequest;
import dev.quintet.hlr.auc.VectorResult;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One datagram is one request: a verb, an IMSI, and the verb's arguments, apart by spaces. */
record GatewayProtocol(Function<VectorRequest, CompletableFuture<VectorResult>> centre) {
    private static final Pattern REQUEST = Pattern.compile(
            "(SIM-REQ-AUTH|AKA-REQ-AUTH|AKA-AUTS) (\\p{Graph}{1,64})(?: (\\p{Graph}+))?(?: (\\p{Graph}+))?[\\s\\x00]*");

    /** Empty where the protocol has no reply. */
    CompletableFuture<Optional<String>> answer(String datagram) {
        Matcher request = REQUEST.matcher(datagram);
        if (!request.matches()) {
            return CompletableFuture.completedFuture(Optional.empty());
        }
        Optional<Imsi> imsi = Imsi.parse(request.group(2)).toOptional();
        String first = Objects.requireNonNullElse(request.group(3), "");
        return switch (request.group(1)) {
            case "SIM-REQ-AUTH" ->
                reply(
                        "SIM-RESP-AUTH " + request.group(2),
                        imsi.map(known -> VectorRequest.triplets(known, tripletCount(first), Domain.WLAN)),
                        vector -> vector.triplet().map(GatewayProtocol::triplet));
            case "AKA-REQ-AUTH" ->
                reply(
                        "AKA-RESP-AUTH " + request.group(2),
                        imsi.map(known -> new VectorRequest(known, 1, false, Optional.empty())),
                        vector -> vector.quintet().map(GatewayProtocol::quintet));
            default ->
                deliver(imsi.flatMap(known -> resync(known, first, Objects.requireNonNullElse(request.group(4), ""))))
                        .thenApply(done -> Optional.empty());
        };
    }

    private CompletableFuture<Optional<String>> reply(
            String head, Optional<VectorRequest> order, Function<VectorResult.Vector, Optional<String>> format) {
        return deliver(order).thenApply(delivery -> {
            List<String> vectors = delivery instanceof VectorResult.Vectors made
                    ? made.vectors().stream()
                            .map(format)
                            .flatMap(Optional::stream)
                            .toList()
                    : List.of();
            return Optional.of(head + " " + (vectors.isEmpty() ? "FAILURE" : String.join(" ", vectors)));
        });
    }

    private CompletableFuture<VectorResult> deliver(Optional<VectorRequest> order) {
        return order.map(centre)
                .orElseGet(() -> CompletableFuture.completedFuture(VectorResult.Refused.UNKNOWN_SUBSCRIBER));
    }

    private static int tripletCount(String text) {
        return text.matches("[12]") ? Integer.parseInt(text) : MethodConstants.MAX_TRIPLETS;
    }

    private static Optional<VectorRequest> resync(Imsi imsi, String auts, String rand) {
        return Parsed.by(() -> new Resync(
                        new Rand(Octets.parseHex(rand, Rand.SIZE).orThrow()),
                        new Auts(Octets.parseHex(auts, Auts.SIZE).orThrow())))
                .map(resync -> new VectorRequest(imsi, 0, false, Optional.of(resync)))
                .toOptional();
    }

    private static String triplet(Triplet triplet) {
        return triplet.kc().reveal() + ":" + triplet.sres().reveal() + ":"
                + triplet.rand().bytes();
    }

    private static String quintet(Quintet quintet) {
        AkaKeys.Plain keys = (AkaKeys.Plain) quintet.keys();
        return Stream.of(
                        quintet.rand().bytes(),
                        quintet.autn().bytes(),
                        keys.ik().reveal(),
                        keys.ck().reveal(),
                        quintet.xres().reveal())
                .map(Octets::hex)
                .collect(Collectors.joining(" "));
    }
}
