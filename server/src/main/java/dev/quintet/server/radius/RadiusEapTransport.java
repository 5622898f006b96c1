package dev.quintet.server.radius;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Failure;
import dev.quintet.server.engine.EapReply;
import dev.quintet.server.engine.EapRequest;
import dev.quintet.server.engine.EapService;
import dev.quintet.server.engine.Responder;
import dev.quintet.server.outcome.Drop;
import dev.quintet.server.session.AaaClient;
import dev.quintet.server.session.NasInfo;
import dev.quintet.server.session.Ssid;
import dev.quintet.server.store.LookupFailure;
import dev.quintet.wire.radius.ErrorCause;
import dev.quintet.wire.radius.MppeKeys;
import dev.quintet.wire.radius.RadiusAttribute;
import dev.quintet.wire.radius.RadiusDictionary;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;

/** Carries EAP in RADIUS (RFC 3579). A session's key travels as State. */
record RadiusEapTransport(
        EapService service, List<AcceptAttributes> acceptAttributes, Ssid.Known ssids, Randomness randomness) {
    private static final String EAP_ONLY =
            "This server authenticates with EAP-SIM, EAP-AKA and EAP-AKA' only, and the request has no EAP-Message.";

    void onRequest(Request request) {
        AccessRequest adapter = new AccessRequest(request);
        service.handle(adapter, adapter);
    }

    private final class AccessRequest implements EapRequest, Responder {
        private final Request request;
        private final Optional<Octets> eap;
        private final Octets state;

        AccessRequest(Request request) {
            this.request = request;
            eap = request.packet().eapMessage();
            state = request.packet().find(RadiusAttribute.STATE).orElse(Octets.EMPTY);
        }

        @Override
        public Octets sessionKey() {
            return state;
        }

        @Override
        public AaaClient client() {
            return request.client();
        }

        /** A retransmission has the same bytes, whichever source port a balancer gives it. */
        @Override
        public Octets duplicateKey() {
            return Octets.concat(packet(), Octets.utf8(request.client().name()));
        }

        @Override
        public IntSupplier retransmissions() {
            return request.cached()::repeats;
        }

        @Override
        public Octets eap() {
            return eap.orElse(Octets.EMPTY);
        }

        @Override
        public NasInfo nas() {
            return NasAttributes.read(
                    request.origin().address(), request.client().name(), request.packet(), ssids);
        }

        @Override
        public Octets packet() {
            return request.packet().encode();
        }

        @Override
        public Optional<Failure> defect() {
            if (eap.isPresent()) {
                return Optional.empty();
            }
            String names = request.packet().attributes().stream()
                    .map(RadiusAttribute::type)
                    .distinct()
                    .map(RadiusDictionary::name)
                    .collect(Collectors.joining(", "));
            return Optional.of(Cause.NO_COMMON_METHOD.because(EAP_ONLY + " It has " + names + "."));
        }

        @Override
        public String explain(LookupFailure failure) {
            return StateAdvice.explain(state.size(), failure);
        }

        @Override
        public Optional<Octets> encode(EapReply reply) {
            if (reply instanceof EapReply.Challenge challenge) {
                List<RadiusAttribute> attributes = eapMessage(challenge.request());
                attributes.add(new RadiusAttribute(RadiusAttribute.STATE, challenge.sessionKey()));
                if (challenge.repeated()) {
                    // RFC 3579 section 2.2.
                    attributes.add(ErrorCause.INVALID_EAP_PACKET.attribute());
                }
                return request.sign(RadiusPacket.ACCESS_CHALLENGE, attributes);
            }
            if (reply instanceof EapReply.Accept accept) {
                List<RadiusAttribute> attributes = eapMessage(accept.success());
                attributes.addAll(MppeKeys.wrap(accept.msk(), request.client().secret(), request.packet(), randomness));
                acceptAttributes.forEach(source -> attributes.addAll(source.of(accept.session(), request.packet())));
                return request.sign(RadiusPacket.ACCESS_ACCEPT, attributes);
            }
            return request.sign(
                    RadiusPacket.ACCESS_REJECT,
                    eap.isPresent()
                            ? eapMessage(((EapReply.Reject) reply).packet())
                            : List.of(RadiusAttribute.of(RadiusAttribute.REPLY_MESSAGE, EAP_ONLY)));
        }

        @Override
        public void send(Octets encoded) {
            request.send(encoded);
        }

        @Override
        public void drop(Drop.Reason reason, String explanation) {
            request.drop(reason, explanation);
        }

        @Override
        public void ignore() {
            request.cached().forget();
        }
    }

    private static List<RadiusAttribute> eapMessage(EapPacket packet) {
        return new ArrayList<>(RadiusAttribute.eapMessage(packet.encode()));
    }
}
