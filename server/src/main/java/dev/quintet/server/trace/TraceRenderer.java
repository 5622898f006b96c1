package dev.quintet.server.trace;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.message.Dissection;
import dev.quintet.core.privacy.EncryptedIdentity;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.FaultyVector;
import dev.quintet.core.sim.Quintet;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import dev.quintet.wire.radius.AttributeDictionary;
import dev.quintet.wire.radius.RadiusDissection;
import dev.quintet.wire.radius.RadiusPacket;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Renders a trace event as text, without its secrets. */
record TraceRenderer(long micros, AttributeDictionary dictionary) {
    Optional<Trace.Step> render(TraceEvent event) {
        if (event instanceof TraceEvent.Packet packet) {
            return RadiusPacket.parse(packet.radius())
                    .toOptional()
                    .map(parsed -> render(packet.fromPeer(), RadiusDissection.of(parsed, packet.keys(), dictionary)));
        }
        if (event instanceof TraceEvent.BackendRequest asked) {
            return render(asked.call());
        }
        return event instanceof TraceEvent.BackendResult answered
                ? render(answered.event())
                : note(((TraceEvent.Note) event).text());
    }

    private Trace.Step render(boolean fromPeer, RadiusDissection packet) {
        return new Trace.Step(
                micros,
                fromPeer ? Trace.PEER : Trace.SERVER,
                fromPeer ? Trace.SERVER : Trace.PEER,
                packet.title(),
                packet.eap(),
                packet.radius(),
                packet.masked().hex());
    }

    private Optional<Trace.Step> render(Action.BackendCall call) {
        if (call instanceof Action.FetchTriplets fetch) {
            return step(
                    Trace.SERVER,
                    Trace.HLR,
                    "Ask for " + fetch.count() + " triplets",
                    List.of(field("IMSI", fetch.imsi())));
        }
        if (call instanceof Action.Decrypt decrypt) {
            return EncryptedIdentity.parse(decrypt.identity()).toOptional().flatMap(this::render);
        }
        if (!(call instanceof Action.FetchQuintet fetch)) {
            return Optional.empty();
        }
        List<Dissection.Field> fields = new ArrayList<>(List.of(field("IMSI", fetch.imsi())));
        if (!fetch.networkName().isEmpty()) {
            fields.add(field("Network name", fetch.networkName().printable()));
        }
        if (fetch.resync().flatMap(FaultyVector::in).isPresent()) {
            return step(Trace.SERVER, Trace.HLR, "Ask for a faulty quintet", fields);
        }
        fetch.resync()
                .ifPresent(resync -> fields.addAll(List.of(
                        field("RAND", resync.rand().bytes()),
                        field("AUTS", resync.auts().bytes()))));
        return step(
                Trace.SERVER, Trace.HLR, fetch.resync().isPresent() ? "Resynchronise" : "Ask for a quintet", fields);
    }

    private Optional<Trace.Step> render(EncryptedIdentity identity) {
        String key = Octets.fromLatin1(identity.keyIdentifier()).printable();
        return step(
                Trace.SERVER,
                Trace.SERVER,
                "Decrypt the identity",
                List.of(
                        field("Key identifier", key.isEmpty() ? "none" : key),
                        field("Ciphertext", identity.ciphertext().size() + " bytes")));
    }

    private Optional<Trace.Step> render(Event event) {
        if (event instanceof Event.TripletsIssued issued) {
            List<Dissection.Field> fields = new ArrayList<>();
            issued.triplets()
                    .forEach(triplet -> fields.add(field("RAND", triplet.rand().bytes())));
            fields.add(field("SRES, Kc", Dissection.MASKED));
            return step(Trace.HLR, Trace.SERVER, issued.triplets().size() + " triplets", fields);
        }
        if (event instanceof Event.QuintetIssued issued) {
            Quintet quintet = issued.quintet();
            return step(
                    Trace.HLR,
                    Trace.SERVER,
                    "Quintet",
                    List.of(
                            field("RAND", quintet.rand().bytes()),
                            field("AUTN", quintet.autn().bytes()),
                            field("XRES", quintet.xres().reveal().size() + " bytes " + Dissection.MASKED),
                            field(quintet.keys() instanceof AkaKeys.Bound ? "CK', IK'" : "CK, IK", Dissection.MASKED)));
        }
        if (event instanceof Event.CallFailed failed) {
            return note(failed.failure().cause().id() + ": " + failed.failure().explanation());
        }
        if (event instanceof Event.Decrypted decrypted) {
            return note("The identity decrypts to " + decrypted.permanent() + ", from which keys derive.");
        }
        if (event instanceof Event.PseudonymKnown known) {
            return note("The pseudonym belongs to " + known.imsi() + ".");
        }
        if (event instanceof Event.ReauthKnown known) {
            return note("The re-authentication identity belongs to "
                    + known.context().imsi() + ", whose last counter was "
                    + known.context().counter() + ".");
        }
        if (event instanceof Event.IdentityUnknown) {
            return note("The identity is unknown, spent or expired.");
        }
        return event instanceof Event.Stored ? note("The new identities are committed.") : Optional.empty();
    }

    private Optional<Trace.Step> note(String text) {
        return step(Trace.SERVER, Trace.SERVER, text, List.of());
    }

    private Optional<Trace.Step> step(String from, String to, String title, List<Dissection.Field> fields) {
        return Optional.of(new Trace.Step(micros, from, to, title, fields, List.of(), null));
    }

    private static Dissection.Field field(String name, Object value) {
        return new Dissection.Field(name, value.toString());
    }
}
