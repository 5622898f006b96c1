package dev.quintet.fuzz;

import dev.quintet.core.bytes.Octets;
import dev.quintet.core.crypto.Randomness;
import dev.quintet.core.eap.Nai;
import dev.quintet.core.sim.Amf;
import dev.quintet.core.sim.Imsi;
import dev.quintet.core.sim.Milenage;
import dev.quintet.core.sim.Rand;
import dev.quintet.core.sim.Sqn;
import dev.quintet.core.sim.Triplet;
import dev.quintet.server.BoundSettings;
import dev.quintet.server.eap.Action;
import dev.quintet.server.eap.Authenticator;
import dev.quintet.server.eap.Cause;
import dev.quintet.server.eap.Confirmation;
import dev.quintet.server.eap.EapState;
import dev.quintet.server.eap.Event;
import dev.quintet.server.eap.MethodOptions;
import dev.quintet.server.eap.ReauthContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The server's state machine, with an HLR and an identity store in memory. */
public final class Network {
    private static final List<MethodOptions> OPTIONS = Stream.of(
                    Map.<String, String>of(),
                    Map.of("eap.request-identity", "false", "eap.result-indication", "false", "eap.triplets", "2"),
                    Map.of("eap.kdfs", "2,1", "eap.forward-secrecy", "offered", "reauth.max-count", "1"),
                    Map.of("eap.methods", "sim,aka,aka-prime", "eap.checkcode", "false", "reauth.enabled", "false"))
            .map(BoundSettings::methodOptions)
            .toList();
    static final int VARIANTS = OPTIONS.size();
    private static final Milenage OTHER_SUBSCRIBERS = new Milenage(Keys.RIGHT.opc(), Keys.RIGHT.opc());

    private final Randomness randomness = Keys.randomness(2);
    private final Map<String, Event> identities = new HashMap<>();
    private final Authenticator server;
    private final Milenage keys;
    private long sqn;
    private boolean authorised;
    private boolean callFailed;
    EapState conversation = EapState.NEW;
    /** What EAP-SIM's last challenge expects. */
    Octets sres = Octets.EMPTY;

    public Network() {
        this(0, Keys.RIGHT);
    }

    Network(int variant, Milenage keys) {
        this.keys = keys;
        server = new Authenticator(
                OPTIONS.get(variant),
                (method, kind, imsi) -> Nai.of(method.prefix(kind) + "x" + randomness.next(8)),
                randomness);
    }

    /** One undisturbed conversation, which must succeed. */
    public void authenticate(Function<Octets, Optional<Octets>> peer) {
        Action action = start();
        while (action instanceof Action.Send send) {
            action = receive(peer.apply(send.request().encode()).orElseThrow(), 0);
        }
        Target.require(
                peer.apply(((Action.Accept) action).success().encode())
                        .orElse(Octets.EMPTY)
                        .isEmpty(),
                "EAP-Success gets no response");
    }

    Action start() {
        conversation = EapState.NEW;
        authorised = false;
        callFailed = false;
        return receive(Octets.EMPTY, 0);
    }

    /** {@code failing} counts from 1 to the errand that fails, and is 0 for none. */
    Action receive(Octets eap, int failing) {
        Authenticator.Step step = server.on(conversation, new Event.Received(eap));
        for (int count = 1; step.action() instanceof Action.BackendCall call; count++) {
            Target.require(count < 10, "one packet causes few errands");
            Event outcome = count == failing ? failure() : perform(call);
            callFailed |= outcome instanceof Event.CallFailed && !(call instanceof Action.LookUp);
            step = server.on(step.next(), outcome);
        }
        conversation = step.next();
        if (step.action() instanceof Action.Accept) {
            Target.require(authorised && !callFailed, "an accept is authorised, and follows no failed errand");
        }
        return step.action();
    }

    private Event perform(Action.BackendCall call) {
        if (call instanceof Action.LookUp lookUp) {
            return identities.getOrDefault(lookUp.identity().username(), new Event.IdentityUnknown());
        }
        if (call instanceof Action.FetchTriplets fetch) {
            List<Triplet> triplets = Stream.generate(() -> keysOf(fetch.imsi()).triplet(Rand.fresh(randomness)))
                    .limit(fetch.count())
                    .toList();
            sres = Octets.concat(
                    triplets.stream().map(triplet -> triplet.sres().reveal()).toList());
            return new Event.TripletsIssued(triplets);
        }
        if (call instanceof Action.FetchQuintet fetch) {
            return quintet(fetch);
        }
        if (call instanceof Action.Authorise) {
            authorised = true;
            return new Event.Authorised();
        }
        return call instanceof Action.Store store ? store(store.confirmation()) : failure();
    }

    private Event quintet(Action.FetchQuintet fetch) {
        Milenage milenage = keysOf(fetch.imsi());
        if (fetch.resync().isPresent()) {
            Optional<Sqn> card = milenage.verify(fetch.resync().get());
            if (card.isEmpty()) {
                return failure();
            }
            sqn = card.get().value();
        }
        sqn += 32;
        return new Event.QuintetIssued(milenage.quintet(Rand.fresh(randomness), new Sqn(sqn), Amf.DEFAULT));
    }

    private Event store(Confirmation confirmation) {
        if (confirmation instanceof Confirmation.Full full) {
            full.pseudonym().ifPresent(name -> identities.put(name.username(), new Event.PseudonymKnown(full.imsi())));
            full.reauthId().ifPresent(name -> identities.put(name.username(), new Event.ReauthKnown(full.context())));
        } else if (confirmation instanceof Confirmation.Fast fast) {
            ReauthContext old =
                    ((Event.ReauthKnown) identities.remove(fast.spent().username())).context();
            Target.require(fast.counter() > old.counter(), "a fast re-authentication moves its counter on");
            ReauthContext next = new ReauthContext(old.imsi(), old.keys(), fast.counter(), old.networkName());
            fast.next().ifPresent(name -> identities.put(name.username(), new Event.ReauthKnown(next)));
        }
        return new Event.Stored();
    }

    private Milenage keysOf(Imsi imsi) {
        return imsi.equals(Keys.IMSI) ? keys : OTHER_SUBSCRIBERS;
    }

    private static Event failure() {
        return new Event.CallFailed(Cause.UNKNOWN_SUBSCRIBER.because("The errand failed."));
    }
}
