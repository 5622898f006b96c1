package dev.quintet.server.eap;

import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.eap.EapMethod;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.keys.MethodKeys;
import dev.quintet.core.message.Notification;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.encoding.FieldReader;
import dev.quintet.server.encoding.FieldWriter;

/** The stored form of the values that both states and traces hold. */
public final class ValueCodec {
    private ValueCodec() {}

    public static void writeKeys(FieldWriter out, MethodKeys keys) {
        out.constant(keys.method())
                .secret(keys.kEncr())
                .secret(keys.kAut())
                .secret(keys.reauthKey())
                .flag(keys.forwardSecret());
    }

    public static MethodKeys readKeys(FieldReader in) throws MalformedException {
        return new MethodKeys(in.constant(EapMethod.class), in.secret(), in.secret(), in.secret(), in.flag());
    }

    public static void writeImsi(FieldWriter out, Imsi imsi) {
        out.text(imsi.digits());
    }

    public static Imsi readImsi(FieldReader in) throws MalformedException {
        return Imsi.parse(in.text()).orThrow();
    }

    public static void writeNai(FieldWriter out, Nai identity) {
        out.octets(identity.bytes());
    }

    public static Nai readNai(FieldReader in) throws MalformedException {
        return new Nai(in.octets());
    }

    public static void writeTriplet(FieldWriter out, Triplet triplet) {
        out.octets(triplet.rand().bytes()).secret(triplet.sres()).secret(triplet.kc());
    }

    public static Triplet readTriplet(FieldReader in) throws MalformedException {
        return new Triplet(new Rand(in.octets()), in.secret(), in.secret());
    }

    public static void writeQuintet(FieldWriter out, Quintet quintet) {
        out.octets(quintet.rand().bytes()).octets(quintet.autn().bytes()).secret(quintet.xres());
        writeAkaKeys(out, quintet.keys());
    }

    public static Quintet readQuintet(FieldReader in) throws MalformedException {
        return new Quintet(new Rand(in.octets()), new Autn(in.octets()), in.secret(), readAkaKeys(in));
    }

    static void writeAkaKeys(FieldWriter out, AkaKeys keys) {
        if (keys instanceof AkaKeys.Bound bound) {
            out.text("bound").secret(bound.ckPrime()).secret(bound.ikPrime()).octets(bound.networkName());
        } else {
            AkaKeys.Plain plain = (AkaKeys.Plain) keys;
            out.text("plain").secret(plain.ck()).secret(plain.ik());
        }
    }

    static AkaKeys readAkaKeys(FieldReader in) throws MalformedException {
        return switch (in.text()) {
            case "bound" -> new AkaKeys.Bound(in.secret(), in.secret(), in.octets());
            case "plain" -> new AkaKeys.Plain(in.secret(), in.secret());
            default -> throw FieldReader.unknown("CK and IK");
        };
    }

    public static void writeReauthContext(FieldWriter out, ReauthContext context) {
        writeImsi(out, context.imsi());
        writeKeys(out, context.keys());
        out.int32(context.counter()).octets(context.networkName());
    }

    public static ReauthContext readReauthContext(FieldReader in) throws MalformedException {
        return new ReauthContext(readImsi(in), readKeys(in), in.int32(), in.octets());
    }

    public static void writeFailure(FieldWriter out, Failure failure) {
        out.constant(failure.cause())
                .text(failure.explanation())
                .int32(failure.notification().code());
    }

    public static Failure readFailure(FieldReader in) throws MalformedException {
        return new Failure(in.constant(Cause.class), in.text(), new Notification(in.int32()));
    }
}
