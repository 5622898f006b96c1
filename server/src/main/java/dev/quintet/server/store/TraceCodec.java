package dev.quintet.server.store;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.ValueCodec;
import dev.quintet.server.encoding.FieldReader;
import dev.quintet.server.encoding.FieldWriter;
import dev.quintet.server.trace.TraceBuffer;
import dev.quintet.server.trace.TraceEvent;
import java.time.Instant;

/** The stored form of a trace. Events that a trace does not show are left out. */
final class TraceCodec {
    private TraceCodec() {}

    static void write(FieldWriter out, TraceBuffer trace) {
        out.list(trace.events().stream().filter(TraceCodec::isShown).toList(), TraceCodec::writeEvent);
    }

    static TraceBuffer read(FieldReader in) throws MalformedException {
        TraceBuffer trace = TraceBuffer.EMPTY;
        for (TraceEvent event : in.list(TraceCodec::readEvent)) {
            trace = trace.plus(event);
        }
        return trace;
    }

    static void writeTime(FieldWriter out, Instant time) {
        out.int64(time.getEpochSecond()).int32(time.getNano());
    }

    static Instant readTime(FieldReader in) throws MalformedException {
        return Instant.ofEpochSecond(in.int64(), in.int32());
    }

    private static boolean isShown(TraceEvent event) {
        if (event instanceof TraceEvent.BackendRequest request) {
            Action.BackendCall call = request.call();
            return !(call instanceof Action.LookUp || call instanceof Action.Authorise || call instanceof Action.Store);
        }
        return !(event instanceof TraceEvent.BackendResult result && result.event() instanceof Event.Authorised);
    }

    private static void writeEvent(FieldWriter out, TraceEvent event) {
        writeTime(out, event.time());
        if (event instanceof TraceEvent.Packet packet) {
            out.text("packet")
                    .flag(packet.fromPeer())
                    .octets(packet.radius())
                    .optional(packet.keys(), ValueCodec::writeKeys);
        } else if (event instanceof TraceEvent.BackendRequest request) {
            writeCall(out.text("call"), request.call());
        } else if (event instanceof TraceEvent.BackendResult result) {
            writeResult(out.text("result"), result.event());
        } else {
            out.text("note").text(((TraceEvent.Note) event).text());
        }
    }

    private static TraceEvent readEvent(FieldReader in) throws MalformedException {
        Instant time = readTime(in);
        return switch (in.text()) {
            case "packet" -> new TraceEvent.Packet(time, in.flag(), in.octets(), in.optional(ValueCodec::readKeys));
            case "call" -> new TraceEvent.BackendRequest(time, readCall(in));
            case "result" -> new TraceEvent.BackendResult(time, readResult(in));
            case "note" -> new TraceEvent.Note(time, in.text());
            default -> throw FieldReader.unknown("trace event");
        };
    }

    private static void writeCall(FieldWriter out, Action.BackendCall call) {
        if (call instanceof Action.FetchTriplets fetch) {
            ValueCodec.writeImsi(out.text("fetch-triplets"), fetch.imsi());
            out.int32(fetch.count());
        } else if (call instanceof Action.FetchQuintet fetch) {
            ValueCodec.writeImsi(out.text("fetch-quintet"), fetch.imsi());
            out.octets(fetch.networkName())
                    .optional(
                            fetch.resync(),
                            (field, resync) -> field.octets(resync.rand().bytes())
                                    .octets(resync.auts().bytes()));
        } else {
            ValueCodec.writeNai(out.text("decrypt"), ((Action.Decrypt) call).identity());
        }
    }

    private static Action.BackendCall readCall(FieldReader in) throws MalformedException {
        return switch (in.text()) {
            case "fetch-triplets" -> new Action.FetchTriplets(ValueCodec.readImsi(in), in.int32());
            case "fetch-quintet" ->
                new Action.FetchQuintet(
                        ValueCodec.readImsi(in),
                        in.octets(),
                        in.optional(field -> new Resync(new Rand(field.octets()), new Auts(field.octets()))));
            case "decrypt" -> new Action.Decrypt(ValueCodec.readNai(in));
            default -> throw FieldReader.unknown("backend call");
        };
    }

    private static void writeResult(FieldWriter out, Event event) {
        if (event instanceof Event.PseudonymKnown known) {
            ValueCodec.writeImsi(out.text("pseudonym-known"), known.imsi());
        } else if (event instanceof Event.ReauthKnown known) {
            ValueCodec.writeReauthContext(out.text("reauth-known"), known.context());
        } else if (event instanceof Event.IdentityUnknown) {
            out.text("identity-unknown");
        } else if (event instanceof Event.Decrypted decrypted) {
            ValueCodec.writeNai(out.text("decrypted"), decrypted.permanent());
        } else if (event instanceof Event.TripletsIssued issued) {
            out.text("triplets").list(issued.triplets(), ValueCodec::writeTriplet);
        } else if (event instanceof Event.QuintetIssued issued) {
            ValueCodec.writeQuintet(out.text("quintet"), issued.quintet());
        } else if (event instanceof Event.Stored) {
            out.text("stored");
        } else {
            ValueCodec.writeFailure(out.text("failed"), ((Event.CallFailed) event).failure());
        }
    }

    private static Event readResult(FieldReader in) throws MalformedException {
        return switch (in.text()) {
            case "pseudonym-known" -> new Event.PseudonymKnown(ValueCodec.readImsi(in));
            case "reauth-known" -> new Event.ReauthKnown(ValueCodec.readReauthContext(in));
            case "identity-unknown" -> new Event.IdentityUnknown();
            case "decrypted" -> new Event.Decrypted(ValueCodec.readNai(in));
            case "triplets" -> new Event.TripletsIssued(in.list(ValueCodec::readTriplet));
            case "quintet" -> new Event.QuintetIssued(ValueCodec.readQuintet(in));
            case "stored" -> new Event.Stored();
            case "failed" -> new Event.CallFailed(ValueCodec.readFailure(in));
            default -> throw FieldReader.unknown("backend result");
        };
    }
}
