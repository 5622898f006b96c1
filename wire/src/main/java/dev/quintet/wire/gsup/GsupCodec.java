package dev.quintet.wire.gsup;

import dev.quintet.core.bytes.Bcd;
import dev.quintet.core.bytes.MalformedException;
import dev.quintet.core.bytes.OctetReader;
import dev.quintet.core.bytes.OctetWriter;
import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Parsed;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import dev.quintet.core.sim.Triplet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A GSUP message is a type, then elements of tag, one-byte length and value. */
final class GsupCodec {
    static final int AUTH_INFO_REQUEST = 0x08;

    private static final int AUTH_INFO_ERROR = 0x09;
    private static final int AUTH_INFO_RESULT = 0x0a;
    static final int CANCEL_REQUEST = 0x1c;
    private static final int CANCEL_ERROR = 0x1d;
    private static final int CANCEL_RESULT = 0x1e;
    private static final int GERAN = 1;
    private static final int EUTRAN = 3;
    private static final int SUBSCRIPTION_WITHDRAWN = 1;

    private enum Tag {
        IMSI(0x01),
        CAUSE(0x02),
        TUPLE(0x03),
        CANCEL_TYPE(0x06),
        RAND(0x20),
        SRES(0x21),
        KC(0x22),
        IK(0x23),
        CK(0x24),
        AUTN(0x25),
        AUTS(0x26),
        RES(0x27),
        CN_DOMAIN(0x28),
        CURRENT_RAT(0x2a),
        VECTOR_COUNT(0x52);

        private final int code;

        Tag(int code) {
            this.code = code;
        }

        Octets with(Octets value) {
            return new OctetWriter(2 + value.size())
                    .u8(code)
                    .u8(value.size())
                    .put(value)
                    .finish();
        }
    }

    private GsupCodec() {}

    static Octets encode(GsupMessage message) {
        List<Octets> elements =
                new ArrayList<>(List.of(Tag.IMSI.with(Bcd.encode(message.imsi().digits()))));
        int type;
        if (message instanceof GsupMessage.AuthInfoRequest request) {
            type = AUTH_INFO_REQUEST;
            request.resync()
                    .ifPresent(resync -> elements.addAll(List.of(
                            Tag.AUTS.with(resync.auts().bytes()),
                            Tag.RAND.with(resync.rand().bytes()))));
            elements.add(Tag.VECTOR_COUNT.with(Octets.of(request.count())));
            if (request.separationBit() || request.tripletsOnly()) {
                elements.add(Tag.CURRENT_RAT.with(Octets.of(request.separationBit() ? EUTRAN : GERAN)));
            }
        } else if (message instanceof GsupMessage.AuthInfoResult result) {
            type = AUTH_INFO_RESULT;
            result.tuples().forEach(tuple -> elements.add(Tag.TUPLE.with(encode(tuple))));
        } else if (message instanceof GsupMessage.AuthInfoError error) {
            type = AUTH_INFO_ERROR;
            if (!error.cause().equals(GmmCause.NONE)) {
                elements.add(Tag.CAUSE.with(Octets.of(error.cause().code())));
            }
        } else if (message instanceof GsupMessage.CancelRequest) {
            type = CANCEL_REQUEST;
            elements.add(Tag.CANCEL_TYPE.with(Octets.of(SUBSCRIPTION_WITHDRAWN)));
        } else if (message instanceof GsupMessage.CancelAnswer answer) {
            type = answer.done() ? CANCEL_RESULT : CANCEL_ERROR;
            if (!answer.done()) {
                elements.add(Tag.CAUSE.with(Octets.of(GmmCause.NETWORK_FAILURE.code())));
            }
        } else if (message instanceof GsupMessage.Refusal refusal) {
            type = refusal.requestType() + 1;
            elements.add(Tag.CAUSE.with(Octets.of(refusal.cause().code())));
        } else {
            throw new IllegalArgumentException("an unusable message cannot be sent");
        }
        return Octets.concat(Octets.of(type), Octets.concat(elements));
    }

    private static Octets encode(GsupMessage.Tuple tuple) {
        Rand rand = tuple.triplet()
                .map(Triplet::rand)
                .or(() -> tuple.quintet().map(Quintet::rand))
                .orElseThrow();
        List<Octets> elements = new ArrayList<>(List.of(Tag.RAND.with(rand.bytes())));
        tuple.triplet()
                .ifPresent(triplet -> elements.addAll(List.of(
                        Tag.SRES.with(triplet.sres().reveal()),
                        Tag.KC.with(triplet.kc().reveal()))));
        tuple.quintet().ifPresent(quintet -> {
            if (!(quintet.keys() instanceof AkaKeys.Plain keys)) {
                throw new IllegalArgumentException("GSUP cannot carry CK' and IK'");
            }
            elements.addAll(List.of(
                    Tag.IK.with(keys.ik().reveal()),
                    Tag.CK.with(keys.ck().reveal()),
                    Tag.AUTN.with(quintet.autn().bytes()),
                    Tag.RES.with(quintet.xres().reveal())));
        });
        return Octets.concat(elements);
    }

    /** Malformed only if the message does not begin with an IMSI, and so cannot be answered. */
    static Parsed<GsupMessage> parse(Octets bytes) {
        return Parsed.by(() -> {
            OctetReader reader = new OctetReader(bytes);
            int type = reader.u8("the GSUP message type");
            if (reader.u8("the IMSI") != Tag.IMSI.code) {
                throw new MalformedException("the message does not begin with an IMSI");
            }
            Imsi imsi = Imsi.parse(Bcd.decode(reader.counted("the IMSI")))
                    .orThrow(problem -> new MalformedException("the IMSI " + problem));
            Parsed<GsupMessage> message = Parsed.by(() -> parseBody(type, imsi, reader.rest()));
            return message.fold(
                    usable -> usable,
                    problem -> new GsupMessage.Unusable(imsi, type, GmmCause.INVALID_MANDATORY_INFORMATION, problem));
        });
    }

    private static GsupMessage parseBody(int type, Imsi imsi, Octets body) throws MalformedException {
        return switch (type) {
            case AUTH_INFO_REQUEST -> parseRequest(imsi, Elements.parse(body));
            case AUTH_INFO_ERROR -> new GsupMessage.AuthInfoError(imsi, parseCause(Elements.parse(body)));
            case CANCEL_REQUEST -> new GsupMessage.CancelRequest(imsi);
            case CANCEL_ERROR, CANCEL_RESULT -> new GsupMessage.CancelAnswer(imsi, type == CANCEL_RESULT);
            case AUTH_INFO_RESULT -> {
                List<GsupMessage.Tuple> tuples = new ArrayList<>();
                for (Octets tuple : Elements.parse(body).all(Tag.TUPLE)) {
                    tuples.add(parseTuple(Elements.parse(tuple)));
                }
                yield new GsupMessage.AuthInfoResult(imsi, tuples);
            }
            default ->
                new GsupMessage.Unusable(
                        imsi, type, GmmCause.MESSAGE_NOT_IMPLEMENTED, "message type " + type + " is not implemented");
        };
    }

    /** The cause is mandatory, but PyHSS has left it out. The message is a refusal all the same. */
    private static GmmCause parseCause(Elements elements) throws MalformedException {
        return elements.has(Tag.CAUSE) && !elements.get(Tag.CAUSE).isEmpty()
                ? new GmmCause(elements.get(Tag.CAUSE, 1).u8(0))
                : GmmCause.NONE;
    }

    private static GsupMessage parseRequest(Imsi imsi, Elements elements) throws MalformedException {
        int asked = elements.has(Tag.VECTOR_COUNT)
                ? elements.get(Tag.VECTOR_COUNT, 1).u8(0)
                : 0;
        Optional<Resync> resync = elements.has(Tag.AUTS)
                ? Optional.of(new Resync(
                        new Rand(elements.get(Tag.RAND, Rand.SIZE)), new Auts(elements.get(Tag.AUTS, Auts.SIZE))))
                : Optional.empty();
        int rat =
                elements.has(Tag.CURRENT_RAT) ? elements.get(Tag.CURRENT_RAT, 1).u8(0) : 0;
        return new GsupMessage.AuthInfoRequest(
                imsi,
                asked == 0 ? GsupMessage.MAX_VECTORS : Math.min(asked, GsupMessage.MAX_VECTORS),
                rat == EUTRAN,
                resync,
                rat == GERAN && resync.isEmpty() && !elements.has(Tag.CN_DOMAIN));
    }

    private static GsupMessage.Tuple parseTuple(Elements elements) throws MalformedException {
        Rand rand = new Rand(elements.get(Tag.RAND, Rand.SIZE));
        Optional<Triplet> triplet = Optional.empty();
        if (elements.has(Tag.SRES) || !elements.has(Tag.AUTN)) {
            triplet = Optional.of(new Triplet(
                    rand,
                    new Secret(elements.get(Tag.SRES, Triplet.SRES_SIZE)),
                    new Secret(elements.get(Tag.KC, Triplet.KC_SIZE))));
        }
        if (!elements.has(Tag.AUTN)) {
            return new GsupMessage.Tuple(triplet, Optional.empty());
        }
        Octets res = elements.get(Tag.RES);
        if (!Quintet.isResSize(res.size())) {
            throw new MalformedException("RES must be 4 to 16 bytes, not " + res.size());
        }
        AkaKeys keys = new AkaKeys.Plain(
                new Secret(elements.get(Tag.CK, AkaKeys.SIZE)), new Secret(elements.get(Tag.IK, AkaKeys.SIZE)));
        return new GsupMessage.Tuple(
                triplet,
                Optional.of(new Quintet(rand, new Autn(elements.get(Tag.AUTN, Autn.SIZE)), new Secret(res), keys)));
    }

    private record Element(int tag, Octets value) {}

    private record Elements(List<Element> list) {
        static Elements parse(Octets bytes) throws MalformedException {
            OctetReader reader = new OctetReader(bytes);
            List<Element> list = new ArrayList<>();
            while (reader.hasMore()) {
                list.add(new Element(reader.u8("an element"), reader.counted("an element")));
            }
            return new Elements(list);
        }

        List<Octets> all(Tag tag) {
            List<Octets> values = new ArrayList<>();
            for (Element element : list) {
                if (element.tag() == tag.code) {
                    values.add(element.value());
                }
            }
            return values;
        }

        boolean has(Tag tag) {
            return first(tag) != null;
        }

        Octets get(Tag tag) throws MalformedException {
            Octets value = first(tag);
            if (value == null) {
                throw new MalformedException(tag + " is missing");
            }
            return value;
        }

        private @Nullable Octets first(Tag tag) {
            for (Element element : list) {
                if (element.tag() == tag.code) {
                    return element.value();
                }
            }
            return null;
        }

        Octets get(Tag tag, int size) throws MalformedException {
            Octets value = get(tag);
            if (value.size() != size) {
                throw new MalformedException(tag + " must be " + size + " bytes, not " + value.size());
            }
            return value;
        }
    }
}
