package dev.quintet.wire.diameter;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.bytes.Secret;
import dev.quintet.core.sim.AkaKeys;
import dev.quintet.core.sim.Autn;
import dev.quintet.core.sim.Auts;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Quintet;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Resync;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A request for quintets, and the form of its answer (TS 29.273 section 8.1.2.1). With a {@code networkName} the scheme is
 * EAP-AKA', and the answer holds CK' and IK' for that name.
 */
public record MultimediaAuth(Imsi imsi, int count, Octets networkName, Optional<Resync> resync) {
    public static final int MAX_VECTORS = 5;

    private static final Octets AKA = Octets.utf8("EAP-AKA");
    private static final Octets AKA_PRIME = Octets.utf8("EAP-AKA'");
    private static final int WLAN = 0;
    private static final int MAX_NETWORK_NAME_SIZE = 255;

    /** Empty if the scheme is neither of the two. */
    public static Optional<MultimediaAuth> read(Avps request) throws AvpException {
        Imsi imsi = Swx.user(request);
        Avps item = request.group(AvpType.SIP_AUTH_DATA_ITEM);
        Octets scheme = item.bytes(AvpType.SIP_AUTHENTICATION_SCHEME);
        if (!scheme.equals(AKA) && !scheme.equals(AKA_PRIME)) {
            return Optional.empty();
        }
        Octets networkName = scheme.equals(AKA) ? Octets.EMPTY : request.bytes(AvpType.ANID);
        if (scheme.equals(AKA_PRIME) && (networkName.isEmpty() || networkName.size() > MAX_NETWORK_NAME_SIZE)) {
            throw AvpException.invalid(AvpType.ANID, networkName, "must have 1 to " + MAX_NETWORK_NAME_SIZE + " bytes");
        }
        Optional<Resync> resync = Optional.empty();
        if (item.has(AvpType.SIP_AUTHORIZATION)) {
            Octets both = item.bytes(AvpType.SIP_AUTHORIZATION, Rand.SIZE + Auts.SIZE);
            resync = Optional.of(new Resync(new Rand(both.slice(0, Rand.SIZE)), new Auts(both.from(Rand.SIZE))));
        }
        long asked = Integer.toUnsignedLong(request.number(AvpType.SIP_NUMBER_AUTH_ITEMS));
        return Optional.of(
                new MultimediaAuth(imsi, (int) Math.max(1, Math.min(asked, MAX_VECTORS)), networkName, resync));
    }

    public boolean isPrime() {
        return !networkName.isEmpty();
    }

    public List<Avp> request() {
        List<Avp> item = new ArrayList<>(List.of(AvpType.SIP_AUTHENTICATION_SCHEME.of(scheme())));
        resync.ifPresent(given -> item.add(AvpType.SIP_AUTHORIZATION.of(
                Octets.concat(given.rand().bytes(), given.auts().bytes()))));
        List<Avp> avps = new ArrayList<>(List.of(
                Swx.user(imsi),
                AvpType.RAT_TYPE.of(WLAN),
                AvpType.SIP_AUTH_DATA_ITEM.group(item),
                AvpType.SIP_NUMBER_AUTH_ITEMS.of(count)));
        if (isPrime()) {
            avps.add(AvpType.ANID.of(networkName));
        }
        return avps;
    }

    /** The quintets hold plain CK and IK, which are bound here for EAP-AKA'. */
    public Response answer(List<Quintet> quintets) {
        List<Avp> avps = new ArrayList<>(List.of(Swx.user(imsi), AvpType.SIP_NUMBER_AUTH_ITEMS.of(quintets.size())));
        for (int i = 0; i < quintets.size(); i++) {
            avps.add(item(i + 1, quintets.get(i)));
        }
        return new Response(Result.SUCCESS, avps);
    }

    /** At least one, in the order in which they are to be used. */
    public List<Quintet> quintets(Avps answer) throws AvpException {
        if (answer.has(AvpType.USER_NAME) && !Swx.user(answer).equals(imsi)) {
            throw AvpException.invalid(AvpType.USER_NAME, answer.bytes(AvpType.USER_NAME), "is another subscriber's");
        }
        record Numbered(int number, Quintet quintet) {}
        List<Numbered> items = new ArrayList<>();
        for (Avps item : answer.groups(AvpType.SIP_AUTH_DATA_ITEM)) {
            items.add(new Numbered(
                    item.has(AvpType.SIP_ITEM_NUMBER) ? item.number(AvpType.SIP_ITEM_NUMBER) : 0, quintet(item)));
        }
        if (items.isEmpty()) {
            throw AvpException.invalid(AvpType.SIP_AUTH_DATA_ITEM, Octets.EMPTY, "is missing");
        }
        return items.stream()
                .sorted(Comparator.comparingInt(Numbered::number))
                .map(Numbered::quintet)
                .toList();
    }

    private Octets scheme() {
        return isPrime() ? AKA_PRIME : AKA;
    }

    private Avp item(int number, Quintet quintet) {
        AkaKeys.Plain plain = (AkaKeys.Plain) quintet.keys();
        Optional<AkaKeys.Bound> bound =
                isPrime() ? Optional.of(plain.bind(networkName, quintet.autn())) : Optional.empty();
        return AvpType.SIP_AUTH_DATA_ITEM.group(
                AvpType.SIP_ITEM_NUMBER.of(number),
                AvpType.SIP_AUTHENTICATION_SCHEME.of(scheme()),
                AvpType.SIP_AUTHENTICATE.of(
                        Octets.concat(quintet.rand().bytes(), quintet.autn().bytes())),
                AvpType.SIP_AUTHORIZATION.of(quintet.xres().reveal()),
                AvpType.CONFIDENTIALITY_KEY.of(
                        bound.map(AkaKeys.Bound::ckPrime).orElse(plain.ck()).reveal()),
                AvpType.INTEGRITY_KEY.of(
                        bound.map(AkaKeys.Bound::ikPrime).orElse(plain.ik()).reveal()));
    }

    /** An item's scheme says which kind of keys it holds. Plain ones serve either method; bound ones only their own. */
    private Quintet quintet(Avps item) throws AvpException {
        Octets scheme = item.find(AvpType.SIP_AUTHENTICATION_SCHEME).orElse(scheme());
        if (!scheme.equals(AKA) && !scheme.equals(scheme())) {
            throw AvpException.invalid(AvpType.SIP_AUTHENTICATION_SCHEME, scheme, "is not " + scheme().latin1());
        }
        Octets challenge = item.bytes(AvpType.SIP_AUTHENTICATE, Rand.SIZE + Autn.SIZE);
        Octets xres = item.bytes(AvpType.SIP_AUTHORIZATION);
        if (!Quintet.isResSize(xres.size())) {
            throw AvpException.invalid(
                    AvpType.SIP_AUTHORIZATION, Octets.EMPTY, "must be 4 to 16 bytes, not " + xres.size());
        }
        Secret ck = new Secret(item.bytes(AvpType.CONFIDENTIALITY_KEY, AkaKeys.SIZE));
        Secret ik = new Secret(item.bytes(AvpType.INTEGRITY_KEY, AkaKeys.SIZE));
        return new Quintet(
                new Rand(challenge.slice(0, Rand.SIZE)),
                new Autn(challenge.from(Rand.SIZE)),
                new Secret(xres),
                scheme.equals(AKA) ? new AkaKeys.Plain(ck, ik) : new AkaKeys.Bound(ck, ik, networkName));
    }
}
