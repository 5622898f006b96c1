package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.EapPacket;
import dev.quintet.core.keys.EcdheGroup;
import dev.quintet.core.keys.EcdheKey;
import dev.quintet.core.keys.KeySchedule;
import dev.quintet.core.keys.SessionKeys;
import dev.quintet.core.message.Checkcode;
import dev.quintet.core.message.IdentityRequest;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.server.encoding.FieldReader;
import dev.quintet.server.encoding.FieldWriter;
import java.util.Optional;

/**
 * The stored form of a state that waits for the peer. A state that waits for a backend call is never stored. A change here
 * needs a new version of the session's format.
 */
public final class EapStateCodec {
    private EapStateCodec() {}

    public static void write(FieldWriter out, EapState state) {
        writeContext(out, state.context);
        writePhase(out, state.phase);
        out.optional(Optional.ofNullable(state.lastRequest).map(EapPacket::encode), FieldWriter::octets)
                .int32(state.counts.rounds())
                .int32(state.counts.mismatches())
                .flag(state.counts.methodAgreed())
                .optional(state.keys(), ValueCodec::writeKeys);
    }

    public static EapState read(FieldReader in) throws MalformedException {
        return new EapState(
                readContext(in),
                readPhase(in),
                in.optional(field -> EapPacket.parse(field.octets()).orThrow()).orElse(null),
                new EapState.Counts(in.int32(), in.int32(), in.flag()),
                in.optional(ValueCodec::readKeys));
    }

    private static void writeContext(FieldWriter out, MethodContext context) {
        out.int32(context.identifier())
                .octets(context.identity().bytes())
                .list(context.given(), ValueCodec::writeNai)
                .list(context.proposed(), FieldWriter::constant)
                .octets(context.checkcode().transcript())
                .optional(context.imsi(), ValueCodec::writeImsi)
                .flag(context.fast())
                .octets(context.sessionId());
    }

    private static MethodContext readContext(FieldReader in) throws MalformedException {
        return new MethodContext(
                in.int32(),
                ValueCodec.readNai(in),
                in.list(ValueCodec::readNai),
                in.list(field -> field.constant(EapMethod.class)),
                new Checkcode(in.octets()),
                in.optional(ValueCodec::readImsi),
                in.flag(),
                in.octets());
    }

    private static void writePhase(FieldWriter out, Phase phase) {
        if (phase instanceof Phase.Opening) {
            out.text("opening");
        } else if (phase instanceof Identifying identifying) {
            out.text("identifying")
                    .optional(identifying.asked(), FieldWriter::constant)
                    .flag(identifying.again());
        } else if (phase instanceof SimChallenged sim) {
            writeOffer(out.text("sim-challenged"), sim.offer());
            out.secret(sim.sres())
                    .list(sim.triplets(), ValueCodec::writeTriplet)
                    .octets(sim.nonceMt());
        } else if (phase instanceof AkaChallenged aka) {
            ValueCodec.writeQuintet(out.text("aka-challenged"), aka.quintet());
            writeOffer(out, aka.offer());
            out.list(aka.kdfs(), FieldWriter::int32)
                    .optional(aka.share(), EapStateCodec::writeShare)
                    .flag(aka.resynchronised());
        } else if (phase instanceof Reauthenticating fast) {
            ValueCodec.writeKeys(out.text("reauthenticating"), fast.keys());
            writeConfirmation(out.octets(fast.nonceS()), fast.confirmation());
        } else if (phase instanceof Verified.Indicating indicating) {
            writeSchedule(out.text("indicating"), indicating.verified().keys());
            writeConfirmation(out, indicating.verified().confirmation());
        } else if (phase instanceof Failing failing) {
            ValueCodec.writeFailure(out.text("failing"), failing.failure());
        } else {
            throw new IllegalArgumentException(phase.getClass().getSimpleName() + " does not wait for the peer");
        }
    }

    private static Phase readPhase(FieldReader in) throws MalformedException {
        return switch (in.text()) {
            case "opening" -> new Phase.Opening();
            case "identifying" ->
                new Identifying(in.optional(field -> field.constant(IdentityRequest.class)), in.flag());
            case "sim-challenged" ->
                new SimChallenged(readOffer(in), in.secret(), in.list(ValueCodec::readTriplet), in.octets());
            case "aka-challenged" ->
                new AkaChallenged(
                        ValueCodec.readQuintet(in),
                        readOffer(in),
                        in.list(FieldReader::int32),
                        in.optional(EapStateCodec::readShare),
                        in.flag());
            case "reauthenticating" ->
                new Reauthenticating(ValueCodec.readKeys(in), in.octets(), (Confirmation.Fast) readConfirmation(in));
            case "indicating" -> new Verified.Indicating(new Verified(readSchedule(in), readConfirmation(in)));
            case "failing" -> new Failing(ValueCodec.readFailure(in));
            default -> throw FieldReader.unknown("phase");
        };
    }

    private static void writeOffer(FieldWriter out, Offer offer) {
        writeSchedule(out, offer.keys());
        writeConfirmation(out, offer.confirmation());
    }

    private static Offer readOffer(FieldReader in) throws MalformedException {
        return new Offer(readSchedule(in), (Confirmation.Full) readConfirmation(in));
    }

    private static void writeSchedule(FieldWriter out, KeySchedule.Keys keys) {
        ValueCodec.writeKeys(out, keys.method());
        out.secret(keys.session().msk()).secret(keys.session().emsk());
    }

    private static KeySchedule.Keys readSchedule(FieldReader in) throws MalformedException {
        return new KeySchedule.Keys(ValueCodec.readKeys(in), new SessionKeys(in.secret(), in.secret()));
    }

    private static void writeConfirmation(FieldWriter out, Confirmation confirmation) {
        if (confirmation instanceof Confirmation.Full full) {
            out.text("full")
                    .optional(full.pseudonym(), ValueCodec::writeNai)
                    .optional(full.reauthId(), ValueCodec::writeNai);
            ValueCodec.writeReauthContext(out, full.context());
        } else {
            Confirmation.Fast fast = (Confirmation.Fast) confirmation;
            ValueCodec.writeImsi(out.text("fast"), fast.imsi());
            out.constant(fast.method())
                    .octets(fast.spent().bytes())
                    .optional(fast.next(), ValueCodec::writeNai)
                    .int32(fast.counter());
        }
    }

    private static Confirmation readConfirmation(FieldReader in) throws MalformedException {
        return switch (in.text()) {
            case "full" ->
                new Confirmation.Full(
                        in.optional(ValueCodec::readNai),
                        in.optional(ValueCodec::readNai),
                        ValueCodec.readReauthContext(in));
            case "fast" ->
                new Confirmation.Fast(
                        ValueCodec.readImsi(in),
                        in.constant(EapMethod.class),
                        ValueCodec.readNai(in),
                        in.optional(ValueCodec::readNai),
                        in.int32());
            default -> throw FieldReader.unknown("confirmation");
        };
    }

    private static void writeShare(FieldWriter out, KeyShare share) {
        EcdheKey key = share.key();
        out.list(share.groups(), FieldWriter::int32)
                .constant(key.group())
                .secret(key.privateValue())
                .octets(key.publicValue());
        ValueCodec.writeAkaKeys(out, share.akaKeys());
    }

    private static KeyShare readShare(FieldReader in) throws MalformedException {
        return new KeyShare(
                in.list(FieldReader::int32),
                new EcdheKey(in.constant(EcdheGroup.class), in.secret(), in.octets()),
                (AkaKeys.Bound) ValueCodec.readAkaKeys(in));
    }
}
